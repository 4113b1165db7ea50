"""What has come of the decisions of earlier reviews."""

from collections.abc import Container, Iterable, Iterator
from typing import NamedTuple

from filelint._headings.marc_fields import definition, heading_text, linked_tag
from filelint._jobs.change.corrections import subfields_of, words_of
from filelint._jobs.check.holding import Held
from filelint._jobs.decisions.decisions import Decision, Decisions, Item
from filelint._jobs.report.fixes import Fixes
from filelint._jobs.stored import plain_heading
from filelint._lint.finding import Finding
from filelint._record import DELIMITER, Field, Record
from filelint._store.records import ids_numbered, record_at


class Outcomes(NamedTuple):
    """The decisions whose findings are not in the report."""

    fixed: list[Decision]
    accepted: list[Decision]
    typed_in_vain: list[Decision]  # the typed heading is in the record, and has the same fault
    waiting: list[Decision]  # no longer reported, but the decision would still change records
    untouched: list[Decision]  # no longer reported, though the heading is as it was
    unseen: list[Decision]  # their record is not in these files, or their check was not run

    @property
    def fields_fixed(self) -> int:
        """A file of version 1 does not give the number of fields, so each heading counts once."""
        return sum(max(each.fields, 1) for each in self.fixed)


def outcomes_of(
    decisions: Decisions,
    still_found: Container[tuple[str, str]],
    findings: Iterable[Finding],
    rules: Container[str],
    fixes: Fixes,
    held: Held,
    is_same_order: bool,
) -> Outcomes:
    """`still_found` has the check and the heading of each decision that has a finding yet.

    Under another order a finding may be gone though nobody touched its heading. So unless the
    review is known to have had the same order, a heading counts as fixed only if it has changed.
    """
    accepted = [each for each in decisions.all if each.mark == "accept"]
    gone = [d for d in decisions.all if d.mark != "accept" and d.item[:2] not in still_found]
    outcomes = Outcomes([], accepted, _typed_in_vain(gone, findings), [], [], [])
    gone = [each for each in gone if each not in outcomes.typed_in_vain]
    records = _records_numbered({each.record for each in gone} - {""}, held)
    for each in gone:
        record = records.get(each.record)
        if each.item.id in fixes.decided:
            outcomes.waiting.append(each)
        elif each.item.rule not in rules or (each.record and not record):
            outcomes.unseen.append(each)
        elif is_same_order:
            outcomes.fixed.append(each)
        elif record:
            # The record of a picked form stays as it is. No other form is left, or it would wait.
            is_changed = each.mark == "pick" or not _has_unchanged(record, each.item)
            (outcomes.fixed if is_changed else outcomes.untouched).append(each)
        else:  # With no record number there is no evidence, but the code may have been saved.
            (outcomes.unseen if decisions.header.code else outcomes.fixed).append(each)
    return outcomes


def _typed_in_vain(decisions: list[Decision], findings: Iterable[Finding]) -> list[Decision]:
    """Return the decisions whose check now objects to the heading that was typed."""
    typed: dict[tuple[str, str], list[Decision]] = {}
    for each in decisions:
        if each.mark == "type" and not each.replaces:
            typed.setdefault((each.item.rule, each.record), []).append(each)
    found = (
        each
        for finding in (findings if typed else ())
        for each in typed.get((finding.rule, finding.record or ""), ())
        if finding.field and _has_words(finding.field, each.text)
    )
    return list(dict.fromkeys(found))


def _has_words(field: Field, typed: str) -> bool:
    typed_data = Field.of("", "", subfields_of(typed)).data
    wanted, present = (f" {' '.join(words_of(data))} " for data in (typed_data, field.data))
    return wanted in present


def _records_numbered(numbers: set[str], held: Held) -> dict[str, Record]:
    ids = list(ids_numbered(held.store, numbers)) if numbers else []
    stored = (record_at(held.store, record_id) for record_id in ids)
    items = (each.item() for each in stored if each.source in held.ids.values())
    return {item.id: item for item in items if isinstance(item, Record) and item.id}


def _has_unchanged(record: Record, item: Item) -> bool:
    return any(not _has_new_coding(field, item) for field in _fields_with(item, record))


def _fields_with(item: Item, record: Record) -> Iterator[Field]:
    """Yield the fields that have the item's words, and not its longer suggestion."""
    longer = item.heading + item.new if not item.old and item.new.strip() else None
    for field in record.fields:
        if defined := definition(linked_tag(field), record.is_authority):
            text = plain_heading(heading_text(field, defined))
            if item.heading in text and not (longer and longer in text):
                yield field


def _has_new_coding(field: Field, item: Item) -> bool:
    """A change of one indicator or subfield code leaves the words of a heading as they were."""
    if len(item.old) != 1 or len(item.new) != 1:
        return False
    if item.new.isalpha():
        return DELIMITER + item.new in field.data
    return item.new in field.indicators
