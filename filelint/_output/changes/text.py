"""A list of changes for a person to read: field by field, or by heading with a few examples."""

from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import islice
from typing import TextIO

from filelint._jobs.change.changes import FieldChange, RecordChange
from filelint._output.changes.tally import (
    MOST_EXAMPLES,
    ChangeGroup,
    ChangeTally,
    SampleChange,
    group_name,
)
from filelint._output.places import place
from filelint._output.terminal import Terminal, command_line, terminal_of, visible, wrapped
from filelint._text.message import Template, counted

_MOST_GROUPS_WITH_EXAMPLES, _MOST_GROUPS = 4, 20
_LONGEST_TITLE = 40
_FILES_NAMED = 5

# What is said of all the fields that have a note, by the note's cause.
_NOTES = {
    template.cause: template
    for template in (
        Template("duplicate", "{count:field is/fields are} removed, to avoid a duplicate."),
        Template("follows-partner", "{count:linked field is/linked fields are} kept in step."),
        Template(
            "near-duplicate",
            "Check {count:field/fields} with the same heading as another in the record.",
        ),
        Template(
            "doubtful-identifier",
            "Check the $0 or $1 in {count:field/fields}: it may now point to the wrong authority "
            "record.",
        ),
        Template(
            "code-guessed",
            "Check the code of the new subdivision in {count:field/fields}: it is a guess.",
        ),
        Template(
            "indicator-guessed", "Check the first indicator in {count:field/fields}: it is a guess."
        ),
        Template("check-nonfiling", "Check the nonfiling indicator in {count:field/fields}."),
        Template(
            "authority-heading",
            "Check the references in {count:changed authority record/changed authority records}.",
        ),
        Template(
            "fault-remains",
            "Not fixed: {count:field has/fields have} the typed heading, and still the fault.",
        ),
    )
}


def notes(tally: ChangeTally) -> Iterator[str]:
    for cause, template in _NOTES.items():
        if count := tally.notes[cause]:
            yield str(template(count=count))


def declined(changes: Iterable[RecordChange], failed: Container[str]) -> Iterator[str]:
    for record in changes:
        for field, _, why in record.declined if record.file not in failed else ():
            yield f"Declined to change the {field.tag} in {place(record.file, record)}: {why}."


def wrote(output: str, only_changed: bool, has_changes: bool) -> str:
    if not only_changed:
        return f"Wrote {output}."
    return f"Wrote {output}, with {'only the changed records' if has_changes else 'no records'}."


def changed_in_place(tally: ChangeTally) -> Iterator[str]:
    if names := list(tally.files):
        more = f" and {len(names) - _FILES_NAMED:,} more" if names[_FILES_NAMED:] else ""
        yield f"Changed in place: {', '.join(names[:_FILES_NAMED])}{more}."


def how_to_undo(paths: Sequence[str], log: str | None, flags: Sequence[str] = ()) -> list[str]:
    if not log:
        return []
    words = ["filelint", "change", *paths, "--undo", log, *flags, "--in-place"]
    return ["To undo the changes:", f"  {command_line(words)}"]


def unwritten(tally: ChangeTally) -> Iterator[str]:
    for file, count in (+tally.unwritten).items():
        yield f"{file} is as it was, with {counted(count, 'field')} still to change (not shown)."


def write_diff(changes: Iterable[RecordChange], failed: Container[str], out: TextIO) -> None:
    """Write every field that changes, as a cataloger writes it, whatever the file's format."""
    paint, last = terminal_of(out).paint, None
    for record in (each for each in changes if each.fields and each.file not in failed):
        file, lines = record.file, []
        if file != last:
            lines += [(f"--- {file}", "bold"), (f"+++ {file} (changed)", "bold")]
        reasons = ", ".join(dict.fromkeys(map(group_name, record.reasons)))
        lines.append((f"@@ {place(file, record)} @@ {reasons}", "cyan"))
        for change in record.fields:
            lines += _before_and_after(change, "")
            lines += [(f" {note}", "yellow") for note in change.notes]
        out.writelines(paint(visible(line), style) + "\n" for line, style in lines)
        last = file


def _before_and_after(change: FieldChange, space: str) -> list[tuple[str, str]]:
    sides = (("-", change.before, "red"), ("+", change.after, "green"))
    return [(f"{sign}{space}{field}", colour) for sign, field, colour in sides if field]


def by_heading(tally: ChangeTally, terminal: Terminal, with_examples: bool) -> Iterator[str]:
    """Yield lines that are ready to print: examples of a few changes, or counts of many."""
    groups = tally.largest_groups()
    if with_examples and (
        len(groups) <= _MOST_GROUPS_WITH_EXAMPLES or tally.fields <= MOST_EXAMPLES
    ):
        each = MOST_EXAMPLES if tally.fields <= MOST_EXAMPLES else max(2, 6 // len(groups))
        for name, group in groups:
            yield from _with_examples(name, group, each, terminal)
            yield ""
        return
    for name, group in islice(groups, _MOST_GROUPS):
        yield from wrapped(name, terminal.width, f"{group.tags.total():7,}  ")
    if rest := groups[_MOST_GROUPS:]:
        fields = sum(group.tags.total() for _, group in rest)
        yield f"{fields:7,}  in {counted(len(rest), 'more heading change')}"
    yield ""


def _with_examples(name: str, group: ChangeGroup, most: int, terminal: Terminal) -> Iterator[str]:
    count, examples = group.tags.total(), group.examples(most)
    if name != "undo":
        tags = ", ".join(f"{n:,} in {tag}" for tag, n in group.tags.most_common())
        by_tag = f" ({tags})" if len(group.tags) > 1 else ""
        title = wrapped(f"{name}: {counted(count, 'field')}{by_tag}", terminal.width, "", "  ")
        yield from (terminal.paint(line, "bold") for line in title)
    for example in examples:
        yield from _example(example, terminal)
    if count > len(examples):
        yield f"  and {count - len(examples):,} more"


def _example(example: SampleChange, terminal: Terminal) -> Iterator[str]:
    record, change = example
    title = record.title.rstrip(".")
    title = title if len(title) <= _LONGEST_TITLE else title[:_LONGEST_TITLE].rstrip() + "..."
    where = ": ".join(filter(None, [place(record.file, record), title]))
    yield terminal.paint(f"  {visible(where)}", "dim")
    for line, colour in _before_and_after(change, " "):
        yield "  " + terminal.paint(visible(line), colour)
    for note in change.notes:
        yield from (
            terminal.paint(line, "yellow") for line in wrapped(str(note), terminal.width, "    ")
        )
