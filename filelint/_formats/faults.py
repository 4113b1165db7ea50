"""Making the faults that the readers report, each with the text that its id rests on."""

from filelint._formats.fault_ids import identity_of
from filelint._record import Fault
from filelint._text.message import Message, Template

EXPORT_AGAIN = Template(
    "export-record-again", "Export the record again, or correct it in a MARC editor."
)()
INVALID_TAG = Template("invalid-tag", '"{tag}" is not a valid tag, so its field was skipped.')


def damage(
    severity: str,
    diagnosis: Message,
    remedy: Message = EXPORT_AGAIN,
    *,
    tag: str | None = None,
    line: int | None = None,
) -> Fault:
    identity = identity_of(diagnosis)
    return Fault("damaged-record", severity, diagnosis, remedy, tag, line, identity=identity)


def wrong_encoding(
    severity: str, diagnosis: Message, remedy: Message, *, tag: str | None = None
) -> Fault:
    identity = identity_of(diagnosis)
    return Fault("wrong-encoding", severity, diagnosis, remedy, tag, identity=identity)
