"""pymarc's records, taken in as filelint's own readers would give them."""

from filelint._headings.from_pymarc import record_from
from filelint._record import Record


def as_read(record: object, position: int = 1) -> Record:
    """Convert a pymarc record. One that is not MARC 21 gets a fault, and no headings."""
    from filelint._formats.marc.fields import record_of

    ours = record_from(record, position)
    return record_of(ours.leader, ours.fields, position, None, [])
