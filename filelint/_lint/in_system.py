"""A finding, with what its fault does in the library's own catalog system."""

import re

from filelint._lint.finding import Finding
from filelint._lint.rules.misfiled_by_system import RULE
from filelint._orders.systems.effect import effect_of, quoted
from filelint._orders.systems.entries import with_count
from filelint._orders.systems.system import System
from filelint._tables import Tables
from filelint._text.sentences import as_message

# What a rule says of systems at large, which there is no need to guess at once one is named.
_SURMISE = re.compile(
    r"(?::|, and) a (?:catalog )?system (?:may|that|supplies)\b[^.]*"
    r"| ?(?:Some systems|A system that|Make sure that your catalog system)\b[^.]*\."
)


def in_system(finding: Finding, system: System, tables: Tables) -> Finding:
    field, proposed = finding.field, None if finding.is_reference else finding.proposed
    if field is None or finding.defined is None:
        return finding
    if field.tag == "245" and finding.defined.count_indicator is None:  # typed, so with no count
        field = with_count(field, finding.language, tables)
        proposed = proposed and with_count(proposed, finding.language, tables)
    effect = effect_of(field, proposed, system, finding.authority)
    if finding.rule == RULE.name:
        # Its problem has already said where the entry is.
        says = f"It is compared as {quoted(effect.files_as)}." if effect.files_as else ""
        effect = effect._replace(moves=True, says=says)
    if effect.moves is None and not effect.index_name:
        return finding._replace(effect=effect)
    problem, advice = (_SURMISE.sub("", text).strip() for text in (finding.problem, finding.advice))
    if finding.cause == "verbatim":
        return finding._replace(effect=effect, diagnosis=as_message(problem), advice=advice)
    return finding._replace(effect=effect, in_general=None)
