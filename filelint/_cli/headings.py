"""Headings that are typed on the command line, or piped in."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Annotated

import typer

from filelint._cli.reading import Reading
from filelint._errors import FilelintError
from filelint._formats.paths import Source
from filelint._headings.call_numbers import on_call_number
from filelint._headings.heading import KINDS, ROLES
from filelint._headings.typed.loose_kinds import LOOSE_KINDS
from filelint._headings.typed.pasted import pasted_field, with_first_code
from filelint._output.terminal import remark
from filelint._record import Row

_ROWS_SAMPLED = 50
_EACH = "Give it once for all the headings, or once for each."
# What a shell leaves of a field in double quotation marks, having read $aThe as a variable.
_MANGLED = re.compile(
    r"=\d{3}  (?![\d_#\\ ]{2} ?[$‡ǂ|][a-z\d])|[1-8]\d\d (?:\d\$a|[\d_#\\]{2}(?: ?$|  | ?[,.-]))"
)
_SWALLOWED = (
    "This looks like a MARC field whose $ or \\ was removed by the shell, so it may be "
    "misread. Put the field in single quotation marks: '245 14 $aThe mill'"
)

Kinds = Annotated[
    list[str] | None,
    typer.Option(
        "--kind",
        metavar="KIND",
        help=f"What the heading is, instead of a guess: {', '.join(KINDS)}; or, more loosely, "
        f"{', '.join(LOOSE_KINDS)}. {_EACH}",
        autocompletion=lambda: list(KINDS),
    ),
]
Roles = Annotated[
    list[str] | None,
    typer.Option(
        "--role",
        metavar="ROLE",
        help=f"The kind of entry that it heads: {', '.join(ROLES)}. {_EACH}",
        autocompletion=lambda: list(ROLES),
    ),
]
Languages = Annotated[
    list[str] | None,
    typer.Option(
        "--language",
        metavar="LANGUAGE",
        help=f"Its language, instead of a guess: fre, fr or French. {_EACH}",
    ),
]


def typed_rows(
    texts: Sequence[str],
    kinds: list[str] | None,
    roles: list[str] | None,
    languages: list[str] | None,
) -> Iterator[Row]:
    """A row for each heading; `-` stands for all those on standard input."""
    flags = {"kind": kinds or [""], "role": roles or [""], "language": languages or [""]}
    for name, values in flags.items():
        if len(values) not in (1, len(texts)):
            raise FilelintError(f"--{name} is given {len(values)} times. {_EACH}")
    for at, text in enumerate(texts):
        kind, role, language = (values[at % len(values)] for values in flags.values())
        for row in _piped() if text == "-" else [Row(text if kind else _as_meant(text))]:
            yield row._replace(
                kind=row.kind or kind, role=row.role or role, language=row.language or language
            )


def noting_call_numbers(rows: Iterable[Row]) -> Iterator[Row]:
    """Yield the rows. The first that is a call number gets a remark."""
    why = None
    for row in rows:
        if not why and (why := on_call_number(row)):
            remark(why)
        yield row


def remark_on_call_numbers(sources: Iterable[Source]) -> None:
    """Say so if a list is mostly call numbers, to judge by its first rows."""
    for source in sources:
        first = () if source.is_marc else islice(source.records(), _ROWS_SAMPLED)
        remarks = [on_call_number(row) for row in first if isinstance(row, Row)]
        if 2 * remarks.count(None) <= len(remarks) and remarks:
            remark(f"{source.name}: {next(filter(None, remarks))}")


def _as_meant(text: str) -> str:
    """The text as it is to be read, with a word on what a shell or OCLC has left out."""
    if _MANGLED.match(text):
        if text.startswith("=") or "$a" in text[:7] or not pasted_field(text):
            remark(_SWALLOWED)
    elif (marked := with_first_code(text)) != text:
        remark(f"This is read as field {text[:3]}. If the numbers begin a title, add --kind title.")
        return marked
    return text


def _piped() -> Iterator[Row]:
    for source in Reading(input_format="list").sources(["-"]):
        for row in source.records():
            assert isinstance(row, Row)
            if fault := next((f for f in row.faults if f.severity == "error"), None):
                raise FilelintError(f"{source.name}, line {row.line}: {fault.problem}")
            yield row
