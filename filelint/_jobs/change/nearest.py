"""The headings in some files that are most like one which was sought in vain."""

from collections import Counter
from collections.abc import Iterable, Iterator

from filelint._headings.marc_fields import definition, linked_tag
from filelint._jobs.change.elements import Part, ends_an_element, key_of, parts_of
from filelint._jobs.change.heading_change import TypedHeading
from filelint._lint.support.authorities import is_controlled
from filelint._lint.support.forms import form_text, one_form
from filelint._record import Field, Record
from filelint._tables import Tables

_LEAST_LIKENESS = 80  # of 100
_OPENS_ALIKE = 90  # Hull, Jo and Jo Hull are nearly Hull, Jo, 1920-
_MOST_SHOWN = 3

Near = Counter[tuple[float, str]]  # how many fields have each heading, with its likeness


def near_in(sought: TypedHeading, tables: Tables, records: Iterable[Record]) -> Near:
    from rapidfuzz.fuzz import token_sort_ratio

    wanted = _words(list(sought.parts))
    near: Near = Counter()
    for record in records:
        for field, parts in _stretches(record, sought):
            words = _words(parts)
            likeness = token_sort_ratio(wanted, words)
            opening = sorted(words.split()[: len(wanted.split())])
            if opening == sorted(wanted.split()) and len(key_of(parts)) == len(
                key_of(sought.parts)
            ):
                likeness = max(likeness, _OPENS_ALIKE)
            defined = definition(linked_tag(field), record.is_authority)
            if defined and likeness >= _LEAST_LIKENESS:
                data = Field.of("", "", [part[:2] for part in parts]).data
                dashes = "--" if sought.is_subdivision else ""
                near[likeness, dashes + one_form(form_text(data, defined, tables))] += 1
    return near


def nearest_of(near: Near) -> list[tuple[str, int]]:
    """Return the nearest few headings, each with its number of fields."""
    best = sorted(near.items(), key=lambda each: (-each[0][0], -each[1], each[0][1]))
    return [(text, count) for (_, text), count in best[:_MOST_SHOWN]]


def _words(parts: list[Part]) -> str:
    return " ".join(word for words in key_of(parts) for word in words)


def _stretches(record: Record, sought: TypedHeading) -> Iterator[tuple[Field, list[Part]]]:
    """Yield each run of subfields that a change like this one could match."""
    elements = len(key_of(sought.parts))
    for field in record.fields:
        defined = definition(linked_tag(field), record.is_authority)
        if not (defined and is_controlled(defined)):
            continue
        parts = parts_of(field, defined)
        starts = [at for at, part in enumerate(parts) if part.is_subdivision]
        for start in starts if sought.is_subdivision else [0]:
            for end in range(start + 1, len(parts) + 1):
                if sum(part.is_subdivision for part in parts[start + 1 : end]) >= elements:
                    break
                if ends_an_element(parts, end, defined):
                    yield field, parts[start:end]
