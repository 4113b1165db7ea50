"""The steps and orders that several systems have in common."""

import unicodedata
from collections.abc import Callable

from filelint._orders.systems.index import Collation, Indexed, Subfields, SystemStep, joined
from filelint._record import Field

MAIN_ENTRIES = ("100", "110", "111")
ADDED_ENTRIES = ("700", "710", "711")

BY_BYTES = Collation(
    "The text is compared character by character, in Unicode order: the space, most "
    "punctuation, digits, capitals, lowercase letters, and then all other characters."
)


def taking(why: str, codes: Callable[[str], str] | str) -> SystemStep:
    """Keeps these subfields, or those that a function names for the tag, in the record's order."""

    def take(subfields: Subfields, indexed: Indexed) -> Subfields:
        kept = set(codes if isinstance(codes, str) else codes(indexed.field.tag))
        return [subfield for subfield in subfields if subfield[0] in kept]

    return SystemStep("subfields", why, take)


def on_text(name: str, why: str, change: Callable[[str], str]) -> SystemStep:
    """Joins the subfields with spaces, and changes the whole."""
    return SystemStep(name, why, lambda subfields, _: [("", change(joined(subfields)))])


def count_of(field: Field) -> int:
    """Return the nonfiling indicator of a title, or 0 if it is not a digit."""
    digit = field.indicators[1:2]
    return int(digit) if "0" <= digit <= "9" else 0


def cut_from_a(subfields: Subfields, indexed: Indexed) -> Subfields:
    count = count_of(indexed.field)
    return [(code, value[count:] if code == "a" else value) for code, value in subfields]


def closed_up(text: str) -> str:
    return " ".join(filter(None, text.split(" ")))


def replacing(rule: Callable[[str], str]) -> Callable[[str], str]:
    """Rewrites a text character by character, asking `rule` about each only once."""

    class Replacements(dict[int, str]):
        def __missing__(self, point: int) -> str:
            return self.setdefault(point, rule(chr(point)))

    replacements = Replacements()
    return lambda text: text.translate(replacements)


def unstroked(letter: str) -> str:
    """A Latin letter without its stroke or hook, which Unicode does not count as an accent."""
    base, has_mark, _ = unicodedata.name(letter, "").partition(" WITH ")
    if not has_mark or not base.startswith("LATIN ") or base[-2] != " ":
        return letter
    return base[-1].lower() if letter.islower() else base[-1]


def as_displayed(indexed: Indexed) -> str:
    """Keeps the entries under one form of a heading together, where several forms have one key."""
    return joined([subfield for subfield in indexed.field.subfields if subfield[0].isalpha()])
