"""The flags that say how files are read, and the reading: its progress, and what was left out."""

import glob
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

import typer

from filelint._errors import FilelintError
from filelint._output.progress import progress_bar
from filelint._output.terminal import remark
from filelint._text.message import counted

if TYPE_CHECKING:
    from filelint._formats.path_patterns import PathPattern
    from filelint._formats.source import ReadOptions, Source
    from filelint._store.entries import Catalog, ReadingTally


def _format_names() -> list[str]:
    from filelint._formats.paths import FORMATS

    return list(FORMATS)


@dataclass(frozen=True)
class Reading:
    input_format: Annotated[
        str | None,
        typer.Option(
            "--input-format",
            metavar="FORMAT",
            help="The format of the files, if it is not recognized correctly: "
            "marc, mrk, marcxml, json, aleph, flat, lines, list, table or xlsx.",
            autocompletion=_format_names,
        ),
    ] = None
    encoding: Annotated[
        str | None,
        typer.Option(
            "--encoding",
            metavar="NAME",
            help="The character set of the files, if it is not recognized correctly: cp1250, "
            "for example.",
        ),
    ] = None
    columns: Annotated[
        list[str] | None,
        typer.Option(
            "--column",
            metavar="COLUMN[:KIND]",
            help="A table's column of headings, by name, letter or number, and what it holds, as "
            "in B:author or Term:subject. May be repeated.",
        ),
    ] = None
    sheet: Annotated[
        str | None,
        typer.Option("--sheet", metavar="SHEET", help="A workbook's sheet, by name or number."),
    ] = None
    jobs: Annotated[
        int | None,
        typer.Option(
            "--jobs",
            min=1,
            metavar="N",
            help="How many processes to use. By default, a long job uses every core.",
        ),
    ] = None

    def sources(
        self,
        paths: Sequence[str],
        marc_only: bool = False,
        failed: Callable[[FilelintError], None] | None = None,
        exclude: "Sequence[PathPattern]" = (),
    ) -> "list[Source]":
        """Return the files to read. The readers' remarks go to standard error."""
        from filelint._formats.paths import find_files

        return find_files(expanded(paths), self.options(marc_only), remark, failed, exclude)

    def options(self, marc_only: bool = False) -> "ReadOptions":
        from filelint._formats.source import ReadOptions

        columns, sheet = tuple(self.columns or ()), self.sheet or ""
        return ReadOptions(self.input_format or "", self.encoding or "", marc_only, columns, sheet)

    @contextmanager
    def catalog(
        self, label: str, sources: "Sequence[Source]", kind: str = ""
    ) -> "Iterator[Catalog]":
        """Read inside this block. Write the results after it, when the progress bar is gone."""
        from filelint._store.entries import Catalog

        with progress_bar(label) as progress:
            catalog = Catalog(sources, self.jobs, progress, kind)
            yield catalog
        tell_left_out(catalog.tally)


@dataclass(frozen=True)
class ReadingWithLanguage(Reading):
    """For the commands that have no --language of their own."""

    language: Annotated[
        str | None,
        typer.Option(
            "--language",
            metavar="LANGUAGE",
            help="The language of a whole table or list, such as por or Portuguese. It decides "
            "which first words are articles. A row's own language column comes first.",
        ),
    ] = None

    def options(self, marc_only: bool = False) -> "ReadOptions":
        return super().options(marc_only)._replace(language=self.language or "")


def tell_left_out(tally: "ReadingTally") -> None:
    for file, position, line, problem in tally.damage:
        remark(f"{file}, {f'line {line}' if line else f'record no. {position:,}'}: {problem}")
    if tally.damaged:
        remark(
            f"{counted(tally.damaged, 'record')} could not be read in full, so entries "
            "may be missing or misplaced. `filelint check` lists all the damage."
        )
    for why, count in tally.left_out.most_common():
        remark(f"{count:,} left out. {why}")
    if tally.rough_scripts:
        from filelint._jobs.sort.romanizing import remark_on_romanizing

        remark(str(remark_on_romanizing(tally.rough_scripts)))
    if tally.holdings:
        remark(f"Skipped {counted(tally.holdings, 'holdings record')}, with no headings.")


def expanded(paths: Sequence[str]) -> list[str]:
    """Expand *.mrc, as Windows does not. A name that exists, like export[1].mrc, is kept."""
    if sys.platform != "win32":
        return list(paths)
    return [
        name
        for given in paths
        for name in ([] if os.path.lexists(given) else _like(given)) or [given]
    ]


def _like(pattern: str) -> list[str]:
    # Only * and ? are wildcards on Windows.
    return sorted(glob.glob(pattern.replace("[", "[[]")))  # noqa: PTH207
