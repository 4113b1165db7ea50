"""Whether a file is a table, what separates its columns, and which row is its header."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from filelint._formats.lists.cells import Cells, cells_of, is_blank
from filelint._formats.lists.column_names import folded, meaning_of
from filelint._formats.lists.lines import Line
from filelint._record import Row

OWN_COLUMNS = Row._fields[:8]  # of a table that was made for filelint
ROWS_SEARCHED = 20  # for the header, not counting empty rows
_SEPARATORS = "\t;,|"
# A header that the user has named outweighs one of our own, and that outweighs any usual one.
NAMED, OWN, TWO_KNOWN = 2_000_000, 1_000_000, 4
# At the top of a plain list, other usual names (Authors, Series) may as well be headings.
_NEVER_HEADINGS = re.compile(r"title|author|subject|main ?entry|subject heading|\w+_\w+|.*\$.*")
_PASTED_FIELD = re.compile(r"=?[0-9]{3}\s.*[$‡ǂ|][a-z]|.*\|[a-z][A-Z0-9(]")


class Header(NamedTuple):
    weight: int  # higher when more of its names are known
    at: int  # its index among the rows


def own_name(cell: str) -> str:
    return cell.strip().lower()


def top_rows(rows: Iterator[Cells], header_row: int | None = None) -> list[Cells]:
    """Take the rows among which the header is looked for, however many empty rows come first."""
    top, filled = [], 0
    for number, cells in rows:
        top.append((number, cells))
        filled += not is_blank(cells)
        if filled >= ROWS_SEARCHED and len(top) > (header_row or 0):
            break
    return top


def header_of(
    rows: list[Cells], named: Sequence[str] = (), *, in_prose: bool = False, in_sheet: bool = True
) -> Header | None:
    """Return the likeliest header among a file's first rows. `named` are the columns asked for.

    The cells are `in_prose` if commas or semicolons separate them, and `in_sheet` unless the file
    may be a plain list. A single known word may be a heading itself, so it counts as a header only
    at the top, or under a title and an empty row.
    """
    wanted = {folded(name) for name in named if not re.fullmatch(r"[A-Za-z]|[0-9]{1,2}", name)}
    found, filled_rows, wide_rows, widest_header = [], 0, 0, 0
    for at, (_, cells) in enumerate(rows):
        names = [own_name(cell) for cell in cells if cell.strip()]
        if not names:
            continue
        set_off = not filled_rows or (filled_rows <= 3 and is_blank(rows[at - 1][1]))
        # Prose has a space after its commas and semicolons (Heading, Ann); an export has none.
        spaced = in_prose and len(cells) > 1 and cells[1].startswith(" ")
        own = len(set(names) & set(OWN_COLUMNS))
        # Under a clear header, a cell that says "author" is data, even if that column is asked for.
        asked = len(wanted & set(map(folded, names))) if len(names) > widest_header else 0
        if asked:
            weight = NAMED + asked * (len(names) + 1)
        elif "heading" in names and (own > 1 or (set_off and not spaced)):
            weight = OWN
        elif len(names) == 1:
            is_first = not filled_rows
            alone = set_off if in_sheet else is_first and _NEVER_HEADINGS.fullmatch(names[0])
            weight = _usual_weight(names, named, 1) if alone and rows[at + 1 :] else 0
        elif spaced:
            weight = _usual_weight(names, named, 2) if set_off else 0
        else:
            weight = _usual_weight(names, named, 1 if set_off or not wide_rows else 2)
        if weight:
            found.append(Header(weight, at))
        if weight >= TWO_KNOWN:
            widest_header = max(widest_header, len(cells))
        filled_rows += 1
        wide_rows += len(names) > 1
    return max(found, key=lambda header: header.weight, default=None)


def _usual_weight(names: list[str], named: Sequence[str], fewest: int) -> int:
    known = {name: meaning for name in names if (meaning := meaning_of(name))}
    if len(known) * 2 <= len(set(names)):  # A number is a MARC tag only among other such names.
        known = {name: meaning for name, meaning in known.items() if not name.isdigit()}
    has_headings = any(meaning.is_heading for meaning in known.values())
    in_words = not all(map(str.isdigit, known))
    if len(known) < fewest or not (has_headings or (named and in_words)):
        return 0
    return 2 * len(known) + (len(names) > 1)


def delimited_header(
    lines: list[Line], named: Sequence[str], in_sheet: bool
) -> tuple[str, int] | None:
    """Return the separator and the number of columns, if the lines have a known header."""
    found = []
    for separator in _SEPARATORS:
        rows = list(cells_of(lines, separator))
        if header := header_of(rows, named, in_prose=separator in ",;", in_sheet=in_sheet):
            width = len(rows[header.at][1])
            found.append((header.weight, separator if width > 1 else "", width))
    return max(found, key=lambda each: each[0])[1:] if found else None


def separator_without_header(lines: list[Line], in_sheet: bool) -> str | None:
    """Return the separator, if the lines are a table although they have no known header."""
    texts = [text.strip(" ") for _, text in lines if text.strip()]
    for separator in _SEPARATORS:
        # A tab that opens a line of a list is an indentation.
        given = texts if in_sheet else [text.lstrip() for text in texts]
        rows = [cells for _, cells in cells_of(enumerate(given), separator)]
        if rows and len({own_name(cell) for cell in rows[0] if _is_known_word(cell)}) > 1:
            return separator
        separated = [row for row in rows if _is_separated(row, separator)]
        if not any(sum(bool(cell.strip()) for cell in row) > 1 for row in separated):
            continue
        if separator == "," and not in_sheet:
            # Reed,Ann may be a name that lacks a space, so one comma is not enough evidence.
            has_quotes = any(',"' in text or '",' in text for text in texts)
            is_headed = any(map(_is_known_word, separated[0]))
            separated = [row for row in separated if has_quotes or is_headed or len(row) > 2]
        if len(separated) > 1 and 2 * len(separated) >= len(rows):
            return separator
    return None


def _is_known_word(cell: str) -> bool:
    meaning = meaning_of(cell)
    return own_name(cell) in OWN_COLUMNS or bool(meaning and not meaning.tag)


def _is_separated(row: list[str], separator: str) -> bool:
    if len(row) < 2 or _PASTED_FIELD.match(separator.join(row)[:200]):
        return False
    if separator == "," and row[0][-1:].isdigit() and re.match(r"[0-9]{3}(?: |$)", row[1]):
        return False  # 20,000 leagues
    return separator == "\t" or row[1][:1] != " "
