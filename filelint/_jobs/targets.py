"""The guard that every file passes before a job is told to write it."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from filelint._formats.source import Source
from filelint._formats.write.target import Result, Target, guarded
from filelint._settings import Settings


def target_beside(
    name: str,
    result: Result,
    sources: Sequence[Source],
    settings: Settings,
    remark: Callable[[str], None],
    also_read: Sequence[Path] = (),
) -> Target:
    """Refuse a file that the run reads, or that must not be replaced by such a result."""
    # Only records may take the place of records, so no other result could harm a catalog's folder.
    folders = settings.against if result == "records" else ()
    read = [*(source.path for source in sources), *settings.files, *also_read]
    return guarded(name, result, _states(read, folders), remark)


def _states(paths: Sequence[Path], folders: Sequence[str]) -> Iterator[os.stat_result]:
    within = (Path(at, name) for top in folders for at, _, names in os.walk(top) for name in names)
    for path in (*paths, *within):
        with suppress(OSError):
            yield path.stat()
    with suppress(OSError, ValueError, AttributeError):  # as in `- -o x.mrc < x.mrc`
        yield os.fstat(sys.stdin.fileno())
