"""Prefixes and elisions: which words file as one, and which as two (rules 6, 11c, 13 and 14a)."""

import re
from functools import cache

from filelint._headings.articles.lookalikes import opens_with
from filelint._headings.heading import PERSONS
from filelint._headings.vocabulary import vocabulary
from filelint._orders.alphabet import alphabet_of
from filelint._orders.codes.ala1942.lexicon import language_of
from filelint._orders.codes.steps.step import Change, Context, WordStep
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables

_APOSTROPHE = "['’‘ʻʼ`]"
_HYPHENED = re.compile(r"(?<![\w'’-])([^\W\d_]+)[-‐‑](?=[^\W_])")
_ELIDED = re.compile(rf"(?<![\w'’])([A-Za-z]{{1,5}}){_APOSTROPHE}(?=[^\W\d_])")
# De, and an ending of the ablative or genitive that few surnames have.
_LATIN_TITLE = re.compile(
    r"De [A-Z][a-z]+(?:iis|ibus|ndis|tione|tate|tute|[aeo]rum|[in]tia|tura)\b"
)
_HYPHENED_PARTICLES = ("ara", "heb", "ota", "per", "urd")
_SURNAME_FIRST = ("chi", "kor", "vie")
# In a foreign title these are no prepositions, so if they file at all they begin a name.
_NEVER_PREPOSITIONS = ("el", "fitz", "l'", "la", "las", "le", "les", "los", "mac", "o'")


@cache
def _prefixes(group: str, tables: Tables) -> frozenset[str]:
    return tables.words("prefixes", group)


def _any_of(prefixes: frozenset[str]) -> str:
    """A pattern for one of the prefixes, with the space or apostrophe that ends it."""
    forms = (
        re.escape(prefix[:-1]) + _APOSTROPHE + " ?"
        if prefix[-1] == "'"
        else re.escape(prefix) + "[ -]"
        for prefix in sorted(filter(None, prefixes))
    )
    return f"(?i:{'|'.join(forms)})"


@cache
def _prefixed(tables: Tables, *, surname: bool) -> re.Pattern[str]:
    """One or more prefixes. A surname may begin with any; elsewhere only a few are sure."""
    later = _any_of(_prefixes("next", tables))
    first = _prefixes("name", tables) if surname else vocabulary(tables).members("sure-prefix")
    initials = "".join(sorted({prefix[0].upper() for prefix in first if prefix}))
    start = "^" if surname else rf"(?=[{re.escape(initials)}])(?<![\w'’])"
    return re.compile(rf"{start}({_any_of(first)}){later}{{0,2}}(?=([^\W\d_]{{2}}))")


@cache
def _mac(tables: Tables) -> re.Pattern[str]:
    forms = sorted(filter(None, _prefixes("mac", tables)))
    printed = "|".join(re.escape(form.capitalize()).replace("'", _APOSTROPHE) for form in forms)
    capital, small = alphabet_of(tables).capital_class, alphabet_of(tables).small_class
    before_name = rf"(?:{printed}) ?(?=[{capital}])|Mc(?=[{small}]{{2}})|MC(?=[{capital}]{{4}})"
    return re.compile(rf"(?<![\w'’])(?:{before_name})")


def _as_mac(text: str, context: Context) -> str:
    def spelled(found: re.Match[str]) -> str:
        numeral = found[0] == "MC" and not text[found.end() :][:4].strip("MDCLXVI")
        return found[0] if numeral else "Mac"

    return _mac(context.tables).sub(spelled, text)


def _joined(found: re.Match[str]) -> str:
    return re.sub(f"{_APOSTROPHE}|[ -]", "", found[0])


@cache
def _phrases(tables: Tables) -> tuple[str, ...]:
    return tuple(row[0] for row in tables.rows("phrases"))


def _opens_phrase(text: str, context: Context) -> bool:
    """Whether the table of phrases knows the first words for a name."""
    return any(opens_with(text, phrase) for phrase in _phrases(context.tables))


def _is_no_name(text: str, context: Context) -> bool:
    """A Latin title or a set phrase, whatever its capitals: De Officiis, De Facto."""
    set_phrases = (phrase for phrase in _phrases(context.tables) if phrase[1:].islower())
    return bool(_LATIN_TITLE.match(text)) or any(opens_with(text, each) for each in set_phrases)


def _join_prefix(text: str, context: Context) -> str | Change:
    person = context.kind in PERSONS and context.part == "lead"
    native = context.language_given or context.kind == "forename"
    if person and native and context.language in _SURNAME_FIRST:
        return text
    if person and context.kind != "forename":
        text = _prefixed(context.tables, surname=True).sub(_joined, text)
    pattern = _prefixed(context.tables, surname=False)
    if not pattern.search(text):
        return text
    titled = context.part in ("title", "subtitle", "part")
    foreign = titled and language_of(text, context) != "eng"
    doubts = []

    def join(found: re.Match[str]) -> str:
        prefix = re.sub(_APOSTROPHE, "'", found[1]).rstrip(" -").lower()
        opens = found.start() == 0 or not text[found.start() - 2].isalpha()
        preposition = context.part != "title" or prefix not in _NEVER_PREPOSITIONS
        if opens and foreign and preposition and not _opens_phrase(text[found.start() :], context):
            return found[0]
        if opens and titled and _is_no_name(text[found.start() :], context):
            return found[0]
        if found[1][:2].isalpha() and found[1].isupper() and not text.isupper():
            return found[0]  # initials: LA Law
        if not found[2].istitle() and not (text.isupper() and not titled):
            return found[0]
        doubts.append(found[0].strip())
        return _joined(found)

    text = pattern.sub(join, text)
    if not (doubts and titled):
        return text
    doubt = worded("assumed-prefix", '"{word}" is assumed to be part of a name.', word=doubts[0])
    return Change(text, assumed=doubt)


def _without_oriental_article(text: str, context: Context) -> str:
    found = _HYPHENED.match(text)
    if not found or found[1].lower() not in _prefixes("oriental", context.tables):
        return text
    if _opens_phrase(text, context):
        return text
    # With a capital, An- or He- is more likely a syllable of some other name.
    return text[found.end() :] if found[1].islower() or found[1] in ("Al", "El") else text


def _join_hyphened_prefix(text: str, context: Context) -> str:
    if context.kind in PERSONS and context.part in ("lead", "forenames", "fuller-form"):
        return text
    prefixes = _prefixes("word", context.tables)

    def joined(word: re.Match[str]) -> str:
        if word[1].lower() not in prefixes:
            return word[0]
        # In romanized Arabic and the like, bi- is a preposition.
        particle = len(word[1]) < 3 and language_of(text, context) in _HYPHENED_PARTICLES
        return word[0] if particle else word[1]

    return _HYPHENED.sub(joined, text)


def _part_elisions(text: str, context: Context) -> str:
    elided = vocabulary(context.tables).members("elided")

    def parted(found: re.Match[str]) -> str:
        english = re.match(r"(?:s|ye|you)\b", text[found.end() : found.end() + 4], re.IGNORECASE)
        return found[1] + " " if found[1].lower() in elided and not english else found[0]

    return _ELIDED.sub(parted, text)


MAC = WordStep(
    "13b",
    worded("mac", "Mc and M' file as Mac."),
    re.compile(f"M(?:[cC]|{_APOSTROPHE})").search,
    _as_mac,
)
NAME_PREFIXES = WordStep(
    "13a",
    worded("name-prefix", "A name with a prefix files as one word."),
    re.compile(f"[ -]|{_APOSTROPHE}").search,
    _join_prefix,
    ("lead", "title", "subtitle", "part", "body", "qualifier", "geographic", "topical"),
)
ORIENTAL_ARTICLE = WordStep(
    "14a1",
    worded("article-in-name", "An Arabic or Hebrew article at the start of a name is skipped."),
    _HYPHENED.match,
    _without_oriental_article,
    ("lead",),
)
WORD_PREFIXES = WordStep(
    "11c",
    worded("word-prefix", "A prefix such as anti- or co- is joined to the next word."),
    re.compile("[-‐‑]").search,
    _join_hyphened_prefix,
)
ELISIONS = WordStep(
    "6",
    worded("elision", "An elided word, such as l' or d', files as a separate word."),
    re.compile(_APOSTROPHE).search,
    _part_elisions,
)
