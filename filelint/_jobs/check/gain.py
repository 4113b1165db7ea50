"""What fixing a finding would gain: whether its entry moves, and how far."""

from math import log2
from typing import NamedTuple

from filelint._headings.from_marc import heading_of
from filelint._headings.heading import Heading
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code
from filelint._record import Field
from filelint._text.offsets import shared_length

# In doublings of distance: an entry that passes 1,000 others gains 1 + 10.
_STAYS, _MOVES, _REJOINS = 0.2, 1.0, 5.0
_FARTHEST = 12.0  # supposed of keys that part at once, until the entries between them are counted
_NO_ENTRY = 0.5  # the share of a 240 or an 880, whose record is found by another field


class Weighed(NamedTuple):
    finding: Finding  # as its rule gave it
    is_fixable: bool  # its fix is safe, or a review has decided on it
    misfiles: bool  # its fault puts the entry out of place under the filing code
    gain: float  # as far as its keys alone can tell

    @property
    def is_misfiled(self) -> bool:
        """Do readers find the entry out of place? The library's system has the last word."""
        finding = self.finding
        if finding.severity == "note" or not finding.field:
            return False
        in_system = finding.effect.moves if finding.effect else None
        return self.misfiles if in_system is None else in_system


def weighed(finding: Finding, code: Code) -> Weighed:
    """Weigh a finding. Give this function to `check`, to render its findings with."""
    is_fixable, finding = finding.fix == "safe", finding.undecided or finding
    if finding.severity == "note" or finding.is_reference or not finding.field:
        return Weighed(finding, is_fixable, False, gain_of(finding, None))
    now, then = keys_of(finding, code)
    reach = _FARTHEST / (1 + shared_length(now or "", then or ""))
    return Weighed(
        finding, is_fixable, now != then, gain_of(finding, reach if now != then else None)
    )


def keys_of(finding: Finding, code: Code) -> tuple[str | None, str | None]:
    """Return the key of the heading as it is, and its key once it is corrected.

    With no suggestion, an error is assumed to move the entry, as is a warning on words that file.
    """
    changed = finding.proposed or (
        _with_other_letters(finding) if finding.severity == "warning" else None
    )
    now = finding.filed or heading_in(finding.field, finding, code)
    then = heading_in(changed, finding, code)
    return now and code.key(now), then and code.key(then)


def reach_of(passed: int) -> float:
    """A reader finds an entry that is a line out of place, but not one that is a page out."""
    return log2(1 + passed)


def gain_of(finding: Finding, reach: float | None) -> float:
    """Return the gain for one field. `reach` is None if its entry stays where it is."""
    moves = reach is not None or finding.moves_in_system
    gain = (_MOVES + (reach or 0) if moves else _STAYS) + _REJOINS * bool(finding.forms)
    return gain if makes_entry(finding) else gain * _NO_ENTRY


def makes_entry(finding: Finding) -> bool:
    return finding.makes_entry


def heading_in(field: Field | None, finding: Finding, code: Code) -> Heading | None:
    """Return the heading of a field, read in the same way as the finding's own field."""
    defined = finding.defined
    return heading_of(field, defined, finding.language, code.tables) if field and defined else None


def _with_other_letters(finding: Finding) -> Field | None:
    """Return the field with other letters in place of its fault, to see whether those file."""
    field = finding.field
    if not field or finding.shown != str(field):
        return None
    start, end = (at - len(finding.shown) + len(field.data) for at in finding.span)
    return field.spliced(start, end, "qq") if start > 0 else None
