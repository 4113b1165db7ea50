"""A heading that is coded rightly, and that a system still misfiles or leaves out.

Nothing here knows a system by name: each cause is found by running the index's own steps.
"""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from filelint._orders.systems.index import ORDER, Indexed, SystemIndex
from filelint._orders.systems.parting import is_latin, named
from filelint._orders.systems.steps import count_of
from filelint._record import DELIMITER, Field

_MARKED = re.compile(r"(?:\x98([^\x9c]+)\x9c|<<([^<>]+)>>|¬([^¬]+)¬)( *)")
_MOST_COUNTED = 9
_SETUP = "No change to the record will cure it: the cure is in the way that {} is set up."


class Misfiling(NamedTuple):
    step: str  # the step of the index that does it
    cause: str  # a few words, alike for all headings that it befalls
    problem: str  # whole sentences
    cure: str
    proposed: Field | None = None  # a form that this system files rightly
    is_grave: bool = False  # the entry is far from its place, and the record can cure it
    probe: Field | None = None  # failing `proposed`: a field that files as this one should

    def key_without(self, indexed: Indexed, index: SystemIndex) -> str:
        """The key that the entry would have, if this did not befall it."""
        return index.key(indexed.with_field(self.proposed or self.probe or indexed.field))


def misfiling(field: Field, index: SystemIndex) -> Misfiling | None:
    if why := index.omits(field):
        return Misfiling("subfields", "left out", why, _SETUP.format(index.system))
    if not index.holds(field) or not any(map(str.isalnum, field.first("a") or field.first("k"))):
        return None
    text = _text(field, index)
    return next(filter(None, (cause(field, text, index) for cause in _CAUSES)), None)


def whereabouts(text: str, index: SystemIndex) -> str:
    """Where a text files, if that is not under a letter that a reader would look for."""
    key = index.order.key
    if not text:
        return "with the records that have no key"
    if not is_latin(next(filter(str.isalpha, text), "a")):
        return ""
    if key(text) < key("0"):
        return "at the top, ahead of every numeral and letter"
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
        f"A title that is only a form, in $k, has nothing to file on in {index.title}.",
        "A title in $a would cure it.",
    )


def _nonsort_marks(field: Field, text: str, index: SystemIndex) -> Misfiling | None:
    title = field.first("a")
    marked = _MARKED.match(title)
    if not marked or not (rest := title[marked.end() :]):
        return None
    skipped = (marked[1] or marked[2] or marked[3]) + marked[4]
    if field.tag == "245" and len(skipped) <= _MOST_COUNTED:
        proposed = _counting(_with_a(field, skipped + rest, field.indicators), len(skipped))
        cure = "Take out the marks, and give a nonfiling count in their place."
    else:
        indicators = "0" + field.indicators[1:] if field.tag == "630" else field.indicators
        proposed, cure = _with_a(field, rest, indicators), "Leave out the marked words."
    if index.order.key(_text(proposed, index)) == index.order.key(text):
        return None
    problem = f"The text between non-sort marks is not skipped in {index.title}."
    return Misfiling("count", "non-sort marks", problem, cure, proposed, True)


def _unused_count(field: Field, text: str, index: SystemIndex) -> Misfiling | None:
    count = field.indicators[:1]
    if field.tag != "630" or not "1" <= count <= "9":
        return None
    rest = field.first("a")[int(count) :]
    return Misfiling(
        "subfields",
        "count not used",
        f"The nonfiling count of a 630 is not used in {index.title}, so the article files.",
        "Leave out the article, and set the count to 0.",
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
        f"The count allows for an accent as MARC directs, but {index.system} has the letter and "
        "its accent as one character, and so cuts into the next word.",
        f"A count of {len(skipped)} would cure it in {index.system}.",
        proposed,
        True,
    )


def _control_subfields(field: Field, text: str, index: SystemIndex) -> Misfiling | None:
    controls = [subfield for subfield in field.subfields if subfield[0].isdigit()]
    bare = Field.of(field.tag, field.indicators, [s for s in field.subfields if s not in controls])
    if not controls or _text(bare, index) == text:
        return None
    if field.subfields[0] in controls:
        then = "so the entry files under that, and not under its first word"
    elif index.is_browse:
        then = "so the entry stands apart from the same heading without them"
    else:
        return None  # They only order the works of one author.
    problem = f"Links and sources ($0, $2, $6) file as words in {index.title}, {then}."
    cure = _SETUP.format(index.system)
    return Misfiling("subfields", "control subfields", problem, cure, probe=bare)


def _opening(field: Field, text: str, index: SystemIndex) -> Misfiling | None:
    first_letter = next(filter(str.isalnum, text), "")
    if not first_letter or not (first_letter.isdecimal() or is_latin(first_letter)):
        return None
    first, where = text[0], whereabouts(text, index)
    if first == " " or (unicodedata.category(first)[0] == "P" and first not in "&#@%"):
        cause, where = "opening sign", where or "outside the alphabet"
        what = "space" if first == " " else "sign"
        problem = f"The opening {what} files in {index.title}, so the entry stands {where}."
    elif where and not first.isascii() and first.isalpha():
        cause = "special letter"
        problem = f"The entry begins with {named(first)}, which files {where} in {index.title}."
    elif first in "ʻʽ":
        cause = "special letter"
        problem = f"The entry begins with ayn, which is a letter between H and I in {index.title}."
    elif first.islower() and not index.order.collated and _keeps_capitals(index):
        cause = "small letter"
        problem = f"The first word that files has a small letter, so it follows Z in {index.title}."
    else:
        return None
    return Misfiling(ORDER, cause, problem, *_skipping(field, index))


def _keeps_capitals(index: SystemIndex) -> bool:
    return _text(Field.of(index.tags[0], "00", [("a", "A")]), index) == "A"


def _skipping(field: Field, index: SystemIndex) -> tuple[str, Field | None]:
    """The cure for an opening that files, where a count can pass over it."""
    count, title = count_of(field), field.first("a")
    signs = re.match(r"[\Wʻʼʽ]*", title[count:])
    longer = count + (signs.end() if signs else 0)
    if field.tag == "245" and count < longer <= _MOST_COUNTED:
        proposed = _counting(field, longer)
        if not misfiling(proposed, index):
            cure = f"A count of {longer} would cure it in {index.system}"
            return cure + (", though MARC does not call for one." if not count else "."), proposed
    return _SETUP.format(index.system), None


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
        f"{index.system} removes the article wherever it occurs in the title, not only at the "
        "start. That moves the entry among those that begin alike.",
        _SETUP.format(index.system),
        probe=uncounted,
    )


# The gravest first: only one is told.
_CAUSES: tuple[Callable[[Field, str, SystemIndex], Misfiling | None], ...] = (
    _no_key,
    _nonsort_marks,
    _unused_count,
    _accent_counted,
    _control_subfields,
    _opening,
    _recurring_article,
)
