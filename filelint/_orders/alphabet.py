"""The letters that a filing code knows, in their order, and how a key spells them.

An alphabet is the last row of the table `alphabet`:

    name      Danish
    letters   a b c ... x y=ü z æ=ä ø=ö å=aa    in order; = joins forms of one letter
    spelled   þ=th œ=oe                         forms that file as several letters
    capitals  i=İ                               only where Unicode's capital is wrong

A letter may be written with several characters, as Czech ch is. Any of A to Z that the row leaves
out follows its last letter, so that a Greek catalog still has a place for English headings.
"""

import re
from functools import cache
from string import ascii_uppercase

from filelint._tables import Tables

_BEFORE_A = "@"  # above the digits
_AFTER_Z = "]"  # below the mark of an ordinal


class Alphabet:
    def __init__(self, name: str, letters: str, spelled: str = "", capitals: str = "") -> None:
        self.name = name
        self._capitals = str.maketrans(_pairs(capitals))
        groups = [self.upper(group).split("=") for group in letters.split()]
        expansions = _pairs(self.upper(spelled))
        listed = {form for group in groups for form in group} | expansions.keys()
        groups += [[letter] for letter in ascii_uppercase if letter not in listed]
        self._in_key = _key_spellings(groups)
        forms = sorted(listed | set(ascii_uppercase), key=len, reverse=True)
        self._letter = re.compile("|".join([*map(re.escape, forms), "."]), re.DOTALL)
        self._in_key |= {
            form: "".join(self._in_key[letter] for letter in self.split(letters))
            for form, letters in expansions.items()
        }
        self.is_a_to_z = all(form == spelling for form, spelling in self._in_key.items())
        written = f"{letters}{spelled}{''.join(forms)}"
        self.characters = frozenset(c for c in written + written.lower() if c.isalpha())
        self.character_class = "".join(sorted(self.characters))  # to go between [ and ]

    def upper(self, text: str) -> str:
        return (text.translate(self._capitals) if self._capitals else text).upper()

    def split(self, word: str) -> list[str]:
        """Return the letters of a word in capitals. Any other character stands by itself."""
        return self._letter.findall(word)

    def spell(self, words: str) -> str:
        """Return words in capitals with each letter as a key spells it, in printable ASCII."""
        if self.is_a_to_z:
            return words
        return "".join([self._in_key.get(letter, letter) for letter in self.split(words)])


def _pairs(cell: str) -> dict[str, str]:
    return {left: right for left, _, right in (pair.partition("=") for pair in cell.split())}


def _key_spellings(groups: list[list[str]]) -> dict[str, str]:
    """A to Z spell themselves while they are in their usual order.

    Any other letter is spelled as the last such letter, a mark above Z, and its number after that
    letter. So in Swedish, Å is Z]01, which follows every word that begins with Z.
    """
    spellings: dict[str, str] = {}
    last_plain, number = _BEFORE_A, 0
    for group in groups:
        if group[0] == chr(ord(last_plain) + 1) and group[0] <= "Z":
            last_plain, number = group[0], 0
        else:
            number += 1
        spelling = f"{last_plain}{_AFTER_Z}{number:02}" if number else last_plain
        spellings |= dict.fromkeys(group, spelling)
    return spellings


@cache
def alphabet_of(tables: Tables) -> Alphabet:
    return Alphabet(*tables.rows("alphabet")[-1])
