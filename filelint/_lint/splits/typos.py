"""A rare form that is one typo away from a common one, in a body, a series or a subject."""

from collections.abc import Iterator, Sequence
from functools import cache

from filelint._lint.catalog_rule import Usage
from filelint._lint.rule import Severity
from filelint._lint.splits.edits import differing, typo_between
from filelint._lint.splits.variants import (
    Split,
    Variant,
    data_of,
    first_settled,
    is_rare_beside,
    ranked,
    sorted_into,
    subfield_code_of,
    with_betters,
)
from filelint._lint.splits.words import plain, spelled_out
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER
from filelint._tables import Tables

# The letters that a word must have, for a typo of each kind to be likelier than another word:
# where the word is nearly all of the heading, and where other words bear it out.
_SHORTEST = {
    "swapped": (6, 3),
    "doubled": (6, 4),
    "dropped": (7, 5),
    "added": (7, 5),
    "replaced": (7, 6),
    "ending": (6, 4),
    "initial": (99, 99),
}
PLAIN_TYPOS = ("swapped", "doubled", "dropped")
_DWARFS = 20  # times as many entries
# A shorter word often loses a letter and is a word still: Princes, Prices.
_SELDOM_A_WORD, _FAR_MORE = 8, 6  # letters; times as many entries
_CONTEXT = 12  # letters in the other words


def typo_splits(usages: Sequence[Usage], code: Code) -> Iterator[Split]:
    forms = sorted_into(usages, lambda usage: _text(data_of(usage), code.tables))
    # Most forms have no twin, so only those that share a half with another are looked at closely.
    having: dict[tuple[int, str], list[str]] = {}
    for text in forms:
        for half in _halves(text, len(text)):
            having.setdefault(half, []).append(text)
    near = {text for texts in having.values() if len(texts) > 1 for text in texts}
    for text in forms:
        for half in _halves(text, len(text) + 1):
            if half in having:
                near.update((text, having[half][0]))
    texts = {Variant(forms[text], code): text for text in near}

    def sought(variant: Variant) -> list[tuple[int, str]]:
        return _sought(texts[variant])

    for rare, betters in with_betters(ranked(texts), lambda v: sought(v)[2:4], sought):
        words = texts[rare].split()
        splits = filter(None, (_split(rare, each, words, texts[each].split()) for each in betters))
        yield from first_settled(sorted(splits, key=_is_far_fetched))


def _is_far_fetched(split: Split) -> bool:
    """Of two common forms, the one meant is the one that a slip of the fingers would explain."""
    return not (split.is_plain and is_rare_beside(split.worse, split.better))


def _text(data: str, tables: Tables) -> str:
    return " ".join(spelled_out(data, "", tables))


def _sought(text: str) -> list[tuple[int, str]]:
    """The halves of a twin that is a letter shorter, as long, or a letter longer."""
    return [half for more in (-1, 0, 1) for half in _halves(text, len(text) + more)]


def _halves(text: str, length: int) -> tuple[tuple[int, str], tuple[int, str]]:
    """One typo leaves alone the first or the second half of a text of this length."""
    half = (length - 1) // 2
    return (length, text[:half]), (-length, text[len(text) - half :])


def _split(rare: Variant, common: Variant, words: list[str], usual: list[str]) -> Split | None:
    pair = differing(words, usual)
    if not pair or rare.data.count(DELIMITER) != common.data.count(DELIMITER):
        return None
    typo = typo_between(*pair)
    if not typo or any(set(pair) <= twins for twins in _twins(rare.code.tables)):
        return None
    severity = _severity(rare, common, typo, pair, len("".join(words)) - len(pair[0]))
    if not severity or rare.filed_words == common.filed_words:
        return None
    if rare.stated("identifier") - {""} and not common.stated("identifier") - {""}:
        severity = "note"  # It is the rare one that was found in an authority file.
    return Split(rare, common, severity, "typo", pair[0], typo in PLAIN_TYPOS)


def _severity(
    rare: Variant, common: Variant, typo: str, pair: tuple[str, str], context: int
) -> Severity | None:
    length, is_long = max(map(len, pair)), context >= _CONTEXT
    if length < _SHORTEST[typo][is_long]:
        return None
    is_clear = is_rare_beside(rare, common) or (common.is_established and rare.count <= 3)
    # Where a heading is little more than one word, the rare one may be a word too: Anesthetics
    # beside Aesthetics. The odds turn where the other is common enough to be often mistyped.
    is_dwarfed = common.count >= _DWARFS * rare.count
    is_term = rare.defined.kind in ("topic", "place")
    is_subdivision = all(subfield_code_of(usage) in "vxy" for usage in rare.usages)
    if typo == "ending":
        # Another number, gender or language, unless a long name or a usual subdivision is cut.
        is_form = all(subfield_code_of(usage) == "v" for usage in (*rare.usages, common.chief))
        is_usual = is_subdivision and (is_form or is_dwarfed)
        is_sure = is_clear and (is_usual if is_term else is_long)
        return "warning" if is_sure and len(pair[0]) != len(pair[1]) else None
    if typo == "replaced" and not ((is_subdivision and is_dwarfed) if is_term else is_long):
        return "note" if is_clear else None
    if typo == "added" and not (is_long or is_dwarfed or length >= 12):
        return "note" if is_clear else None
    if typo == "dropped" and is_term and length < _SELDOM_A_WORD and not is_long:
        is_sure = common.count >= _FAR_MORE * rare.count
        return ("warning" if is_sure else "note") if is_clear else None
    if is_clear:
        return "warning"
    # With little to choose between the counts, only a long heading rules out chance.
    is_telling = (is_long and length >= 6) or length >= (
        8 if typo in ("swapped", "doubled") else 10
    )
    return "warning" if rare.count <= 2 and common.count and is_telling else None


@cache
def _twins(tables: Tables) -> list[frozenset[str]]:
    rows = tables.rows("twins")
    return [frozenset(plain(f"{DELIMITER}a{row[0]}").replace(",", " ").split()) for row in rows]
