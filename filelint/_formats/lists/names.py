"""Several headings in one cell, and personal names in direct order."""

import re
from functools import cache
from unicodedata import normalize

from filelint._tables import SHIPPED

# A character reference and a qualifier are matched whole, so that their punctuation is not split.
_WHOLE = r"&#?\w{1,8};|\([^()]{0,200}\)"
# A bar before a lowercase letter marks a subfield. A line that ends in a comma is continued.
_BAR_OR_LINE = r"\|\|?(?![a-z][A-Z0-9(])|(?<![,\s-])[ \t]{0,9}\n"
_SEPARATORS = {
    "subjects": re.compile(f"{_WHOLE}|(;|{_BAR_OR_LINE})"),
    # A series has a semicolon before its number.
    "series": re.compile(rf"{_WHOLE}|((?<! );(?! ?(?:[0-9]|\w{{1,4}}\. ?[0-9]))|\|\|?(?![a-z]))"),
}
_AND = re.compile(r",? (?:and|&) ")
_ROLE_NOTE = re.compile(r" ?[(\[]([^()\[\]]{2,30})[)\]]\.?$")
_ROLE_AFTER_COMMA = re.compile(r"([^,]+), ([^,]{2,30})")
_AND_OTHERS = re.compile(r",? (?:\[?et al\.?\]?|and others)$")
_GENERATION = re.compile(r",? (Jr\.?|Sr\.?|II|III|IV)$")
_CLOSING_NOTE = re.compile(r" \([^()]*\)$")
_INITIALS = re.compile(r"(?:[^\W\d_]\.?[ -]?){1,4}")
_WORD = re.compile(r"[^\W\d_](?:[^\W\d_]|[.'’ʻʼ\u0300-\u036f\ufe20-\ufe23-])*")
# French usage keeps these with the surname even in small letters: Du Maurier, but Gaulle, de.
_ARTICLES = ("du", "des", "la", "le")
# In a column of names, these words show a corporate body. Elsewhere they may be part of a title.
_NO_SURNAMES = frozenset(
    "band choir chorus collection combo comics duo editions editors films international jazz "
    "libraries magazine media national network octet pictures players productions program "
    "programme project publications quartet quintet records review septet sextet singers staff "
    "studio studios team television trio unit".split()
)
_BODY_ENDING = re.compile(".(?:museum|bibliothek|verein|verband|verlag|institut|gesellschaft)$")
_MOST_WORDS = 5
_LONGEST_LIST = 2_000


@cache
def _words(*groups: str) -> frozenset[str]:
    """Return the words of these classes, in lower case."""
    return frozenset(w.lower() for group in groups for w in SHIPPED.words("name-words", group))


@cache
def _prefixes() -> frozenset[str]:
    prefixes = SHIPPED.words("prefixes", "name") | SHIPPED.words("prefixes", "next")
    return prefixes | {"st.", "y", "i", "e"}


def split_cell(cell: str, several: str) -> list[str]:
    """Split a cell at the punctuation that only ever separates two headings."""
    pieces, start = [], 0
    for mark in _SEPARATORS.get(several, _SEPARATORS["subjects"]).finditer(cell):
        if mark[1]:
            pieces.append(cell[start : mark.start()])
            start = mark.end()
    return [*pieces, cell[start:]]


def names_in(text: str, by_commas: bool) -> list[str]:
    """Return the names that "and" or commas join, without any note of a role such as (ed.).

    Vaughan Williams, Ralph Peter may be one name or two: it is two only `by_commas`.
    """
    text = _AND_OTHERS.sub("", _without_role(text))
    if len(text) > _LONGEST_LIST or _is_body(text):
        return [text]
    joined = [
        _without_role(name) for each in _AND.split(text) for name in _split_at_foreign_and(each)
    ]
    listed = [name.strip() for each in joined for name in re.split(r",(?! ?[JS]r\b)", each)]
    if all(map(inverted, listed)):
        has_initial = any(map(_is_initials, listed[0].split()))
        return listed if by_commas or has_initial or joined[1:] or listed[2:] else [text]
    if all(inverted(name) or _is_inverted(name) for name in joined):
        return joined
    return [name for name in listed if name] if by_commas and listed[2:] else [text]


def _without_role(name: str) -> str:
    if (note := _ROLE_NOTE.search(name)) and note.start() and _is_role(note[1]):
        return name[: note.start()]
    found = _ROLE_AFTER_COMMA.fullmatch(name)
    # Only in lower case: the Ed of "Van Birch, Ed" is a forename.
    is_role = found and found[2].islower() and _is_role(found[2]) and inverted(found[1])
    return found[1] if found and is_role else name


def _is_role(text: str) -> bool:
    return normalize("NFC", text).lower().rstrip(".") in _words("relator", "role-note")


@cache
def _foreign_and() -> re.Pattern[str]:
    return re.compile(f" (?:{'|'.join(sorted(_words('name-conjunction')))}) ")


def _split_at_foreign_and(text: str) -> list[str]:
    """Such a word may join two surnames (Costa e Silva), so each side must be a whole name."""
    for found in reversed(list(_foreign_and().finditer(text))[:_MOST_WORDS]):
        before, after = text[: found.start()], text[found.end() :]
        neighbours = before.rpartition(", ")[2], after.partition(", ")[0]
        are_direct = all(map(_is_whole_direct_name, neighbours)) and (
            "," not in after or _is_whole_direct_name(after.partition(", ")[2])
        )
        if are_direct or (_is_inverted(before) and _is_inverted(after)):
            return [*_split_at_foreign_and(before), after]
    return [text]


def _is_whole_direct_name(text: str) -> bool:
    words = text.split()
    return bool(inverted(text)) and not (len(words) == 2 and _is_kinship(words[1]))


def _is_kinship(word: str) -> bool:
    return normalize("NFC", word).lower().rstrip(".") in _words("kinship")


def inverted(name: str) -> str:
    """Return Ursula K. Le Guin as Le Guin, Ursula K.; or "" if this is no name in direct order."""
    note = found[0] if (found := _CLOSING_NOTE.search(name)) else ""
    name = name.removesuffix(note)
    generation = _GENERATION.search(name)
    words = (name[: generation.start()] if generation else name).split()
    # Neto is a surname in Agostinho Neto, but means "grandson" after another surname.
    kinship = f" {words.pop().rstrip('.')}" if len(words) > 2 and _is_kinship(words[-1]) else ""
    if not 2 <= len(words) <= _MOST_WORDS or not all(map(_WORD.fullmatch, words)):
        return ""
    prefixes = _prefixes()
    capitalized = all(_has_capital(word) or word in prefixes for word in words)
    if not capitalized or not _has_capital(words[-1]) or _is_body(name + note) or _is_place(name):
        return ""
    if words[0].lower() in _words("nationality") and words[2:]:
        return ""
    if words[0].lower() in ("the", "saint", "st.", "pope") or words[0].islower() or words[1] == "e":
        return ""
    if any(len(word) > 5 and word.endswith(".") and not _is_initials(word) for word in words[:-1]):
        return ""  # Kenya. Treasury
    if _is_initials(words[-1]) or re.fullmatch("[IVX]+", words[-1]):
        return ""  # Reed A.; Henry VIII
    start = _surname_at(words)
    surname, forenames = " ".join(words[start:]).removesuffix("."), " ".join(words[:start])
    return f"{surname}{kinship}, {forenames}{f', {generation[1]}' if generation else ''}{note}"


def is_prefixed_surname(name: str) -> bool:
    """Whether this is a surname alone, with prefixes: Le Guin, van der Berg."""
    *prefixes, last = name.split() or [""]
    are_prefixes = all(word.lower() in _prefixes() and not _is_initials(word) for word in prefixes)
    return bool(prefixes) and are_prefixes and last.isalpha() and not _is_body(name)


def _surname_at(words: list[str]) -> int:
    start = first = len(words) - 1
    while (
        first > 1 and words[first - 1].lower() in _prefixes() and not _is_initials(words[first - 1])
    ):
        first -= 1
        if not words[first].islower() or words[first] in _ARTICLES:
            start = first
    # A Spanish double surname is recognized if y joins its parts, or the first ends in -ez.
    before = words[first - 1]
    is_double = words[first] in ("y", "i") or (len(before) > 4 and before.endswith("ez"))
    return first - 1 if first > 1 and is_double else start


def _is_inverted(name: str) -> bool:
    surname, _, forenames = name.partition(",")
    return surname[-1:].isalpha() and forenames.strip()[:1].isupper()


def _has_capital(word: str) -> bool:
    return word != word.lower()


def _is_initials(word: str) -> bool:
    return word.isupper() and ("." in word or len(word) == 1) and bool(_INITIALS.fullmatch(word))


def _is_body(text: str) -> bool:
    bodies = _words("corporate", "corporate-qualifier", "meeting", "incorporation")
    words = [word.strip(".,()") for word in normalize("NFC", text.lower()).split()]
    return any(
        word in bodies or word in _NO_SURNAMES or _BODY_ENDING.search(word) for word in words
    )


def _is_place(text: str) -> bool:
    return text.partition(". ")[0].rstrip(".").lower() in _places()


@cache
def _places() -> frozenset[str]:
    return frozenset(map(str.lower, SHIPPED.words("places", "name")))
