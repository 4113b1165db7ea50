"""Writing a list of changes into its files."""

from collections.abc import Iterable, Mapping, MutableMapping, Sequence
from itertools import groupby
from operator import attrgetter
from pathlib import Path

from filelint._errors import FilelintError
from filelint._formats.paths import Source
from filelint._formats.write.rewrite import rewrite
from filelint._jobs.change.changes import RecordChange


def check_output(sources: Sequence[Source]) -> None:
    """Refuse, before any work, files that could not be changed into one output."""
    if len(sources) != 1:
        raise FilelintError(
            f"-o writes one file, so it takes one file to change, not {len(sources)}."
        )
    if not sources[0].is_marc:
        raise FilelintError(
            f"{sources[0].name}: a heading list cannot be changed, only MARC records."
        )


def write_changes(
    sources: Sequence[Source],
    changes: Iterable[RecordChange],
    failures: MutableMapping[str, FilelintError],
    copies: Mapping[str, Path],
    only_changed: bool,
) -> None:
    """Change each file that is not among `failures`: in its copy, if `copies` names one.

    A file that cannot be written is added to `failures`.
    """
    by_file = groupby(changes, attrgetter("file"))
    file, own = next(by_file, ("", iter(())))
    for source in sources:
        has_changes, output = file == source.name, copies.get(source.name)
        if source.name not in failures and (has_changes or output):
            mends = (
                (change.position, [each.after for each in change.fields if each.after])
                for change in (own if has_changes else ())
                if change.fields
            )
            try:
                rewrite(source, mends, output=output, only_changed=only_changed)
            except FilelintError as error:
                failures[source.name] = error
        if has_changes:
            file, own = next(by_file, ("", iter(())))
