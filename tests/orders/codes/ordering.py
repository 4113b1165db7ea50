"""Makes a filing case one line: a typed heading or a pasted field, with a Row's members after |."""

from itertools import pairwise

from filelint._headings.typed.from_text import entry_of
from filelint._orders.codes.registry import get_code
from filelint._record import Row
from filelint._tables import SHIPPED


def entry(line, tables=SHIPPED):
    heading, *members = line.split(" | ")
    return entry_of(Row(heading, **dict(member.split("=") for member in members)), tables)


def explained(line, code="lc1971"):
    return get_code(code).explain(entry(line))


def out_of_order(lines, code="lc1971"):
    """The neighbours that do not file strictly in the order given."""
    keys = [(explained(line.strip(), code).key, line.strip()) for line in lines.strip().split("\n")]
    return [(a, b) for a, b in pairwise(keys) if a[0] >= b[0]]
