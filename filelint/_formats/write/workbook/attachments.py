"""What other parts of a workbook attach to the sorted sheet: comments, pictures and tables."""

import re

from filelint._formats.write.workbook import markup
from filelint._formats.write.workbook.markup import attribute, text_in
from filelint._formats.write.workbook.moves import Area, Moves, Obstacles
from filelint._text.message import Template

DRAWING_OVER_ROWS = Template(
    "drawing-over-rows", "An image or shape lies across rows {first} to {last}."
)
CONTROL_ON_ROW = Template("control-on-row", "A check box or another control is on row {row}.")
TABLE_ON_SOME_ROWS = Template(
    "table-on-some-rows", 'The Excel table "{name}" ({area}) does not match the rows to be sorted.'
)
PIVOT_TABLE_ON_ROWS = Template("pivot-table-on-rows", "A pivot table stands in {area}.")

_ANCHORS = "oneCellAnchor|twoCellAnchor"
# The numbers of a comment's anchor: left column and offset, top row and offset, and so on.
_TOP_ROW, _BOTTOM_ROW, _ANCHOR_NUMBERS = 2, 6, 8


class Attachments:
    """Each method returns a part as it should be stored. Drawings count their rows from 0."""

    def __init__(self, moves: Moves, table_width: int, obstacles: Obstacles) -> None:
        self._moves, self._table_width, self._obstacles = moves, table_width, obstacles

    def comments(self, xml: str) -> str:
        def moved(comment: re.Match[str]) -> str:
            area = Area.parse(attribute(comment, "ref"))
            if not area:
                return comment[0]
            return markup.with_attribute(comment, "ref", str(next(self._moves.moved(area))))

        return markup.changed(xml, "comment|threadedComment", moved)

    def comment_boxes(self, xml: str) -> str:
        """The boxes of comments, and form controls, are shapes in the older VML format."""
        return markup.changed(xml, "ClientData", self._comment_box)

    def _comment_box(self, shape: re.Match[str]) -> str:
        anchor = [int(number) for number in re.findall("[0-9]+", text_in(shape[0], "Anchor"))]
        has_anchor = len(anchor) == _ANCHOR_NUMBERS
        if attribute(shape, "ObjectType") != "Note":
            if has_anchor and self._moves.touch(anchor[_TOP_ROW] + 1, anchor[_BOTTOM_ROW] + 1):
                self._obstacles.add(CONTROL_ON_ROW(row=anchor[_TOP_ROW] + 1))
            return shape[0]
        row = int(text_in(shape[0], "Row") or 0) + 1
        distance = self._moves.new_row(row) - row
        stored = _shifted(shape[0], "Row", distance)
        if not has_anchor or not distance:
            return stored
        distance = max(distance, -anchor[_TOP_ROW])
        anchor[_TOP_ROW] += distance
        anchor[_BOTTOM_ROW] += distance
        text = ", ".join(map(str, anchor))
        return markup.changed(stored, "Anchor", lambda e: markup.with_text(e, text))

    def drawings(self, xml: str) -> str:
        """A picture on one row, such as a cover, goes with it. A chart stays where it is."""
        return markup.changed(xml, _ANCHORS, self._drawing)

    def _drawing(self, drawing: re.Match[str]) -> str:
        first, *others = (
            int(markup.text_of(row)) + 1 for row in markup.elements(drawing[0], "row")
        )
        last = others[0] if others else first
        is_chart = next(markup.elements(drawing[0], "graphicFrame"), None) is not None
        is_beside_table = int(text_in(drawing[0], "col") or 0) > self._table_width
        if is_chart or is_beside_table or not self._moves.touch(first, max(first, last - 1)):
            return drawing[0]
        # A picture that fills its row ends at the top of the next one.
        if last > first + 1:
            self._obstacles.add(DRAWING_OVER_ROWS(first=first, last=last))
        return _shifted(drawing[0], "row", self._moves.new_row(first) - first)

    def table_name(self, xml: str) -> str:
        """Return the name of an Excel table that holds all the sorted rows, or an empty string."""
        table = next(markup.elements(xml, "table"))
        name, area = attribute(table, "displayName"), Area.parse(attribute(table, "ref"))
        if not area or not self._moves.touch_area(area):
            return ""
        first = area.first_row + int(attribute(table, "headerRowCount") or 1)
        last = area.last_row - int(attribute(table, "totalsRowCount") or 0)
        body = area.in_rows(first, last)
        if self._moves.break_up(body) or not self._moves.touch_area(body):
            self._obstacles.add(TABLE_ON_SOME_ROWS(name=name, area=str(area)))
        return name

    def check_pivot_table(self, xml: str) -> None:
        for location in markup.elements(xml, "location"):
            area = Area.parse(attribute(location, "ref"))
            if area and self._moves.touch_area(area):
                self._obstacles.add(PIVOT_TABLE_ON_ROWS(area=str(area)))


def _shifted(xml: str, name: str, distance: int) -> str:
    def shifted(row: re.Match[str]) -> str:
        return markup.with_text(row, str(int(row["content"]) + distance))

    return markup.changed(xml, name, shifted) if distance else xml
