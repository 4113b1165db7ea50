"""Keeping text as text in a CSV file that a spreadsheet will open."""

import re

# What a spreadsheet would run as a formula; and numbers from which it would drop digits.
_NOT_KEPT = re.compile(r"\s*[=+@-]|(?:0\d+|\d{12,})$")


def as_cell(text: str) -> str:
    """An apostrophe tells a spreadsheet that text is text."""
    return "'" + text if _NOT_KEPT.match(text) else text


def from_cell(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _NOT_KEPT.match(cell, 1) else cell
