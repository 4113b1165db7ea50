"""What a run of `change` came to, and what to do about the fields that it left alone."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from filelint._jobs.change.heading_change import HeadingChanges
from filelint._jobs.change.job import ChangeRun, LeftAlone
from filelint._jobs.change.log import LoggedRecord
from filelint._jobs.change.matching import Obstacle
from filelint._output.changes import text
from filelint._output.changes.tally import ChangeTally, group_name
from filelint._text.message import counted

_MOST_NAMED = 10
_MOST_UNUSED_ROWS = 5

_ANSWERS = {
    # Is it an undo, and is it a preview?
    (False, True): "Would change {fields} in {records}. Nothing has been changed yet.",
    (False, False): "Changed {fields} in {records}.",
    (True, True): "Would undo the changes to {fields} in {records}. Nothing has been changed yet.",
    (True, False): "Undid the changes to {fields} in {records}.",
}
_LEFT_ALONE: dict[Obstacle, str] = {
    "is-subdivision": (
        "Left alone: {fields} with the words as a subdivision. To change a subdivision, begin it "
        "with two hyphens, as in --Ceylon."
    ),
    "is-heading": (
        "Left alone: {fields} with the words as the main heading. To change a main heading, leave "
        "out the two hyphens."
    ),
    "spelling": (
        "Left alone: {fields} with other accents or signs. To change such a form, run the change "
        "again with that form as the old heading."
    ),
    "coding": "Left alone: {fields} with another tag or subfield code than you gave.",
    "reference": "Left alone: {fields} in which an authority record refers from the old heading.",
}


def answer(
    run: ChangeRun, tally: ChangeTally, headings: HeadingChanges | None, is_preview: bool
) -> str:
    """Return the first line. With no `headings`, the run was an undo."""
    if tally.fields:
        fields, records = counted(tally.fields, "field"), counted(tally.records, "record")
        return _ANSWERS[headings is None, is_preview].format(fields=fields, records=records)
    if headings is None:
        return "Nothing was undone."
    if tally.declined or run.failures or run.left_alone:
        return "Nothing was changed."
    records = counted(run.records, "record")
    if len(headings.all) > 1:
        return f"Nothing was changed: none of the old headings is in the {records}."
    return f'Nothing was changed: "{headings.all[0].old.text}" is not a heading in the {records}.'


def details(run: ChangeRun, tally: ChangeTally, headings: HeadingChanges | None) -> Iterator[str]:
    if headings and len(headings.all) > 1 and tally.groups:
        yield from _rows_used(tally, headings)
    yield from text.notes(tally)
    yield from islice(text.declined(run.changes, run.failures), _MOST_NAMED)
    if tally.declined > _MOST_NAMED:
        yield f"Declined {tally.declined - _MOST_NAMED:,} more. To list them all, add --format csv."
    yield from _left_alone(run)
    if run.nearest and not run.left_alone:
        yield "The nearest headings in these files are:"
        yield from (f"  {heading}  ({counted(count, 'field')})" for heading, count in run.nearest)
    if run.damaged:
        yield (
            f"{counted(run.damaged, 'record')} could not be read in full, and may still have an "
            "old heading. `filelint check` lists the damage."
        )
    yield from _not_undone(run)
    yield from text.unwritten(tally)


def _rows_used(tally: ChangeTally, headings: HeadingChanges) -> Iterator[str]:
    """A few rows without effect may be mistyped. Of a long published list, most have none."""
    yield f"Rows of the table with a change: {len(tally.groups):,} of {len(headings.all):,}."
    unused = [each for each in headings.all if group_name(each.reason) not in tally.groups]
    if 0 < len(unused) <= _MOST_UNUSED_ROWS:
        yield "These change nothing:"
        yield from (f"  row {each.row}: {each.old.text}" for each in unused)


def _left_alone(run: ChangeRun) -> Iterator[str]:
    others = Counter({kind.vocabulary: n for kind, n in run.left_alone.items() if kind.vocabulary})
    if others:
        named = ", ".join(f"{count:,} in {name}" for name, count in others.most_common())
        yield f"Left alone: {counted(others.total(), 'field')} in other vocabularies ({named})."
    for obstacle, sentences in _LEFT_ALONE.items():
        if count := run.left_alone[LeftAlone(obstacle)]:
            yield sentences.format(fields=counted(count, "field"))
            yield f"  {'For example: ' if count > 1 else ''}{run.examples[LeftAlone(obstacle)]}"
    if count := run.left_alone[LeftAlone("done")]:
        yield f"{counted(count, 'field has', 'fields have')} the new heading already."


def _not_undone(run: ChangeRun) -> Iterator[str]:
    if run.already_undone:
        yield f"Nothing to undo in {counted(run.already_undone, 'field')}: the old text is there."
    if run.missing:
        yield f"Not undone: {_logged(run.missing)} not in these files:"
        yield from _named(run.missing)
    if run.unclear:
        yield (
            f"Not undone: {_logged(run.unclear)} not found for certain. A record with no number, "
            "or with the same number as another, can be found only if it has not changed since:"
        )
        yield from _named(run.unclear)


def _logged(records: Sequence[LoggedRecord]) -> str:
    return counted(len(records), "record of the log is", "records of the log are")


def _named(records: Sequence[LoggedRecord]) -> Iterator[str]:
    for each in records[:_MOST_NAMED]:
        name = f"record {each.name}" if each.name else f"record no. {each.position:,}"
        yield f"  {each.file}, {name}: {each.title}"
    if records[_MOST_NAMED:]:
        yield f"  and {len(records) - _MOST_NAMED:,} more"
