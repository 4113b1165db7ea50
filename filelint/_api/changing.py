"""The Python API's calls that change records."""

from copy import deepcopy

import pymarc

from filelint._api.records import as_read
from filelint._jobs.check.job import Mending, check_files
from filelint._record import Field
from filelint._settings import Settings
from filelint._store.held import held


def fixed_record(record: pymarc.Record, settings: Settings, unsafe: bool) -> pymarc.Record:
    fixed = deepcopy(record)
    sources, mending = [held([as_read(record)])], Mending(unsafe, preview=True)
    with check_files(sources, settings._replace(against=()), mending=mending, jobs=1) as run:
        for change in run.changes:
            for before, after, *_ in change.fields:
                assert before and after
                _put(fixed.fields[after.number], before, after)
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
