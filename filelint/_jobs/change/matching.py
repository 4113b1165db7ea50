"""Finding the heading changes that apply to a field, by looking up its opening words."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from filelint._headings.entry_fields import is_in_force
from filelint._headings.marc_fields import Definition, definition, kind_digits, linked_tag
from filelint._jobs.change.elements import (
    SOME_SUBDIVISION,
    Key,
    Part,
    ends_a_form,
    ends_an_element,
    key_of,
    parts_of,
    signs_in,
    spelling_of,
    words_in,
)
from filelint._jobs.change.heading_change import LC_NAMES, LC_SUBJECTS, HeadingChange
from filelint._lint.support.authorities import (
    family_of,
    is_controlled,
    source_of_names,
    vocabulary_of_field,
    vocabulary_of_record,
)
from filelint._record import Field, Record

_MOST_PARTS = 20  # of an old heading; far more than any has

# Why a change does not apply to a field that has the words of its old heading.
Obstacle = Literal[
    "is-subdivision",  # in the field, and the change is of a heading
    "is-heading",  # in the field, and the change is of a subdivision
    "spelling",  # its accents, signs or open dates differ
    "coding",  # it has another tag or subfield code than was typed
    "vocabulary",
    "reference",  # a see reference of an authority record, where the old form belongs
    "done",  # the field has the new heading, which contains the old
]


class HeadingMatch(NamedTuple):
    change: HeadingChange
    defined: Definition
    parts: list[Part]  # of the whole field
    start: int  # the old heading is parts[start:end]
    end: int
    vocabulary: str  # the field's, as a user would name it
    obstacle: Obstacle | None = None

    @property
    def matched(self) -> list[Part]:
        return self.parts[self.start : self.end]


class Matcher:
    """Any number of heading changes. A field costs the same to look up, however many there are."""

    def __init__(self, changes: Iterable[HeadingChange]) -> None:
        self._by_key: dict[Key, list[HeadingChange]] = {}
        for change in sorted(changes, key=_precedence):
            self._by_key.setdefault(key_of(change.old.parts), []).append(change)
        self._openings = {key[0][:1] for key in self._by_key}

    def __bool__(self) -> bool:
        return bool(self._by_key)

    def in_record(self, record: Record) -> Iterator[tuple[Field, list[HeadingMatch]]]:
        """Yield each field that has the words of an old heading, with its matches, best first."""
        if record.is_holdings or (record.is_authority and not is_in_force(record)):
            return
        is_authority, openings = record.is_authority, self._openings
        for field in record.fields:
            defined = definition(linked_tag(field), is_authority)
            if not (defined and is_controlled(defined)):
                continue
            may_match = any(words_in(value)[:1] in openings for _, value in field.subfields)
            if may_match and (matches := list(self._matches(field, defined, record))):
                yield field, matches

    def _matches(self, field: Field, defined: Definition, record: Record) -> Iterator[HeadingMatch]:
        """The heading comes before its subdivisions, and a longer match before a shorter."""
        parts, vocabulary = parts_of(field, defined), vocabulary_of(field, defined, record)
        for start, part in enumerate(parts):
            if start and not part.is_subdivision:
                continue
            for end in range(min(len(parts), start + _MOST_PARTS), start, -1):
                for change in self._by_key.get(key_of(parts[start:end]), ()):
                    match = HeadingMatch(change, defined, parts, start, end, vocabulary)
                    yield from filter(None, [_judged(match, record)])


def _judged(match: HeadingMatch, record: Record) -> HeadingMatch | None:
    """Return the match with any obstacle to it; or None if it is not worth a word."""
    if match.change.is_from_review:
        return match if _is_counted(match) and not record.is_authority else None
    if not ends_an_element(match.parts, match.end, match.defined):
        return None
    obstacle = _obstacle(match, record)
    if _is_in_vocabulary(match):
        return match._replace(obstacle=obstacle)
    return None if obstacle else match._replace(obstacle="vocabulary")


def _precedence(change: HeadingChange) -> tuple[bool, ...]:
    """Of two changes to one heading, the user's own comes first, and then the narrower."""
    is_respelling = key_of(change.old.parts) == key_of(change.new.parts)
    return change.is_from_review, change.vocabularies is None, not change.old.tag, is_respelling


def vocabulary_of(field: Field, defined: Definition, record: Record) -> str:
    if record.is_authority:
        name = vocabulary_of_record(record)
        is_subject = defined.kind in ("topic", "place")
    else:
        name, is_subject = vocabulary_of_field(field, defined.subdivided), defined.subdivided
    return name or (LC_SUBJECTS if is_subject else LC_NAMES)


def _is_counted(match: HeadingMatch) -> bool:
    """Did split-heading count this field as having the form that a review replaced?"""
    old, defined = match.change.old, match.defined
    if old.is_subdivision != match.matched[0].is_subdivision:
        return False
    family = "" if old.is_subdivision else family_of(defined.tag)
    if family and family != family_of(old.tag):
        return False

    def source(name: str) -> str:
        name = "" if name in (LC_SUBJECTS, LC_NAMES) else name
        # A person's forms give way wherever they were counted: in FAST as in a 100.
        return source_of_names(name) if family == "00" else name

    return (
        source(match.vocabulary) in map(source, match.change.vocabularies or ())
        and ends_a_form(match.parts, match.end, defined)
        and signs_in(match.matched) == signs_in(old.parts)
    )


def _obstacle(match: HeadingMatch, record: Record) -> Obstacle | None:
    old, matched = match.change.old, match.matched
    if old.is_subdivision != matched[0].is_subdivision:
        return "is-heading" if old.is_subdivision else "is-subdivision"
    if spelling_of(matched) != spelling_of(old.parts):
        new = match.change.new.parts
        is_new = (key_of(matched), spelling_of(matched)) == (key_of(new), spelling_of(new))
        return "done" if is_new else "spelling"
    if not _is_coded_as_typed(match):
        return "coding"
    if record.is_authority and match.defined.tag[0] == "4":
        return "reference"
    return "done" if _has_new_heading(match) else None


def _is_in_vocabulary(match: HeadingMatch) -> bool:
    named = match.change.vocabularies
    if named is None or match.vocabulary in named:
        return True
    if match.defined.is_free_form:
        return "local" in named
    # LC's names serve as subjects too. But a series called Slaves is no subject heading.
    is_name = match.defined.kind not in ("uniform-title", "title", "topic")
    if match.vocabulary == LC_NAMES:
        return LC_SUBJECTS in named and is_name
    return match.vocabulary == LC_SUBJECTS and LC_NAMES in named and match.defined.kind != "topic"


def _is_coded_as_typed(match: HeadingMatch) -> bool:
    old = match.change.old
    if old.tag and kind_digits(old.tag) != kind_digits(match.defined.tag):
        return False
    typed, found = (
        [part.code for part in parts if part.is_subdivision] for parts in (old.parts, match.matched)
    )
    return all(code in (SOME_SUBDIVISION, own) for code, own in zip(typed, found, strict=False))


def _has_new_heading(match: HeadingMatch) -> bool:
    """Slaves to Slaves--History must not add History again."""
    old, new = key_of(match.change.old.parts), key_of(match.change.new.parts)
    if old == new:
        return False
    parts = match.parts
    starts = range(match.start + 1) if match.change.old.is_subdivision else [0]
    return any(
        key_of(parts[start:end]) == new and ends_an_element(parts, end, match.defined)
        for start in starts
        for end in range(match.end, len(parts) + 1)
    )
