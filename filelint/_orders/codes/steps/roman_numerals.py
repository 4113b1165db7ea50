"""The step that turns roman numerals into plain numbers (rule 16.2 of 1971).

Many initialisms and words are also well-formed numerals: CCI, LII, MIX, vi. So letters count as a
numeral only on evidence, from their own shape or from the words beside them.
"""

import re
import unicodedata
from typing import NamedTuple

from filelint._headings.roman import roman_value
from filelint._headings.vocabulary import WordClasses, vocabulary
from filelint._orders.codes.steps.step import Change, Context, WordStep
from filelint._orders.reasons.wording import worded

_ACCENTS = "\u0300-\u036f\ufe20-\ufe2f"
_CANDIDATE = re.compile(
    rf"(?<![\w'’{_ACCENTS}])(?P<letters>[IVXLCDM]+|[IVXivx][ivx]*)"
    r"(?:(?P<ordinal>th|nd|rd|st|d|e|er|re|me|[eè]me|º|ª|ᵉ|E(?= SI[EÈ]CLE))|(?P<possessive>['’]s))?"
    rf"(?![\w'’{_ACCENTS}])"
)
_CUE = re.compile(r"[IVXLCDM](?![a-z]{4}|[aiouy])|[ivx][ivx](?![a-df-su-z])|\b[xv][eè]|[Ⅰ-ↂ]")
_NUMERAL_SIGNS = re.compile("[Ⅰ-ↂ]+")
# No word or initialism looks like these: a long numeral, a recent year, or a number under 100.
_UNMISTAKABLE = re.compile("[IVXLCDM]{5,}|(?:MM|MCM)[XL][IVX]*|(?:XL|LX|XC|LV)[IVX]{2}")
_ALSO_WORDS = ("VI", "XI")  # in a text that is all in capitals
_SINGLE_ORDINALS = ("Ier", "Ire", "Xe", "Xth", "Vth")
_DASHES = ("-", "–", "/")
_CONJUNCTION = re.compile(r",? (?:et|au|à|and|to|y|al|e) (?:du |au )?|, ")
_NEXT_WORD = re.compile(r"\.?[ -]([^\W\d_]+)")
_MOST_COUNTED = 99  # meetings, centuries or kings
_REACH = 20  # characters on each side


class Numeral(NamedTuple):
    match: re.Match[str]
    value: int

    @property
    def letters(self) -> str:
        return self.match["letters"]

    @property
    def is_simple(self) -> bool:
        """It has only I, V and X."""
        return not self.letters.upper().strip("IVX")

    @property
    def previous_word(self) -> str:
        start = self.match.start()
        before = self.match.string[max(start - _REACH, 0) : start]
        return before.rstrip(" ").rpartition(" ")[2] if before.endswith(" ") else ""

    @property
    def after(self) -> str:
        return self.match.string[self.match.end() : self.match.end() + _REACH]

    @property
    def next_word(self) -> str:
        found = _NEXT_WORD.match(self.after)
        return found[1] if found else ""


def roman_numerals(text: str, context: Context) -> list[Numeral]:
    """Return the numerals in the text that no reader would take for a word or for initials."""
    candidates = [
        Numeral(match, value)
        for match in _CANDIDATE.finditer(text)
        if (value := roman_value(match["letters"].upper()))
    ]
    words = vocabulary(context.tables)
    is_numeral = [_has_evidence(each, context, words) for each in candidates]
    # One end of a range vouches for the other: Psalms I-XLI; du xiiie au xve siècle.
    pairs = [(at, at + 1) for at in range(len(candidates) - 1)]
    for known, other in (*pairs, *(pair[::-1] for pair in reversed(pairs))):
        if is_numeral[known] and not is_numeral[other]:
            is_numeral[other] = _is_in_range_with(candidates[other], candidates[known])
    return [each for each, is_so in zip(candidates, is_numeral, strict=True) if is_so]


def _has_evidence(numeral: Numeral, context: Context, words: WordClasses) -> bool:
    letters, whole = numeral.letters, numeral.match[0]
    if context.part == "lead" and context.kind in ("surname", "family"):
        return False
    if not letters.isupper():
        return _is_small_numeral(numeral, words)
    if context.part == "numeration":
        return True
    if context.part == "part" and whole == numeral.match.string:
        return numeral.is_simple or len(letters) > 2 or letters in ("XL", "LI", "LV", "LX", "XC")
    if numeral.is_simple and len(letters) > 1:
        return not _may_be_word_in_capitals(numeral) or _is_counted(numeral, words)
    if context.part in ("forenames", "fuller-form"):
        return False
    if numeral.match["ordinal"]:
        return whole in _SINGLE_ORDINALS or _is_counted(numeral, words)
    if numeral.is_simple:
        return _is_lone_numeral(numeral, words) or _closes_foreign_title(numeral, context)
    if letters not in ("D", "M") and words.has(numeral.previous_word, "numbered-past-fifty"):
        return True
    return bool(_UNMISTAKABLE.fullmatch(letters)) or _is_counted(numeral, words)


def _is_counted(numeral: Numeral, words: WordClasses) -> bool:
    """Tell whether a word beside it takes a number: Part XL, Louis XI, LII Congress."""
    if numeral.value > _MOST_COUNTED or numeral.match[0] in ("L", "Le"):
        return False
    is_after_label = words.has(numeral.previous_word, "numbered", "regnal-name")
    if is_after_label and len(numeral.letters) > 1:
        return True
    return words.has(numeral.next_word, "counted", "century")


def _may_be_word_in_capitals(numeral: Numeral) -> bool:
    text = numeral.match.string
    return numeral.match[0] in _ALSO_WORDS and text.isupper() and numeral.match[0] != text


def _is_small_numeral(numeral: Numeral, words: WordClasses) -> bool:
    """Small letters need a word beside them that takes a number: xixe siècle, louis xiv."""
    previous = numeral.previous_word
    if len(numeral.match[0]) > 1 and words.has(numeral.next_word, "century"):
        return True
    if len(numeral.letters) == 1 or numeral.match["ordinal"] or numeral.letters.istitle():
        return False
    return words.has(previous, "numbered", "regnal-name") and not previous.endswith(",")


def _is_lone_numeral(numeral: Numeral, words: WordClasses) -> bool:
    """I, V or X: in Part I, Henry V or V Congreso, but not in Henry V. Smith or Books I like."""
    previous, after = numeral.previous_word, numeral.after
    if not previous[:1].isupper() and after[:1] == " " and words.has(numeral.next_word, "counted"):
        return True
    if previous.endswith(",") or re.match(r"\. ?[A-Z]|-[a-z]", after):
        return False
    if words.has(previous, "regnal-name"):
        return True
    ends_phrase = not re.match(r" (?!(?:and|of|in|to|on)\b)[a-z]", after)
    return words.has(previous, "numbered") and (ends_phrase or previous[0].isupper())


def _closes_foreign_title(numeral: Numeral, context: Context) -> bool:
    """Only in English does a title end with the word I: Versi I, but The king and I."""
    previous = numeral.previous_word
    is_last = not numeral.after and numeral.letters == "I" and previous.isalpha()
    if not is_last or len(previous) < 2 or context.part not in ("title", "subtitle"):
        return False
    return context.language_of(numeral.match.string) not in ("eng", "")


def _is_in_range_with(numeral: Numeral, known: Numeral) -> bool:
    first, second = sorted((numeral.match, known.match), key=re.Match.start)
    between = first.string[first.end() : second.start()]
    if between in _DASHES:
        # Title II-C has a letter, and Type C-II another.
        is_same_case = numeral.letters.isupper() == known.letters.isupper()
        return is_same_case and (numeral.is_simple or _is_rising(numeral, known))
    is_word = numeral.match[0] in ("vie", "vi", "Vie") or len(numeral.match[0]) == 1
    return bool(_CONJUNCTION.fullmatch(between)) and _is_rising(numeral, known) and not is_word


def _is_rising(numeral: Numeral, known: Numeral) -> bool:
    """Tell whether two numerals could be the ends of one range."""
    first, second = sorted((numeral, known), key=lambda each: each.match.start())
    is_near = second.value < max(10 * first.value, 150)
    return len(numeral.match[0]) > 1 and first.value < second.value and is_near


def _in_digits(text: str, context: Context) -> str | Change:
    text = _NUMERAL_SIGNS.sub(lambda found: _value_of_signs(found[0]), text)
    numerals = roman_numerals(text, context)
    for match, value in reversed(numerals):
        digits = ordinal(value) if match["ordinal"] else str(value)
        text = (
            text[: match.start()]
            + digits
            + ("'s" if match["possessive"] else "")
            + text[match.end() :]
        )
    doubtful = [each.letters for each in numerals if _is_doubtful(each)]
    if not doubtful or context.part == "numeration":
        return text
    assumed = worded(
        "doubtful-roman-numeral",
        '"{letters}" is assumed to be a numeral, and not a word or an initial.',
        letters=doubtful[0],
    )
    return Change(text, assumed=assumed)


def _is_doubtful(numeral: Numeral) -> bool:
    if numeral.match["ordinal"] or _UNMISTAKABLE.fullmatch(numeral.letters):
        return False
    return len(numeral.letters) == 1 or not numeral.is_simple


def _value_of_signs(signs: str) -> str:
    value = roman_value(unicodedata.normalize("NFKC", signs).upper())
    return str(value or sum(int(unicodedata.numeric(sign)) for sign in signs))


def ordinal(number: int | str) -> str:
    last_two = int(str(number)[-2:])
    ending = "th" if 10 < last_two < 14 else {1: "st", 2: "nd", 3: "rd"}.get(last_two % 10, "th")
    return f"{number}{ending}"


ROMAN_NUMERALS = WordStep(
    "16.2", worded("roman-numeral", "A roman numeral files by its value."), _CUE.search, _in_digits
)
