"""empty-key: a heading whose first element has no letter or numeral to file on."""

import re
from collections.abc import Iterator

from filelint._headings.heading import TITLES
from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.counts import NONSORT_OPENING
from filelint._lint.support.wording import subfield_a
from filelint._text.message import Template

_ALL_NONSORT = Template(
    "all-words-nonsort", "The non-sort marks enclose every word, so nothing is left to file on."
)
_ENCLOSE_ARTICLE = Template("enclose-only-article", "Put the marks around the article only.")
_ONLY_SYMBOLS = Template(
    "only-symbols",
    "The heading has only symbols or punctuation, so it files at the start of the catalog.",
)
_REFER_FROM_WORDS = Template(
    "refer-from-spoken-words",
    "If the heading is correct, add a see reference or a variant title that gives it in words.",
)
_PLACEHOLDER = Template(
    "placeholder-for-880",
    "This field is only a placeholder, and the heading is in its linked 880. A catalog system "
    "that ignores 880 has nothing to sort on.",
)
_SUPPLY_ROMANIZED = Template("supply-romanized", "Add the heading here, romanized if necessary.")
_NO_A = Template("no-subfield-a", "The field has no heading: its $a is missing or empty.")
_SUPPLY_OR_DELETE = Template("supply-heading", "Add the heading in $a, or delete the field.")
_SUPPLY_OR_MOVE = Template(
    "supply-or-move-heading",
    "Put the heading first, in $a. It may now be in another subfield, such as ${code}.",
)
_IN_OTHER_SUBFIELD = Template("heading-not-in-a", "The heading is in ${code} and should be in $a.")
_CHANGE_TO_A = Template("change-to-a", "Change ${code} to $a.")

_HIERARCHIES = ("662", "752")
_SUBDIVISION_RECORDS = ("80", "81", "82", "85")  # of an authority record's 1XX, 4XX or 5XX
_FILING_CHARACTER = r"[^\W_ʻʼʹʺ]"
# Only what cannot be seen, and a mark that leads to the next element.
_BLANK = re.compile(r"[\s\x00-\x1f\x7f-\xa0\u200b-\u200f\u202a-\u202e\ufeff]*(?:[.,:;/=]\s*)?")
_OPENS_SOUNDLY = re.compile(
    rf"\x1fa(?:\x98[^\x9c\x1f]*\x9c)?[^\w\x1f\x98¬<]{{0,3}}[ʻʼ]?{_FILING_CHARACTER}"
)


def _check(point: AccessPoint) -> Iterator[Problem]:
    text, start = subfield_a(point.field)
    span = (start, start + len(text)) if text else (0, len(point.field.data))
    if _BLANK.fullmatch(text):
        if not _needs_no_a(point):
            yield _no_a(point, span)
    elif _has_words(point):
        return
    elif re.search(_FILING_CHARACTER, text) and NONSORT_OPENING.match(text):
        yield Problem("error", _ALL_NONSORT(), _ENCLOSE_ARTICLE(), span)
    elif point.field.first("6").startswith("880") and not re.search(_FILING_CHARACTER, text):
        yield Problem("note", _PLACEHOLDER(), _SUPPLY_ROMANIZED(), span)
    elif not re.search(_FILING_CHARACTER, text.partition(",")[0]):
        # A pseudonym or a title may be signs and nothing else (1971 rule 18.2; 1942 rule 3a).
        yield Problem("note", _ONLY_SYMBOLS(), _REFER_FROM_WORDS(), span)


def _needs_no_a(point: AccessPoint) -> bool:
    """A place may begin at any level, a subdivision record has only subdivisions, and a
    collection is entered under its form (245 $k)."""
    if point.defined.tag in _HIERARCHIES or point.defined.tag[1:] in _SUBDIVISION_RECORDS:
        return any(value.strip() for _, value, _ in point.spans())
    return point.defined.kind == "title" and bool(point.field.first("k"))


def _no_a(point: AccessPoint, span: tuple[int, int]) -> Problem:
    spans = point.spans()
    worded = [(code, start) for code, value, start in spans if re.search(r"[^\W\d_]{2}", value)]
    if not worded:
        return Problem("error", _NO_A(), _SUPPLY_OR_DELETE(), span)
    code, start = worded[0]
    # A title after a lost name needs the name, and a subdivision its main heading.
    is_addition = code in ("vxyz" if point.defined.kind in TITLES else "defhklmnprstvxyz")
    if is_addition or any(each == "a" for each, _, _ in spans):
        return Problem("error", _NO_A(), _SUPPLY_OR_MOVE(code=code), span)
    diagnosis, remedy = _IN_OTHER_SUBFIELD(code=code), _CHANGE_TO_A(code=code)
    proposed = point.field.spliced(start - 1, start, "a")
    return Problem("error", diagnosis, remedy, (start - 2, start), proposed, "unsafe")


def _has_words(point: AccessPoint) -> bool:
    """Does the code make words of the first element? It may spell out a sign, as it does &."""
    heading = point.heading()
    title = () if heading.name else heading.title[:1]
    lead = heading._replace(name=heading.name[:1], title=title, subdivisions=())
    return bool(re.search(r"[\w&]", point.code.files_as(lead)))


RULE = Rule(
    "empty-key",
    _check,
    cue=lambda data: not _OPENS_SOUNDLY.search(data),
    explains=("stray-punctuation", "stray-space", "nonfiling-count"),
)
