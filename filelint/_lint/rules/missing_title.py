"""missing-title: a title that is only in an 880, with no 245 or a placeholder in the 245."""

import re
from collections.abc import Iterator

from filelint._headings.entry_fields import has_words, linked_fields
from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.authorities import whole_span
from filelint._text.message import Template

_ONLY_IN_880 = Template(
    "title-only-in-880",
    "There is no title in field 245. The title is only in an 880, so a catalog system that "
    "ignores 880 has nothing to show or sort on.",
)
_FILL_IN_245 = Template("fill-in-245", "Put the title in this 245, romanized if necessary.")
_ADD_245 = Template("add-245", "Add a 245 with the title, romanized if necessary.")

_OPENS_WITH_WORD = re.compile(r"\x1fa[^\x1f]?[^\W_]")


def _check(point: AccessPoint) -> Iterator[Problem]:
    field, record, defined = point.field, point.record, point.defined
    if field.tag == "880" and record.first("245") is None:
        is_first_880 = all(other.number > field.number for other in linked_fields(field, record))
        if is_first_880 and has_words(field, defined):
            yield Problem("warning", _ONLY_IN_880(), _ADD_245(), whole_span(point))
    elif field.tag == "245" and not _OPENS_WITH_WORD.search(field.data):
        is_in_880 = any(has_words(other, defined) for other in linked_fields(field, record))
        if is_in_880 and not has_words(field, defined):
            yield Problem("warning", _ONLY_IN_880(), _FILL_IN_245(), whole_span(point))


RULE = Rule(
    "missing-title",
    _check,
    applies=lambda defined: defined.tag == "245",
    reads_record=True,
    explains=("empty-key", "stray-punctuation", "unbalanced-bracket", "leftover-data"),
)
