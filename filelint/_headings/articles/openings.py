"""The opening of a title: a word spelled like an article, and what a count would cover."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from filelint._headings.languages import language_code
from filelint._tables import Tables
from filelint._text.accents import composed, unaccented

# Romanized alif and ayn are letters to Unicode, but do not file; nor does the Arabic tatweel.
ALIF_AND_AYN = "ʻʼʾʿ‘’'`"
_MARK = r"(?:[\W_ʻʼʾʿـ])"
_LETTER = r"(?:[^\W_ʻʼʾʿ]|[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2])"
_MARKS = re.compile(f"{_MARK}*")
# A count stops at a sign that may file, and by LC's usual practice at alif and ayn.
_PUNCTUATION = re.compile(r"[^\w$£€¥¢&#%@+=§©°]*")
_FIRST_WORD = re.compile(f"({_MARK}{{0,40}})({_LETTER}{{1,12}})")
_SECOND_WORD = re.compile(r" (\w{1,3})([ -])")
_JOINTS = dict.fromkeys("-‐‑–", "-") | dict.fromkeys("'’ʼʹ´`", "'")


class ArticleForm(NamedTuple):
    """An article of one language. The traits are explained in articles.tsv."""

    language: str
    traits: frozenset[str]


class Opening(NamedTuple):
    text: str
    start: int  # of the word, after any opening marks
    end: int  # of the word, with its hyphen or apostrophe
    length: int  # up to the first filing character
    spelling: str  # as articles.tsv has it
    forms: tuple[ArticleForm, ...]

    @property
    def word(self) -> str:
        return self.text[self.start : self.end]

    @property
    def rest(self) -> str:
        return self.text[self.length :]

    @property
    def plain_rest(self) -> str:
        """The next few words, for patterns that must not depend on how accents are stored."""
        return unaccented(self.text[self.length : self.length + 160])[:60]

    @property
    def is_certain(self) -> bool:
        """An article in any company: The, al-. With a capital, Al- may begin a name."""
        joined = self.spelling[-1] == "-"
        return "certain" in self.forms[0].traits and not (
            joined and self.text[self.start].isupper()
        )

    @property
    def is_prefix(self) -> bool:
        return "prefix" in self.forms[0].traits


def _spelling(word: str) -> str:
    return (word if word.isascii() else composed(word)).lower()


class _Articles(NamedTuple):
    forms: dict[str, tuple[ArticleForm, ...]]
    first_words: frozenset[str]
    prefixes: tuple[str, ...]


@cache
def _articles(tables: Tables) -> _Articles:
    forms: dict[str, tuple[ArticleForm, ...]] = {}
    prefixes = []
    for article, language, traits in tables.rows("articles"):
        spelling = _spelling(article.strip()).replace("’", "'")
        code = language if len(language) == 3 and language.islower() else language_code(language)
        form = ArticleForm(code or language, frozenset(traits.split()))
        # A library's row for a word that is already there takes its place.
        by_language = {old.language: old for old in (*forms.get(spelling, ()), form)}
        forms[spelling] = tuple(by_language.values())
        if "prefix" in form.traits:
            prefixes.append(spelling)
    first_words = frozenset(re.split("[ '-]", spelling.lstrip("'"))[0] for spelling in forms)
    return _Articles(forms, first_words, tuple(dict.fromkeys(prefixes)))


def marks_end(text: str, start: int = 0) -> int:
    """Where the spaces and marks that begin at `start` give way to a filing character."""
    marks = _MARKS.match(text, start)
    return marks.end() if marks else start


@lru_cache(maxsize=1 << 11)  # Several rules ask about each title of a batch.
def opening_of(text: str, tables: Tables) -> Opening | None:
    """The first word, if it is spelled like an article of any language and something follows."""
    articles, head = _articles(tables), text.partition(" ")[0]
    if head.isascii() and head.isalpha() and head.lower() not in articles.first_words:
        return None  # most titles
    first = _FIRST_WORD.match(text)
    if not first:
        return None
    word = _spelling(first[2])
    if word in articles.first_words:
        spellings = _spellings(text, first.end(1), first.end(), word)
    elif word.startswith(articles.prefixes):
        prefix = next(prefix for prefix in articles.prefixes if word.startswith(prefix))
        spellings = [(prefix, first.end(1), _prefix_end(text, first.end(1), prefix))]
    else:
        return None
    for spelling, start, end in spellings:
        if spelling in articles.forms and marks_end(text, end) < len(text):
            forms = articles.forms[spelling]
            return Opening(text, start, end, _count_end(text, end, spelling), spelling, forms)
    return None


def _count_end(text: str, end: int, spelling: str) -> int:
    if spelling[-1] == "-" and text[end] in ALIF_AND_AYN:
        return end
    punctuation = _PUNCTUATION.match(text, end)
    return punctuation.end() if punctuation else end


def _prefix_end(text: str, start: int, prefix: str) -> int:
    decomposed = unicodedata.normalize("NFD", prefix)
    return start + len(decomposed if text.startswith(decomposed, start) else prefix)


def _spellings(text: str, start: int, end: int, word: str) -> list[tuple[str, int, int]]:
    """The ways to read the first word as an article, longest first, each with its extent."""
    after = text[end : end + 1]
    if joint := _JOINTS.get(after):
        # "A--" and "'A' level" are a letter and its punctuation.
        doubled = _JOINTS.get(text[end + 1 : end + 2]) == "-"
        quoted = joint == "'" and start and text[start - 1] in ALIF_AND_AYN
        return [] if doubled or quoted else [(word + joint, start, end + 1)]
    if not (after.isspace() or text.startswith(("...", "…", "] "), end)):
        return []
    if text.startswith(("...", "…"), end) and len(word) == 1:
        return []  # an initial with marks of omission (1971 rule 14.2)
    spellings = []
    if second := _SECOND_WORD.match(text, end):
        joint = second[2].strip()
        spellings.append((f"{word} {second[1].lower()}{joint}", start, second.end(1) + len(joint)))
    if start and text[start - 1] in ALIF_AND_AYN:
        spellings.append(("'" + word, start - 1, end))
    if not start or text[start - 1] not in "ʻʿ":  # the Arabic preposition ʻan
        spellings.append((word, start, end))
    return spellings
