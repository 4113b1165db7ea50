"""Abbreviations file as if spelled in full (rule 5)."""

import re
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from filelint._headings.heading import PERSONS
from filelint._headings.languages import guess_language
from filelint._headings.vocabulary import vocabulary
from filelint._orders.codes.ala1942.lexicon import is_in, language_of
from filelint._orders.codes.steps.step import Change, Context, WordStep
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables
from filelint._text.message import Message

_WORD = re.compile(r"(?<![\w'’])[^\W\d_]+(?:['’:]\w+)?(?!\w)\.?")
_LETTERS = re.compile(r"[^\W\d_]+")
_INITIAL_BEFORE = re.compile(r"(?<![^\W\d_])[^\W\d_]\. ?$")
_INITIAL_AFTER = re.compile(r" ?[A-Z]\.(?!\.)|[A-Z]\b")
_ENDS_PHRASE = re.compile(r" ?(?:$|[,;:)\]])|(?<=\.)[ -]")
_MOST_WORDS = 4  # U.S.S.R.
_REACH = 40  # how much of the text on either side is looked at


class _Abbreviation(NamedTuple):
    printed: str
    full: str
    where: str
    language: str


class _Spot(NamedTuple):
    """Some words of an element, with what stands around them."""

    before: str
    words: str
    after: str

    @property
    def previous(self) -> str:
        return self.before.rstrip().rpartition(" ")[2]

    @property
    def following(self) -> str:
        return self.after.lstrip(" -").partition(" ")[0]

    @property
    def has_capital(self) -> bool:
        return self.words[0].isupper()

    @property
    def before_figures(self) -> bool:
        return self.following[:1].isdigit()


def _bare(words: str) -> str:
    return words.lower().replace(" ", "").replace("’", "'").rstrip(".")


def _first_letters(words: str) -> str:
    found = _LETTERS.match(words.lower())
    return found[0] if found else ""


@cache
def _table(tables: Tables) -> tuple[dict[str, list[_Abbreviation]], frozenset[str]]:
    """The rows by their letters, a library's first; and the words with which they begin."""
    rows: dict[str, list[_Abbreviation]] = {}
    for printed, full, where, language in reversed(tables.rows("abbreviations")):
        row = _Abbreviation(printed, full, where or "word", language)
        rows.setdefault(_bare(printed), []).append(row)
        if where == "place" and printed.isupper():
            letters = printed.replace(".", "")
            rows.setdefault(letters.lower(), []).append(row._replace(printed=letters))
    return rows, frozenset(map(_first_letters, rows))


def _spell_out(text: str, context: Context) -> str | Change:
    rows, openings = _table(context.tables)
    if openings.isdisjoint(_LETTERS.findall(text.lower())):
        return text
    words = list(_WORD.finditer(text))
    pieces, assumed, done, language = [], None, 0, ""
    for at, word in enumerate(words):
        if word.start() < done or _first_letters(word[0]) not in openings:
            continue
        start = word.start()
        for end in reversed([last.end() for last in words[at : at + _MOST_WORDS]]):
            spot = _Spot(
                text[max(start - _REACH, 0) : start], text[start:end], text[end : end + _REACH]
            )
            fitting = [row for row in rows.get(_bare(spot.words), ()) if _fits(row, spot, context)]
            if not fitting:
                continue
            language = language or language_of(text, context)
            row = next((r for code in (language, "") for r in fitting if r.language == code), None)
            if row:
                full, doubt = _reading(row.full, spot, language, context)
                pieces += [text[done:start], full, " " if spot.after[:1].isalnum() else ""]
                assumed, done = assumed or doubt, end
                break
    return Change("".join(pieces) + text[done:], assumed=assumed) if done else text


def _fits(row: _Abbreviation, spot: _Spot, context: Context) -> bool:
    """Whether the words are this abbreviation, in a place where its class holds."""
    if not _is_printed_as(row.printed, spot, context):
        return False
    if context.kind in PERSONS and context.part in ("lead", "forenames", "fuller-form"):
        return _fits_name(row, spot, context)
    if row.where not in ("forename", "title", "between") and _numbers_a_part(spot, context):
        return False
    return _HOLDS[row.where](spot, context)


def _fits_name(row: _Abbreviation, spot: _Spot, context: Context) -> bool:
    """A person's name holds only forenames and saints, and a surname's last word is neither."""
    if row.where == "forename":
        return spot.has_capital and (context.part != "lead" or bool(spot.after))
    return row.where == "word" and row.full.startswith(("Saint", "Sankt", "Sint"))


def _numbers_a_part(spot: _Spot, context: Context) -> bool:
    """There a word such as vol. does not file at all (38)."""
    opens = not spot.before and context.part in ("lead", "title")
    return spot.before_figures and not opens and is_in(spot.words, context.tables, "caption")


def _is_title(spot: _Spot, context: Context) -> bool:
    is_one_letter = len(_bare(spot.words)) == 1
    if context.kind in PERSONS and context.part == "qualifier" and not is_one_letter:
        return True
    is_middle_initial = is_one_letter and spot.previous.istitle()
    before_prefix = is_in(spot.following, context.tables, "sure-prefix")
    before_name = spot.following[:1].isupper() or before_prefix
    return spot.has_capital and before_name and not is_middle_initial


def _is_between_names(spot: _Spot, _: Context) -> bool:
    return not spot.has_capital and spot.previous[:1].isupper() and spot.following[:1].isupper()


def _is_in_date(spot: _Spot, _: Context) -> bool:
    beside_figures = spot.before_figures or spot.previous[-1:].isdigit()
    return spot.has_capital and (beside_figures or spot.after[:1] == "-")


def _is_qualifier(spot: _Spot, context: Context) -> bool:
    return spot.has_capital and (_stands_alone(spot, context) or _describes(spot, context))


# Where each class of abbreviations.tsv holds. One of the class royal is dropped, not spelled out.
_HOLDS: dict[str, Callable[[_Spot, Context], bool]] = {
    "word": lambda spot, _: True,
    "title": _is_title,
    "between": _is_between_names,
    "number": lambda spot, _: spot.before_figures,
    "date": _is_in_date,
    "forename": lambda spot, _: spot.has_capital,
    "place": lambda spot, _: spot.has_capital,
    "qualifier": _is_qualifier,
    "royal": lambda spot, _: False,
}


def _is_printed_as(printed: str, spot: _Spot, context: Context) -> bool:
    if " " in spot.words and printed.rstrip(".").isalpha():
        return False  # S T E is three initials, not Ste.
    if printed.isupper() and "." not in printed:
        return spot.words.rstrip(".") == printed and not _is_among_capitals(spot)
    if len(printed.partition(".")[0]) == 1 and _is_among_initials(spot):
        return False
    if spot.words.endswith("."):
        is_omission = spot.after.startswith("..")
        return not is_omission or not printed.endswith(".") or "." in printed[:-1]
    return not _is_whole_word(spot, context) and (
        not printed.endswith(".") or _lost_its_period(spot, context)
    )


def _is_among_capitals(spot: _Spot) -> bool:
    """US is a country, but not in a title that is all in capitals."""
    return (spot.previous.isupper() and len(spot.previous) > 1) or spot.following.isupper()


def _is_among_initials(spot: _Spot) -> bool:
    """As U.S. is in U.S.D.A."""
    return bool(_INITIAL_BEFORE.search(spot.before) or _INITIAL_AFTER.match(spot.after))


def _is_whole_word(spot: _Spot, context: Context) -> bool:
    """Without a period, a few capitals are initials, and Alex and Cong are words."""
    if spot.words.isupper() and len(spot.words) < 4 and "." not in spot.words:
        return True
    is_short_element = context.part in ("qualifier", "body")
    return not is_short_element and is_in(spot.words, context.tables, "also-word")


def _lost_its_period(spot: _Spot, context: Context) -> bool:
    """The period that ends an element has been taken off, though it was the last word's too."""
    is_whole_name = not spot.before and context.part in ("lead", "title")
    return not spot.after and (not is_whole_name or "." in spot.words)


def _stands_alone(spot: _Spot, context: Context) -> bool:
    if context.kind in PERSONS and context.part != "title" and not spot.before:
        return False
    of_a_firm = context.kind != "place" and context.part in ("lead", "body")
    if of_a_firm and vocabulary(context.tables).has(spot.words, "incorporation"):
        return False  # S.A.
    second = spot.before.endswith((" and ", ".-")) and len(spot.words) > 2
    in_qualifier = context.part in ("qualifier", "geographic")
    opens = spot.before.endswith((", ", "(", ": ")) or (
        in_qualifier and (not spot.before or second)
    )
    sure = "." in spot.words or context.part not in ("title", "subtitle")
    return (
        opens and sure and _ENDS_PHRASE.match(spot.words + spot.after, len(spot.words)) is not None
    )


def _describes(spot: _Spot, context: Context) -> bool:
    """As in Mass. laws. Initials are left alone, since N.J. may be anyone's."""
    short_word = spot.words[:-1].isalpha() and spot.words[1:].islower() and spot.words[-1] == "."
    english = short_word and language_of(spot.before + spot.after, context) == "eng"
    return english and spot.after[:1] == " " and spot.following[:1].islower()


def _reading(full: str, spot: _Spot, language: str, context: Context) -> tuple[str, Message | None]:
    """Return the word that the context calls for, and what was assumed in choosing it."""
    letters, other = _bare(spot.words), ""
    person = context.kind in PERSONS and context.part != "title"
    if letters == "st" and not person:
        full, other = _saint_or_street(full, spot, language, context.tables)
    elif letters == "co" and full == "Company":
        full, other = ("County", full) if _is_county(spot, context) else (full, "County")
    elif letters == "dr" and not person and _ends_address(spot):
        full, other = "Drive", full
    elif letters == "ft" and spot.previous[-1:].isdigit():
        full, other = "feet", full
    elif letters == "sr" and person and not spot.after:
        full, other = "Senior", full
    elif len(letters) == 1 and spot.words.isupper():
        other = "an initial"
    assumed = worded(
        "doubtful-abbreviation",
        '"{short}" is assumed to mean {full}, and not {other}.',
        short=spot.words,
        full=full,
        other=other,
    )
    return full, assumed if other else None


def _saint_or_street(saint: str, spot: _Spot, language: str, tables: Tables) -> tuple[str, str]:
    numbered = spot.previous[:1].isdigit() and spot.previous[-1:].isalpha()
    street = numbered or is_in(spot.previous.lower(), tables, "street") or _ends_address(spot)
    if street and language == "eng":
        return "Street", saint
    if language == "fre" and is_in(spot.following, tables, "sainte"):
        return "Sainte", saint
    return saint, "Street"


def _ends_address(spot: _Spot) -> bool:
    named = spot.previous[:1].isupper() and spot.previous[-1].isalpha()
    return named and not spot.following[:1].isupper()


def _is_county(spot: _Spot, context: Context) -> bool:
    if spot.previous.lower() in ("and", "&"):
        return False
    if context.part == "geographic" or (context.kind == "place" and context.part == "lead"):
        return True
    state = spot.after.removeprefix(", ")
    in_state = state != spot.after and vocabulary(context.tables).is_place(state)
    return in_state and (context.part != "lead" or context.kind == "topic")


def _without_royal(text: str, context: Context) -> str | Change:
    rows, _ = _table(context.tables)
    words = list(_WORD.finditer(text[:_REACH]))
    for last in reversed(words[:2]):
        opening, rest = text[: last.end()], text[last.end() :].lstrip()
        royal = next((row for row in rows.get(_bare(opening), ()) if row.where == "royal"), None)
        if royal and opening.endswith(".") and _is_foreign_society(rest, context):
            assumed = worded(
                "assumed-royal",
                '"{short}" is assumed to mean {full}.',
                short=opening,
                full=royal.full,
            )
            return Change(rest, assumed=assumed)
    return text


def _is_foreign_society(name: str, context: Context) -> bool:
    if context.kind not in ("corporate", "meeting") and context.part != "body":
        return False
    firm = "&" in name or any(is_in(word, context.tables, "firm") for word in name.split())
    if not name or firm or _INITIAL_AFTER.match(name):
        return False
    return context.language_of(name) != "eng" or guess_language(name, context.tables)[0] != "eng"


SPELLED_OUT = worded("abbreviation", "An abbreviation files as if spelled out.")
ABBREVIATIONS = WordStep("5a", SPELLED_OUT, bool, _spell_out)
ROYAL = WordStep(
    "5b",
    worded(
        "royal",
        "An abbreviation for Royal or Imperial is skipped at the start of a foreign "
        "society's name.",
    ),
    re.compile(r"\w{1,8}\.").match,
    _without_royal,
    ("lead", "body"),
)
