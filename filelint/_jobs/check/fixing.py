"""Writing the changes of a run into its files."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from filelint._errors import FilelintError
from filelint._formats.paths import Source
from filelint._formats.write.rewrite import rewrite
from filelint._jobs.check.run import Run


def check_output(sources: Sequence[Source]) -> None:
    """Refuse, before any work, files that could not be mended into one output."""
    if len(sources) != 1:
        raise FilelintError(
            f"-o writes one file, so it takes one file to mend, not {len(sources)}."
        )
    if not sources[0].is_marc:
        raise FilelintError(
            f"{sources[0].name}: a heading list cannot be mended, only MARC records."
        )


def write_changes(run: Run, copies: Mapping[str, Path], only_changed: bool) -> None:
    """Mend each file that was read whole: in its copy, if it is named among `copies`.

    One that cannot be written joins the run's failures.
    """
    by_file = groupby(run.changes, itemgetter(0))
    file, changes = next(by_file, ("", iter(())))
    for source in run.sources:
        has_changes, output = file == source.name, copies.get(source.name)
        if source.name not in run.failures and (has_changes or output):
            mends = (
                (change.position, [after for _, after in change.fields])
                for _, change in (changes if has_changes else ())
                if change.fields
            )
            try:
                rewrite(source, mends, output=output, only_changed=only_changed)
            except FilelintError as error:
                run.failures[source.name] = error
        if has_changes:
            file, changes = next(by_file, ("", iter(())))
