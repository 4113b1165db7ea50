"""Which files are the batch, where the names of the batch take in those of the catalog too."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from filelint._cli.reading import expanded
from filelint._errors import FilelintError
from filelint._output.terminal import remark
from filelint._text.message import counted

if TYPE_CHECKING:
    from filelint._formats.source import Source


def batch_among(
    sources: "list[Source]", paths: Sequence[str], against: Sequence[str] | None
) -> "list[Source]":
    """In `check *.mrc --against catalog.mrc`, that file is the catalog, and not of the batch."""
    inner = [_real(name) for name in _taken_in(paths, against or ())]
    if not inner:
        return sources
    batch = [each for each in sources if not any(map(_real(each.path).is_relative_to, inner))]
    if 0 < len(batch) < len(sources):
        left_out = counted(len(sources) - len(batch), "file")
        remark(f"Consulted and not checked, being under --against: {left_out}.")
    return batch or sources


def refuse_changing_catalog(
    sources: "list[Source]", paths: Sequence[str], against: Sequence[str], is_flag: bool
) -> None:
    """A catalog in the settings may be changed by naming it, but not a folder above it."""
    for name in _taken_in(paths, against):
        is_meant = not is_flag and _real(name) in map(_real, expanded(paths))
        if not is_meant and any(_real(each.path).is_relative_to(_real(name)) for each in sources):
            remedy = "leave out --against" if is_flag else "name it, or add --no-against"
            raise FilelintError(
                f"{name} is the catalog that is checked against, so nothing was changed. "
                f"Name the files of the batch alone. To fix the catalog itself, {remedy}."
            )


def _taken_in(paths: Sequence[str], against: Sequence[str]) -> list[str]:
    batch = [_real(path) for path in expanded(paths)] if against else []
    return [name for name in expanded(against) if any(map(_real(name).is_relative_to, batch))]


def _real(path: str | Path) -> Path:
    return Path(os.path.realpath(path))
