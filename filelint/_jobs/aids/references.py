"""Filing references: from where a reader may look, to a heading that files elsewhere."""

import re
from collections.abc import Iterable, Iterator
from heapq import nlargest
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from filelint._headings.from_marc import heading_of
from filelint._headings.heading import Element, Heading
from filelint._jobs.aids.arrangement import written
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code
from filelint._store.spill import Sorter

# The lint rules whose notes give another way to read a correct heading.
_READING_RULES = (
    "abbreviated-word",
    "ambiguous-article",
    "ambiguous-numeral",
    "mac-prefix",
    "name-prefix",
    "nonsignificant-punctuation",
    "unspaced-initialism",
)

# A number or article that opens an inner element, and files: 1st Infantry; The West.
_INNER_OPENING = re.compile(r"(?:\d+(?:st|nd|rd|th|d|\.)|The) ([^\W\d].*)")
# Longer initialisms are mostly spoken as words, and sought as words: NATO, but IBM and GMDH.
_SPELLED_OUT = re.compile("[A-Z]{2,3}|[^AEIOUY]+")
_CANDIDATES = 400


class Reference(NamedTuple):
    key: str  # of where it stands
    target_key: str
    sought: str  # the heading, rebuilt to file there
    target: str
    files_as: str  # the target
    entries: int = 1
    like_it: int = 0  # other headings that it serves for
    run_together: bool = False  # `sought` makes one word of several


def from_note(finding: Finding, code: Code) -> Reference | None:
    """The reference from the other reading that a note gives, if its first word is another."""
    field, proposed, defined = finding.field, finding.proposed, finding.defined
    if finding.rule not in _READING_RULES or finding.severity != "note":
        return None
    if not (field and proposed and defined and finding.makes_entry):
        return None
    target, sought = (
        shortened(heading_of(each, defined, finding.language, code.tables))
        for each in (field, proposed)
    )
    first_words = {code.files_as(each).partition(" ")[0] for each in (target, sought)}
    if len(first_words) == 1:
        return None
    reference = _reference(sought, target, code)
    if finding.rule != "unspaced-initialism":
        return reference._replace(run_together=sought.text.count(" ") < target.text.count(" "))
    letters = finding.about
    # Nobody puts periods into one part of a compound: TCP/IP, EG-Agrarpolitik, NASA's.
    if not (_SPELLED_OUT.fullmatch(letters) and re.search(rf"\b{letters}[.,]?( |$)", target.text)):
        return None
    # The two file alike, and periods are what a reader expects to see.
    dotted = re.sub(rf"\b{' '.join(letters)}\b\.?", ".".join(letters) + ".", reference.sought)
    return reference._replace(sought=dotted)


def from_inner_openings(heading: Heading, code: Code) -> Iterator[Reference]:
    """References from a heading less the number or article that opens one of its later elements."""
    elements = heading.name + (() if heading.title else heading.subdivisions)
    for at, element in enumerate(elements):
        found = at and element.part in ("body", "geographic") and _INNER_OPENING.match(element.text)
        if found:
            rebuilt = (*elements[:at], element._replace(text=found[1]))
            forms = (_of_elements(heading, each) for each in (rebuilt, elements[: at + 1]))
            yield _reference(next(forms), next(forms), code)


def most_needed(references: Iterable[Reference]) -> list[Reference]:
    """Those with most entries behind them, each once."""
    with Sorter[Reference]() as in_order:
        in_order.extend(each for each in references if each.key != each.target_key)
        counted = (
            next(same)._replace(entries=1 + sum(1 for _ in same))
            for _, same in groupby(in_order, itemgetter(0, 1))
        )
        return nlargest(_CANDIDATES, counted, key=lambda reference: reference.entries)


def shortened(heading: Heading) -> Heading:
    """One reference serves a name, whatever follows it."""
    if not heading.name:
        title = heading.title[:1]
        return heading._replace(text=written(title), role="added", title=title, subdivisions=())
    return _of_elements(heading, tuple(e for e in heading.name if e.part != "relator"))


def _of_elements(heading: Heading, elements: tuple[Element, ...]) -> Heading:
    name, subdivisions = elements[: len(heading.name)], elements[len(heading.name) :]
    role = "subject" if subdivisions or heading.kind == "topic" else "added"
    return heading._replace(
        text=written(elements), role=role, name=name, title=(), subdivisions=subdivisions
    )


def _reference(sought: Heading, target: Heading, code: Code) -> Reference:
    # Where only the nonfiling indicator differs, the reference shows the words that would file.
    text = sought.text
    if text == target.text:
        text = text[sought.elements[0].nonfiling or 0 :]
        text = text[:1].upper() + text[1:]
    return Reference(code.key(sought), code.key(target), text, target.text, code.files_as(target))
