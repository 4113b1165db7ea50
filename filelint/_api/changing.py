"""The Python API's calls that change records."""

import os
from collections.abc import Iterable, Mapping
from copy import deepcopy
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import pymarc

from filelint._api.records import as_read
from filelint._api.results import Change, log_remark
from filelint._errors import FilelintError
from filelint._record import Field
from filelint._settings import Settings

if TYPE_CHECKING:
    from filelint._formats.source import Source
    from filelint._jobs.change.heading_change import HeadingChanges
    from filelint._jobs.change.job import ChangeRun
    from filelint._jobs.change.writing import Destination
    from filelint._jobs.check.run import Run

PathName = str | os.PathLike[str]
# A table's file; or each old heading with its new one, and perhaps a vocabulary.
Headings = PathName | Mapping[str, str] | Iterable[tuple[str, str] | tuple[str, str, str]]


class Files(NamedTuple):
    """What to read and what to write. Records are written only to an `output`, or `in_place`."""

    path: PathName
    output: PathName | None = None
    in_place: bool = False
    only_changed: bool = False
    log: PathName | None = None
    input_format: str = ""
    encoding: str = ""
    jobs: int = 1


def fixed_record(record: pymarc.Record, settings: Settings, unsafe: bool) -> pymarc.Record:
    from filelint._jobs.change.fixer import Wanted
    from filelint._jobs.check.job import check_files
    from filelint._store.held import held

    fixed, wanted = deepcopy(record), Wanted.of(unsafe)
    sources, settings = [held([as_read(record)])], settings._replace(against=())
    with check_files(sources, settings, wanted=wanted, jobs=1) as run:
        # From the last to the first, so that removing a field moves none that is still to change.
        for change in reversed([each for whole in run.changes for each in whole.fields]):
            if change.after:
                _put(fixed.fields[change.field.number], change.field, change.after)
            else:
                del fixed.fields[change.field.number]
    return fixed


def _put(field: pymarc.Field, before: Field, after: Field) -> None:
    """Only what has changed: a blank indicator may have been written in another way."""
    marks = zip(
        (field.indicator1, field.indicator2), before.indicators, after.indicators, strict=True
    )
    field.indicators = pymarc.Indicators(
        *(given if old == new else new for given, old, new in marks)
    )
    field.tag = after.tag
    if after.data != before.data:
        field.subfields = [pymarc.Subfield(*pair) for pair in after.subfields]


def fix_file(files: Files, settings: Settings, unsafe: bool) -> list[Change]:
    """Do what `filelint check --fix` does."""
    from filelint._jobs.change.fixer import Wanted
    from filelint._jobs.check.job import check_files

    (sources, destination), wanted = _opened(files, settings), Wanted.of(unsafe)
    return _changes_of(
        check_files(sources, settings, wanted=wanted, destination=destination, jobs=files.jobs)
    )


def change_file(
    files: Files, settings: Settings, headings: Headings, vocabulary: str | Iterable[str] | None
) -> list[Change]:
    """Do what `filelint change` does."""
    from filelint._jobs.change.job import change_files

    vocabularies = [vocabulary] if isinstance(vocabulary, str) else vocabulary
    changes = _read(headings, settings, None if vocabularies is None else list(vocabularies))
    table = [Path(headings)] if isinstance(headings, str | os.PathLike) else []
    sources, destination = _opened(files, settings, table)
    return _changes_of(change_files(sources, settings, changes, destination, jobs=files.jobs))


def undo_file(files: Files, settings: Settings, log: PathName) -> list[Change]:
    """Do what `filelint change --undo` does."""
    from filelint._jobs.change.job import undo_files
    from filelint._jobs.change.log import read_log

    logged = read_log(Path(log), log_remark)
    sources, destination = _opened(files, settings, [Path(log)])
    return _changes_of(undo_files(sources, logged, destination, jobs=files.jobs))


def _read(
    headings: Headings, settings: Settings, vocabularies: list[str] | None
) -> "HeadingChanges":
    from filelint._jobs.change.heading_change import heading_change
    from filelint._jobs.change.table import agreeing, read_table

    code = settings.filing_code()
    if isinstance(headings, str | os.PathLike):
        return read_table(Path(headings), code, vocabularies, log_remark)
    changes = []
    for number, row in enumerate(
        headings.items() if isinstance(headings, Mapping) else headings, 1
    ):
        if isinstance(row, str) or len(row) not in (2, 3):
            raise TypeError(
                "expected a table's path, a mapping, or pairs of an old and a new heading"
            )
        try:
            changes.append(heading_change(row[0], row[1], vocabularies, "".join(row[2:]), number))
        except FilelintError as error:
            raise FilelintError(f"The changes, row {number}: {error}") from None
    return agreeing(changes, code, "The changes")


def _opened(
    files: Files, settings: Settings, also_read: Iterable[Path] = ()
) -> "tuple[list[Source], Destination]":
    from filelint._formats.paths import ReadOptions, find_files
    from filelint._jobs.change.writing import destination_for

    how = ReadOptions(files.input_format, files.encoding)
    sources = find_files([os.fspath(files.path)], how, log_remark, exclude=settings.exclude)
    return sources, destination_for(
        sources,
        settings,
        log_remark,
        in_place=files.in_place,
        output=os.fspath(files.output) if files.output else None,
        only_changed=files.only_changed,
        log=os.fspath(files.log) if files.log else None,
        also_read=list(also_read),
    )


def _changes_of(run: "Run | ChangeRun") -> list[Change]:
    from filelint._jobs.change.job import ChangeRun
    from filelint._output.changes.rows import rows_of, rows_of_run

    with run:
        for error in run.failures.values():
            raise error
        rows = rows_of_run(run) if isinstance(run, ChangeRun) else rows_of(run.changes, ())
        return [Change(**row._asdict()) for row in rows]
