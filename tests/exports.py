"""Small made-up exports: a record for each line, written as in `tests.lint.linting`."""

from pathlib import Path

import pymarc

from tests.lint.linting import item

MILL = "245 00 $aThe mill on the marsh."
MILL_CORRECTED = "245 04 $aThe mill on the marsh."
FERRY = "245 00 $aThe ferry."
CLEAN = "245 00 $aOwls."


def records(lines):
    """`lines` is a list, whose records are r1, r2 and so on, or a dict by record number."""
    if not isinstance(lines, dict):
        lines = {f"r{position}": line for position, line in enumerate(lines, 1)}
    for number, line in lines.items():
        made = item(line)
        record = pymarc.Record(leader=made.leader)
        if number:
            record.add_field(pymarc.Field("001", data=number))
        record.add_field(pymarc.Field("008", data=made.fields[1].data))
        for field in made.fields[2:]:
            subfields = [pymarc.Subfield(*pair) for pair in field.subfields]
            record.add_field(pymarc.Field(field.tag, list(field.indicators), subfields))
        yield record


def binary(lines):
    return b"".join(record.as_marc() for record in records(lines))


def export(name, lines):
    """Write a .mrc or .mrk file."""
    path = Path(name)
    text = "\n".join(map(str, records(lines)))
    path.write_bytes(text.encode() if path.suffix == ".mrk" else binary(lines))
    return path
