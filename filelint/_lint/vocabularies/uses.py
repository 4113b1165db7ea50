"""The parts of a catalog's heading that are looked up, each in a group named by its key."""

import re
from collections.abc import Collection, Iterator
from functools import cache
from typing import NamedTuple

from filelint._headings.marc_fields import Definition
from filelint._lint.evidence import Evidence
from filelint._lint.rule import AccessPoint
from filelint._lint.support.authorities import (
    family_of,
    is_authority_heading,
    is_controlled,
    vocabulary_of_heading,
)
from filelint._lint.support.forms import WITH_A
from filelint._lint.support.terms import DASH, Term, key_of, number_in
from filelint._lint.vocabularies.names import LC_FILES, consulted_for, spellings_of

Span = tuple[int, int]

# What a Use is of.
LINK = "link"  # the whole heading, which has a $0
STRING = "string"  # the name or term with its title, or with its first subdivisions
NAME = "name"  # the name or term alone
SUBDIVISION = "subdivision"
PLACE = "place"  # a $z, as the place would be entered in 651
PARTS = (LINK, STRING, NAME, SUBDIVISION, PLACE)

_IDENTIFIER = re.compile(r"\x1f0([^\x1f]*)")


class TermUse(NamedTuple):
    """The detail of a usage: one part of a heading in a bibliographic record or a list."""

    part: str
    vocabulary: str
    key: str
    typed: str = ""  # "typed" if the heading is from a list
    # Of a link: the number in $0. Of a name: its key with its title. Of a place: the larger place.
    more: str = ""

    @property
    def own_key(self) -> str:
        """Return the key of a place without the larger place that it stands under."""
        return self.key.removesuffix(f" {key_of(self.more)}") if self.more else self.key

    def consulted(self, tag: str, evidence: Evidence) -> list[str]:
        return consulted_for(self.vocabulary, tag, bool(self.typed), evidence.vocabularies)

    def family(self, tag: str) -> str:
        """Return the sort of heading that it must match. That of a typed heading is a guess."""
        if self.part == PLACE:
            return "51"
        return "" if self.typed or self.part == SUBDIVISION else family_of(tag)

    def terms(self, tag: str, evidence: Evidence, key: str = "") -> list[Term]:
        """Return what the supplied vocabularies have of its sort, under its key or another."""
        family = self.family(tag)
        terms = evidence.terms(self.consulted(tag, evidence), key or self.key)
        return [term for term in terms if term.suits(family)]


class WrittenElement(NamedTuple):
    """The name or term, what follows it as a title does, or one subdivision."""

    code: str  # of its first subfield
    text: str
    span: Span


@cache
def is_looked_up(defined: Definition) -> bool:
    return is_controlled(defined) and not is_authority_heading(defined)


def group_for(vocabulary: str, key: str) -> str:
    return f"{vocabulary} {key}"


def group_openings(name: str) -> list[str]:
    """Return how the names of the groups begin that a supplied vocabulary applies to."""
    return [group_for("" if name in LC_FILES else each, "") for each in spellings_of(name)]


def members_of(
    point: AccessPoint, supplied: Collection[str] | None
) -> list[tuple[str, tuple[str, ...]]]:
    """Return the groups and details of a heading, if a vocabulary applies. None stands for all."""
    # An 880 gives the heading in its own script, which the authority file has as a reference.
    if point.field.tag == "880" or not (point.typed or is_looked_up(point.defined)):
        return []
    vocabulary = vocabulary_of_heading(point)
    if supplied is None or consulted_for(vocabulary, point.defined.tag, point.typed, supplied):
        return [(group_for(use.vocabulary, use.key), tuple(use)) for use, _ in uses_in(point)]
    return []


def span_of(use: TermUse, point: AccessPoint) -> Span:
    """Return where in the field's data this use is, from its first delimiter."""
    return next(span for each, span in uses_in(point) if each == use)


def uses_in(point: AccessPoint) -> Iterator[tuple[TermUse, Span]]:
    """Yield each part that is looked up. One that says more about the heading comes first."""
    elements = elements_of(point)
    if not elements or elements[0].code != "a" or not (name := key_of(elements[0].text)):
        return
    vocabulary, typed = vocabulary_of_heading(point), "typed" if point.typed else ""
    subdivisions = [each for each in elements if each.code in "vxyz"]
    has_title = len(elements) > 1 + len(subdivisions)
    keys = [name, key_of(f"{elements[0].text} {elements[1].text}")] if has_title else [name]
    own_keys = [key_of(each.text) for each in subdivisions]
    for key in own_keys:
        keys.append(keys[-1] + DASH + key)
    start = elements[0].span[0]
    numbers = set(map(number_in, _IDENTIFIER.findall(point.field.data)))
    if len(numbers) == 1:  # Each of several may stand for one element, and nothing says which.
        yield (
            TermUse(LINK, vocabulary, keys[-1], typed, numbers.pop()),
            (start, elements[-1].span[1]),
        )
    for key, last in zip(keys[:0:-1], elements[:0:-1], strict=True):
        yield TermUse(STRING, vocabulary, key, typed), (start, last.span[1])
    yield TermUse(NAME, vocabulary, name, typed, keys[1] if has_title else ""), elements[0].span
    larger = ""
    for each, key in zip(subdivisions, own_keys, strict=True):
        if key and each.code == "z":
            direct = key_of(f"{each.text} ({larger})") if larger else key
            yield TermUse(PLACE, vocabulary, direct, typed, larger), each.span
        elif key and each.code != "y":
            yield TermUse(SUBDIVISION, vocabulary, DASH + key, typed), each.span
        larger = each.text.rstrip(" .") if each.code == "z" else ""


def elements_of(point: AccessPoint) -> list[WrittenElement]:
    """Return the elements of a heading, without a medium, a series' numbering or an article."""
    defined = point.defined
    left_out, with_name = "h" if defined.subdivided else "hv", WITH_A[defined.kind]
    elements: list[WrittenElement] = []
    for code, value, at in point.spans():
        if code in left_out or not value.strip():
            continue
        span = (at - 2, at + len(value))
        if not elements:
            elements.append(WrittenElement(code, _without_article(value, point), span))
        elif code in "vxyz" or (len(elements) == 1 and code not in with_name):
            elements.append(WrittenElement(code, value, span))
        else:
            last = elements.pop()
            elements.append(
                WrittenElement(last.code, f"{last.text} {value}", (last.span[0], span[1]))
            )
    return elements


def _without_article(text: str, point: AccessPoint) -> str:
    at = point.defined.count_indicator
    count = "" if at is None or "\x98" in text else point.field.indicators[at : at + 1]
    return text[int(count) :] if "1" <= count <= "9" else text
