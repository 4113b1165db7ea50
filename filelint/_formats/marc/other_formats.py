"""Records that are laid out as MARC 21 is, but give its tags other meanings.

Only what a format positively shows counts. A record that merely lacks something, has an odd leader
or uses local subfields is MARC 21 or a near relative, such as NORMARC, and is read.
"""

import re
from collections.abc import Sequence

from filelint._formats.faults import damage
from filelint._record import DELIMITER, Fault, Field, Record
from filelint._text.message import Template

_OTHER_FORMAT = Template(
    "other-marc-format", "The record is in {format}, not MARC 21, so it was skipped."
)
_CONVERT = Template("convert-to-marc21", "Convert it to MARC 21 first.")
_FILE_IN_OTHER_FORMAT = Template(
    "file-in-other-format",
    "{file} is {formats}, and filelint reads only MARC 21. Convert it to MARC 21 first.",
)

_TELLING = frozenset(("008", "100", "200", "245"))
# UNIMARC's 100 $a opens with the date of entry. Two more dates follow in a bibliographic record,
# and a status and a language in an authority record.
_CODED_DATA = re.compile(
    r"\x1fa(?:[\d |#-]{8}[a-z |][\d |#?u-]{8}|\d{8}[a-z][\d |#?u-]{4}|\d{8}[acx |][a-z]{4})"
    r"[^\x1f]{6}"
)
# INTERMARC links a heading by $3 and codes it in a $w of ten places.
_LINKED_HEADING = re.compile(r"\x1f3\d{8}.*\x1fw[^\x1f]{10}(?:\x1f|$)")


def holds_coded_data(field: Field) -> bool:
    return field.tag == "100" and _CODED_DATA.match(field.data) is not None


def is_plainly_marc21(leader: str, fields: Sequence[Field]) -> bool:
    """A quick test that nearly every record passes: nothing is odd as far as its title."""
    for field in fields:
        if (tag := field.tag) not in _TELLING:
            continue
        if tag == "245":
            return leader[6:7].islower()
        if tag == "200" or (tag == "008" and DELIMITER in field.data) or holds_coded_data(field):
            return False
    return False


def other_format(leader: str, fields: Sequence[Field]) -> str:
    """The name of the record's format, or an empty string for MARC 21."""
    telling = {field.tag: field for field in fields}
    if leader[6:7].isdigit() and _is_intermarc(leader, fields):
        return "INTERMARC"
    if leader[6:10] == "M2.0":
        return "MAB2"
    fixed = telling["008"].data if "008" in telling else ""
    if DELIMITER in fixed[3:] and fixed.startswith("00" + DELIMITER):
        return "danMARC2"  # which has indicators and subfields in every field
    if "245" in telling and "200" not in telling:
        return ""
    if "100" in telling and holds_coded_data(telling["100"]):
        return "UNIMARC"
    # MARC 21 defines no 200. It is local beside a title, or beside an authority's heading.
    is_authority = leader[6:7] == "z" and len(fixed) == 40
    return "UNIMARC" if "200" in telling and not ("245" in telling or is_authority) else ""


def _is_intermarc(leader: str, fields: Sequence[Field]) -> bool:
    """Its Leader/06 is a digit and its /22 the kind of document, unless a converter reset it."""
    if leader[10:12] == "22" and leader[20:22] == "45" and leader[22:23].isalpha():
        return True
    return any(
        _LINKED_HEADING.match(field.data) or (field.tag == "245" and field.first("d"))
        for field in fields
    )


def fault_for(name: str, line: int | None) -> Fault:
    fault = damage("error", _OTHER_FORMAT(format=name), _CONVERT(), line=line)
    return fault._replace(is_common=True)


def plainly_in(record: Record) -> str:
    """Return the record's other format, unless it is half converted and has MARC 21's 008."""
    fault = next((each for each in record.faults if each.cause == _OTHER_FORMAT.cause), None)
    name = fault.diagnosis.value("format") if fault else ""
    fixed = record.first("008")
    return "" if name == "UNIMARC" and fixed and len(fixed.data) == 40 else name


def refusal(file: str, names: Sequence[str]) -> str:
    return str(_FILE_IN_OTHER_FORMAT(file=file, formats=" and ".join(names)))
