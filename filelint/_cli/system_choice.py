"""The flags that name a catalog system, and one of its indexes."""

from dataclasses import dataclass
from typing import Annotated

import typer

from filelint._cli.options import Filing, one_of
from filelint._headings.heading import INDEXES
from filelint._orders.systems.registry import SYSTEMS
from filelint._output.terminal import remark
from filelint._settings import Settings

SystemName = Annotated[
    str | None,
    typer.Option(
        "--system",
        metavar="NAME",
        help=f"The library's catalog system: {', '.join(SYSTEMS)}; or none.",
        autocompletion=lambda: list(SYSTEMS),
    ),
]
IndexName = Annotated[
    str | None, one_of("--index", INDEXES, help="Use only the author, title or subject index.")
]


@dataclass(frozen=True)
class IndexChoice:
    system: SystemName = None
    index: IndexName = None

    def ordering(self, filing: Filing) -> Settings:
        """For a job that follows either the code or the system."""
        settings = filing.settings()
        # To name an alphabet is to ask for the code's order, as to name a code is.
        code = filing.code or (settings.code if filing.alphabet else None)
        settings = settings.ordered_by(code, self.system, self.index)
        if filing.alphabet and (why := settings.why_alphabet_is_unused()):
            remark(why)
        return settings
