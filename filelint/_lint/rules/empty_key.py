"""empty-key: a heading whose first element has no letter or numeral to file on."""

import re
from collections.abc import Iterator

from filelint._headings.heading import PERSONS, TITLES
from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.counts import NONSORT_OPENING
from filelint._lint.support.wording import subfield_a

_HIERARCHIES = ("662", "752")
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
        problem = "The non-sort marks enclose every word, so nothing is left to file on."
        yield Problem("error", problem, "Let them enclose the article alone.", span)
    elif not re.search(_FILING_CHARACTER, text.partition(",")[0]):
        # A pseudonym or a title may be signs and nothing else (1971 rule 18.2; 1942 rule 3a).
        what = "name" if point.kind in PERSONS else "heading"
        yield Problem(
            "note",
            f"The {what} is all signs, which do not file, so it stands at the head of the catalog.",
            "If it is right, add a reference or a variant title under the words that are spoken.",
            span,
        )


def _needs_no_a(point: AccessPoint) -> bool:
    """A collection is entered under its form (245 $k), and a place may begin at any level."""
    if point.defined.tag in _HIERARCHIES:
        return any(value.strip() for _, value, _ in point.spans())
    return point.defined.kind == "title" and bool(point.field.first("k"))


def _no_a(point: AccessPoint, span: tuple[int, int]) -> Problem:
    problem = "The heading has nothing to be entered under: its $a is missing or empty."
    spans = point.spans()
    worded = [each for each in spans if re.search(r"[^\W\d_]{2}", each[1])]
    if not worded:
        return Problem("error", problem, "Supply it, or delete the field.", span)
    code, _, start = worded[0]
    # A title after a lost name needs the name, and a subdivision its main heading.
    is_addition = code in ("vxyz" if point.defined.kind in TITLES else "defhklmnprstvxyz")
    if is_addition or any(each[0] == "a" for each in spans):
        return Problem("error", problem, f"Supply it; or, if ${code} holds it, make that $a.", span)
    problem = f"The heading is in ${code}, and the field has no $a to be entered under."
    proposed = point.field.spliced(start - 1, start, "a")
    return Problem(
        "error", problem, f"Change ${code} to $a.", (start - 2, start), proposed, "unsafe"
    )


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
