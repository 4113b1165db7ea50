"""Steps for letters, signs, initials and punctuation (rules 2 to 4, 6 to 8, 11a and 12)."""

import re
from functools import cache
from typing import NamedTuple

from filelint._headings.heading import PERSONS, Element, Heading
from filelint._orders.alphabet import alphabet_of
from filelint._orders.codes.ala1942.lexicon import is_in, language_of
from filelint._orders.codes.steps import articles, letters, marks, numerals, roman_numerals
from filelint._orders.codes.steps.step import NO_RULE, Change, Context, Reshaped, WordStep
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables
from filelint._text.accents import unaccented
from filelint._text.characters import character_class

_UMLAUTS = {"ä": "ae", "ö": "oe", "ő": "oe", "ø": "oe", "ü": "ue", "ű": "ue", "å": "aa"}
# Two dots that only part vowels (Argüelles, coöperation), or that end a Chinese syllable (Hsü).
_NO_UMLAUT = re.compile(
    r"((?<=[Gg])ü(?=[eiéí])|(?<=[Oo])ö|\b(?i:ch['ʻ]?|hs|[lny])ü(?:eh?|an|n)?\b)"
)
_WITHOUT_UMLAUTS = ("cat", "chi", "est", "fre", "por", "spa")
_GOTHIC_W = re.compile(r"\bVV(?=[a-z])|\b[Vv]v(?=[aehio](?![dz]))|(?<=[dhst])vv")
_GOTHIC_U = re.compile(r"(?<=[A-Za-z])(?<![AEIOUYaeiouy])v(?=[bcdfglmnpqrst])(?!r[^aeiou]|s\b|t\b)")
_LONGEST_INITIALISM = 6
_VOWELS = "AEIOUYÆØŒΑΕΗΙΟΥΩАЕЄИІОУЫЭЮЯ"  # without their accents
_CONTRACTION = re.compile(r"\w['’](?:d|e[nr]|ll|m|n|re|t|ve)\b")
_SIGNS_IN_NAME = re.compile(r"[*_]+|-{2,}|—")


class _Capitals(NamedTuple):
    """The patterns for initialisms, which depend on the capitals that the alphabet has."""

    two: re.Pattern[str]  # or more, together
    word: re.Pattern[str]
    run: re.Pattern[str]  # of words in capitals
    vowel: re.Pattern[str]
    sayable: re.Pattern[str]


@cache
def _capitals(tables: Tables) -> _Capitals:
    alphabet = alphabet_of(tables)
    capital = f"[{alphabet.capital_class}]"
    vowel = f"[{character_class(c for c in alphabet.characters if unaccented(c) in _VOWELS)}]"
    syllable = rf"(?:{capital}[HLRW]?|S[CKMNPT])?{vowel}{capital}{{0,3}}"
    return _Capitals(
        re.compile(capital + "{2,}"),
        re.compile(capital + "+"),
        re.compile(rf"(?<![\w'’]){capital}{{2,}}(?:[ ,:'’-]+{capital}+(?!\w))*(?=s?(?!\w))"),
        re.compile(vowel),
        re.compile(rf"\b(?!(?:USA?|UK|USSR|[IVX]{{2,6}})\b)(?:{capital}{{5,}}|{syllable})\b"),
    )


@cache
def _expansions(tables: Tables) -> dict[int, str]:
    """A letter that has a place in the library's alphabet keeps it."""
    own = alphabet_of(tables).characters
    small = {umlaut: letters for umlaut, letters in _UMLAUTS.items() if umlaut not in own}
    return str.maketrans(small | {a.upper(): b.title() for a, b in small.items()})


def _citing(step: WordStep, rule: str, **finer: str) -> WordStep:
    """Return a shared step under this code's rule. `finer` maps its other rules to ours."""

    def apply(text: str, context: Context) -> str | Change:
        result = step.apply(text, context)
        if isinstance(result, str):
            return result
        return result._replace(rule=finer.get(f"for_{result.rule}", ""))

    return step._replace(rule=rule, apply=apply)


def _expand_umlauts(text: str, context: Context) -> str:
    titled = context.part in ("title", "subtitle") or context.language_given
    if titled and language_of(text, context) in _WITHOUT_UMLAUTS:
        return text
    stretches, expansions = _NO_UMLAUT.split(text), _expansions(context.tables)
    return "".join(s if at % 2 else s.translate(expansions) for at, s in enumerate(stretches))


def _modernize(text: str, context: Context) -> str | Change:
    language = language_of(text, context)
    if language == "dut" and "ÿ" in text:
        return Change(text.replace("ÿ", "ij"), worded("dutch-y", "The Dutch ÿ files as ij."), "2c3")
    if language not in ("eng", "fre", "lat") or context.part not in ("title", "subtitle"):
        return text
    modern = _GOTHIC_U.sub("u", _GOTHIC_W.sub(lambda vv: "W" if vv[0][0] == "V" else "w", text))
    assumed = worded("early-spelling", "This is assumed to be an early printer's spelling.")
    return Change(modern, assumed=assumed)


def _part_initials(text: str, context: Context) -> str | Change:
    """Capitals are initials, unless they are words typed in capitals."""
    if context.kind in PERSONS and context.part in ("lead", "forenames", "fuller-form"):
        return text
    capitals = _capitals(context.tables)
    parted: list[str] = []

    def part(run: re.Match[str]) -> str:
        words = capitals.word.findall(run[0])
        shouted = len(words) > 2 or max(map(len, words)) > _LONGEST_INITIALISM
        if len(words) == 2 and not shouted:
            sayable = all(map(capitals.sayable.match, words)) and max(map(len, words)) > 4
            shouted = sayable or text.isupper() or _any_small(words, context)

        def spaced(word: re.Match[str]) -> str:
            if shouted and (capitals.vowel.search(word[0]) or len(word[0]) > _LONGEST_INITIALISM):
                return word[0]
            parted.append(word[0])
            return " ".join(word[0])

        return capitals.two.sub(spaced, run[0])

    spaced_out = capitals.run.sub(part, text)
    if not parted:
        return spaced_out
    doubt = worded("assumed-initials", '"{word}" is assumed to be initials.', word=parted[0])
    return Change(spaced_out, assumed=doubt)


def lower_capitals(heading: Heading, tables: Tables) -> Reshaped | None:
    """Card catalogs and BISAC give subjects in capitals: there ART is a word, though DNA is not.

    An acronym that is a subject has a qualifier or other words with it: AIDS (Disease).
    """
    if heading.kind not in ("topic", "place") or not heading.name:
        return None
    first, *others = heading.name
    is_bare_topic = heading.kind == "topic" and not others and first.text.split(" / ")[0].isupper()
    if not is_bare_topic and not heading.text.isupper():
        return None

    sayable, alphabet = _capitals(tables).sayable, alphabet_of(tables)

    def as_word(word: re.Match[str]) -> str:
        return word[0][0] + alphabet.lower(word[0][1:])

    def lowered(elements: tuple[Element, ...]) -> tuple[Element, ...]:
        return tuple(e._replace(text=sayable.sub(as_word, e.text)) for e in elements)

    subdivisions = lowered(heading.subdivisions) if heading.text.isupper() else heading.subdivisions
    changed = heading._replace(name=lowered(heading.name), subdivisions=subdivisions)
    return Reshaped(changed)


def _any_small(words: list[str], context: Context) -> bool:
    return any(len(word) > 1 and is_in(word, context.tables, "small") for word in words)


def _spell_ampersand(text: str, context: Context) -> str | Change:
    named = context._replace(language=language_of(text, context), language_given=True)
    return marks.AMPERSAND.apply(text, named)


def _drop_signs(text: str, context: Context) -> str:
    return _SIGNS_IN_NAME.sub("", text) if context.kind in PERSONS else text


def _part_hyphens(text: str, context: Context) -> str | Change:
    parted = marks.HYPHENS.apply(text, context)
    named = context.part == "lead" and (context.kind in PERSONS or context.kind == "place")
    if named and isinstance(parted, str):
        return Change(
            parted, worded("compound-name", "The words of a compound name file separately."), "12"
        )
    return parted


def _drop_apostrophes(text: str, context: Context) -> str | Change:
    result = marks.APOSTROPHES.apply(text, context)
    joined = result if isinstance(result, str) else result.text
    if _CONTRACTION.search(text):
        return Change(joined, worded("contraction", "A contraction files as one word."), "6")
    return joined


def initialisms(tables: Tables) -> WordStep:
    why = worded("initialism", "Initials file as separate words, even without periods.")
    return WordStep("4b", why, _capitals(tables).two.search, _part_initials)


ARTICLES = (
    _citing(articles.title_article(), "7a"),
    _citing(articles.name_article(english_in_names=True), "7a"),
    _citing(articles.NONSORT_MARKS, "7a"),
)
AMPERSAND = marks.AMPERSAND._replace(rule="3c", apply=_spell_ampersand)
FIGURES = (
    _citing(numerals.OTHER_DIGITS, NO_RULE),
    _citing(roman_numerals.ROMAN_NUMERALS, "9")._replace(
        why=worded("roman-numeral-read", "A roman numeral is read as a number.")
    ),
    _citing(numerals.SMALL_FIGURES, NO_RULE),
)
EXPANDED_UMLAUTS = WordStep(
    "2b",
    worded("umlaut", "ä, ö, ü, ø and å file as ae, oe, ue, oe and aa."),
    re.compile("[äöüőűøå]", re.IGNORECASE).search,
    _expand_umlauts,
)
OLD_LETTERS = WordStep(
    "2c2",
    worded("gothic-v", "The gothic v and vv file as u and w."),
    re.compile("ÿ|VV|[b-df-hj-np-tv-xB-DF-HJ-NP-TV-X]v[b-df-hj-np-tv]|[Vv]v").search,
    _modernize,
)
LETTERS = tuple(map(_citing, letters.LETTERS, (NO_RULE, NO_RULE, "2a")))
PUNCTUATION = (
    WordStep(
        "3b",
        worded("symbols-in-name", "Symbols that replace the letters of a name are ignored."),
        _SIGNS_IN_NAME.search,
        _drop_signs,
        ("lead", "forenames"),
    ),
    WordStep(
        "8",
        worded("apostrophe-ignored", "An apostrophe is ignored."),
        marks.APOSTROPHES.cue,
        _drop_apostrophes,
    ),
    marks.HYPHENS._replace(rule="11a", apply=_part_hyphens),
    _citing(marks.INITIALS, "4a"),
    _citing(marks.PUNCTUATION, "8", for_18="3a"),
)
