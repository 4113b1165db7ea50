"""Which aids a catalog needs, and where each should stand."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import partial
from heapq import nlargest
from itertools import groupby, islice
from operator import itemgetter
from typing import NamedTuple

from unidecode import unidecode

from filelint._headings.heading import Entry, Heading
from filelint._jobs.aids.arrangement import (
    ArrangementCard,
    Class,
    LongGroup,
    card_for,
    class_of,
    groups_of,
)
from filelint._jobs.aids.openings import (
    FIGURES,
    CardWord,
    full_form,
    is_written_so,
    opening_words,
    openings_of,
)
from filelint._jobs.aids.references import Reference, from_inner_openings, most_needed, shortened
from filelint._jobs.aids.sound import SoundCatalog
from filelint._jobs.aids.statements import Statement, statements_of
from filelint._orders.codes.code import Code
from filelint._settings import Settings
from filelint._store.entries import Read
from filelint._store.listing import Around, Listing
from filelint._store.spill import Sorter, Spool

_MOST_INFORMATION, _PLACES_FOR_A_TOPIC = 18, 6
_MOST_REFERENCES = 30
_MOST_ARRANGEMENTS = 18
# A card must help one entry in so many, up to a number that is enough in any catalog.
_ONE_IN, _ENOUGH, _ENOUGH_FOR_A_REFERENCE = 1000, 10, 3
_VARIED = 3  # different openings. A rule is not worth a card for one name.
_EXAMPLE_LENGTH = 28
# A group needs a card if it has this many entries, and this many sequences.
_LONG, _COMPLEX = 12, 3


class CardPlace(NamedTuple):
    """The headings between which a card stands. Either is empty at an end of the catalog."""

    follows: str
    precedes: str


class InformationCard(NamedTuple):
    opening: CardWord
    entries: int  # that it helps a reader to find
    example: str  # from the catalog
    is_written_so: bool  # as the card's caption has it
    files_as: str
    place: CardPlace


class Aids(NamedTuple):
    settings: Settings
    files: list[str]
    statements: dict[str, Statement]
    information: list[InformationCard]
    references: list[tuple[Reference, CardPlace]]
    arrangements: list[ArrangementCard]


class _Survey:
    """What some of a catalog's entries call for."""

    def __init__(self) -> None:
        self.entries = 0
        self.openings: Counter[CardWord] = Counter()
        self.variety: dict[CardWord, set[str]] = {}
        self.examples: dict[CardWord, tuple[tuple[bool, int, str], Heading]] = {}  # the best
        self.full_forms: set[str] = set()  # that some heading opens with: Saint, Doctor

    def note(self, opening: CardWord, words: Iterable[str], example: Heading) -> None:
        known = self.variety.setdefault(opening, set())
        known.update(islice((each for each in words if each not in known), _VARIED - len(known)))
        text = example.text
        fit = not is_written_so(example, opening), abs(len(text) - _EXAMPLE_LENGTH), text
        if opening not in self.examples or fit < self.examples[opening][0]:
            self.examples[opening] = fit, example

    def add(self, other: "_Survey") -> None:
        self.entries += other.entries
        self.openings += other.openings
        self.full_forms |= other.full_forms
        for opening, (_, example) in other.examples.items():
            self.note(opening, other.variety[opening], example)


def aids_for(sound: SoundCatalog, settings: Settings, noted: list[Reference]) -> Aids:
    """`noted` are the references that notes suggest."""
    code, survey = settings.filing_code(), _Survey()
    with Sorter[tuple[tuple[LongGroup, str], int]]() as groups, Spool[Reference]() as found:
        for part, sorts, references in sound.read(partial(_survey, settings), settings.tables):
            survey.add(part)
            groups.extend(sorts.items())
            found.extend(references)
        candidates, long_groups = noted + most_needed(found), _longest(groups)
    least = min(max(survey.entries // _ONE_IN, 1), _ENOUGH)
    keys = {opening: _key_of(opening, code) for opening in _most_helpful(survey, least, code)}
    ends = [key for each in candidates for key in (each.key, each.target_key)]
    listing = Listing(sound.store, code)
    around = {key: listing.around(key, 1, sound.is_landmark) for key in {*keys.values(), *ends}}
    information = []
    for opening, key in keys.items():
        (is_other, *_), example = survey.examples[opening]
        about = example.text, not is_other, code.files_as(example), _place(around[key])
        information.append(InformationCard(opening, survey.openings[opening], *about))
    return Aids(
        settings,
        list(sound.store.names.values()),
        statements_of(code),
        information,
        _out_of_sight(candidates, around, listing, min(least, _ENOUGH_FOR_A_REFERENCE)),
        _arrangements(sound, settings, long_groups),
    )


def _survey(
    settings: Settings, reads: Iterable[Read]
) -> tuple[_Survey, Counter[tuple[LongGroup, str]], list[Reference]]:
    code, survey = settings.filing_code(), _Survey()
    groups: Counter[tuple[LongGroup, str]] = Counter()
    references: list[Reference] = []
    for heading in (entry.heading for read in reads for entry in read.entries):
        survey.entries += 1
        survey.full_forms.add(full_form(heading, code))
        for opening in openings_of(heading, code):
            survey.openings[opening] += 1
            survey.note(opening, [opening_words(heading)], shortened(heading))
        groups.update(groups_of(heading))
        references.extend(from_inner_openings(heading, code))
    return survey, groups, references


def _most_helpful(survey: _Survey, least: int, code: Code) -> list[CardWord]:
    """The places where a card would help most entries, in that order."""

    def is_sought(opening: CardWord) -> bool:
        """Nobody looks under Mister, unless the catalog has that word or files Mr. there."""
        (is_other, *_), example = survey.examples[opening]
        if opening.topic != "Abbreviations" or not is_other or opening.word in survey.full_forms:
            return True
        return code.files_as(example).startswith(opening.word.upper())

    chosen: list[CardWord] = []
    for opening, entries in sorted(survey.openings.items(), key=lambda each: (-each[1], each[0])):
        helps = entries >= least and len(survey.variety[opening]) >= min(least, _VARIED)
        has_room = sum(each.topic == opening.topic for each in chosen) < _PLACES_FOR_A_TOPIC
        if helps and has_room and is_sought(opening):
            chosen.append(opening)
    return chosen[:_MOST_INFORMATION]


def _key_of(opening: CardWord, code: Code) -> str:
    """The head of all that files under a word just as it is spelled, where a reader would look."""
    word = code.alphabet.upper(unidecode(opening.word)).rstrip(".")
    return "" if opening.word == FIGURES else code.spelled(word)


def _place(around: Around) -> CardPlace:
    sides = around.before, [around.same] if around.same else around.after
    return CardPlace(*(side[0].text if side else "" for side in sides))


def _out_of_sight(
    candidates: list[Reference], around: dict[str, Around], listing: Listing, least: int
) -> list[tuple[Reference, CardPlace]]:
    """The references that lead past other entries to at least so many, the most helpful first.

    Of those that would stand side by side and lead to the same word, one serves for all.
    """

    def passes(reference: Reference) -> bool:
        distance = listing.entries_before(reference.target_key) - listing.entries_before(
            reference.key
        )
        # On the way back to a heading lie its own entries.
        return distance > 0 or -distance > reference.entries

    def is_plausible(reference: Reference) -> bool:
        sought, target = around[reference.key], around[reference.target_key]
        if sought.same:  # It would lead away from a heading that is in use.
            return False
        if reference.run_together:  # Nobody looks under Vanallen, unless the catalog has one.
            return _first_word(reference.sought) in map(_first_word, _place(sought))
        # ART is no A.R.T. where it stands among headings that begin with Art.
        word = reference.target.partition(" ")[0]
        beside = (each.text.partition(" ")[0] for each in target.before + target.after)
        return not (word.isupper() and word.capitalize() in beside)

    alike: dict[tuple[int, str], list[Reference]] = {}
    for each in sorted(filter(is_plausible, filter(passes, candidates))):
        word = each.files_as.partition(" ")[0].rstrip(",.")
        alike.setdefault((listing.entries_before(each.key), word), []).append(each)
    merged = (
        same[0]._replace(entries=sum(each.entries for each in same), like_it=len(same) - 1)
        for same in alike.values()
    )
    chosen = nlargest(_MOST_REFERENCES, merged, key=lambda each: each.entries)
    return [(each, _place(around[each.key])) for each in chosen if each.entries >= least]


def _first_word(heading: str) -> str:
    return unidecode(heading).partition(" ")[0].rstrip(",.").lower()


def _longest(counts: Iterable[tuple[tuple[LongGroup, str], int]]) -> list[LongGroup]:
    """The groups that may need a card, the longest first. `counts` are in order."""

    def sizes() -> Iterator[tuple[int, LongGroup]]:
        for group, same in groupby(counts, lambda count: count[0][0]):
            sorts: Counter[str] = Counter()
            for (_, sort), entries in same:
                sorts[sort] += entries
            if len(sorts) >= _COMPLEX and sorts.total() >= _LONG:
                yield sorts.total(), group

    # Some will prove to file in one sequence.
    return [group for _, group in nlargest(5 * _MOST_ARRANGEMENTS, sizes(), key=itemgetter(0))]


def _arrangements(
    catalog: SoundCatalog, settings: Settings, groups: list[LongGroup]
) -> list[ArrangementCard]:
    if not groups:
        return []
    classes: dict[LongGroup, dict[str, Class]] = {group: {} for group in groups}
    for found in catalog.read(partial(_classes, settings, frozenset(groups)), settings.tables):
        for (group, sort), each in found.items():
            classes[group][sort] = (
                classes[group][sort].joined(each) if sort in classes[group] else each
            )
    code = settings.filing_code()
    cards = (card_for(group, sorts.values(), code) for group, sorts in classes.items())
    needed = [card for card in cards if len(card.sequences) >= _COMPLEX]
    needed.sort(key=lambda card: -sum(each.entries for each in card.sequences))
    # Two cards with one caption would puzzle: that of the whole heading says more.
    whole = {card.group.words for card in needed if card.group.whole}
    once = [card for card in needed if card.group.whole or card.group.words not in whole]
    return once[:_MOST_ARRANGEMENTS]


def _classes(
    settings: Settings, groups: Collection[LongGroup], reads: Iterable[Read]
) -> dict[tuple[LongGroup, str], Class]:
    key = settings.filing_code().key
    found: dict[tuple[LongGroup, str], list[tuple[str, Entry]]] = {}
    for entry in (entry for read in reads for entry in read.entries):
        for place in groups_of(entry.heading):
            if place[0] in groups:
                found.setdefault(place, []).append((key(entry.heading, entry.work), entry))
    return {place: class_of(place[1], keyed) for place, keyed in found.items()}
