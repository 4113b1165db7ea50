"""Changing the fields of one stored record. Each step is proved by reading the record again."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple
from unicodedata import normalize

from filelint._formats import marc8
from filelint._formats.charsets import Encoding
from filelint._formats.marc.marc_format import MarcFormat
from filelint._formats.recognize import marc_format
from filelint._formats.spelling import CannotHoldError
from filelint._formats.write import binary_fields, text_fields
from filelint._record import Fault, Field, Record

_DAMAGED = "the record is damaged"
_NOT_THE_SAME = "the changed field would not read back the same in this format"


class FieldEdit(NamedTuple):
    """A field to replace, to remove (no `after`) or to insert (no `before`).

    Numbers are those of the record as it stands. A new field goes before the one with its number.
    """

    before: Field | None
    after: Field | None


class Patched(NamedTuple):
    raw: bytes
    # By number, the replaced fields as they now read. MARC-8, for one, has no composed letters.
    stored: dict[int, Field]
    refused: dict[FieldEdit, str]  # why each was not made, as a clause: "the record is damaged"


def patched(
    raw: bytes, format_name: str, encoding: Encoding, edits: Sequence[FieldEdit]
) -> Patched:
    """Return the record's bytes with these edits. Whatever is not edited keeps its bytes."""
    patcher = _Patcher(raw, marc_format(format_name), encoding)
    faults = patcher.record.faults
    if any(fault.rule == "damaged-record" or fault.severity == "error" for fault in faults):
        return Patched(raw, {}, dict.fromkeys(edits, _DAMAGED))
    replaced = {edit.after.number: edit for edit in edits if edit.before and edit.after}
    reasons = patcher.replace([edit.after for edit in replaced.values() if edit.after])
    refused = {replaced[number]: reason for number, reason in reasons.items()}
    stored = {f.number: f for f in patcher.record.fields if f.number in replaced}
    # From the last to the first, so that the numbers of those still to come stay right.
    moves = [edit for edit in edits if not (edit.before and edit.after)]
    for edit in sorted(moves, key=_place)[::-1]:
        try:
            if edit.before:
                patcher.remove(edit.before.number)
            elif edit.after:
                patcher.insert(edit.after)
        except CannotHoldError as error:
            refused[edit] = str(error)
    return Patched(patcher.raw, stored, refused)


def _place(edit: FieldEdit) -> tuple[int, bool]:
    field = edit.before or edit.after
    return field.number if field else 0, edit.before is not None


class _Patcher:
    """A record's bytes and what they read as. A step that fails leaves both as they were."""

    def __init__(self, raw: bytes, form: MarcFormat, encoding: Encoding) -> None:
        self._form, self._encoding = form, encoding
        self.raw, self.record = raw, self._read(raw)

    def replace(self, fields: list[Field]) -> dict[int, str]:
        """Return the reason for each field that the record cannot hold, by its number."""
        old = {field.number: field for field in self.record.fields if field.number >= 0}
        refused = {f.number: "the record has no such field" for f in fields if f.number not in old}
        refused |= self._replace_exactly([field for field in fields if field.number in old])
        for field in (field for field in fields if field.number in refused and field.number in old):
            plain = field._replace(data=marc8.plainer(field.data, old[field.number].data))
            if plain != field and not self._replace_exactly([plain]):
                del refused[field.number]
        return refused

    def remove(self, number: int) -> None:
        if syntax := self._form.syntax:
            raw = text_fields.without(syntax(self.raw), self.raw, self._encoding, number)
        else:
            raw = binary_fields.without(self.raw, number)
        self._take(raw, [field for field in self.record.fields if field.number != number])

    def insert(self, field: Field) -> None:
        """The new field is made from a copy of a neighbor, so it is laid out as the others are."""
        models = [each for each in self.record.fields if each.tag >= "010"]
        if not models or field.number < 1:
            raise CannotHoldError("the record has no other field of this kind to follow")
        # One with several subfields also shows what separates them.
        model = min(models, key=lambda m: (len(m.subfields) < 2, abs(m.number - field.number)))
        places = model.number, field.number - 1
        if syntax := self._form.syntax:
            raw = text_fields.with_copy(syntax(self.raw), self.raw, self._encoding, *places)
        else:
            raw = binary_fields.with_copy(self.raw, *places)
        raw, refused = self._replaced(raw, [field])
        if refused:
            raise CannotHoldError(refused[field.number])
        fields = self.record.fields
        at = sum(each.number < field.number for each in fields)
        self._take(raw, [*fields[:at], field, *fields[at:]])

    def _replace_exactly(self, fields: list[Field]) -> dict[int, str]:
        """All are tried at once. Only if the record then reads wrongly are they halved."""
        if not fields:
            return {}
        raw, refused = self._replaced(self.raw, fields)
        held = {field.number: field for field in fields if field.number not in refused}
        try:
            self._take(raw, [held.get(field.number, field) for field in self.record.fields])
        except CannotHoldError as error:
            if len(held) <= 1:
                return refused | dict.fromkeys(held, str(error))
            half = len(fields) // 2
            return self._replace_exactly(fields[:half]) | self._replace_exactly(fields[half:])
        return refused

    def _replaced(self, raw: bytes, fields: list[Field]) -> tuple[bytes, dict[int, str]]:
        if syntax := self._form.syntax:
            return text_fields.replaced(syntax(raw), raw, self._encoding, fields)
        return binary_fields.replaced(raw, self._encoding, fields)

    def _take(self, raw: bytes, expected: list[Field]) -> None:
        """Take these bytes as the record, if they read as expected and have no new fault."""
        record = self._read(raw)
        if (
            list(map(_content, record.fields)) != list(map(_content, expected))
            or _kinds(record.faults) - _kinds(self.record.faults)
            or self._form.find(raw, 0) != (0, len(raw))
        ):
            raise CannotHoldError(_NOT_THE_SAME)
        self.raw, self.record = raw, record

    def _read(self, raw: bytes) -> Record:
        return self._form.read(raw, self._encoding, 1, None)


def _kinds(faults: Iterable[Fault]) -> set[tuple[str, str | None]]:
    return {(fault.rule, fault.tag) for fault in faults}


def _content(field: Field) -> tuple[str, str, str]:
    # MARC-8 has no composed letters.
    return field.tag, field.indicators, normalize("NFD", field.data)
