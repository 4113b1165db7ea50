"""Where a command's result goes: standard output, or a file that the guard has passed."""

import io
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, BinaryIO, NoReturn, TextIO, cast

import typer

from filelint._cli.command import FAILED, FOUND
from filelint._errors import FilelintError
from filelint._formats.write.endings import form_for, is_gzipped
from filelint._output.terminal import machine_output, remark
from filelint._settings import Settings

if TYPE_CHECKING:
    from filelint._formats.source import Source
    from filelint._formats.write.target import Result, Target


def target_for(
    output: str | None, sources: "Sequence[Source]", settings: Settings, result: "Result" = "other"
) -> "Target | None":
    """Every file that a command writes passes here first. None is standard output."""
    if output is None or output == "-":
        return None
    from filelint._jobs.targets import target_beside

    return target_beside(output, result, sources, settings, remark)


def page_target(
    output: str | None, sources: "Sequence[Source]", settings: Settings, example: str
) -> "Target | None":
    if output is None and sys.stdout.isatty():
        raise FilelintError(f"Name a file for the page, as in: -o {example}")
    target = target_for(output, sources, settings)
    form_for(output, "html", ["html"])
    return target


def write_page(page: str, target: "Target | None", contents: str) -> None:
    with text_output(target, "html") as out:
        out.write(page)
    if target:
        remark(f"Wrote {target.path}: {contents}. Open it in a web browser.")


@contextmanager
def binary_output(target: "Target | None") -> Iterator[BinaryIO]:
    if target is None:
        yield sys.stdout.buffer
        return
    from filelint._formats.write.replacing import replacing

    with target.keeping_old(), replacing(target.path) as file:
        yield file


@contextmanager
def text_output(target: "Target | None", form: str) -> Iterator[TextIO]:
    """A file is UTF-8, as is any format but text."""
    if target is None:
        yield sys.stdout if form == "text" else machine_output()
        sys.stdout.flush()  # so that a closing remark comes after it
        return
    with ExitStack() as stack:
        file = stack.enter_context(binary_output(target))
        if is_gzipped(target.path.name):
            from gzip import GzipFile

            file = cast(BinaryIO, stack.enter_context(GzipFile("", "wb", fileobj=file, mtime=0)))
        out = io.TextIOWrapper(file, "utf-8", "backslashreplace", None if form == "text" else "")
        yield out
        out.detach()


def refuse_missing(paths: Iterable[str]) -> None:
    """`--fix new.mrc` is an easy slip for `--fix -o new.mrc`, and would change the original."""
    for path in paths:
        if path != "-" and not os.path.lexists(path):
            raise FilelintError(
                f"{path}: there is no such file or folder, so nothing was changed. "
                "To write the changed records to a new file, put -o before its name."
            )


def end_run(errors: Sequence[FilelintError], fails: bool) -> NoReturn:
    """Report the files that could not be read or written, and set the exit status."""
    sys.stdout.flush()
    for error in errors:
        remark(f"filelint: {error}")
    raise typer.Exit(FAILED if errors else FOUND if fails else 0)


def write_lines(lines: Iterable[str], out: TextIO) -> None:
    out.writelines(line + "\n" for line in lines)
