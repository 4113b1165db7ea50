"""The list of a catalog's headings, as text and as rows for a program or a spreadsheet."""

from collections.abc import Iterable, Iterator

from filelint._jobs.browse.job import BrowsedHeading
from filelint._output.terminal import Terminal, visible, wrapped

COLUMNS = (
    *("heading", "count", "index", "key", "see", "see_also", "see_from", "established"),
    *("severity", "rules", "makes_entry"),
)
_COUNT_WIDTH = 7
_INDENT = " " * (_COUNT_WIDTH + 2)
_COLOURS = {"error": "red", "warning": "yellow", "note": "dim"}


def heading_row(heading: BrowsedHeading) -> dict[str, object]:
    references, marks = heading.references, heading.marks
    values = (
        *(heading.text, heading.records, heading.index_name, heading.key),
        *(list(references.see), list(references.see_also), list(references.see_from)),
        references.is_established,
        marks[0].severity if marks else None,
        list(dict.fromkeys(mark.rule for mark in marks)),
        heading.makes_entry,
    )
    return dict(zip(COLUMNS, values, strict=True))


def heading_cells(heading: BrowsedHeading) -> dict[str, object]:
    """As `heading_row`, with each list in one cell."""
    row = heading_row(heading)
    return {name: " | ".join(it) if isinstance(it, list) else it for name, it in row.items()}


def label_of(heading: BrowsedHeading, is_one_index: bool) -> str:
    """Return what tells a line from another with the same words, if anything need."""
    if not heading.makes_entry:
        return "in a field that makes no entry"
    return "" if is_one_index or heading.index_name == "author" else heading.index_name


def heading_lines(
    headings: Iterable[BrowsedHeading], terminal: Terminal, is_one_index: bool
) -> Iterator[str]:
    yield terminal.paint(f"{'Records':>{_COUNT_WIDTH}}  Heading", "dim")
    for heading in headings:
        count = f"{heading.records:,}" if heading.records else ""
        *lines, last = wrapped(
            heading.text, terminal.width, f"{count:>{_COUNT_WIDTH}}  ", _INDENT + "  "
        )
        label = label_of(heading, is_one_index)
        after = [terminal.paint(f"[{label}]", "dim")] if label else []
        for severity, colour in _COLOURS.items():
            if rules := [mark.rule for mark in heading.marks if mark.severity == severity]:
                after.append(terminal.paint(f"<- {severity}: {visible(', '.join(rules))}", colour))
        yield from (*lines, "  ".join([last, *after]))
        references = heading.references
        for word, targets in (("see", references.see), ("see also", references.see_also)):
            for target in targets:
                yield from wrapped(target, terminal.width, f"{_INDENT}    {word} ")
