"""The flags that say which findings are raised, which `check` and `report` share."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from filelint._cli.options import NoCache
from filelint._cli.reading import expanded
from filelint._cli.system_choice import SystemName
from filelint._cli.vocabulary_choice import EXAMPLE, Vocabularies, with_vocabularies
from filelint._errors import FilelintError
from filelint._lint.registry import NAMES
from filelint._settings import Settings


def _rule_names() -> list[str]:
    return list(NAMES)


Select = Annotated[
    list[str] | None,
    typer.Option(
        "--select",
        metavar="CHECKS",
        help="Run only these checks, separated by commas. `filelint rule` lists them.",
        autocompletion=_rule_names,
    ),
]
Ignore = Annotated[
    list[str] | None,
    typer.Option(
        "--ignore",
        metavar="CHECKS",
        help="Skip these checks, separated by commas.",
        autocompletion=_rule_names,
    ),
]
NoNotes = Annotated[bool, typer.Option("--no-notes", help="Give only errors and warnings.")]
BaselineFile = Annotated[
    str | None,
    typer.Option(
        "--baseline",
        metavar="FILE",
        help="Leave out the findings that `check --write-baseline` listed in this file.",
    ),
]
DecisionsFile = Annotated[
    str | None,
    typer.Option(
        "--decisions",
        metavar="FILE",
        help="Follow the decisions that were saved from the report or the page.",
    ),
]
Against = Annotated[
    list[str] | None,
    typer.Option(
        "--against",
        "--in",
        metavar="CATALOG",
        help="Compare the headings with this catalog or authority file too. It is neither checked "
        "nor changed. A file or folder; may be repeated.",
    ),
]
NoAgainst = Annotated[
    bool, typer.Option("--no-against", help="Do not use the catalog that the settings name.")
]
# For the pre-commit hooks: the catalog, unless the settings or --against name one.
DefaultAgainst = Annotated[str | None, typer.Option("--default-against", hidden=True)]


@dataclass(frozen=True)
class RuleChoice:
    select: Select = None
    ignore: Ignore = None
    no_notes: NoNotes = False
    baseline: BaselineFile = None
    decisions: DecisionsFile = None
    against: Against = None
    no_against: NoAgainst = False
    vocabularies: Vocabularies = None
    default_against: DefaultAgainst = None
    no_cache: NoCache = False
    system: SystemName = None

    def over(self, settings: Settings) -> Settings:
        """The settings under these flags."""
        settings = settings.choosing(self.select or (), self.ignore or ()).in_system(self.system)
        if settings.select == ("misfiled-by-system",) and not settings.system:
            raise FilelintError("misfiled-by-system needs a system, as in: --system koha")
        settings = with_vocabularies(settings, self.vocabularies)
        if settings.select == ("unmatched-heading",) and not settings.vocabularies:
            raise FilelintError(f"unmatched-heading needs a vocabulary, as in: {EXAMPLE}")
        if not settings.rules:
            raise FilelintError("No check is left to run: every selected check is also ignored.")
        if self.against and self.no_against:
            raise FilelintError("Give --against or --no-against, not both.")
        if not {"-", ""}.isdisjoint(self.against or ()):
            raise FilelintError("--against needs the name of a file or folder.")
        against = expanded(self.against or ()) or settings.against or [self.default_against or ""]
        return settings._replace(
            against=() if self.no_against else tuple(filter(None, against)),
            cache=not self.no_cache,
            notes=not self.no_notes,
            baseline=Path(self.baseline) if self.baseline else settings.baseline,
            decisions=Path(self.decisions) if self.decisions else settings.decisions,
        )
