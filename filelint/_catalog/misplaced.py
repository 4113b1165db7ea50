"""The fewest lines of a list, or records of a file, that are out of filing order."""

from array import array
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import groupby
from typing import NamedTuple

from filelint._catalog.cards import Cards, record_for_cards
from filelint._catalog.entries import Catalog, Listed, Read, main_entry
from filelint._catalog.rearrangement import Rearrangement
from filelint._catalog.spill import Sorter
from filelint._filing.decision import decide
from filelint._filing.explanation import Explanation
from filelint._settings import Settings

_Keyed = tuple[str, int, bytes]  # a main entry's key, its number in its record, and the record


class Misplaced(NamedTuple):
    entry: Listed
    follows: Listed | None  # where it belongs, among the lines that are in order
    precedes: Listed | None
    passes: Listed  # the nearest line of which it is on the wrong side
    moves_up: bool
    why: str  # of it and that line
    rule: str


def misplaced(catalog: Catalog, settings: Settings) -> Iterator[Misplaced]:
    """Each file is a list of its own. Lines that tie may stand in any order."""
    batches = catalog.read(partial(_keyed, settings), settings.tables)
    for _, of_file in groupby(batches, lambda batch: id(batch[0])):
        yield from _misplaced_in((line for _, lines in of_file for line in lines), settings)


def _keyed(settings: Settings, reads: Iterable[Read]) -> list[_Keyed]:
    key = settings.filing_code().key
    mains = ((main_entry(read.entries), read) for read in reads)
    return [
        (key(entry.heading, entry.work), read.entries.index(entry), record_for_cards(read))
        for entry, read in mains
    ]


def _misplaced_in(lines: Iterable[_Keyed], settings: Settings) -> Iterator[Misplaced]:
    code = settings.filing_code()
    in_order: Sorter[tuple[str, int]] = Sorter()
    card_at = array("q")
    with closing(Cards(settings.tables)) as cards:
        with in_order:
            for place, (key, number, record) in enumerate(lines):
                card_at.append(cards.add(record)[number])
                in_order.add((key, place))
            change = Rearrangement(place for _, place in in_order)
        for place in change.moving():
            passed = change.passed(place)
            pair = card_at[place], card_at[passed]
            why, rule = _reason(*(code.explain(cards.entry(card)) for card in pair))
            follows, precedes = (
                None if near is None else cards.listed(card_at[near])
                for near in change.destination(place)
            )
            entry, passes = map(cards.listed, pair)
            yield Misplaced(entry, follows, precedes, passes, passed < place, why, rule)


def _reason(one: Explanation, other: Explanation) -> tuple[str, str]:
    """A line may be out of place only because its kind was guessed wrong, so that must be said."""
    _, why, rule = decide(one, other)
    parting = next(
        (a for a, b in zip(one.pieces, other.pieces, strict=False) if a.marks != b.marks), None
    )
    guesses = one.entry.heading.guesses + other.entry.heading.guesses
    if parting and parting.sort == "rank" and any(guess.about == "kind" for guess in guesses):
        why += ' What kind of heading each is was guessed: a "kind" column would settle it.'
    return why, rule
