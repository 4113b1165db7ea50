"""The `filelint` command. Each subcommand is the function of its name in commands/.

A subcommand's docstring is its help. A paragraph with indented lines, such as the example, is shown
as written. It ends a run by returning (0), by `typer.Exit(1)`, or by raising FilelintError (2).
"""

import gc
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from inspect import cleandoc
from typing import Annotated

import typer

from filelint._cli.command import FAILED, Command, as_headings, command_of
from filelint._output.code_pages import for_any_letter
from filelint._output.terminal import remark
from filelint._store.worker_start import allow_spawning
from filelint._version import __version__

COMMANDS = (
    "check",
    "change",
    "accept",
    "browse",
    "explain",
    "key",
    "sort",
    "compare",
    "report",
    "aids",
    "rule",
)
_TAKE_HEADINGS = ("explain", "key")
_INSTEAD = {
    "help": "--help",
    "fix": "check FILE --fix -o NEW-FILE",
    "mend": "check FILE --fix -o NEW-FILE",
    "replace": "change FILE --old TEXT --new TEXT",
    "undo": "change FILE --undo LOG",
}


def _show_version(asked: bool) -> None:
    if asked:
        print(f"filelint {__version__}")
        raise typer.Exit


def _filelint(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the release.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    """Find the headings in a library catalog that misfile, and learn why they file where they do.

    Examples:
      filelint check catalog.mrc
      filelint explain "The McAdam & Co. story"
      filelint sort --help
    """


def build_app(names: Sequence[str] = COMMANDS) -> typer.Typer:
    app = typer.Typer(
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        no_args_is_help=True,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(help=_help(_filelint.__doc__))(_filelint)
    for name in names:
        function = getattr(import_module(f"filelint._cli.commands.{name}"), name)
        app.command(name, cls=Command, help=_help(function.__doc__))(command_of(function))
    return app


def _help(docstring: str | None) -> str:
    paragraphs = cleandoc(docstring or "").split("\n\n")
    as_written = "\b\n"
    return "\n\n".join(as_written + p if "\n  " in p and "\b" not in p else p for p in paragraphs)


def run(arguments: Sequence[str]) -> None:
    """Run one command line, and end with SystemExit."""
    name = arguments[0] if arguments else ""
    if name in _INSTEAD:
        remark(f'filelint: There is no command "{name}". Try: filelint {_INSTEAD[name]}')
        sys.exit(FAILED)
    if name in ("report", "accept") and "--write-baseline" in arguments:
        remark("filelint: A baseline is written by: filelint check FILE --write-baseline NEW-FILE")
        sys.exit(FAILED)
    given = as_headings(arguments) if name in _TAKE_HEADINGS else list(arguments)
    # Only the subcommand that is asked for is imported: a commit waits for this.
    build_app([name] if name in COMMANDS else COMMANDS)(given, prog_name="filelint")


def main() -> None:
    # A Windows code page lacks most of the letters in a catalog.
    sys.stdout, sys.stderr = for_any_letter(sys.stdout), for_any_letter(sys.stderr)
    # Being told to stop unwinds as Ctrl-C does, so that nothing is left half written.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    # Millions of small tuples are made, and none in a cycle.
    gc.set_threshold(1_000_000)
    allow_spawning()
    try:
        run(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        gc.freeze()  # Python would search them all for cycles once more as it ends.
