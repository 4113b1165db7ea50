"""The flag that supplies a vocabulary."""

import os
import re
from typing import Annotated

import typer

from filelint._cli.reading import expanded
from filelint._errors import FilelintError
from filelint._settings import Settings

EXAMPLE = "--vocabulary lcsh=subjects.madsrdf.jsonld.gz"
_VOCABULARY = re.compile(r"([\w-]+(?:/[a-z]{3})?)=(.+)", re.DOTALL)  # as in gnd-content, ysa/fin

Vocabularies = Annotated[
    list[str] | None,
    typer.Option(
        "--vocabulary",
        metavar="NAME=FILE",
        help="Check the headings of one vocabulary against its file, as in "
        "lcsh=subjects.madsrdf.jsonld.gz. May be repeated.",
    ),
]


def with_vocabularies(settings: Settings, given: list[str] | None) -> Settings:
    """Return the settings with these files, which replace their own of the same vocabulary."""
    if not given:
        return settings
    from filelint._lint.vocabularies.names import source_code

    named = []
    for text in given:
        if not (found := _VOCABULARY.fullmatch(text)):
            raise FilelintError(f"--vocabulary needs a name and a file, as in: {EXAMPLE}")
        # A shell leaves a ~ alone when it follows the equals sign.
        files = expanded([os.path.expanduser(found[2])])  # noqa: PTH111 (this one never raises)
        named += [(source_code(found[1]), file) for file in files]
    names = {name for name, _ in named}
    kept = [each for each in settings.vocabularies if source_code(each[0]) not in names]
    return settings._replace(vocabularies=(*kept, *named))
