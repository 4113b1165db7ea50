"""The letter under which an entry stands in a printed list, as its order decides."""

import unicodedata
from functools import lru_cache

from filelint._headings.heading import Entry
from filelint._orders.alphabet import alphabet_of
from filelint._orders.order import Order
from filelint._text.characters import script_of

DIGITS, SIGNS = "0–9", "Other signs"


class Letters:
    def __init__(self, order: Order) -> None:
        self._order, self._alphabet = order, alphabet_of(order.tables)
        self._heading_for = lru_cache(maxsize=None)(self._heading)
        self._by_key: dict[str, str] = {}

    def of(self, entry: Entry) -> str:
        """Return a letter such as A, Å or CH; or DIGITS or SIGNS; or "" if nothing files."""
        opening = self._order.explain(entry.without_work()).files_as[:4]
        letters = self._alphabet.split(self._alphabet.upper(unicodedata.normalize("NFC", opening)))
        return self._heading_for(letters[0]) if letters else ""

    def _heading(self, letter: str) -> str:
        if not letter[0].isalpha():
            return DIGITS if letter[0].isdigit() else SIGNS
        if script_of(letter[0]) == "HANGUL":
            return _first_consonant(letter)
        key = self._key(letter)
        # A catalog system has its own idea of letters: it may file É as E, or CH as C and H.
        if len(letter) > 1 and key == "".join(map(self._key, letter)):
            return self._heading_for(letter[0])
        plain = unicodedata.normalize("NFD", letter)[0]
        # Forms of one letter, such as Danish Å and AA, share the heading of the first one met.
        return self._by_key.setdefault(key or letter, plain if self._key(plain) == key else letter)

    def _key(self, letter: str) -> str:
        # A capital might be read as a numeral.
        return self._order.start_key(self._alphabet.lower(letter))


def _first_consonant(syllable: str) -> str:
    """Korean lists stand under ㄱ, ㄴ and so on, which Unicode has again for use by themselves."""
    name = unicodedata.name(unicodedata.normalize("NFKD", syllable)[0])
    try:
        return unicodedata.lookup(f"HANGUL LETTER {name.split()[-1]}")
    except KeyError:  # Some obsolete letters have no such twin.
        return syllable
