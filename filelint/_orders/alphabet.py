"""The letters that a filing code knows, in their order, and how a key spells them.

An alphabet is a row of the table `alphabets`, and `Tables.alphabet` is the tag of the one in use:

    tag       da
    name      Danish
    letters   a b c ... x y=ü z æ=ä ø=ö å=aa    in order; = joins the forms of one letter
    spelled   þ=th œ=oe                         forms that file as several letters
    capitals  i=İ                               only where Unicode's capital is wrong

A letter may be written with several characters, as Czech ch is. After the row's last letter come
the other letters of its script, unless that is Latin, and then any of A to Z that it leaves out.
So a Russian catalog has a place for Kazakh headings, and for English ones.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from string import ascii_letters, ascii_uppercase

from filelint._errors import FilelintError, unknown
from filelint._headings.languages import language_code
from filelint._tables import DEFAULT_ALPHABET, SHIPPED, Tables
from filelint._text.characters import character_class, script_of

# Unicode's own way to say that two letters are not a digraph. It is invisible.
SEPARATOR = "\u034f"

_BEFORE_A = "?"  # above the digits
_AFTER_Z = "]"  # below the mark of an ordinal
_COUNTERS = "".join(sorted(ascii_letters))
_HANGUL_SYLLABLES = range(0xAC00, 0xD7A4)
_BLOCK = 256  # code points, within which the other letters of a script are looked for


class Alphabet:
    def __init__(self, name: str, letters: str, spelled: str = "", capitals: str = "") -> None:
        self.name = name
        own_capitals = {"ß": "ẞ"} if "ß" in letters + spelled else {}
        self._capitals = str.maketrans(own_capitals | pairs_in(capitals))
        self._small_letters = {ord(big): chr(small) for small, big in self._capitals.items()}
        if ord("i") in self._capitals:  # As in Turkish, where I is then the capital of ı.
            self._small_letters[ord("I")] = "ı"
        groups = [self.upper(group).split("=") for group in letters.split()]
        # Each form that files as another letter, or as several. All are in capitals.
        self.variants = {form: group[0] for group in groups for form in group[1:]}
        self.variants |= pairs_in(self.upper(spelled))
        listed = {group[0] for group in groups} | self.variants.keys()
        self.scripts = frozenset(script_of(form[0]) for form in listed) | {"LATIN"}
        unlisted = [*_rest_of_scripts(listed), *ascii_uppercase]
        self.letters = [group[0] for group in groups] + [c for c in unlisted if c not in listed]
        self.is_a_to_z = self.letters == list(ascii_uppercase) and not self.variants

        digraphs = [letter for letter in self.letters if len(letter) > 1]
        self._letter = re.compile("|".join([*_longest_first(digraphs), f"[^{SEPARATOR}]"]))
        self._in_key = _Spellings(_key_spellings(self.letters))
        for form, meant in self.variants.items():
            self._in_key[form] = "".join(self._in_key[letter] for letter in self.split(meant))
        self._adjacent = {
            form[at : at + 2] for form in (*digraphs, *self.variants) for at in range(len(form) - 1)
        }

    @cached_property
    def characters(self) -> frozenset[str]:
        """Every character that its letters are written with, as a capital and as a small letter."""
        capitals = "".join([*self.letters, *self.variants])
        characters = {*capitals, *self.lower(capitals), *ascii_letters}
        if "Σ" in characters:
            characters |= {"σ", "ς"}
        if "HANGUL" in self.scripts:
            characters.update(map(chr, _HANGUL_SYLLABLES))
        return frozenset(filter(str.isalpha, characters))

    @cached_property
    def character_class(self) -> str:
        """All that a word may hold, to go between [ and ] in a pattern."""
        return character_class(self.characters) + (SEPARATOR if self._adjacent else "")

    @cached_property
    def capital_class(self) -> str:
        return character_class(filter(str.isupper, self.characters))

    @cached_property
    def small_class(self) -> str:
        return character_class(filter(str.islower, self.characters))

    @cached_property
    def variant_pattern(self) -> re.Pattern[str]:
        """Finds the variants in any case, and the digraphs, so as to find no variant in one.

        A final form, as in Hebrew, is left for `spell`: any other would look like a misspelling.
        """
        variants = (
            form for form in self.variants if " FINAL " not in unicodedata.name(form[0], "")
        )
        forms = _longest_first([*variants, *(each for each in self.letters if each[1:])])
        either_case = ("".join(f"[{c}{self.lower(c)}]" for c in form) for form in forms)
        return re.compile("|".join(either_case) or "(?!)")

    def upper(self, text: str) -> str:
        return (text.translate(self._capitals) if self._capitals else text).upper()

    def lower(self, text: str) -> str:
        return text.translate(self._small_letters).lower()

    def split(self, word: str) -> list[str]:
        """Return the letters of a word in capitals. Any other character stands by itself."""
        return self._letter.findall(word)

    def spell(self, words: str) -> str:
        """Return words in capitals with each letter as a key spells it, in printable ASCII."""
        if self.is_a_to_z:
            return words
        return "".join(map(self._in_key.__getitem__, self.split(words)))

    def joined(self, pieces: Iterable[str]) -> str:
        """Return the pieces as one text, in which no digraph forms where two of them meet."""
        if not self._adjacent:
            return "".join(pieces)
        kept: list[str] = []
        for piece in filter(None, pieces):
            if kept and self.upper(kept[-1][-1] + piece[0]) in self._adjacent:
                kept.append(SEPARATOR)
            kept.append(piece)
        return "".join(kept)

    def letter_under(self, accented: str) -> str | None:
        """Return the alphabet's letter that is left if some accents are removed: â for ậ."""
        base, *accents = list(unicodedata.normalize("NFD", accented))
        places = set()
        for accent in accents:
            # Of two accents in the same place, only the one nearer to the letter can belong to it.
            if (place := unicodedata.combining(accent)) not in places:
                places.add(place)
                if (letter := unicodedata.normalize("NFC", base + accent)) in self.characters:
                    return letter
        return base if base in self.characters and not base.isascii() else None


class _Spellings(dict[str, str]):
    """How a key spells each letter. A Hangul syllable is spelled by the letters within it."""

    def __missing__(self, character: str) -> str:
        parts = unicodedata.normalize("NFD", character)
        self[character] = "".join([self.get(part, part) for part in parts])
        return self[character]


def pairs_in(cell: str) -> dict[str, str]:
    return {left: right for left, _, right in (pair.partition("=") for pair in cell.split())}


def _longest_first(forms: Iterable[str]) -> list[str]:
    return sorted(forms, key=len, reverse=True)


def _rest_of_scripts(listed: set[str]) -> Iterator[str]:
    """Yield the plain capitals of each script other than Latin, in the order of Unicode."""
    blocks = {(ord(form[0]) // _BLOCK, script_of(form[0])) for form in listed}
    for block, script in sorted(each for each in blocks if each[1] != "LATIN"):
        for letter in map(chr, range(block * _BLOCK, (block + 1) * _BLOCK)):
            is_plain = unicodedata.is_normalized("NFKD", letter) and letter == letter.upper()
            is_letter = unicodedata.category(letter) in ("Lu", "Ll", "Lo")
            if is_plain and is_letter and script_of(letter) == script:
                yield letter


def _key_spellings(letters: list[str]) -> Iterator[tuple[str, str]]:
    """A to Z spell themselves while they are in their usual order.

    Any other letter is spelled as the last such letter, a mark above Z, and a counter. So in
    Swedish, Å is Z]A, which follows every word that begins with Z. The letters that come before A
    are ?A, ?B and so on.
    """
    waiting = sorted(letter for letter in letters if letter in set(ascii_uppercase))
    opening, count = _BEFORE_A, 0
    for letter in letters:
        if waiting[:1] == [letter]:
            opening, count = letter + _AFTER_Z, 0
            yield letter, letter
        else:
            # The last counter means "add the next", so that there is always room.
            full_rounds, rest = divmod(count, len(_COUNTERS) - 1)
            yield letter, opening + _COUNTERS[-1] * full_rounds + _COUNTERS[rest]
            count += 1
        if letter in waiting:
            waiting.remove(letter)


@cache
def alphabet_of(tables: Tables) -> Alphabet:
    return Alphabet(*tables.alphabet_row[1:])


def alphabet_names(tables: Tables = SHIPPED) -> dict[str, str]:
    """Return each tag with its name. The default is first, and a library's own are last."""
    return {tag: name for tag, name, *_ in tables.rows("alphabets")}


def with_alphabet(tables: Tables, asked: str) -> Tables:
    """Return the tables with an alphabet chosen by its tag, its name or a code for its language."""
    names = alphabet_names(tables)
    wanted = asked.strip().lower()
    wanted = DEFAULT_ALPHABET if wanted == "none" else wanted
    tags = {name.lower(): tag for tag, name in reversed(names.items())} | {t: t for t in names}
    if wanted not in tags and "-" not in wanted:  # A variant such as de-AT may differ.
        by_language = {language_code(tag): tag for tag in alphabet_names()}
        by_language |= {"nob": "no", "nno": "no", "grc": "el", "yid": "he"}
        wanted = by_language.get(language_code(wanted), wanted)
    if wanted not in tags:
        listed = ", ".join(f"{tag} ({name})" for tag, name in names.items())
        refusal = unknown("alphabet", asked, tags, listed=False)
        raise FilelintError(f"{refusal} Choose from: {listed}.")
    return tables._replace(alphabet=tags[wanted])
