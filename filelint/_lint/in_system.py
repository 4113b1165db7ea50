"""A finding, with what its fault does in the library's own catalog system."""

from filelint._lint.finding import Finding
from filelint._lint.rules.misfiled_by_system import RULE
from filelint._orders.systems.effect import effect_of, quoted
from filelint._orders.systems.entries import with_count
from filelint._orders.systems.system import System
from filelint._tables import Tables
from filelint._text.message import Template

_COMPARED_AS = Template("compared-as", "The system sorts it as {text}.")


def in_system(finding: Finding, system: System, tables: Tables) -> Finding:
    field, proposed = finding.field, None if finding.is_reference else finding.proposed
    if field is None or finding.defined is None:
        return finding
    is_typed_title = field.tag == "245" and finding.defined.count_indicator is None
    if is_typed_title:  # It has no nonfiling indicator yet.
        field = with_count(field, finding.language, tables)
        proposed = proposed and with_count(proposed, finding.language, tables)
    effect = effect_of(field, proposed, system, finding.authority)
    if finding.rule == RULE.name:
        # Its problem has already said where the entry is.
        says = str(_COMPARED_AS(text=quoted(effect.files_as))) if effect.files_as else ""
        effect = effect._replace(moves=True, says=says)
    # What systems do in general still helps where nothing is known of this one, as for an 880.
    is_unknown = effect.moves is None and not effect.index_name
    return finding._replace(effect=effect, in_general=finding.in_general if is_unknown else None)
