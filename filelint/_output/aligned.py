"""Sorted rows for people to read: in columns on a terminal, or as one line for each record."""

from collections.abc import Iterator
from itertools import chain, islice

from filelint._formats.lists.cells import UNCALCULATED, letter_of
from filelint._jobs.sort.sorted_list import SortedList
from filelint._output.terminal import PLAIN, Terminal, padded, visible, width_of, wrapped
from filelint._text.enumerations import first_few

_ROWS_MEASURED = 1_000
_GAP = "  "
_NARROWEST = 14  # A column is not cut below this width. Columns are left out instead.
_NARROWEST_HEADING = 24
_WIDEST_DATE = 10
_COLUMNS_NAMED = 8
_SHOWN_FIRST = ("author", "inverted-author", "title")


def aligned_lines(listed: SortedList, terminal: Terminal | None) -> Iterator[str]:
    """On a terminal, long cells are cut to fit its width. Otherwise all the text is shown."""
    paint = (terminal or PLAIN).paint
    rows = (list(map(_one_line, line.cells)) for line in listed.lines)
    top, names = list(islice(rows, _ROWS_MEASURED)), list(map(_one_line, listed.names))
    below = [list(map(_one_line, cells)) for cells in listed.below]
    widths = {at: _widest([names, *top], at) for at in range(listed.width)}
    if terminal:
        filled = (at for at in widths if _widest(top, at) and at not in listed.unprinted)
        widths = {at: widths[at] for at in filled}
        # One odd date, such as "[between 1900 and 1910]", should not take room from every title.
        dates = (at for at in widths if listed.holds.get(at) == "date")
        widths |= {at: min(widths[at], _WIDEST_DATE) for at in dates}
    shown = _fitted(widths, listed, terminal.width) if terminal else widths
    numeric = {at for at in shown if _is_numeric(top, at) and listed.holds.get(at) != "title"}

    def line(cells: list[str], *styles: str) -> str:
        parts = []
        for at, width in shown.items():
            text = cells[at] if at < len(cells) else ""
            text = _cut(text, width) if terminal else text
            text = " " * (width - width_of(text)) + text if at in numeric else padded(text, width)
            parts.append(text)
        return paint(_GAP.join(parts).rstrip(), *styles)

    yield from (" ".join(filter(None, map(_one_line, cells))) for cells in listed.above)
    if names:
        yield line(names, "bold")
        yield line(["-" * shown.get(at, 0) for at in range(listed.width)], "dim")
    yield from map(line, chain(top, rows))
    for cells in below:
        texts = list(filter(None, cells))
        yield line(cells, "dim") if texts[1:] else paint("".join(texts), "dim")
    hidden = [at for at in widths if at not in shown]
    if terminal and hidden:
        labels = [names[at] if any(names[at : at + 1]) else letter_of(at) for at in hidden]
        note = f"No room for {first_few(labels, _COLUMNS_NAMED)}. To save every column, use -o."
        yield from (paint(each, "dim") for each in ["", *wrapped(note, terminal.width)])


def record_lines(listed: SortedList) -> Iterator[str]:
    """Yield "Author. Title. Date.  [call number]", beginning with what the list is sorted by."""
    leading = listed.sorted_by[0]
    for line in listed.lines:
        author, title, date, call_number, _ = cells = list(map(_one_line, line.cells))
        others = [text for at, text in enumerate((author, title, date)) if at != leading]
        text = " ".join(with_period(each) for each in (cells[leading], *others) if each)
        yield f"{text}  [{call_number}]" if call_number else text


def with_period(text: str) -> str:
    return text if text.endswith((".", "!", "?", "-", "…", "。")) else f"{text}."


def _one_line(cell: str) -> str:
    return "(formula)" if cell == UNCALCULATED else visible(" ".join(cell.split()))


def _widest(rows: list[list[str]], at: int) -> int:
    return max((width_of(cells[at]) for cells in rows if at < len(cells)), default=0)


def _is_numeric(rows: list[list[str]], at: int) -> bool:
    return not any(any(map(str.isalpha, cells[at])) for cells in rows if at < len(cells))


def _fitted(widths: dict[int, int], listed: SortedList, room: int) -> dict[int, int]:
    """Return the width of each column that fits, preferring those that identify a row."""
    identifying = [at for at, holds in listed.holds.items() if holds in _SHOWN_FIRST]
    important = [*listed.sorted_by, *identifying]
    fitted: dict[int, int] = {}
    room += len(_GAP)  # There is no gap after the last column.
    for at in dict.fromkeys([*important, *widths]):
        narrowest = _NARROWEST_HEADING if at in important else _NARROWEST
        needed = min(widths.get(at, 0), narrowest) + len(_GAP)
        if at in widths and (needed <= room or not fitted):
            fitted[at] = needed - len(_GAP)
            room -= needed
    # Spare room goes to the columns that are cut, and most of it to titles.
    titles = [at for at in fitted if listed.holds.get(at) == "title"]
    while room > 0 and (
        cut := [at for at in (*titles, *titles, *fitted) if fitted[at] < widths[at]]
    ):
        for at in cut:
            if room > 0 and fitted[at] < widths[at]:
                fitted[at] += 1
                room -= 1
    return dict(sorted(fitted.items()))


def _cut(text: str, width: int) -> str:
    if width_of(text) <= width:
        return text
    text = text[: 4 * width]  # Accents take no room.
    while text and width_of(text) >= width:
        text = text[:-1]
    return f"{text.rstrip()}…"
