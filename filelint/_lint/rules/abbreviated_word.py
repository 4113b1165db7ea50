"""St., Dr., Wm.: filed as written by one code (1971, rule 10), in full by another (1942, 5)."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from filelint._lint.rule import AccessPoint, Cue, Problem, Rule
from filelint._lint.support.wording import (
    FirstWords,
    follows_lc_practice,
    is_sought,
    opening,
    subfield_a,
)
from filelint._orders.codes.registry import get_code
from filelint._record import DELIMITER, Field
from filelint._tables import Tables
from filelint._text.accents import composed
from filelint._text.message import Template

_FILES_AS_WRITTEN = Template(
    "abbreviation-files-as-written",
    'The abbreviation "{word}" files as written, so a reader who looks under the full word will '
    "miss this heading.",
)
_FILES_IN_FULL = Template(
    "abbreviation-files-in-full",
    'The abbreviation "{word}" files as the full word, so a reader who looks under "{word}" will '
    "miss this heading.",
)
_REFER_FROM_FULL = Template(
    "refer-from-full-word", "Consider adding a see reference or a variant title with the full word."
)
_ADD_GUIDE = Template("add-guide-at-abbreviation", 'Consider adding a guide card at "{word}".')
_GIVE_NAME_IN_FULL = Template(
    "give-name-in-full", "If you are sure what it stands for, give the name in full (LCRI 22.3A)."
)

# Further on, an abbreviation moves an entry only among those that begin alike.
_WORDS = 2
_WORD = re.compile(r"[^\s,;:()\[\]\"“”-]+")
# These end a name, after the words by which it is looked for.
_ADDITION = re.compile(r"(?:Inc|Ltd|Jr|Sr|Esq)\b")
_A = DELIMITER + "a"
_MARKS_AROUND = bytes.maketrans(b',;:()[]"-', b" " * 9)


def check(point: AccessPoint) -> Iterator[Problem]:
    known = _abbreviations(point.code.tables)
    is_person = point.defined.kind == "surname"
    words = subfield_a(point.field) if is_person else opening(point, _WORDS)
    for found in _WORD.finditer(words.text.partition(" (")[0]):
        written = composed(found[0])
        classes = known.get(written.lower())
        if not classes or (is_person and len(written.strip(".")) < 2) or _ADDITION.match(written):
            continue
        if problem := _note(point, words, found, is_person and "forename" in classes):
            yield problem
            return


def _plain_words(text: str) -> list[bytes]:
    """The words less all that is not ASCII, which is much the quickest way to split them."""
    return text.encode("ascii", "ignore").lower().translate(_MARKS_AROUND).split()


@cache
def _abbreviations(tables: Tables) -> dict[str, set[str]]:
    """The classes of each abbreviation's first word as it may be written."""
    known: dict[str, set[str]] = {}
    for abbreviation, _, group, _ in tables.rows("abbreviations"):
        word = abbreviation.lower().partition(" ")[0]
        # A state's name in a qualifier is not looked under.
        if group not in ("qualifier", "royal"):
            for written in word, word.rstrip(".") + ".":
                known.setdefault(written, set()).add(group)
    return known


@cache
def _cue_from(tables: Tables) -> Cue:
    known = _abbreviations(tables)
    spellings = [*known, *(unicodedata.normalize("NFD", word) for word in known)]
    lacks = {plain for word in spellings for plain in _plain_words(word)}.isdisjoint
    return lambda data: not lacks(_plain_words(data.partition(_A)[2][:60].partition(DELIMITER)[0]))


def _note(
    point: AccessPoint, words: FirstWords, found: re.Match[str], is_forename: bool
) -> Problem | None:
    span, written = words.span(found), composed(found[0])
    # The next word may settle the meaning, as in St. Louis and Main St. bridge.
    next_word = re.compile(r"[ -]?[^\s,\x1f]*").match(point.field.data, span[1])
    end = next_word.end() if next_word else span[1]
    start = point.field._replace(data=point.field.data[:end])
    if not _is_spelled_out(point, start):
        return None
    letters = re.sub(r"\W", "", written).upper()
    as_written = re.search(rf"\b{' ?'.join(letters)}\b", point.files_as(start))
    if as_written:
        diagnosis, remedy = _FILES_AS_WRITTEN(word=written), _REFER_FROM_FULL()
    else:
        diagnosis, remedy = _FILES_IN_FULL(word=written), _ADD_GUIDE(word=written)
    # RDA takes a name as its bearer writes it.
    if is_forename and not point.rda and follows_lc_practice(point.record):
        remedy = _GIVE_NAME_IN_FULL()
    return Problem("note", diagnosis, remedy, span, about=written)


def _is_spelled_out(point: AccessPoint, field: Field) -> bool:
    """Ask the code that spells abbreviations out, as it knows Col. Ross from Aspen, Col."""
    steps = get_code("ala1942", {}, point.code.tables).steps(point.heading(field))
    return any(step.rule.startswith("5") for step in steps)


RULE = Rule("abbreviated-word", check, applies=is_sought, cue_from=_cue_from)
