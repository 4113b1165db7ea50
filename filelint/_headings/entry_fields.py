"""Which fields of a record make its entries. No other module decides this."""

import re
import unicodedata
from functools import cache
from typing import Literal

from filelint._headings.marc_fields import Definition, definition, heading_text, linked_tag
from filelint._record import DELIMITER, Field, Record
from filelint._tables import SHIPPED, Tables

HeadingField = tuple[Field, Definition]
WhyNoEntry = Literal["deleted", "suppressed", "not-traced", "never-traced", "empty", "other-form"]

_NOT_DISPLAYED = ("a", "b", "c", "d")  # in $w/3 of a 4XX or 5XX
_NO_PARTNER = "00"  # as the occurrence number in $6
_LETTER_OR_DIGIT = re.compile(r"[^\W_]")
_NON_LATIN_LETTER = re.compile(
    r"[^\W\d\x00-\u036f\u1d00-\u1eff\u2000-\u2c7f\ua720-\ua7ff\ufb00-\ufb06\uff21-\uff5a]"
)
_ROMANIZED = re.compile(
    r"\x1f6880-(?!00)\d\d\x1fa[^\x1f]?[A-Za-z][\x00-\u036f\u1e00-\u206f\ufe20-\ufe2f]*"
).fullmatch


def entry_fields(record: Record, tables: Tables = SHIPPED) -> list[HeadingField]:
    """Return the fields that make the record's entries, each with the way it is read.

    The library's alphabet may choose between a field and its 880, but never changes their number.
    """
    return traced(heading_fields(record, tables), record)


def traced(headings: list[HeadingField], record: Record) -> list[HeadingField]:
    """Return those of the record's `heading_fields` that make entries."""
    always = () if record.is_authority else _always_traced()
    return [
        (field, defined)
        for field, defined in headings
        if defined.tag in always or not _why_not_traced(field, defined, record)
    ]


@cache
def _always_traced() -> frozenset[str]:
    """Return the bibliographic tags that make an entry whatever the field holds."""
    return frozenset(
        tag
        for tag, defined in _definitions(False).items()
        if defined.makes_entry and not (defined.tracing_indicators or defined.is_free_form)
    )


def why_no_entry(field: Field, record: Record, tables: Tables) -> WhyNoEntry | None:
    """Return the reason why a heading field of the record makes no entry, or None if it does."""
    for chosen, defined in heading_fields(record, tables):
        if chosen == field:
            return _why_not_traced(field, defined, record)
    return "other-form"


def is_in_force(record: Record) -> bool:
    """Return False for a deleted or obsolete authority record (Leader/05)."""
    return record.leader[5:6] not in ("d", "o", "s", "x")


def _why_not_traced(field: Field, defined: Definition, record: Record) -> WhyNoEntry | None:
    if record.is_authority:
        if not is_in_force(record):
            return "deleted"
        if defined.tag[0] in "45" and field.first("w")[3:4] in _NOT_DISPLAYED:
            return "suppressed"
    if not defined.makes_entry:
        return "never-traced"
    if defined.tracing_indicators:
        # The regular field has the last word, since its 880's indicators are often left unset.
        regular = linked_fields(field, record)[:1] if field.tag == "880" else []
        if (*regular, field)[0].indicators[:1] not in defined.tracing_indicators:
            return "not-traced"
    is_optional = defined.tracing_indicators or defined.is_free_form
    return "empty" if is_optional and not has_words(field, defined) else None


def heading_fields(record: Record, tables: Tables) -> list[HeadingField]:
    """Return one field for each heading. Of a field and its 880s, it is the one that files."""
    defined_for = _definitions(record.is_authority).get
    regular = [(field, defined) for field in record.fields if (defined := defined_for(field.tag))]
    others = [field for field in record.fields if field.tag == "880"]
    if others:
        # Most 880s begin with their $6, and repeat a romanized field. These can be skipped.
        repeated = {f"{DELIMITER}6{f.tag}{f.data[5:8]}" for f, _ in regular if _ROMANIZED(f.data)}
        others = [f for f in others if f.data[:8] not in repeated and defined_for(linked_tag(f))]
    if not others:
        return regular
    forms: dict[object, list[HeadingField]] = {}
    for at, (field, defined) in enumerate(regular):
        # By mistake, two regular fields may have the same link. The 880s go with the first.
        link = _link(field)
        forms[at if link in forms else link] = [(field, defined)]
    for field in others:
        defined = _definitions(record.is_authority)[linked_tag(field)]
        if (link := _link(field)) in forms or not _has_lost_partner(field, record):
            forms.setdefault(link, []).append((field, defined))
    chosen = [same[0] if len(same) == 1 else _filing_form(same, tables) for same in forms.values()]
    return sorted(chosen, key=lambda each: each[0].number)


@cache
def _definitions(authority: bool) -> dict[str, Definition]:
    found = (definition(str(tag), authority) for tag in range(100, 900))
    return {defined.tag: defined for defined in found if defined}


def linked_fields(field: Field, record: Record) -> list[Field]:
    """Return the other fields that give the same heading: the regular field, and then any 880s."""
    link = _link(field)
    same = [other for other in record.fields if other != field and _link(other) == link]
    return sorted(same, key=lambda other: other.tag == "880")


def _link(field: Field) -> object:
    """Return what a field has in common with its 880s, and with no other field."""
    linkage = field.first("6")
    tag = linkage[:3] if field.tag == "880" else field.tag
    if tag[:1] == "1" or tag in ("240", "245"):
        # A record has one main entry and one title, so these need no occurrence number.
        return "1XX" if tag[0] == "1" else tag
    occurrence = linkage[4:].partition("/")[0].strip()
    return (tag, occurrence) if occurrence not in ("", _NO_PARTNER) else field


def _has_lost_partner(field: Field, record: Record) -> bool:
    """Tell whether an 880 probably repeats a field that has lost its $6."""
    if field.first("6")[4:6] == _NO_PARTNER:
        return False
    tag = linked_tag(field)
    return any(other.tag == tag and f"{DELIMITER}6" not in other.data for other in record.fields)


def _filing_form(forms: list[HeadingField], tables: Tables) -> HeadingField:
    """Choose among a regular field and its 880s: letters that can be ordered come first."""
    worded = [form for form in forms if has_words(*form)]
    known = _scripts_of_alphabet(tables)
    scripts = [_scripts_in(heading_text(*form)) for form in worded]
    if worded[:1] == forms[:1] and not scripts[0]:
        return forms[0]
    in_alphabet = (f for f, used in zip(worded, scripts, strict=True) if used and used <= known)
    romanized = (form for form, used in zip(worded, scripts, strict=True) if not used)
    return (*in_alphabet, *romanized, *worded, *forms)[0]


def has_words(field: Field, defined: Definition) -> bool:
    """A placeholder, such as the <> that OCLC leaves beside an 880, has none."""
    return _LETTER_OR_DIGIT.search(heading_text(field, defined)) is not None


def _scripts_in(text: str) -> set[str]:
    """Return the scripts of the letters that are not Latin, by their names in Unicode."""
    letters = set(_NON_LATIN_LETTER.findall(text))
    return {unicodedata.name(letter, "?").split()[0] for letter in letters}


@cache
def _scripts_of_alphabet(tables: Tables) -> set[str]:
    _tag, _name, *letters = tables.alphabet_row
    return _scripts_in("".join(letters))
