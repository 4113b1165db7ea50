"""What has come of the decisions of earlier reviews."""

from collections.abc import Container, Iterable, Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from filelint._headings.marc_fields import definition, heading_text, linked_tag
from filelint._jobs.change.corrections import subfields_of, words_of
from filelint._jobs.check.holding import Held
from filelint._jobs.decisions.decisions import Decision, Decisions, Item
from filelint._jobs.report.fixes import Fixes
from filelint._jobs.stored import plain_heading
from filelint._lint.finding import Finding
from filelint._lint.registry import ACROSS_CATALOG
from filelint._record import DELIMITER, Field, Record
from filelint._store.records import ids_numbered, record_at
from filelint._text.search_words import search_words

_SHORTEST_RUN = 3  # letters. Any two headings share shorter runs.


class Outcomes(NamedTuple):
    """The decisions whose findings are not in the report."""

    fixed: list[Decision]
    accepted: list[Decision]
    typed_in_vain: list[Decision]  # the typed heading is in the record, and has the same fault
    waiting: list[Decision]  # no longer reported, but the decision would still change records
    untouched: list[Decision]  # no longer reported, but nothing shows that it was corrected
    unseen: list[Decision]  # their record is not in these files, or their check was not run
    are_foreign: bool  # The decisions seem to have been made on other records.

    @property
    def fields_fixed(self) -> int:
        """A file of version 1 does not give the number of fields, so each heading counts once."""
        return sum(max(each.fields, 1) for each in self.fixed)


class SameAsReviewed(NamedTuple):
    """What this check has in common with the one that was reviewed."""

    has_same_order: bool
    has_same_size: bool


def outcomes_of(
    decisions: Decisions,
    still_found: Container[tuple[str, str]],
    findings: Iterable[Finding],
    rules: Container[str],
    fixes: Fixes,
    held: Held,
    comparison: SameAsReviewed,
) -> Outcomes:
    """`still_found` has the check and the heading of each decision that has a finding yet.

    A heading counts as fixed only if its record is here, and its fault is gone.
    """
    made = [each for each in decisions.all if each.mark != "open" or each.comment]
    accepted = [each for each in made if each.mark == "accept"]
    gone = [d for d in made if d.mark != "accept" and d.item[:2] not in still_found]
    records = _records_numbered({each.record for each in made} - {""}, held)

    def record_of(decision: Decision) -> Record | None:
        """Another catalog may have given the same number to another record."""
        record = records.get(decision.record)
        is_same = record and (comparison.has_same_size or _has_similar_field(record, decision))
        return record if is_same else None

    found = sum(d.item[:2] in still_found or d.item.id in fixes.decided for d in made)
    are_foreign = (
        any(each.record for each in made)
        and 2 * found < len(made)
        and not any(map(record_of, made))
    )
    outcomes = Outcomes([], accepted, _typed_in_vain(gone, findings), [], [], [], are_foreign)
    for each in gone:
        if each in outcomes.typed_in_vain:
            continue
        if each.item.id in fixes.decided:
            outcomes.waiting.append(each)
        elif each.item.rule not in rules or (each.record and each.record not in records):
            outcomes.unseen.append(each)
        elif (record := record_of(each)) and _is_corrected(each, record, comparison):
            outcomes.fixed.append(each)
        else:
            outcomes.untouched.append(each)
    return outcomes


def _is_corrected(decision: Decision, record: Record, comparison: SameAsReviewed) -> bool:
    """A finding also goes under another order, or with the heading that it was compared with."""
    if decision.mark == "open":
        return False
    if comparison.has_same_order and decision.item.rule not in ACROSS_CATALOG:
        return True
    # The record of a picked form stays as it is. No other form is left, or it would wait.
    return decision.mark == "pick" or not _has_unchanged(record, decision.item)


def _has_similar_field(record: Record, decision: Decision) -> bool:
    """Has the record most of the heading that was decided on, or of what was typed for it?"""
    typed = " ".join(value for _, value in subfields_of(decision.text))
    fields = [_letters(" ".join(value for _, value in each.subfields)) for each in record.fields]
    for wanted in filter(None, map(_letters, (decision.item.heading, typed))):
        shortest = min(_SHORTEST_RUN, len(wanted))
        for field in fields:
            runs = SequenceMatcher(None, wanted, field, autojunk=False).get_matching_blocks()
            if sum(run.size for run in runs if run.size >= shortest) > len(wanted) / 2:
                return True
    return False


def _letters(text: str) -> str:
    return "".join(search_words(text))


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
