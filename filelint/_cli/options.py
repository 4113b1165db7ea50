"""The flags that most commands share, and the settings that they come to.

A parameter whose type is a dataclass stands for all its flags:

    def sort(paths: Paths, filing: Filing, reading: Reading):
        settings = filing.settings()
        sources = reading.sources(paths, exclude=settings.exclude)
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

from filelint._errors import FilelintError, unknown
from filelint._orders.alphabet import alphabet_names
from filelint._orders.codes.registry import CODES
from filelint._settings import Settings, find_settings, read_settings


def code_names() -> list[str]:
    return list(CODES)


def one_of(flag: str, choices: Sequence[str], *, help: str, metavar: str = "") -> Any:
    """An option with a few values, of which a mistyped one gets "did you mean"."""

    def known(value: str | None) -> str | None:
        if value is not None and value not in choices:
            raise typer.BadParameter(str(unknown("choice", value, choices)))
        return value

    shown = metavar or f"<{'|'.join(choices)}>"
    return typer.Option(
        flag, metavar=shown, help=help, callback=known, autocompletion=lambda: list(choices)
    )


Paths = Annotated[
    list[str],
    typer.Argument(
        metavar="PATH",
        help="MARC files, heading lists or folders of them; - is standard input.",
    ),
]
CodeName = Annotated[
    str | None,
    typer.Option(
        "--code",
        metavar="CODE",
        help=f"The filing code: {', '.join(CODES)}. The default is lc1971.",
        autocompletion=code_names,
    ),
]
Options = Annotated[
    list[str] | None,
    typer.Option(
        "--option",
        metavar="NAME=VALUE",
        help="An option of the code; may be repeated. `filelint rule options` lists them.",
    ),
]
AlphabetTag = Annotated[
    str | None,
    typer.Option(
        "--alphabet",
        metavar="TAG",
        help="File by this alphabet instead of A to Z: sv, pl, el, ru and others. "
        "`filelint rule alphabets` lists them.",
        autocompletion=lambda: list(alphabet_names()),
    ),
]
Config = Annotated[
    str | None,
    typer.Option(
        "--config",
        metavar="FILE",
        help="The settings to use instead of the nearest filelint.toml or pyproject.toml.",
    ),
]
NoCache = Annotated[
    bool,
    typer.Option("--no-cache", help="Read the whole catalog again, and do not use the cache."),
]
Output = Annotated[
    str | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Write to this file, in the format given by its extension.",
    ),
]
PageFile = Annotated[
    str | None, typer.Option("--output", "-o", metavar="FILE", help="The HTML file to write.")
]


@dataclass(frozen=True)
class Filing:
    code: CodeName = None
    option: Options = None
    alphabet: AlphabetTag = None
    config: Config = None

    def settings(self) -> Settings:
        """The settings file's choices, and over them the command line's."""
        stored = read_settings(Path(self.config)) if self.config else find_settings(Path.cwd())
        settings = stored.under(self.code, option_pairs(self.option or ())).in_alphabet(
            self.alphabet
        )
        settings.filing_code()  # refuse a wrong code or option before any work is done
        return settings


def option_pairs(options: Iterable[str]) -> list[tuple[str, str]]:
    pairs = []
    for option in options:
        name, equals, value = option.partition("=")
        if not equals:
            raise FilelintError(
                f'An option is given as NAME=VALUE, such as umlaut=expand, not as "{option}". '
                "`filelint rule options` lists them."
            )
        pairs.append((name.strip(), value.strip()))
    return pairs
