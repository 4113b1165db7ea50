"""What mending a finding would gain: whether its entry moves, and how far."""

from math import log2
from typing import NamedTuple

from filelint._headings.from_marc import heading_of
from filelint._headings.heading import Heading
from filelint._lint.finding import Finding, shared_length
from filelint._orders.codes.code import Code
from filelint._record import Field

# In doublings of distance: an entry that passes 1,000 others gains 1 + 10.
_STAYS, _MOVES, _REJOINS = 0.2, 1.0, 5.0
_FARTHEST = 12.0  # supposed of keys that part at once, until the entries between them are counted
_NO_ENTRY = 0.5  # the share of a variant title or an 880, whose record is found by another field


class Weighed(NamedTuple):
    finding: Finding  # as its rule gave it
    mendable: bool  # by --fix, being safe or decided
    misfiles: bool  # its fault puts the entry out of place
    gain: float  # as far as its keys alone can tell


def weighed(finding: Finding, code: Code) -> Weighed:
    """For `check` to render findings with."""
    mendable, finding = finding.fix == "safe", finding.undecided or finding
    if finding.severity == "note" or finding.is_reference or not finding.field:
        return Weighed(finding, mendable, False, gain_of(finding, None))
    now, then = keys_of(finding, code)
    reach = _FARTHEST / (1 + shared_length(now or "", then or ""))
    return Weighed(finding, mendable, now != then, gain_of(finding, reach if now != then else None))


def keys_of(finding: Finding, code: Code) -> tuple[str | None, str | None]:
    """Where the heading files, and where it would.

    With no suggestion to go by, an error is taken to move it, and a warning if its spot files.
    """
    changed = finding.proposed or (_blotted(finding) if finding.severity == "warning" else None)
    now = finding.filed or heading_in(finding.field, finding, code)
    then = heading_in(changed, finding, code)
    return now and code.key(now), then and code.key(then)


def reach_of(passed: int) -> float:
    """A reader finds an entry that is a line out of place, but not one that is a page out."""
    return log2(1 + passed)


def gain_of(finding: Finding, reach: float | None) -> float:
    """For one field. `reach` is None if its entry stays where it is."""
    moves = reach is not None or finding.moves_in_system
    gain = (_MOVES + (reach or 0) if moves else _STAYS) + _REJOINS * bool(finding.forms)
    return gain if makes_entry(finding) else gain * _NO_ENTRY


def makes_entry(finding: Finding) -> bool:
    return bool(finding.defined and finding.defined.makes_entry and finding.tag != "880")


def heading_in(field: Field | None, finding: Finding, code: Code) -> Heading | None:
    """A field, read as the finding's own is."""
    defined = finding.defined
    return heading_of(field, defined, finding.language, code.tables) if field and defined else None


def _blotted(finding: Finding) -> Field | None:
    """The field with other letters in its spot, if the spot is in its text."""
    field = finding.field
    if not field or finding.shown != str(field):
        return None
    start, end = (at - len(finding.shown) + len(field.data) for at in finding.span)
    return field.spliced(start, end, "qq") if start > 0 else None
