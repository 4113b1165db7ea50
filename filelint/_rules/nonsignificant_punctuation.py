"""nonsignificant-punctuation: a mark at the head of a heading that does not file as it looks."""

import re
from collections.abc import Iterator

from filelint._headings.heading import PERSONS
from filelint._headings.openings import opening_of
from filelint._rules.rule import AccessPoint, Problem, Rule
from filelint._rules.slips import LETTER, Subfield, edited, subfields_of
from filelint._rules.wording import listed

# Not the marks that stand for ayn or alif, open a Spanish sentence, or enclose an article.
_OPENING_MARKS = re.compile(r"(?:[\"“”„«»\[(#*@+.…–—-] ?|['‘](?=.*\w['’](?!\w)))+(?=\w)")
_FIRST_WORD = re.compile(rf"(\w+)([-/'’]|\++(?!\w)|#(?!\w))({LETTER}+|\d+)?")
_CORRECTION = re.compile(r" ?\[(?:sic!?|!|i\. ?e\.[^\[\]]{0,80})\]")
# Their romanizations use an apostrophe as a letter, which no reader takes for a break.
_ROMANIZED = (
    "ara",
    "arm",
    "chi",
    "geo",
    "heb",
    "jpn",
    "kor",
    "ota",
    "per",
    "rus",
    "ukr",
    "urd",
    "yid",
)
_FILING_WORDS = 5  # Further into a title, a word seldom decides its place.


def _check(point: AccessPoint) -> Iterator[Problem]:
    subfields = subfields_of(point)
    if not subfields or subfields[0].code != "a":
        return
    title = subfields[0]
    skipped = _skipped(title)
    notes = (_opening_marks(title, skipped), _first_word(title, skipped), _correction(title))
    yield from filter(None, notes)


def _skipped(title: Subfield) -> int:
    """Where filing begins, by the cataloger's count or non-sort marks."""
    point = title.point
    digit = "" if point.defined.count is None else point.field.indicators[point.defined.count :][:1]
    if title.text.startswith("\x98"):
        return len(title.text) - len(title.text.partition("\x9c")[2].lstrip())
    return int(digit) if "1" <= digit <= "9" else 0


def _note(
    title: Subfield, span: tuple[int, int], problem: str, other: str | None
) -> Problem | None:
    """The note; or none, if the code would file the `other` spelling in the same place."""
    start, end = title.places[span[0]], title.places[span[1]]
    if other is None:
        return Problem("note", problem, "", (start, end))
    spelled = edited(title.point, [(start, end, other)])
    if not title.point.files_apart(spelled):
        return None
    elsewhere = title.point.files_as(spelled)
    return Problem(
        "note", problem, f"If readers may look under {elsewhere}, refer from there.", (start, end)
    )


def _is_ignored(title: Subfield, span: tuple[int, int]) -> bool:
    bare = edited(title.point, [(title.places[span[0]], title.places[span[1]], "")])
    return not title.point.files_apart(bare)


def _opening_marks(title: Subfield, skipped: int) -> Problem | None:
    found = None if skipped else _OPENING_MARKS.match(title.text)
    if not found or not _is_ignored(title, found.span()):
        return None
    problem = (
        f"The opening {found[0].strip()} does not file, "
        "though a catalog system may put the heading ahead of the letters for it."
    )
    return _note(title, found.span(), problem, None)


def _first_word(title: Subfield, skipped: int) -> Problem | None:
    found = _FIRST_WORD.match(title.text, skipped)
    point = title.point
    if not found or opening_of(title.text[skipped:], point.code.tables):
        return None
    word, before, mark, after = found[0], found[1], found[2], found[3]
    if mark[0] in "+#":
        problem = f'The {mark} in "{word}" does not file.'
        return (
            _note(title, found.span(2), problem, None)
            if _is_ignored(title, found.span(2))
            else None
        )
    if not after or not _may_mislead(point, before, mark, after):
        return None
    name = {"-": "hyphen", "/": "slash"}.get(mark, "apostrophe")
    parts = _note(title, found.span(2), f'The {name} makes two words of "{word}".', "")
    joins = f'The {name} does not part "{word}", which files as one word.'
    return parts or _note(title, found.span(2), joins, " ")


def _may_mislead(point: AccessPoint, before: str, mark: str, after: str) -> bool:
    if mark == "/":
        return True
    if point.language in _ROMANIZED and point.defined.kind != "topic":
        return False
    if mark == "-":
        is_prefix = before.lower() in listed(point.code.tables, "prefixes", "word")
        return after.isalpha() and (
            is_prefix or (len(before) == 1 and before.isalpha() and len(after) > 1)
        )
    # An elision or a short contraction; O'Hara is name-prefix's, and Men's misleads nobody.
    return after.islower() and len(before) <= (3 if before.lower() in ("who", "let") else 2)


def _correction(title: Subfield) -> Problem | None:
    """A cataloger's [sic] or [i.e. ...], as the 1949 rules (3:4) and AACR 2 supply it."""
    found = _CORRECTION.search(title.text)
    if not found or len(title.text[: found.start()].split()) > _FILING_WORDS:
        return None
    filed = "does not file" if _is_ignored(title, found.span()) else "files as if part of the title"
    start, end = title.places[found.end() - len(found[0].lstrip())], title.places[found.end()]
    return Problem(
        "note",
        f"The cataloger's {found[0].strip()} {filed}, and the word before it files as printed.",
        "Add a variant title in the corrected form.",
        (start, end),
    )


_CUE = re.compile(
    r"\x1fa(?:[\"“”„«»\[(#*@+.…–—'‘-]|(?:[^ \x1f]{1,5} )?(?!al-)[^ \x1f'’/+#-]{1,12}[-/+#'’])"
)

RULE = Rule(
    "nonsignificant-punctuation",
    _check,
    applies=lambda defined: defined.kind not in (*PERSONS, "place"),
    cue=lambda data: _CUE.search(data) or ("[" in data and _CORRECTION.search(data)),
)
