"""A copy of a workbook with the rows of one sheet in another order.

A spreadsheet library would rebuild the workbook, and drop whatever it does not know: stored
values, charts, macros. Here each part is copied as it is, unless it names the rows that move.
"""

import re
import zipfile
from collections.abc import Callable
from functools import partial
from typing import BinaryIO

from filelint._errors import FilelintError
from filelint._formats.lists.lines import Remark
from filelint._formats.lists.workbook_parts import (
    SheetPart,
    relations_of,
    reporting_damage,
    sheet_parts,
    workbook_part,
)
from filelint._formats.whole_table import WholeTable
from filelint._formats.write.workbook import markup
from filelint._formats.write.workbook.attachments import Attachments
from filelint._formats.write.workbook.markup import attribute, text_of
from filelint._formats.write.workbook.moves import Area, Moves, Obstacles
from filelint._formats.write.workbook.sheets import UNUSUAL_XML, Sheets, without_sort_state
from filelint._text.message import Template

_WOULD_BREAK = Template(
    "would-break-workbook",
    "{obstacles}\nChange or remove these in a copy of the workbook, and sort the copy. Or save "
    "only the values, with -o sorted.csv.",
)
PIVOT_ON_SOME_ROWS = Template("pivot-on-some-rows", "A pivot table uses only the rows {area}.")
SIGNED = Template("signed", "The workbook has a digital signature.")
TRACKED = Template("tracked-changes", "The workbook tracks changes.")

_BUILT_IN_NAME = "_xlnm."  # the print area and the like, which belong to the page
_CHART = re.compile(r"/charts/chart[^/]*\.xml$")
_PIVOT_SOURCE = re.compile(r"/pivotCacheDefinition[^/]*\.xml$")


def has_macros(table: WholeTable) -> bool:
    """Whether the workbook must be named .xlsm for Excel to open it."""
    assert table.source
    with reporting_damage(table.name), zipfile.ZipFile(table.source.path) as archive:
        return b"macroEnabled" in archive.read("[Content_Types].xml")


def write_reordered(
    table: WholeTable, arrangement: list[int], out: BinaryIO, remark: Remark
) -> None:
    """Raise FilelintError, before writing anything, if sorting would break part of the workbook."""
    assert table.source
    number = table.row_number
    new_rows = {number(row): number(place) for place, row in enumerate(arrangement) if place != row}
    table.source.require_unchanged()
    with zipfile.ZipFile(table.source.path) as archive:
        with reporting_damage(table.name):
            changed = (
                _Reordering(archive, table, Moves(new_rows), remark).parts() if new_rows else {}
            )
        with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as copy:
            for member in archive.infolist():
                written = zipfile.ZipInfo(member.filename, member.date_time)
                written.compress_type = zipfile.ZIP_DEFLATED
                if member.filename in changed:
                    copy.writestr(written, changed[member.filename])
                    continue
                with reporting_damage(table.name):
                    content = archive.read(member)
                copy.writestr(written, content)


class _Reordering:
    def __init__(
        self, archive: zipfile.ZipFile, table: WholeTable, moves: Moves, remark: Remark
    ) -> None:
        self._archive, self._table, self._moves, self._remark = archive, table, moves, remark
        self._obstacles = Obstacles()
        self._sheets = Sheets(moves, table.head.sheet, self._obstacles)
        self._changed: dict[str, bytes] = {}
        self._charts_follow = False

    def parts(self) -> dict[str, bytes]:
        """Return the new content of each part that changes."""
        sheets = sheet_parts(self._archive)
        sorted_sheet = next(each for each in sheets if each.title == self._table.head.sheet)
        # Tables and names come first, because formulas refer to them.
        self._move_attachments(sorted_sheet)
        self._check_names()
        for sheet in sheets:
            if sheet is sorted_sheet:
                self._edit(sheet.part, partial(self._sheets.sorted_sheet, part=sheet.part))
            else:
                self._edit(sheet.part, partial(self._sheets.other_sheet, title=sheet.title))
        self._check_other_parts()
        for relation in relations_of(self._archive, workbook_part(self._archive)).values():
            if relation.kind == "calcChain":
                self._edit(relation.part, partial(self._calculation_chain, sorted_sheet.sheet_id))
        self._refuse_if_broken()
        if self._charts_follow:
            self._remark(f"{self._table.name}: its charts will show the rows in the new order.")
        return self._changed

    def _read(self, part: str) -> str:
        """Any encoding that is like ASCII will do, since other bytes are kept as they are."""
        stored = self._archive.read(part) if part in self._archive.namelist() else b""
        if b"\0" in stored[:4]:  # UTF-16
            self._obstacles.add(UNUSUAL_XML(part=part))
        return stored.decode("utf-8", "surrogateescape")

    def _edit(self, part: str, change: Callable[[str], str]) -> None:
        stored = self._read(part)
        if stored and (new := change(stored)) != stored:
            self._changed[part] = new.encode("utf-8", "surrogateescape")

    def _move_attachments(self, sheet: SheetPart) -> None:
        attachments = Attachments(self._moves, self._table.width, self._obstacles)
        changes = {
            "comments": attachments.comments,
            "threadedComment": attachments.comments,
            "vmlDrawing": attachments.comment_boxes,
            "drawing": attachments.drawings,
        }
        for kind, part in relations_of(self._archive, sheet.part).values():
            if kind in changes:
                self._edit(part, changes[kind])
            elif kind == "pivotTable":
                attachments.check_pivot_table(self._read(part))
            elif kind == "table" and (name := attachments.table_name(self._read(part))):
                self._sheets.formulas.range_names.add(name.casefold())
                self._edit(part, without_sort_state)

    def _check_names(self) -> None:
        formulas = self._sheets.formulas
        for defined in markup.elements(self._read(workbook_part(self._archive)), "definedName"):
            name, formula = attribute(defined, "name"), text_of(defined)
            if not name.startswith(_BUILT_IN_NAME) and formulas.may_be_affected(formula):
                with self._sheets.checking(f'The name "{name}"', formula):
                    if formulas.uses_all_rows(formula):
                        formulas.range_names.add(name.casefold())

    def _check_other_parts(self) -> None:
        for part in self._archive.namelist():
            if part.startswith("_xmlsignatures/"):
                self._obstacles.add(SIGNED())
            elif part.endswith("/revisionHeaders.xml"):
                self._obstacles.add(TRACKED())
            elif _CHART.search(part):
                for formula in map(text_of, markup.elements(self._read(part), "f")):
                    with self._sheets.checking("A chart", formula):
                        self._charts_follow |= self._sheets.formulas.uses_all_rows(formula)
            elif _PIVOT_SOURCE.search(part):
                for source in markup.elements(self._read(part), "worksheetSource"):
                    area = Area.parse(attribute(source, "ref"))
                    is_ours = attribute(source, "sheet") == self._table.head.sheet
                    if area and is_ours and self._moves.break_up(area):
                        self._obstacles.add(PIVOT_ON_SOME_ROWS(area=str(area)))

    def _calculation_chain(self, sheet_id: str, xml: str) -> str:
        """Excel lists the cells that have formulas, and calls the file damaged if one has none."""
        current_sheet = ""

        def moved(cell: re.Match[str]) -> str:
            nonlocal current_sheet
            current_sheet = attribute(cell, "i") or current_sheet
            area = Area.parse(attribute(cell, "r"))
            if not area or current_sheet != sheet_id:
                return cell[0]
            return markup.with_attribute(cell, "r", str(next(self._moves.moved(area))))

        return markup.changed(xml, "c", moved)

    def _refuse_if_broken(self) -> None:
        found = [
            f"  {obstacle}" + (f" (and {count - 1:,} more like it)" if count > 1 else "")
            for obstacle, count in self._obstacles.counted()
        ]
        if found:
            opening = (
                f"{self._table.name}: sorting would break the workbook, so nothing was written."
            )
            raise FilelintError(_WOULD_BREAK(obstacles="\n".join([opening, *found])))
