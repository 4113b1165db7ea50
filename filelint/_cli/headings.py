"""Headings that are typed on the command line, or piped in."""

import re
from collections.abc import Iterator, Sequence
from typing import Annotated

import typer

from filelint._cli.options import sources_from
from filelint._errors import FilelintError
from filelint._headings.from_text import entry_of, pasted_field
from filelint._headings.heading import KINDS, ROLES, Entry
from filelint._output.terminal import remark
from filelint._record import Row
from filelint._tables import Tables

_EACH = "Give it once for all the headings, or once for each."
_TAGGED = re.compile(r"=?[1-8]\d\d {1,2}[\d_#\\]{2}(?!\S)")
_SWALLOWED = (
    "This looks like a MARC field that has lost its $a, and is read as plain text. "
    "Put a field in single quotation marks: '245 14 $aThe mill'"
)

Kinds = Annotated[
    list[str] | None,
    typer.Option(
        "--kind",
        metavar="KIND",
        help=f"What the heading is, in place of a guess: {', '.join(KINDS)}. {_EACH}",
        autocompletion=lambda: list(KINDS),
    ),
]
Roles = Annotated[
    list[str] | None,
    typer.Option(
        "--role",
        metavar="ROLE",
        help=f"What sort of entry it heads: {', '.join(ROLES)}. {_EACH}",
        autocompletion=lambda: list(ROLES),
    ),
]
Languages = Annotated[
    list[str] | None,
    typer.Option(
        "--language",
        metavar="LANGUAGE",
        help=f"Its language, in place of a guess: fre, fr or French. {_EACH}",
    ),
]


def typed_entries(
    texts: Sequence[str],
    kinds: list[str] | None,
    roles: list[str] | None,
    languages: list[str] | None,
    tables: Tables,
) -> Iterator[Entry]:
    """An entry for each heading; `-` stands for all those on standard input."""
    flags = {"kind": kinds or [""], "role": roles or [""], "language": languages or [""]}
    for name, values in flags.items():
        if len(values) not in (1, len(texts)):
            raise FilelintError(f"--{name} is given {len(values)} times. {_EACH}")
    for at, text in enumerate(texts):
        kind, role, language = (values[at % len(values)] for values in flags.values())
        if _TAGGED.match(text) and not pasted_field(text):
            remark(_SWALLOWED)
        for row in _piped() if text == "-" else [Row(text)]:
            told = row._replace(
                kind=row.kind or kind, role=row.role or role, language=row.language or language
            )
            yield entry_of(told, tables)


def _piped() -> Iterator[Row]:
    for source in sources_from(["-"], "list", None):
        for row in source.records():
            assert isinstance(row, Row)
            if fault := next((f for f in row.faults if f.severity == "error"), None):
                raise FilelintError(f"{source.name}, line {row.line}: {fault.problem}")
            yield row
