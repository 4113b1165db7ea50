"""A heading that is coded correctly, and that a system still misfiles or leaves out.

Nothing here knows a system by name: each cause is found by running the index's own steps.
"""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from filelint._orders.reasons.wording import worded
from filelint._orders.systems.index import ORDER, Indexed, SystemIndex
from filelint._orders.systems.parting import is_latin, named
from filelint._orders.systems.steps import count_of
from filelint._record import DELIMITER, Field
from filelint._text.message import Message, Template
from filelint._text.sentences import in_sequence

_MARKED = re.compile(r"(?:\x98([^\x9c]+)\x9c|<<([^<>]+)>>|¬([^¬]+)¬)( *)")
_MOST_COUNTED = 9
_SETUP = Template(
    "system-setup", "To fix this, change the configuration of {system}, not the record."
)
_OTHER_INDICATOR = Template(
    "other-indicator", "A nonfiling indicator of {indicator} would fix this in {system}."
)


class Misfiling(NamedTuple):
    step: str  # the step of the index that does it
    cause: str  # a few words that never change: the ids of stored decisions are made from them
    problem: Message
    cure: Message
    proposed: Field | None = None  # a form that this system files correctly
    is_grave: bool = (
        False  # the entry is far from its place, and a change to the record would fix it
    )
    probe: Field | None = None  # without `proposed`: a field that files as this one should

    def key_without(self, indexed: Indexed, index: SystemIndex) -> str:
        """Return the key that the entry would have if the system did not misfile it."""
        return index.key(indexed.with_field(self.proposed or self.probe or indexed.field))


def misfiling(field: Field, index: SystemIndex) -> Misfiling | None:
    if why := index.omits(field):
        return Misfiling("subfields", "left out", why, _SETUP(system=index.system))
    if not index.holds(field) or not any(map(str.isalnum, field.first("a") or field.first("k"))):
        return None
    text = _text(field, index)
    return next(filter(None, (cause(field, text, index) for cause in _CAUSES)), None)


def whereabouts(text: str, index: SystemIndex) -> str:
    """Return where a text files, if that is not under a letter that a reader would look for."""
    key = index.order.key
    if not text:
        return "with the records that have nothing to sort on"
    if not is_latin(next(filter(str.isalpha, text), "a")):
        return ""
    if key(text) < key("0"):
        return "at the top, before all numbers and letters"
    return "after Z" if key(text) > key("zzzz") else ""


def _text(field: Field, index: SystemIndex) -> str:
    return index.text(Indexed.alone(field))


def _with_a(field: Field, words: str, indicators: str) -> Field:
    start = field.data.find(DELIMITER + "a") + 2
    return field.spliced(start, start + len(field.first("a")), words)._replace(
        indicators=indicators
    )


def _counting(field: Field, count: int) -> Field:
    return field._replace(indicators=f"{field.indicators[:1]}{count}")


def _no_key(field: Field, text: str, index: SystemIndex) -> Misfiling | None:
    if text or field.first("a"):
        return None
    return Misfiling(
        "subfields",
        "no key",
        worded(
            "only-a-form", "The title is only in $k, which {index} does not use.", index=index.title
        ),
        worded("add-a-title", "Add a title in $a."),
    )


def _nonsort_marks(field: Field, text: str, index: SystemIndex) -> Misfiling | None:
    title = field.first("a")
    marked = _MARKED.match(title)
    if not marked or not (rest := title[marked.end() :]):
        return None
    skipped = (marked[1] or marked[2] or marked[3]) + marked[4]
    if field.tag == "245" and len(skipped) <= _MOST_COUNTED:
        proposed = _counting(_with_a(field, skipped + rest, field.indicators), len(skipped))
        cure = worded(
            "indicator-for-marks", "Remove the marks, and use the nonfiling indicator instead."
        )
    else:
        indicators = "0" + field.indicators[1:] if field.tag == "630" else field.indicators
        proposed = _with_a(field, rest, indicators)
        cure = worded("remove-marked-words", "Remove the marked words.")
    if index.order.key(_text(proposed, index)) == index.order.key(text):
        return None
    problem = worded(
        "marks-not-skipped",
        "{index} does not skip the text between non-sort marks.",
        index=index.title,
    )
    return Misfiling("count", "non-sort marks", problem, cure, proposed, True)


def _unused_count(field: Field, text: str, index: SystemIndex) -> Misfiling | None:
    count = field.indicators[:1]
    if field.tag != "630" or not "1" <= count <= "9":
        return None
    rest = field.first("a")[int(count) :]
    return Misfiling(
        "subfields",
        "count not used",
        worded(
            "indicator-not-used",
            "{index} ignores the nonfiling indicator of a 630, so it files under the article.",
            index=index.title,
        ),
        worded("remove-article", "Remove the article, and set the nonfiling indicator to 0."),
        _with_a(field, rest[:1].upper() + rest[1:], "0" + field.indicators[1:]),
        True,
    )


def _accent_counted(field: Field, text: str, index: SystemIndex) -> Misfiling | None:
    """MARC counts an accent as a character; a system counts the characters that it has."""
    count, title = count_of(field), field.first("a")
    if field.tag != "245" or title[:count].isascii():
        return None
    apart = unicodedata.normalize("NFD", title)
    skipped = unicodedata.normalize("NFC", apart[:count])
    proposed = _counting(field, len(skipped))
    ends_word = not skipped[-1].isalnum() and apart[count : count + 1].isalnum()
    meant = _text(_counting(_with_a(field, apart[count:], field.indicators), 0), index)
    opens = (unicodedata.normalize("NFD", each)[:3] for each in (text, meant))
    if not ends_word or len(skipped) == count or len(set(opens)) == 1:
        return None
    return Misfiling(
        "count",
        "accent counted",
        worded(
            "accent-counted",
            "The nonfiling indicator counts the accent separately, as MARC requires. {system} "
            "does not, so it also skips part of the next word.",
            system=index.system,
        ),
        _OTHER_INDICATOR(indicator=len(skipped), system=index.system),
        proposed,
        True,
    )


def _control_subfields(field: Field, text: str, index: SystemIndex) -> Misfiling | None:
    controls = [subfield for subfield in field.subfields if subfield[0].isdigit()]
    bare = Field.of(field.tag, field.indicators, [s for s in field.subfields if s not in controls])
    if not controls or _text(bare, index) == text:
        return None
    if field.subfields[0] in controls:
        problem = worded(
            "files-under-link",
            "{index} includes $0, $2 and $6, so this entry files under its link instead of its "
            "first word.",
            index=index.title,
        )
    elif index.is_browse:
        problem = worded(
            "split-by-link",
            "{index} includes $0, $2 and $6, so this entry is separated from the same heading "
            "without them.",
            index=index.title,
        )
    else:
        return None  # They only order the works of one author.
    cure = _SETUP(system=index.system)
    return Misfiling("subfields", "control subfields", problem, cure, probe=bare)


def _opening(field: Field, text: str, index: SystemIndex) -> Misfiling | None:
    first_letter = next(filter(str.isalnum, text), "")
    if not first_letter or not (first_letter.isdecimal() or is_latin(first_letter)):
        return None
    first, where = text[0], whereabouts(text, index)
    if first == " " or (unicodedata.category(first)[0] == "P" and first not in "&#@%"):
        cause, where = "opening sign", where or "outside the alphabet"
        what = "space" if first == " " else "punctuation"
        problem = worded(
            "opening-punctuation",
            "In {index} the opening {what} counts, so the entry files {where}.",
            index=index.title,
            what=what,
            where=where,
        )
    elif (where and not first.isascii() and first.isalpha()) or first in "ʻʽ":
        cause, where = "special letter", where or "between H and I"
        problem = worded(
            "opening-letter",
            "The entry begins with {letter}, which files {where} in {index}.",
            letter=named(first),
            where=where,
            index=index.title,
        )
    elif first.islower() and not index.order.collated and _keeps_capitals(index):
        cause = "small letter"
        problem = worded(
            "opening-lowercase",
            "The first filing word begins with a lowercase letter, so it files after Z in {index}.",
            index=index.title,
        )
    else:
        return None
    return Misfiling(ORDER, cause, problem, *_skipping(field, index))


def _keeps_capitals(index: SystemIndex) -> bool:
    return _text(Field.of(index.tags[0], "00", [("a", "A")]), index) == "A"


def _skipping(field: Field, index: SystemIndex) -> tuple[Message, Field | None]:
    """Return the fix for opening punctuation, which a nonfiling indicator may be able to skip."""
    count, title = count_of(field), field.first("a")
    signs = re.match(r"[\Wʻʼʽ]*", title[count:])
    longer = count + (signs.end() if signs else 0)
    if field.tag == "245" and count < longer <= _MOST_COUNTED:
        proposed = _counting(field, longer)
        if not misfiling(proposed, index):
            cure = _OTHER_INDICATOR(indicator=longer, system=index.system)
            not_in_marc = worded("not-in-marc", "MARC itself calls for 0.")
            return in_sequence(cure, None if count else not_in_marc), proposed
    return _SETUP(system=index.system), None


def _recurring_article(field: Field, text: str, index: SystemIndex) -> Misfiling | None:
    count, title = count_of(field), field.first("a")
    if field.tag != "245" or not 0 < count < len(title) or field.data.count(title[:count]) < 2:
        return None
    uncounted = _counting(_with_a(field, title[count:], field.indicators), 0)
    if _text(uncounted, index).split() == text.split() or not title[:count].isascii():
        return None
    return Misfiling(
        "count",
        "article removed again",
        worded(
            "article-removed-again",
            "{system} removes the article wherever it occurs in the title. This changes the "
            "order among titles that begin the same way.",
            system=index.system,
        ),
        _SETUP(system=index.system),
        probe=uncounted,
    )


# The most serious first: only one is reported.
_CAUSES: tuple[Callable[[Field, str, SystemIndex], Misfiling | None], ...] = (
    _no_key,
    _nonsort_marks,
    _unused_count,
    _accent_counted,
    _control_subfields,
    _opening,
    _recurring_article,
)
