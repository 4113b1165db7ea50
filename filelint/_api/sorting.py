"""The work of `Filer.sort_rows`."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from filelint._errors import FilelintError
from filelint._formats.lists.lines import Remark
from filelint._formats.source import ReadOptions
from filelint._formats.whole_table import table_of_cells
from filelint._jobs.sort.by_columns import sort_table
from filelint._settings import Settings

AnyRow = TypeVar("AnyRow", bound=Mapping[str, Any])


def rows_in_order(
    rows: Iterable[AnyRow],
    by: str | Iterable[str],
    language: str,
    settings: Settings,
    remark: Remark,
) -> list[AnyRow]:
    """Return the same objects, in the order that `filelint sort --by` would give their values."""
    options = ReadOptions(language=language)
    options.check()
    given = list(rows)
    if not given:
        return []
    if not all(hasattr(row, "get") for row in given):
        raise FilelintError("Each row must be a mapping, such as those of csv.DictReader.")
    names = list(dict.fromkeys(name for row in given for name in row))
    cells = ([_text(row.get(name)) for name in names] for row in given)
    table = table_of_cells(list(map(str, names)), cells, "The rows", options.for_table())
    result = sort_table(table, [by] if isinstance(by, str) else list(by), settings, remark)
    return [given[row] for row in result.in_order]


def _text(value: object) -> str:
    # NaN, which is how pandas marks an empty cell, differs from itself.
    return "" if value is None or value != value else str(value)
