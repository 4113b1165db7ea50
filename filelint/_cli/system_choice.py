"""The flags that name a catalog system, and one of its indexes."""

from dataclasses import dataclass
from typing import Annotated

import typer

from filelint._cli.options import Filing, one_of
from filelint._headings.heading import INDEXES
from filelint._orders.systems.registry import SYSTEMS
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
        return filing.settings().ordered_by(filing.code, self.system, self.index)
