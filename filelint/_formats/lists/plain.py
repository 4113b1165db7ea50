"""Plain lists: a heading to a line, perhaps with subentries indented beneath it."""

import re
from collections.abc import Iterable, Iterator

from filelint._errors import FilelintError
from filelint._formats.lists.cells import one_line, require_short
from filelint._formats.lists.lines import Line, Remark
from filelint._record import Row
from filelint._text.message import Template
from filelint._text.sentences import advised

_LEAST_INDENT = 2  # a single space is a typing error
_MOST_LEVELS = 10
_IF_NO_SUBENTRIES = Template(
    "if-no-subentries", "If each line is a heading of its own, use --input-format list."
)
_REPEATED_AUTHOR = re.compile(r"(?:[—–_-]{3,}|[⸺⸻])[.,] ")  # a bibliography's three-em dash
_WIDE_SPACES = {ord("\t"): "    ", 0x2002: "  ", 0x2003: "    ", 0x3000: "  "}


def plain_rows(lines: Iterable[Line], name: str) -> Iterator[Row]:
    return (row for _, row in _indented_rows(lines, name))


def _indented_rows(lines: Iterable[Line], name: str) -> Iterator[tuple[str, Row]]:
    filled = ((number, text) for number, text in lines if text.strip())
    for position, (number, text) in enumerate(filled, 1):
        heading = one_line(text)
        require_short([heading], name, number)
        yield text[: len(text) - len(text.lstrip())], Row(heading, position=position, line=number)


def index_rows(lines: Iterable[Line], name: str, remark: Remark) -> Iterator[Row]:
    """Yield a row for each line. An indented line is a subentry of the line above it."""
    above: list[tuple[int, Row]] = []  # the last line and its parents, each with its depth
    waiting, margin, told, told_of_dash = None, 0, False, False
    for indent, row in _indented_rows(lines, name):
        if not told_of_dash and _REPEATED_AUTHOR.match(row.heading):
            told_of_dash = True
            remark(
                f"{name}, line {row.line}: a line that begins with a dash for the author above "
                "does not file under that author. Type the name in full on such lines."
            )
        depth = len(indent.translate(_WIDE_SPACES))
        while above and depth < above[-1][0] + _LEAST_INDENT:
            above.pop()
        above.append((depth, row))
        if len(above) > _MOST_LEVELS:
            said = f"{name}, line {row.line}: subentries are nested more than {_MOST_LEVELS} deep."
            raise FilelintError(advised(said, _IF_NO_SUBENTRIES()))
        if len(above) == 1:
            margin = len(indent)
        else:
            outline = tuple((each.heading, each.position) for _, each in above)
            row = row._replace(outline=outline, indent=indent[margin:] or indent)
            if waiting and waiting.position == outline[-2][1]:
                waiting = waiting._replace(outline=outline[:-1])
            if not told:
                told = True
                said = f"{name}: indented lines, from line {row.line}, were read as subentries."
                remark(advised(said, _IF_NO_SUBENTRIES()))
        if waiting:
            yield waiting
        waiting = row
    if waiting:
        yield waiting
