"""Many heading changes at once: reading their table, and making sure that they agree."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from filelint._errors import FilelintError
from filelint._formats.lists.cell_faults import unreadable
from filelint._formats.lists.lines import Remark
from filelint._formats.lists.sheets import SheetRow, rows_in
from filelint._headings.marc_fields import definition, kind_digits
from filelint._jobs.change.elements import SOME_NAME, SOME_SUBDIVISION, key_of, spelling_of
from filelint._jobs.change.heading_change import HeadingChange, HeadingChanges, heading_change
from filelint._jobs.change.headings import Headings
from filelint._jobs.change.settling import CIRCLE, MOST_ROUNDS, settle
from filelint._lint.support.forms import form_text
from filelint._orders.codes.code import Code
from filelint._record import Field, Record
from filelint._text.spreadsheet import from_cell

_MOST_ERRORS_SHOWN = 10
_VOCABULARY = re.compile(r"[\w./-]+")
_LOST_LETTER = re.compile(r"[^\W\d]\?+[^\W\d]|\?\?|\ufffd")
_QUOTE_COMMAS = "Put quotation marks around any heading that has a comma."


def read_table(
    path: Path,
    code: Code,
    vocabularies: Iterable[str] | None = None,
    remark: Remark = lambda _: None,
    sheet: str = "",
) -> HeadingChanges:
    """Read the columns old, new and vocabulary. No row applies outside `vocabularies`."""
    rows = rows_in(path, ("old", "new"), remark, sheet)
    if rows is None:
        raise FilelintError(
            f'{path} has no header with the columns "old" and "new". Add one as its first row. '
            'A third column, "vocabulary", is optional.'
        )
    changes, errors = [], []
    for row in rows:
        try:
            changes.append(_change_in(row, vocabularies))
        except FilelintError as error:
            errors.append(f"{path}, row {row.number}: {error}")
    _refuse(errors)
    if not changes:
        raise FilelintError(f"{path} has no rows under its header.")
    return agreeing(changes, code, str(path))


def _change_in(row: SheetRow, vocabularies: Iterable[str] | None) -> HeadingChange:
    old, new, vocabulary = (
        from_cell(row.cells.get(name, "").strip()) for name in ("old", "new", "vocabulary")
    )
    if row.overflow:
        raise FilelintError(f"It has more cells than the header. {_QUOTE_COMMAS}")
    if any(unreadable(cell, 0, row.number) or cell.startswith("=-") for cell in (old, new)):
        raise FilelintError(
            "The spreadsheet took a heading for a formula. Type an apostrophe before a "
            "subdivision, as in '--Ceylon."
        )
    if vocabulary and not _VOCABULARY.fullmatch(vocabulary):
        raise FilelintError(
            f'"{vocabulary}" is not the code of a vocabulary, such as lcsh. {_QUOTE_COMMAS}'
        )
    if lost := next(filter(_LOST_LETTER.search, (old, new)), None):
        raise FilelintError(
            f'"{lost}" seems to have lost a letter. Retype it, and save the table as CSV UTF-8.'
        )
    return heading_change(old, new, vocabularies, vocabulary, row.number)


def agreeing(changes: Sequence[HeadingChange], code: Code, name: str) -> HeadingChanges:
    """Refuse changes that go round in a circle, or that take one heading two ways."""
    headings, rows = Headings(changes), {change.reason: change.row for change in changes}
    firsts: dict[object, tuple[HeadingChange, str]] = {}
    errors: dict[str, None] = {}
    for change in changes:
        for vocabulary in sorted(change.vocabularies or [""]):
            record = Record("", [_field_with_new_heading(change, vocabulary)])
            settled = settle(record, lambda current, _: headings.fixes(current, code))
            circle = next((each for each in settled.declined if each.why.template == CIRCLE), None)
            if circle:
                *others, last = sorted({rows[each] or 0 for each in circle.reasons})
                numbers = f"{', '.join(map(str, others))} and {last}" if others else str(last)
                errors[
                    f"{name}, rows {numbers}: They change a heading in a circle, so it would never "
                    "settle. To swap two headings, use two runs and a temporary heading."
                ] = None
            elif len(settled.fixes) >= MOST_ROUNDS:
                errors[f"{name}, row {change.row}: Too many other rows follow on from it."] = None
            else:
                end = _shown(settled.record.fields[0], code)
                first, first_end = firsts.setdefault(_scope(change, vocabulary), (change, end))
                if (first_end, first.new.tag) != (end, change.new.tag):
                    errors[
                        f"{name}, rows {first.row} and {change.row}: They change "
                        f'"{change.old.text}" both to "{first.new.text}" and to '
                        f'"{change.new.text}". Keep one of them.'
                    ] = None
    _refuse(list(errors))
    return HeadingChanges(changes)


def _field_with_new_heading(change: HeadingChange, vocabulary: str) -> Field:
    """Return a field to try the other changes on. With no tag, a 600 suits the most of them."""
    new, codes = change.new, {SOME_NAME: "a", SOME_SUBDIVISION: "x"}
    subfields = [(codes.get(part.code, part.code), part.value) for part in new.parts]
    if new.is_subdivision:
        subfields.insert(0, ("a", "*"))
    tag = "6" + kind_digits(new.tag or change.old.tag or "600")
    return Field.of(tag, "17", [*subfields, ("2", vocabulary or "*")])


def _shown(field: Field, code: Code) -> str:
    defined = definition(field.tag)
    return form_text(field.data, defined, code.tables) if defined else field.data


def _scope(change: HeadingChange, vocabulary: str) -> tuple[object, ...]:
    """Two changes with one scope apply to the same fields."""
    old = change.old
    letters, signs, open_dates = spelling_of(old.parts)
    codes = tuple(part.code for part in old.parts if part.is_subdivision)
    return key_of(old.parts), letters, tuple(signs), open_dates, codes, old.tag[1:], vocabulary


def _refuse(errors: list[str]) -> None:
    if more := errors[_MOST_ERRORS_SHOWN:]:
        errors = [*errors[:_MOST_ERRORS_SHOWN], f"And {len(more):,} more."]
    if errors:
        raise FilelintError("\n".join([*errors, "Nothing was changed."]))
