"""Steps for opening words, initials and punctuation (rules 2 to 6)."""

import re

from filelint._headings.vocabulary import vocabulary
from filelint._orders.alphabet import SEPARATOR, alphabet_of
from filelint._orders.codes.chicago.parts import AFTER_COMMA, OPENING, SUBENTRY
from filelint._orders.codes.steps import articles, marks
from filelint._orders.codes.steps.step import NO_RULE, Change, Context, WordStep
from filelint._orders.reasons.wording import worded

_TITLE_ARTICLE = articles.title_article()
_NAME_ARTICLE = articles.name_article(english_in_names=True)
_FIRST_WORD = re.compile(r"\s*([^\W\d_]+) +(?=\W?\w)")

# A letter with a period; or a capital that ends the name, or precedes another lone capital.
_INITIAL = re.compile(r"(?<![\w'’])([^\W\d_])(?:\.[- ]?|(?<![a-z])(?:$| (?=[A-Z]\b(?!['’]))))")
_BETWEEN_NUMBERS = re.compile(r"(?<=\d)[^\w\s.]+(?=\d)")
_DASH = re.compile(r"—|--|…|\.\.\.")
_MARK = re.compile(rf"[^\w\s&.{SEPARATOR}]|[^\D0-9]|_|(?<!\d)\.|\.(?!\d)")
_PERIOD_OF_INITIAL = re.compile(r"(?<=\b[^\W\d_])(\. |\.$)")


def _skip_article(text: str, context: Context) -> str | Change:
    """Los and El stay in the name of a person or place, as particles that file as written."""
    if context.kind == "topic":
        return _TITLE_ARTICLE.apply(text, context)
    return _NAME_ARTICLE.apply(text, context)


def _skip_function_words(text: str, context: Context) -> Change:
    words, start = vocabulary(context.tables), 0
    while found := _FIRST_WORD.match(text, start):
        word = found[1]
        # With a capital, Near and Down begin names. A capital A after the first word is a letter.
        is_skipped = words.has(word, "subentry-opening") or (
            word.islower() and words.has(word, "subentry-opening-in-lower-case")
        )
        if not is_skipped or (word.isupper() and (start or len(word) > 1)):
            break
        start = found.end()
    why = worded(
        "subentry-opening",
        '"{words}" is skipped at the start of a subentry.',
        words=text[:start].strip(),
    )
    return Change(text[start:], why)


def _separate_initials(text: str, _: Context) -> str:
    return _INITIAL.sub(r"\1. ", text).rstrip()


def _drop_marks(text: str, context: Context) -> str | Change:
    """Only the period of an initial stays, for `spelled` to stop at."""
    join = alphabet_of(context.tables).joined
    spaced = _DASH.sub(" ", _BETWEEN_NUMBERS.sub(" ", text)).replace("&", " & ")
    stretches = _PERIOD_OF_INITIAL.split(spaced) if context.part == AFTER_COMMA else [spaced]
    stretches[::2] = [join(_MARK.split(stretch)) for stretch in stretches[::2]]
    bare = "".join(stretches)
    if marks.SYMBOL.search(text):
        return Change(bare, worded("symbols-skipped", "A symbol does not file."), NO_RULE)
    if re.search(r"\w[-‐‑/]\w", text) and not _BETWEEN_NUMBERS.search(text):
        return Change(bare, worded("joined-words", "A hyphen or a slash joins two words."))
    if re.search(r"\w['’]\w", text):
        return Change(bare, worded("joined-at-apostrophe", "An apostrophe does not count."), "6")
    return bare


OPENING_WORDS = (
    _TITLE_ARTICLE._replace(rule="4"),
    WordStep("4", None, _NAME_ARTICLE.cue, _skip_article, (OPENING,)),
    articles.NONSORT_MARKS,
    WordStep("4", None, _FIRST_WORD.match, _skip_function_words, (SUBENTRY,)),
)
INITIALS = WordStep(
    "5",
    worded("initials-apart", "Each initial is compared by itself."),
    _INITIAL.search,
    _separate_initials,
    (AFTER_COMMA,),
)


def punctuation(rule: str) -> WordStep:
    why = worded("marks-skipped", "Punctuation does not count, except a comma or a parenthesis.")
    return WordStep(rule, why, re.compile("[^A-Za-z0-9 ]").search, _drop_marks)
