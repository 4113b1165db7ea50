"""Writing the sort of entry, and the date that orders editions (rules 25a6 and 36)."""

import re
from functools import lru_cache

from filelint._headings.dates import Span, read_span
from filelint._headings.heading import Heading, Work
from filelint._orders.codes.ala1942 import ranks
from filelint._orders.codes.key_writer import KeyWriter, Rank
from filelint._orders.codes.keys import spell_number, spell_span

_EDITION_NUMBER = re.compile(r"\[?([0-9]{1,3})(?![0-9])")
_EDITION = Rank("+", "a dated edition", "25a6")
_AUTHOR_REFERENCES = {"before": ranks.SEE_ALSO_FIRST, "after": ranks.SEE_ALSO}
_SUBJECT_REFERENCES = {"before": ranks.SUBJECT_SEE_ALSO_FIRST, "after": ranks.SUBJECT_SEE_ALSO}


def is_subject(heading: Heading) -> bool:
    """A subdivided heading or a topic is a subject, even as a reference or in an authority file."""
    return (
        heading.role.startswith("subject") or heading.kind == "topic" or bool(heading.subdivisions)
    )


def see_also_rank(key: KeyWriter, heading: Heading) -> Rank | None:
    if not heading.role.endswith("see-also"):
        return None
    references = _SUBJECT_REFERENCES if is_subject(heading) else _AUTHOR_REFERENCES
    return references[key.code.options["see-also"]]


def write_edition(key: KeyWriter, work: Work) -> None:
    newest_first = key.code.options["editions"] == "newest-first"
    if edition := _edition(work.date, work.edition, newest_first):
        spelled, shown = edition
        key.rank(_EDITION)
        key.value(
            spelled, shown, "25a6", "imprint date, newest first" if newest_first else "imprint date"
        )


@lru_cache(maxsize=1 << 12)
def _edition(date: str, statement: str, newest_first: bool) -> tuple[str, str] | None:
    """The year and number of an edition, as a key spells them and as they are shown."""
    span = read_span(date)
    if span is None:
        return None
    numbered = _EDITION_NUMBER.match(statement)
    year, number = span.first, int(numbered[1]) if numbered else 0
    shown = f"{year} (edition {number})" if number else str(year)
    if newest_first:
        year, number = -year, 999 - number
    return spell_span(Span(year)) + spell_number(str(number)), shown
