"""Steps for signs and punctuation (rules 1.3, 12, 14, 15, 18 and 20 of 1971)."""

import re
from functools import cache
from typing import NamedTuple

from filelint._headings.heading import PERSONS
from filelint._headings.languages import language_name
from filelint._orders.alphabet import alphabet_of
from filelint._orders.codes.steps.step import Change, Context, WordStep
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables

_APOSTROPHE = re.compile("['’‘`´‛′]")
_HYPHEN = re.compile(r"(?<=[^\W_])[-‐‑](?=[^\W_])")
_HYPHEN_IN_NUMBERS = re.compile(r"(?<=\d)[-‐‑](?=\d)")
_AMPERSAND = re.compile(r"[&＆] *(\w*)")
_ET_CETERA = re.compile(r"&c\b")
SYMBOL = re.compile(r"[#$%*+<=>@^|~¢-©®°±§¶\u2030\u20a0-\u2bff]")


class _Patterns(NamedTuple):
    """The patterns that depend on which letters the alphabet has."""

    initial: re.Pattern[str]
    sure_initial: re.Pattern[str]
    within_word: re.Pattern[str]
    punctuation: re.Pattern[str]


@cache
def _patterns(tables: Tables) -> _Patterns:
    alphabet = alphabet_of(tables)
    letters, capitals, small = (
        alphabet.character_class,
        alphabet.capital_class,
        alphabet.small_class,
    )
    # Hebrew marks an abbreviation with a geresh or gershayim, often typed as a quotation mark.
    in_hebrew = '|(?<=[א-ת])[׳״"”](?=[א-ת])' if "HEBREW" in alphabet.scripts else ""
    word_start = f"(?<![{letters}0-9])"
    return _Patterns(
        re.compile(rf"{word_start}([{letters}])(\.{{3,}}|[*…]+|-{{2,}}|\.)"),
        # A small letter and a period on their own are an abbreviation: "d. 1811".
        re.compile(rf"{word_start}(?:[{capitals}]\.|[{small}]\.\S|[{letters}][*…-])"),
        # A bracket or a currency sign inside a word does not split it: colo[u]r.
        re.compile(rf"(?<=[{letters}])(?:[\[\]$£€¢](?=[{letters}])|[()](?=[{small}])){in_hebrew}"),
        re.compile(rf"[^{letters}0-9&. ]|(?<![0-9])\.|\.(?![0-9])"),
    )


@cache
def _conjunctions(tables: Tables) -> dict[str, tuple[str, ...]]:
    return {language: tuple(rest) for language, *rest in tables.rows("ampersands")}


def _spelled_ampersand(text: str, context: Context) -> Change:
    text = _ET_CETERA.sub("etc", text)
    if not _AMPERSAND.search(text):
        return Change(text, worded("et-cetera", '"&c" files as "etc".'))
    language = context.language_of(text)
    conjunctions = _conjunctions(context.tables)
    assumed = None
    if language not in conjunctions:
        assumed = worded(
            "no-word-for-ampersand",
            "filelint has no word for & in {language}, so it uses English.",
            language=language_name(language),
        )
        language = "eng"
    word, before, other = conjunctions[language]

    def spelled(found: re.Match[str]) -> str:
        clashes = found[1].lower().startswith(tuple(before.split()))
        return f" {other if clashes else word} {found[1]}"

    text = _AMPERSAND.sub(spelled, text)
    why = worded(
        "ampersand",
        'In {language}, & files as "{word}".',
        language=language_name(language),
        word=word,
    )
    return Change(text, why, assumed=assumed)


def _apostrophes(text: str, context: Context) -> str | Change:
    # A period ends its word in spite of the apostrophe: A. G.'s is A G S.
    joined = _APOSTROPHE.sub("", text)
    named = context.part == "lead" and (context.kind in PERSONS or context.kind == "place")
    if named and re.search(r"\b[A-Za-z]{1,4}['’‘][A-Z]", text):
        return Change(
            joined,
            worded("prefix-apostrophe", "A prefix with an apostrophe is joined to the name."),
            "15",
        )
    if not re.search(r"\w['’‘`´]\w", text):
        return Change(
            joined, worded("quotation-mark", "Apostrophes and quotation marks are ignored.")
        )
    return joined


def _hyphens(text: str, _: Context) -> str | Change:
    separated = _HYPHEN.sub(" ", text)
    if _HYPHEN_IN_NUMBERS.sub(" ", text) == separated:
        return Change(
            separated, worded("hyphenated-numbers", "Numbers joined by a hyphen file separately.")
        )
    return separated


def _initials(text: str, context: Context) -> str | Change:
    patterns = _patterns(context.tables)
    if not patterns.sure_initial.search(text):
        return text
    separated = patterns.initial.sub(r"\1 ", text)
    if any(found[2] != "." for found in patterns.initial.finditer(text)):
        return Change(
            separated,
            worded("omission-marks", "Dots, dashes or stars after an initial count as a space."),
            "14.2",
        )
    return separated


def _punctuation(text: str, context: Context) -> str | Change:
    patterns = _patterns(context.tables)
    bare = patterns.punctuation.sub(" ", patterns.within_word.sub("", text))
    if SYMBOL.search(text):
        return Change(bare, worded("symbols", "Symbols are ignored."), "18")
    if bare == text.replace(". ", "  ").removesuffix(".") + (" " if text.endswith(".") else ""):
        return Change(bare, worded("periods", "Periods are ignored."))
    return bare


AMPERSAND = WordStep("18.1", None, lambda text: "&" in text or "＆" in text, _spelled_ampersand)
TIMES_SIGN = WordStep(
    "18",
    worded("times-sign", "The sign × files as the letter x."),
    lambda text: "×" in text,
    lambda text, _: text.replace("×", "x"),
)
APOSTROPHES = WordStep(
    "20",
    worded("apostrophe", "A word with an apostrophe files as one word."),
    _APOSTROPHE.search,
    _apostrophes,
)
HYPHENS = WordStep(
    "12",
    worded("hyphen", "Words joined by a hyphen file as separate words."),
    re.compile("[-‐‑]").search,
    _hyphens,
)
INITIALS = WordStep(
    "14",
    worded("initials", "Each initial files as a separate word."),
    re.compile(r"[.*…]|--").search,
    _initials,
)
PUNCTUATION = WordStep(
    "1.3.1",
    worded("punctuation", "This punctuation is ignored, or counts as a space."),
    re.compile(r"[^A-Za-z0-9 ]").search,
    _punctuation,
)
