"""Whether the catalog has the form that a note says a heading files apart from.

McGill matters when MacGill is there too. A note seeks the words that it is about, and any heading
that opens with words of a troublesome kind offers them. Their letters name the group.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache, partial
from typing import NamedTuple

from filelint._headings.from_marc import heading_of
from filelint._headings.marc_fields import definition
from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.linter import Collected
from filelint._lint.rule import AccessPoint, Form, Problem
from filelint._lint.spelling.words import spelled_out, written
from filelint._lint.support.forms import full_words, one_form
from filelint._lint.support.wording import is_sought
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field, Record, Row
from filelint._tables import Tables
from filelint._text.message import Template
from filelint._text.sentences import as_message

# The rules whose notes are about one way of writing some opening words.
SEEKING = frozenset(
    "abbreviated-word mac-prefix name-prefix nonsignificant-punctuation unspaced-initialism".split()
)
_NAME = "rival forms"
_IN_CATALOG = Template("rival-in-catalog", 'The catalog has {count:entry/entries} under "{form}".')
_A = DELIMITER + "a"
_MARKS = " ,;:/"
_WORD = r"[^\s,\x1f]+"


class _Detail(NamedTuple):
    role: str  # "seeks" or "has"
    words: str


def sought_by(rule: str, problem: Problem, point: AccessPoint) -> Collected | None:
    """Return the usage by which a note asks for its rivals, if it could have any."""
    if rule not in SEEKING or not problem.about:
        return None
    words = problem.about
    if rule == "abbreviated-word" and problem.span:  # St. Paul is no rival of Saint Louis.
        following = re.match(rf"[ -]?{_WORD}", point.field.data[problem.span[1] :])
        words += following[0].rstrip(_MARKS + ".") if following else ""
    tag = "100" if point.defined.kind == "surname" else "245"
    return _usage("seeks", one_form(words), tag, point.code.tables)


def _usage(role: str, words: str, tag: str, tables: Tables) -> Collected:
    return _NAME, "~" + "".join(spelled_out(_A + words, "", tables)), tag, (role, words)


def offered_by(item: Record | Row, tables: Tables) -> list[Collected]:
    """Return the opening words of a record's headings that might be a note's rival."""
    if isinstance(item, Row):
        text = _A + item.heading
    else:
        tags = _sought_tags()
        text = "".join([field.data for field in item.fields if field.tag in tags])
    openings = _troublesome(tables).findall(text)
    return [usage for opening in openings for usage in _offers(opening, tables)]


@cache
def _sought_tags() -> frozenset[str]:
    # A 740 in the other form is the remedy that a note proposes.
    tags = (definition(str(tag)) for tag in range(100, 900) if tag != 740)
    return frozenset(defined.tag for defined in tags if defined and is_sought(defined))


@cache
def _troublesome(tables: Tables) -> re.Pattern[str]:
    """Finds the first few words of any $a that opens with a prefix, initials or a word in full."""
    prefixes = [
        word for group in ("name", "mac", "word") for word in tables.words("prefixes", group)
    ]
    words = {word.capitalize() for word in (*prefixes, *full_words(tables).values()) if word}
    by_letter: dict[str, list[str]] = {}
    for word in sorted(words):
        by_letter.setdefault(word[0], []).append(re.escape(word[1:]))
    known = "|".join(f"{letter}(?:{'|'.join(rests)})" for letter, rests in by_letter.items())
    return re.compile(
        rf"\x1fa(?:The |An? |\x98[^\x9c]*\x9c ?)?(?=[A-Z][. ] ?[A-Z]\b|{known})"
        rf"({_WORD}(?: [^\s,\x1f]\.?(?!\w))*(?: {_WORD}){{0,2}})"
    )


@lru_cache(maxsize=1 << 13)
def _offers(opening: str, tables: Tables) -> list[Collected]:
    words = one_form(opening).rstrip(_MARKS).split(" ")
    # A closing period is no part of a word, unless it is an initial's.
    texts = (re.sub(r"(?<=\w\w)\.$", "", " ".join(words[: n + 1])) for n in range(len(words)))
    return [_usage("has", text, "", tables) for text in texts]


def _judge(usages: Sequence[Usage], code: Code, _: object) -> Iterator[tuple[Usage, Wording]]:
    details = [_Detail(*usage.detail) for usage in usages]
    if len({detail.words for detail in details}) < 2:
        return
    by_role: dict[str, list[tuple[Usage, str]]] = {"seeks": [], "has": []}
    for usage, detail in zip(usages, details, strict=True):
        by_role[detail.role].append((usage, detail.words))
    for seeker, sought in by_role["seeks"]:
        own = _filed(sought, seeker.tag, code)
        forms: dict[tuple[str, ...], Counter[str]] = {}
        for offer, offered in by_role["has"]:
            forms.setdefault(_filed(offered, seeker.tag, code), Counter())[offered] += offer.count
        count = max(forms.pop(own, Counter()).total(), seeker.count)
        if forms:
            rival = max(forms.values(), key=Counter.total)
            pair = Form(sought, count), Form(rival.most_common(1)[0][0], rival.total())
            yield seeker, partial(_said_of, pair)


@lru_cache(maxsize=256)
def _filed(text: str, tag: str, code: Code) -> tuple[str, ...]:
    defined = definition(tag)
    assert defined
    field = Field(tag, "10", _A + text)
    return written(_A + code.files_as(heading_of(field, defined, "", code.tables)))


def _said_of(forms: tuple[Form, Form], _: AccessPoint) -> Problem:
    return Problem("note", _IN_CATALOG(count=forms[1].entries, form=forms[1].text), forms=forms)


def with_rival(note: Problem, verdicts: Iterable[Wording], point: AccessPoint) -> Problem:
    """Return the note with what was found of the rivals that it sought."""
    for found in filter(None, (wording(point) for wording in verdicts)):
        return note._replace(addendum=as_message(found.diagnosis), forms=found.forms)
    return note


RIVALS = CatalogRule(_NAME, lambda _: (), _judge)
