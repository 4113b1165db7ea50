"""lookalike-character: a letter of another alphabet, or a digit, that passes for a letter."""

import re
import unicodedata
from collections.abc import Iterator

from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.typos import (
    LETTER_END,
    ComposedSubfield,
    TextEdit,
    Typo,
    edited,
    is_constructed,
    problems_of,
    subfields_of,
)
from filelint._text.message import Template

_OTHER_ALPHABET = Template(
    "letter-of-other-alphabet",
    'The "{letter}" in "{word}" is a {stray} letter ({code}) that only looks {home}, so a search '
    "will miss the word.",
)
_TYPE_OWN_LETTER = Template("type-letter-of-alphabet", "Retype it as the {home} letter.")

# The small Greek letters but for omicron look like no Latin one, and science mixes them in: TNFα.
_TO_LATIN = {
    "Cyrillic": dict(zip("АВЕКМНОРСТХУІЈЅаеорсухіјѕ", "ABEKMHOPCTXYIJSaeopcyxijs", strict=True)),
    "Greek": dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo", strict=True)),
}
_FROM_LATIN = {
    script: {latin: letter for letter, latin in twins.items()}
    for script, twins in _TO_LATIN.items()
}
_LATIN = re.compile(r"[A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u024f\u1e00-\u1eff]")
_SCRIPTS = {"Cyrillic": r"[\u0400-\u052f]", "Greek": r"[\u0386-\u03ff\u1f00-\u1fff]"}
_DIGIT = Typo(
    r"(?<![\w.])(?:0[a-z]{3,}|0['’][A-Z][a-z]+|(?:[A-Z][a-z]*|[a-z]{2,})[01](?!(?:st|er|re|th)\b)[a-z]+)\b",
    Template("digit-for-letter", '"{found}" has a digit instead of a letter.'),
    Template("type-letter", "Replace the digit with the letter."),
    lambda found: re.sub("^0", "O", found[0]).replace("0", "o").replace("1", "l"),
    "unsafe",
    lambda subfield: is_constructed(subfield) and subfield.code not in "dn",
)
# A title may be spelled so on purpose.
_DIGIT_IN_TITLE = _DIGIT._replace(
    pattern=r"(?<![\w.])[A-Za-z][a-z]+0[a-z]{2,}\b",
    remedy=Template(
        "type-letter-unless-printed",
        "Replace the digit with the letter, unless the item itself has the digit.",
    ),
    fix=None,
    where=lambda subfield: subfield.is_transcribed,
    severity="note",
)
_LETTER_IN_NUMERATION = Typo(
    r"^(?=[IVX]*l)[IVXl]+(?=[.,]? *$)",
    Template(
        "letter-in-numeration", 'The roman numeral "{found}" has a small l instead of a capital I.'
    ),
    Template("type-capital-i", "Replace each l with a capital I."),
    lambda found: found[0].replace("l", "I"),
    "unsafe",
    lambda subfield: subfield.code == "b" and subfield.point.defined.kind == "surname",
)


def _check(point: AccessPoint) -> Iterator[Problem]:
    yield from problems_of(point, [_DIGIT, _DIGIT_IN_TITLE, _LETTER_IN_NUMERATION])
    subfields = subfields_of(point)
    for script, letters in _SCRIPTS.items():
        if re.search(letters, point.field.data):
            yield from _mixed_words(point, subfields, script)


def _mixed_words(
    point: AccessPoint, subfields: list[ComposedSubfield], script: str
) -> Iterator[Problem]:
    text = " ".join(subfield.text for subfield in subfields)
    # Is the heading Latin throughout, but for letters that pass for Latin?
    foreign = re.findall(_SCRIPTS[script], text)
    all_latin = all(_twin(letter, _TO_LATIN[script]) for letter in foreign)
    all_latin = all_latin and len(_LATIN.findall(text)) > len(foreign)
    edits = []
    words: dict[str, str] = {}  # each with its first stray letter
    for subfield in subfields:
        for word in re.finditer(LETTER_END + "+", subfield.text):
            spelled = word[0]
            right = _in_one_alphabet(spelled, script, all_latin)
            for at, (old, new) in enumerate(zip(spelled, right, strict=True), word.start()):
                if old != new:
                    edits.append(TextEdit(*subfield.stored((at, at + 1)), new))
                    words.setdefault(spelled, old)
    if edits:
        first, letter = next(iter(words.items()))
        stray, home = ("Latin", script) if _LATIN.match(letter) else (script, "Latin")
        code = f"U+{ord(letter):04X}"
        proposed = edited(point, edits)
        yield Problem(
            "error" if all_latin and point.files_apart(proposed) else "warning",
            _OTHER_ALPHABET(letter=letter, word=first, stray=stray, code=code, home=home),
            _TYPE_OWN_LETTER(home=home),
            edits[0].span,
            proposed,
            "safe" if all_latin and all(map(_is_mostly_latin, words)) else "unsafe",
        )


def _in_one_alphabet(word: str, script: str, all_latin: bool) -> str:
    """The word as it should be; or as it is, if it cannot be spelled in either alphabet alone."""
    foreign, latin = re.findall(_SCRIPTS[script], word), _LATIN.findall(word)
    if not foreign:
        return word
    if not latin:
        # Alone, a Greek capital may be a symbol, and a small Cyrillic letter a Russian word.
        is_stray = all_latin and script == "Cyrillic" and not word.islower()
        return _respelled(word, _TO_LATIN[script]) if is_stray else word
    as_latin = _respelled(word, _TO_LATIN[script])
    as_foreign = _respelled(word, _FROM_LATIN[script])
    can_be_latin = not re.search(_SCRIPTS[script], as_latin)
    # A roman numeral may take a Russian ending (XXв), and a symbol a Greek letter or two (κB).
    can_be_foreign = not _LATIN.search(as_foreign) and len(foreign) > (
        2 if script == "Greek" else 1
    )
    can_be_foreign = can_be_foreign and not re.fullmatch("[IVX]{2,}.{1,2}", word)
    is_numeral = re.fullmatch("[IVXLC]+", as_latin)
    if can_be_latin and (all_latin or is_numeral or not can_be_foreign):
        return as_latin
    return as_foreign if can_be_foreign else word


def _respelled(word: str, twins: dict[str, str]) -> str:
    return "".join(_twin(letter, twins) or letter for letter in word)


def _twin(letter: str, twins: dict[str, str]) -> str:
    """The letter's double, with the same diacritic; or nothing, if there is none."""
    parts = unicodedata.normalize("NFD", letter)
    plain, marks = parts[0], parts[1:]
    twin = unicodedata.normalize("NFC", twins.get(plain, "") + marks)
    return twin if plain in twins and len(twin) == 1 else ""


def _is_mostly_latin(word: str) -> bool:
    return 2 * len(_LATIN.findall(word)) > sum(map(str.isalpha, word))


RULE = Rule(
    "lookalike-character",
    _check,
    cue=re.compile(
        r"[01\x1f\u0386-\u052f](?:(?<![01\x1f])|(?<=[^\x1f\d][01])[a-z'’]|(?<=\x1f)b[IVX]*l)"
    ).search,
    # The word may be an article, which no table would know in this spelling.
    explains=("nonfiling-count", "ambiguous-article"),
)
