"""empty-key: a heading with no letter or numeral to file on."""

import re
from collections.abc import Iterator

from filelint._headings.heading import PERSONS
from filelint._rules.rule import AccessPoint, Problem, Rule

# Only the marks that a cataloger puts between elements, and what cannot be seen.
_BLANK = re.compile(r"[\s\x00-\x1f\x7f-\xa0\u200b-\u200f\u202a-\u202e\ufeff]*[.,:;/=]?\s*")
_OPENS_WITH_LETTER = re.compile(r"\x1fa[^\w\x1f\x98¬<]{0,3}[^\W_ʻʼ]")


def _check(point: AccessPoint) -> Iterator[Problem]:
    lead = point.heading().elements[0]
    heading = point.heading()
    alone = heading._replace(
        name=heading.name[:1], title=heading.title[: not heading.name], subdivisions=()
    )
    if re.search(r"\w", point.code.files_as(alone)):
        return
    spans = point.spans()
    opening = next((span for span in spans if span[0] == "a"), None)
    span = (opening[2], opening[2] + len(opening[1])) if opening else (0, len(point.field.data))
    if opening is None or _BLANK.fullmatch(opening[1]):
        yield Problem(
            "error",
            "The heading has no name, term or title: its $a is missing or empty.",
            "Supply it, or delete the field.",
            span,
        )
    elif not re.search(r"[^\W_]", lead.text):
        # A pseudonym or a title may be signs and nothing else (1971 rule 18.2; 1942 rule 3a).
        what = "name" if point.kind in PERSONS else "heading"
        yield Problem(
            "note",
            f"The {what} is all signs, which do not file, so it stands at the head of the catalog.",
            "If it is right, add a reference or a variant title under the words that are spoken.",
            span,
        )
    elif not lead.nonfiling or opening[1].lstrip().startswith(("\x98", "<<", "¬")):
        yield Problem(
            "warning",
            "Nothing is left of the heading once what does not file is set aside.",
            "Supply the missing words, or let these file.",
            span,
        )


RULE = Rule(
    "empty-key",
    _check,
    cue=lambda data: not _OPENS_WITH_LETTER.search(data),
    explains=("stray-punctuation", "stray-space", "nonsignificant-punctuation"),
)
