"""nonsignificant-punctuation: a mark at the head of a heading that does not file as it looks."""

import re
from collections.abc import Iterator

from filelint._headings.articles.openings import opening_of
from filelint._headings.heading import PERSONS
from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.typos import ComposedSubfield, TextEdit, edited, subfields_of
from filelint._lint.support.wording import listed, opening, subfield_a
from filelint._record import Field
from filelint._text.accents import composed
from filelint._text.message import Template

Span = tuple[int, int]

_OPENING_MARK = Template(
    "opening-punctuation",
    'The heading begins with "{mark}", which is skipped in filing.',
)
_NO_CHANGE = Template("punctuation-needs-no-change", "The record needs no change.")
_CHECK_SYSTEM = Template(
    "systems-sort-on-punctuation", "Check that your catalog system also skips this punctuation."
)
_SYMBOL_SKIPPED = Template("symbol-skipped", 'The {mark} in "{word}" is skipped in filing.')
_REFER_FROM_SPELLED = Template(
    "refer-from-spelled-symbol",
    "Consider adding a see reference or a variant title with the symbol spelled out.",
)
_FILES_AS_ONE = Template(
    "punctuation-joins-words",
    '"{word}" files as one word, so a reader who looks under "{other}" will miss it.',
)
_FILES_AS_TWO = Template(
    "punctuation-separates-words",
    '"{word}" files as two words, so a reader who looks under "{other}" will miss it.',
)
_REFER = Template(
    "refer-from-other-spacing", 'Consider adding a see reference or a variant title with "{other}".'
)
_CORRECTION_SKIPPED = Template(
    "correction-skipped",
    "The title files under the mistake as printed, because {correction} is skipped in filing.",
)
_CORRECTION_FILES = Template(
    "correction-files",
    "The title files under the mistake as printed, and {correction} files as part of the title.",
)
_ADD_CORRECTED_TITLE = Template(
    "add-corrected-title", "Add a variant title with the mistake corrected."
)

# Not the marks that stand for ayn or alif, open a Spanish sentence, or enclose a supplied title.
_OPENING_MARKS = re.compile(
    r"(?:\[(?=[^\]]*\] \w)|['‘](?=.*\w['’](?!\w))|[\"“”„«»(#*@+.…–—-])[\"“„«.*–— -]*(?=\w)"
)
_FIRST_WORD = re.compile(r"(\w+)([-/'’]|\++(?!\w)|#(?!\w))(\w*)")
_CORRECTION = re.compile(r"\[(?:sic!?|!|i\. ?e\.[^\[\]]{0,80})\]")
# Romanization uses hyphens and apostrophes in ways of its own, which its readers expect.
_ROMANIZED = ("ara", "arm", "chi", "geo", "heb", "jpn", "kor", "ota", "per", "rus", "urd", "yid")
_FILING_WORDS = 5  # Further into a title, a word seldom decides its place.


def _check(point: AccessPoint) -> Iterator[Problem]:
    subfields = subfields_of(point)
    if subfields and subfields[0].code == "a":
        title = subfields[0]
        text, start = subfield_a(point.field)
        skipped = composed(text[: opening(point, 0).start - start])
        begins = len(title.text) - len(title.text[len(skipped) :].lstrip())
        yield from _first_word(title, begins)
        yield from _correction(title)
        if not skipped:
            yield from _opening_marks(title)


def _spelled(title: ComposedSubfield, span: Span, text: str) -> Field:
    return edited(title.point, [TextEdit(*title.stored(span), text)])


def _is_ignored(title: ComposedSubfield, span: Span) -> bool:
    return not title.point.files_apart(_spelled(title, span, ""))


def _opening_marks(title: ComposedSubfield) -> Iterator[Problem]:
    found = _OPENING_MARKS.match(title.text)
    if not found or (found[0][0] in "'‘" and title.point.language in _ROMANIZED):
        return
    if _is_ignored(title, found.span()):
        yield Problem(
            "note",
            _OPENING_MARK(mark=found[0].strip()),
            _NO_CHANGE(),
            title.stored(found.span()),
            in_general=_CHECK_SYSTEM(),
        )


def _first_word(title: ComposedSubfield, begins: int) -> Iterator[Problem]:
    found, point = _FIRST_WORD.match(title.text, begins), title.point
    if not found or opening_of(title.text[begins:], point.code.tables):
        return
    word, (before, mark, after), span = found[0], found.groups(), found.span(2)
    if mark[0] in "+#":
        if _is_ignored(title, span):
            diagnosis = _SYMBOL_SKIPPED(mark=mark, word=word)
            yield Problem("note", diagnosis, _REFER_FROM_SPELLED(), title.stored(span), about=word)
    elif after and _may_mislead(point, before, mark, after):
        template, gap = (_FILES_AS_ONE, " ") if _is_ignored(title, span) else (_FILES_AS_TWO, "")
        if point.files_as(_spelled(title, span, gap)) != point.files_as():
            other = before + gap + after
            diagnosis = template(word=word, other=other)
            yield Problem("note", diagnosis, _REFER(other=other), title.stored(span), about=word)


def _may_mislead(point: AccessPoint, before: str, mark: str, after: str) -> bool:
    """Between whole words a hyphen or slash is read as a space, and misleads nobody."""
    if mark == "/":
        return len(before) <= 3 and len(after) <= 3 and not (before + after).isdigit()
    if point.language in _ROMANIZED:
        return False
    if mark == "-":
        is_prefix = before.lower() in listed(point.code.tables, "prefixes", "word")
        is_letter = len(before) == 1 and before.isalpha() and len(after) > 1
        return after.isalpha() and (is_prefix or is_letter)
    # An elision or a short contraction. O'Hara is name-prefix's, and no one splits Women's.
    return after.islower() and len(before) <= 3


def _correction(title: ComposedSubfield) -> Iterator[Problem]:
    """A cataloger's [sic] or [i.e. ...], as the 1949 rules (3:4) and AACR 2 supply it."""
    found = _CORRECTION.search(title.text)
    if found and len(title.text[: found.start()].split()) <= _FILING_WORDS:
        template = _CORRECTION_SKIPPED if _is_ignored(title, found.span()) else _CORRECTION_FILES
        diagnosis = template(correction=found[0])
        yield Problem("note", diagnosis, _ADD_CORRECTED_TITLE(), title.stored(found.span()))


# An opening mark; or a mark in a first word, which may follow an article.
_CUE = re.compile(
    r"\x1fa *(?:[\"“”„«»\[(#*@+.…–—'‘-]|(?:(?:\x98[^\x9c]{1,9}\x9c ?|[^ \x1f]{1,4} ))?"
    r"(?![ae]l-)[^ \x1f'’/+#-]{1,12}[-/+#'’])"
)

RULE = Rule(
    "nonsignificant-punctuation",
    _check,
    # A see reference is the remedy that these notes propose.
    applies=lambda defined: defined.kind not in (*PERSONS, "place") and defined.role != "see",
    cue=lambda data: _CUE.search(data) or ("[" in data and _CORRECTION.search(data)),
)
