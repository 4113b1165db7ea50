"""What a change to one field means for the rest of its record: 880s, duplicates and $0."""

from collections.abc import Iterator, Sequence

from filelint._formats.marc8 import PLAIN_MARKS
from filelint._headings.marc_fields import definition, linked_tag
from filelint._jobs.change.changes import FieldChange, Fix
from filelint._jobs.change.elements import key_of, parts_of
from filelint._jobs.change.indicators import blank_indicators, with_linked_tag
from filelint._lint.support.forms import one_form
from filelint._record import DELIMITER, Field, Record
from filelint._text.message import Message, Template

FOLLOWS_PARTNER = Template("follows-partner", "Changed in step with its linked {tag}.")
DUPLICATE = Template("duplicate", "Removed, since the record would have had this field twice.")
_NEAR_DUPLICATE = Template(
    "near-duplicate", "Another {tag} has the same heading. Both stay, since they differ in {codes}."
)
_DOUBTFUL_IDENTIFIER = Template(
    "doubtful-identifier", "{codes} may now point to the wrong authority record. Check the link."
)
_PLAIN = str.maketrans(PLAIN_MARKS)


def partners_of(field: Field, record: Record) -> list[Field]:
    """Return a field's 880s, or an 880's regular field. Number 00 links to nothing."""
    if not (number := _link_number(field)):
        return []
    is_880, tag = field.tag == "880", linked_tag(field)
    return [
        other
        for other in record.fields
        if (other.tag == "880") != is_880
        and _link_number(other) == number
        and linked_tag(other) == tag
    ]


def _link_number(field: Field) -> str:
    return field.first("6")[4:].partition("/")[0].strip(" \u200e\u200f").lstrip("0")


def partner_fixes(original: Record, current: Record, fixes: Sequence[Fix]) -> Iterator[Fix]:
    """Yield the steps that keep each linked field's tag and indicators in step with its partner."""
    now = {field.number: field for field in current.fields}
    last_fix = {fix.before.number: fix for fix in fixes}
    for old in (field for field in original.fields if field.number in last_fix):
        new = now[old.number]
        is_retagged = linked_tag(old) != linked_tag(new)
        # A name in another script may be of another type, so an 880 alone moves no indicator.
        if not (is_retagged or (old.indicators != new.indicators and old.tag != "880")):
            continue
        for partner in partners_of(old, original):
            before = now[partner.number]
            after = _in_step(before, partner, old, new, original.is_authority)
            reason = last_fix[old.number].reason
            if reason.kind == "heading" or not _is_surname_as_forename(after):
                yield Fix(before, after, reason, None, (FOLLOWS_PARTNER(tag=old.tag),))


def _is_surname_as_forename(field: Field) -> bool:
    """A name may be in direct order in one script and inverted in the other."""
    name = field.first("a").rstrip(" ,.،\u200e\u200f\u202a\u202c")
    is_forename = linked_tag(field)[1:] == "00" and field.indicators[:1] == "0"
    return is_forename and ("," in name or "،" in name)


def _in_step(partner: Field, was: Field, old: Field, new: Field, is_authority: bool) -> Field:
    """Return `partner`, which began as `was`, following its linked field from `old` to `new`."""
    tag = linked_tag(new)
    defined, own = definition(tag, is_authority), definition(linked_tag(partner), is_authority)
    if not (defined and own):
        return partner
    marks = list(partner.indicators.ljust(2))
    if is_retagged := own.tag != tag:
        marks = list(blank_indicators(partner.indicators, defined))
        if own.relator and defined.relator:
            data = partner.data.replace(DELIMITER + own.relator, DELIMITER + defined.relator)
            partner = partner._replace(data=data)
        is_880 = partner.tag == "880"
        partner = with_linked_tag(partner, tag) if is_880 else partner._replace(tag=tag)
    for at, (mark, old_mark, new_mark) in enumerate(
        zip(was.indicators, old.indicators, new.indicators, strict=False)
    ):
        # Each script has its own nonfiling characters, and an indicator that differed was meant to.
        if at != defined.count_indicator and (
            (is_retagged and at == 0) or mark == old_mark != new_mark
        ):
            marks[at] = new_mark
    return partner._replace(indicators="".join(marks))


def without_duplicates(changes: list[FieldChange], changed: Record) -> list[FieldChange]:
    """Return the changes, with each field that would repeat another removed instead.

    A field that did not change is never removed.
    """
    numbers = {change.field.number for change in changes}
    kept = [field for field in changed.fields if field.number not in numbers]
    result = []
    for change in changes:
        assert change.after, "duplicates are sought before anything is removed"
        new, heading = _content(change.after), _content(change.after, only_letters=True)
        coding = change.after[:2], linked_tag(change.after)
        twins = [field for field in kept if (field[:2], linked_tag(field)) == coding]
        if any(_content(field) == new for field in twins):
            result.append(change._replace(after=None, notes=(DUPLICATE(),)))
            continue
        kept.append(change.after)
        if twin := next((f for f in twins if _content(f, only_letters=True) == heading), None):
            codes = _named({code for code, _ in set(new) ^ set(_content(twin))})
            note = _NEAR_DUPLICATE(tag=twin.tag, codes=codes or "their order")
            change = change._replace(notes=(*change.notes, note))
        result.append(change)
    return result


def _content(field: Field, only_letters: bool = False) -> list[tuple[str, str]]:
    """A final period, or the way that accents are stored, makes no second field."""
    return [
        (code, one_form(value).translate(_PLAIN).rstrip(" ."))
        for code, value in field.subfields
        if not only_letters or code.isalpha() or code == "2"
    ]


def doubtful_identifier(before: Field, after: Field, is_authority: bool) -> Message | None:
    """A new accent, space or mark leaves the heading the same one. New letters may not."""
    if not (codes := {code for code, _ in after.subfields} & {"0", "1"}):
        return None

    def letters(field: Field) -> tuple[str, str]:
        defined = definition(linked_tag(field), is_authority)
        key = key_of(parts_of(field, defined)) if defined else ()
        return linked_tag(field), "".join(word for words in key for word in words)

    return _DOUBTFUL_IDENTIFIER(codes=_named(codes)) if letters(before) != letters(after) else None


def _named(codes: set[str]) -> str:
    return " and ".join(f"${code}" for code in sorted(codes))
