"""What can be noticed about typed text. No clue decides anything: weights.py weighs them all.

A clue is a short phrase, such as "lead closes class corporate". One that quotes a word of the
text has an equals sign. After a change here, run scripts/weigh_clues.py.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from filelint._headings.languages import is_language_name
from filelint._headings.punctuation import (
    at_commas,
    closing_qualifiers,
    is_full_stop,
    is_initials,
    possible_breaks,
)
from filelint._headings.typed.life_dates import is_dates, unpunctuated_dates
from filelint._headings.typed.titles import title_code
from filelint._headings.typed.weights import KnownWords
from filelint._headings.vocabulary import plain

_MOST_CHARACTERS = 240  # of a heading; its opening tells its kind
_MOST_WORDS = 10  # of any one stretch
_LONGEST_PHRASE = 5
_LIFETIMES = range(21, 105)
_WORDS_CACHED = 1 << 14
_MARKS = re.compile(r" [-–:;/=&] |: |--|—|[?!\[\"“«]|\.\.\.|['’]s ")
_ARABIC_ARTICLE = re.compile(r"^(?:[ae]l-)?[ʻʼ'‘’\"“«(\[]*|^[dl]['’]")
_NUMERAL = re.compile(r"[IVX]{1,5}[.,]?")
_NUMBERED_MEETING = re.compile(r"(?:\d+(?:st|nd|rd|th|d|e|\.)?) ?: ")
# Classes that are taken in by wider ones, or that bear on filing alone.
_CLASSES_WITHOUT_CLUES = frozenset(
    "agency also-word caption century counted elided firm heir honor literary-form part-name "
    "place-feature prophet sainte street given-name-title".split()
)
_TRAITS_THAT_GIVE_SENSE = (
    *(f"class {name}" for name in ("rank", "address", "compass", "nationality")),
    *(f"use {name}" for name in ("forename", "surname", "english", "topic")),
)


class _Word(NamedTuple):
    text: str  # in lower case, without the marks around it
    shape: str  # Capital, small, CAPITALS, initials, numeral, figures, caseless or sign
    traits: tuple[str, ...]  # its classes and uses
    joins: bool  # a particle or conjunction, which has no capital even in a name


class _Stretch(NamedTuple):
    """The words between two commas, or in parentheses."""

    text: str
    words: list[_Word]
    form: str


@lru_cache(maxsize=_WORDS_CACHED)
def _word(text: str, known: KnownWords) -> _Word:
    classes = known.classes.classes(text)
    if not classes and is_body_word(text, known):
        classes = frozenset(("corporate",))
    traits = [f"class {name}" for name in classes - _CLASSES_WITHOUT_CLUES]
    traits += [f"use {use}" for use in known.uses(text)]
    if text.lower() in known.articles:
        traits.append("article")
    shape = _shape(text)
    joins = shape == "sign" or (shape == "small" and not classes.isdisjoint(("particle", "small")))
    return _Word(plain(text), shape, tuple(traits) or ("unknown",), joins)


def is_body_word(word: str, known: KnownWords) -> bool:
    """Tell whether a word names a body, alone or as an ending: Society, Goethe-Institut."""
    word = plain(word)[-30:]
    if known.classes.has(word, "place-feature"):
        return False
    endings = [word[at:] for at in range(4, len(word) - 5)] + [word.rpartition("-")[2]]
    return not known.classes.members("corporate").isdisjoint(endings)


def _shape(word: str) -> str:
    if word.isalpha() and word.isascii() and word[-1].islower():  # most words
        is_numeral = len(word) > 1 and not word.strip("ivx")  # louis xiv
        return "numeral" if is_numeral else "small" if word[0].islower() else "Capital"
    bare = _ARABIC_ARTICLE.sub("", word.rstrip(",;:)"), count=1)
    first = bare[:1]
    if not first.isalpha():
        return "figures" if any(map(str.isdigit, bare)) else "sign"
    if first.islower():
        return "small"
    if not first.isupper():
        return "caseless"
    if _NUMERAL.fullmatch(bare) and bare[1:] != ".":
        return "numeral"
    if is_initials(bare.rstrip(".") + "."):
        return "initials"
    return "CAPITALS" if bare.isupper() else "Capital"


@lru_cache(maxsize=1 << 12)
def _stretch(text: str, known: KnownWords) -> _Stretch:
    text = text.strip(" ,")
    words = [_word(word, known) for word in text.split()[:_MOST_WORDS] or [""]]
    return _Stretch(text, words, _form(text, words, known))


def _form(text: str, words: list[_Word], known: KnownWords) -> str:
    """Describe the form of a stretch in a word or two, such as "dates" or "two Capital"."""
    shapes = [word.shape for word in words if not word.joins] or ["small"]
    size = ("one", "two", "few", "few")[len(words) - 1] if len(words) < 5 else "many"
    if is_dates(text) and len(words) < 6:
        return "dates"
    if known.classes.is_place(text):
        return "initials or place" if shapes[0] == "initials" else "place"
    if shapes[0] in ("figures", "caseless"):
        return f"{size} {shapes[0]}"
    if "numeral" in shapes[1:3] and ("small" not in shapes or text.islower()):
        return "name and numeral"
    if "small" in shapes:
        return f"{size} {'small' if shapes[0] == 'small' else 'sentence'}"
    if "initials" in shapes and len(words) < 5:
        return "initials" if set(shapes) == {"initials"} else "name and initials"
    return f"{size} {'CAPITALS' if set(shapes) == {'CAPITALS'} else 'Capital'}"


def _sense(stretch: _Stretch) -> str:
    """Return what the stretch seems to name, to judge by its first word."""
    if stretch.form in ("dates", "place", "initials or place"):
        return stretch.form
    traits = stretch.words[0].traits
    return next(
        (trait for trait in _TRAITS_THAT_GIVE_SENSE if trait in traits), "other"
    ).rpartition(" ")[2]


def _word_clues(where: str, word: _Word) -> list[str]:
    return [f"{where} {noticed}" for noticed in (f"= {word.text}", word.shape, *word.traits)]


@lru_cache(maxsize=_WORDS_CACHED)
def _placed_word_clues(where: str, position: str, word: _Word) -> tuple[str, ...]:
    """Return the clues in a word. `position` is "opens", "closes", "within" or "is word"."""
    clues = [f"{where} has = {word.text}", *(f"{where} has {word.shape} {t}" for t in word.traits)]
    if position != "within":
        clues += _word_clues(f"{where} {position}", word)
    if position in ("closes", "is word") and word.text.isalpha():
        sizes = range(1, min(len(word.text) - 2, 5))
        clues += [f"{where} ends in -{word.text[-size:]}" for size in sizes]
    return tuple(clues)


def _stretch_clues(where: str, stretch: _Stretch, known: KnownWords) -> list[str]:
    text, words, form = stretch
    clues = [f"{where} is {form}"]
    if len(words) == 1:
        clues += _placed_word_clues(where, "is word", words[0])
    else:
        clues += _placed_word_clues(where, "opens", words[0]) + _placed_word_clues(
            where, "closes", words[-1]
        )
        for word in words[1:-1]:
            clues += _placed_word_clues(where, "within", word)
        if words[-2].joins:
            clues.append(f"{where} closes {words[-1].shape}, after a small word")
    if 1 < len(words) <= _LONGEST_PHRASE:
        clues += [f"{where} is phrase class {name}" for name in known.classes.classes(text)]
    for use in ("use topic", "use forename", "use english"):
        if all(word.joins or use in word.traits for word in words):
            clues.append(f"{where} is {form}, all {use}")
    return clues


def _first_unit(text: str, known: KnownWords) -> tuple[str, str]:
    """Split the text at the first period that ends an element."""
    for word, start in possible_breaks(text):
        after_place = (
            start < 40 and "," not in text[:start] and known.classes.is_place(text[:start])
        )
        if is_full_stop(word, known.classes) or (after_place and not is_initials(word)):
            return text[:start].strip().removesuffix("."), text[start:]
    return text, ""


def _stretches_and_qualifiers(unit: str) -> tuple[list[str], list[str]]:
    """Return a unit's stretches and qualifiers. Dates are a stretch, however they were set off."""
    stretches, qualifiers = [], []
    for stretch in at_commas(unit)[:6] or [""]:
        stretch, dates = unpunctuated_dates(stretch.rstrip(","))
        name, closing = closing_qualifiers(stretch)
        stretches += [name, dates.strip("()")] if dates else [name]
        qualifiers += closing
    return stretches, qualifiers


def kind_clues(text: str, subdivisions: Sequence[str], sure: bool, known: KnownWords) -> list[str]:
    """Return the clues to a heading's kind. `sure` means that the subdivisions are certain."""
    # A final period is typed or not as it happens, and must not move the heading.
    text = " ".join(text[:_MOST_CHARACTERS].split()).rstrip(". ")
    unit, rest = _first_unit(text, known)
    texts, qualifiers = _stretches_and_qualifiers(unit)
    lead, *others = (_stretch(each, known) for each in texts)
    divided = "" if not subdivisions else ", subdivided" if sure else ", dash"
    outline = ", ".join([lead.form, *(other.form for other in others[:2])])
    marks = _those_present(",", comma=others, parentheses=qualifiers, more=rest)
    clues = [
        f"outline {outline}",
        f"sense {', '.join(map(_sense, [lead, *others[:2]]))}",
        f"lead is {lead.form}, then{marks}{divided}",
        f"marks{marks}{divided}",
        f"words {min(text.count(' '), 24) // 3 * 3}+",
        *_stretch_clues("lead", lead, known),
        *(f"mark {mark.strip()}" for mark in _MARKS.findall(text)),
    ]
    if not marks and not divided:
        clues += _stretch_clues("bare", lead, known) if len(lead.words) < 5 else ()
    if others:
        clues += _after_comma(lead, others, known)
    if qualifiers:
        clues += _in_parentheses(lead, qualifiers[0], known)
    if rest:
        clues += _after_period(outline, rest, known)
    if subdivisions:
        first = _stretch(subdivisions[0].rstrip("."), known)
        recognized = any(is_known_subdivision(each, known) for each in subdivisions)
        clues += _word_clues("subdivision begins", first.words[0])
        clues.append(f"subdivision is {first.form}{divided}")
        clues.append(f"subdivision {'known' if recognized else 'unknown'}{divided}")
    return clues


def _those_present(separator: str, **parts: object) -> str:
    """Return the names of the parts that are not empty, each after the separator and a space."""
    return "".join(f"{separator} {name}" for name, part in parts.items() if part)


def _after_comma(lead: _Stretch, others: list[_Stretch], known: KnownWords) -> Iterator[str]:
    second, *later = others
    yield f"second is {second.form}, after {lead.form}"
    yield f"commas {len(others)}"
    yield from _stretch_clues("second", second, known)
    yield from _word_clues("second begins", second.words[0])
    for stretch in later:
        yield f"later is {stretch.form}"
        yield from _word_clues("later begins", stretch.words[0])
    if dates := next((other.text for other in others if other.form == "dates"), ""):
        years = [int(year) for year in re.findall(r"\d{3,4}", dates)]
        yield "dates open" if dates[-1] == "-" else f"dates of {min(len(years), 2)} years"
        if years:
            yield f"dates {'before' if years[0] < 1450 else 'after'} 1450"
            span = "a life" if years[-1] - years[0] in _LIFETIMES else "no life"
            yield f"dates span {span}"
            yield f"dates span {span}, after {lead.form}"


def _in_parentheses(lead: _Stretch, qualifier: str, known: KnownWords) -> Iterator[str]:
    first, colon, _ = qualifier.partition(" : ")
    stretch = _stretch(first.rpartition(", ")[2], known)
    yield f"qualifier is {stretch.form}, after {lead.form}"
    yield from _stretch_clues("qualifier", stretch, known)
    yield "qualifier has" + _those_present("", colon=colon, comma=", " in first)
    if _NUMBERED_MEETING.match(qualifier):
        yield "qualifier numbers a meeting"


def _after_period(outline: str, rest: str, known: KnownWords) -> Iterator[str]:
    unit = _stretch(_first_unit(rest, known)[0], known)
    yield f"more after {outline}"
    yield from _stretch_clues("more", unit, known)
    for each in rest.split(". ")[-3:]:
        if code := title_code(each, known.classes):
            yield f"more has subfield {code}"


def is_known_subdivision(text: str, known: KnownWords) -> bool:
    listed = known.classes.has(text, "subdivision") or known.classes.is_place(text)
    return listed or not {"subdivision", "place"}.isdisjoint(known.uses(text))


def what_precedes(before: str, is_first: bool, known: KnownWords) -> str:
    """A town may follow its country in Bees--Peru--Lima, but hardly in Peru--Lima."""
    if not known.classes.is_place(before):
        return "no place"
    return "a place as subject" if is_first else "a place"


def subdivision_clues(text: str, after: str, known: KnownWords) -> list[str]:
    """Return the clues in a subdivision that is not a period. `after` is from `what_precedes`."""
    name, qualifiers = closing_qualifiers(text.rstrip("."))
    lead, *others = (_stretch(each, known) for each in at_commas(name)[:3] or [""])
    clues = [*_stretch_clues("lead", lead, known), f"lead is {lead.form}, after {after}"]
    clues += [f"lead opens {trait}, after {after}" for trait in lead.words[0].traits]
    if is_language_name(lead.text):
        clues.append("lead is a language")
    if others:
        clues += _word_clues("second begins", others[0].words[0])
    if qualifiers:
        clues += _stretch_clues(
            "qualifier", _stretch(qualifiers[0].partition(" :")[0], known), known
        )
    return clues


def unit_clues(text: str, following: str, under: str, known: KnownWords) -> list[str]:
    """Return the clues to whether words after a period name a body or a work. `under` is a kind."""
    name, qualifiers = closing_qualifiers(text.rstrip(". ;"))
    stretch = _stretch(name, known)
    clues = [*_stretch_clues("unit", stretch, known), f"unit is {stretch.form}, under {under}"]
    clues += [f"mark {mark.strip()}" for mark in _MARKS.findall(text + " ")]
    return [*clues, "then" + _those_present("", parentheses=qualifiers, more=following)]
