"""The layer for `check`: what the rules say of each record alone, and the forms that it uses.

A kept store runs every rule, whichever are chosen, so that another choice needs no new reading.
"""

import json
from array import array
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import lru_cache, partial
from typing import NamedTuple, cast

from filelint._lint.groups import COMPARING
from filelint._lint.linter import Collected, Examined, Linter, silencers
from filelint._lint.registry import NAMES, NEED_AUTHORITIES, NEED_SYSTEM, READ_VOCABULARIES
from filelint._lint.rivals import SEEKING, offered_by, sought_by
from filelint._lint.rule import AccessPoint, Problem, Severity
from filelint._lint.spelling.words import count_tokens
from filelint._lint.vocabularies.names import LC_SUBJECTS, source_code
from filelint._lint.vocabularies.uses import members_of
from filelint._record import Fault
from filelint._settings import Settings
from filelint._store import conflicts, forms, word_counts
from filelint._store.database import Store
from filelint._store.layers import Layer, Parsed
from filelint._store.lookups import LOOKED_UP_BY
from filelint._store.records import StoredRecord, from_sources, ids_in_order, in_chunks
from filelint._store.values import packed, unpacked

NO_FIELD = -1  # in place of a field's number, for a form that is only ever another's rival
_LAYER = "examined"
_MOST_REMEMBERED = 20_000  # fields


class Findable(NamedTuple):
    """A stored record, with all that its findings are made from."""

    record: StoredRecord
    packed_problems: bytes | None
    packed_forms: bytes
    packed_fields: bytes

    def problems(self) -> tuple[tuple[Fault, ...], list[tuple[int, str, Problem]]]:
        """Return its faults, and each problem after the number of its field and its rule."""
        return unpacked(self.packed_problems) if self.packed_problems else ((), [])

    def uses(self) -> Iterator[tuple[int, int]]:
        """Yield the number of a field and the id of a form, for each use of a form."""
        return zip(array("i", self.packed_fields), array("q", self.packed_forms), strict=True)


class _Derived(NamedTuple):
    records: list[tuple[bytes | None, bytes, bytes]]  # as in the table `examined`
    texts: dict[int, bytes]  # of the forms that they use, by id
    tokens: dict[bytes, int]  # how often each occurs


@lru_cache(maxsize=2)
def linter_for(settings: Settings, rules: frozenset[str]) -> Linter:
    """Return one linter for each process, so that its answers serve batch after batch."""
    severities = cast(dict[str, Severity], dict(settings.severity))
    local = [rule.as_rule() for rule in settings.local_rules]
    return Linter(settings.filing_code(), rules, severities, settings.catalog_system(), local)


def rules_that_apply(
    settings: Settings, names: frozenset[str], authorities: bool
) -> frozenset[str]:
    """Leave out the rules that need a system, authority records or a vocabulary that is absent."""
    if not settings.system:
        names -= NEED_SYSTEM
    lacking = NEED_AUTHORITIES | READ_VOCABULARIES
    if authorities:
        lacking -= NEED_AUTHORITIES
    if settings.vocabularies:
        lacking -= READ_VOCABULARIES
    return names - lacking


class _Gathering(NamedTuple):
    """What the layer's rows depend on, besides the settings that shape the whole store."""

    rules: frozenset[str]
    vocabularies: frozenset[str]  # whose headings are gathered, to be looked up

    @property
    def signature(self) -> str:
        return json.dumps([sorted(self.rules), sorted(self.vocabularies)])

    @property
    def looks_up_all(self) -> bool:
        """Authority records among the files may belong to any vocabulary."""
        return LOOKED_UP_BY in self.rules


class ExaminedLayer(Layer):
    name = _LAYER

    def __init__(self, store: Store, settings: Settings, authorities: bool) -> None:
        """With `authorities` it also gathers for the rules that need them, which takes longer."""
        # A local rule may be ignored because it cannot be run, so that choice is always followed.
        every = frozenset(NAMES).union(set(settings.local_names).difference(settings.ignore))
        names = every if store.is_kept else settings.rules
        supplied = frozenset(source_code(name) for name, _ in settings.vocabularies)
        if supplied and not names.isdisjoint(READ_VOCABULARIES):
            names |= {LOOKED_UP_BY}
        else:
            supplied = frozenset()
        names |= {
            rule.rare_forms_of[0]
            for rule in COMPARING.values()
            if rule.rare_forms_of and rule.name in names
        }
        self._settings = settings._replace(vocabularies=())
        fullest = rules_that_apply(self._settings, names, authorities=True)
        stored = store.value("SELECT signature FROM layers WHERE name = ?", self.name)
        earlier = _Gathering(*map(frozenset, json.loads(stored or "[[], []]")))
        # Once they have been gathered for, to go on is cheaper than to start again without them.
        if authorities or (earlier.rules == fullest and earlier.looks_up_all):
            self._gathering = _Gathering(fullest, frozenset())
        else:
            rules = rules_that_apply(self._settings, names, authorities=False)
            self._gathering = _Gathering(rules, supplied | earlier.vocabularies)
        self._forms, self._words = conflicts.FormChanges(), word_counts.WordChanges()
        self.signature = self._gathering.signature

    def deriver(self) -> Callable[[Parsed], _Derived]:
        return partial(_derived, self._settings, self._gathering)

    def add(self, store: Store, records: Sequence[int], derived: _Derived) -> None:
        rows = zip(records, derived.records, strict=True)
        store.write("INSERT INTO examined VALUES (?, ?, ?, ?)", [(at, *row) for at, row in rows])
        used = array("q", b"".join([used for _, used, _ in derived.records]))
        self._forms.add(store, used, derived.texts)
        self._words.add(store, derived.tokens)

    def forget(self, store: Store) -> None:
        for (used,) in store.rows("SELECT forms FROM examined WHERE record IN gone"):
            self._forms.take_away(store, array("q", used))
        self._words.take_away_gone(store)
        store.rows("DELETE FROM examined WHERE record IN gone")

    def finish(self, store: Store, jobs: int | None) -> None:
        self._forms.merge(store, self._settings, jobs)
        self._words.merge(store)

    def clear(self, store: Store) -> None:
        store.rows("DELETE FROM examined")
        conflicts.clear(store)
        word_counts.clear(store)


def _derived(settings: Settings, gathering: _Gathering, parsed: Parsed) -> _Derived:
    rules = gathering.rules
    to_look_up = (
        _looking_up(gathering) if gathering.looks_up_all or gathering.vocabularies else None
    )
    seeks_rivals = not SEEKING.isdisjoint(rules)
    used: list[Collected] = []  # by all the records, one after another
    fields: list[int] = []
    silenced: dict[int, list[str]] = {}  # by the place in `used`
    problems, ends = [], []
    for examined in linter_for(settings, rules).examine(parsed.items):
        for point, found, usages in examined.fields:
            if found:
                for place, usage in enumerate(usages, len(used)):
                    if names := silencers(found, usage[0]):
                        silenced[place] = names
                sought = (sought_by(rule.name, problem, point) for rule, problem in found)
                usages += tuple(filter(None, sought))
            if to_look_up:
                usages += to_look_up(point)
            used += usages
            fields += [point.field.number] * len(usages)
        if seeks_rivals:
            offers = offered_by(examined.item, settings.tables)
            used += offers
            fields += [NO_FIELD] * len(offers)
        problems.append(_packed_problems(examined))
        ends.append(len(used))
    unencoded = forms.texts_of(used)
    for place, names in silenced.items():
        unencoded[place] = forms.with_silencers(unencoded[place], names)
    ids, texts = forms.encoded(unencoded)
    numbers = array("i", fields)
    records = [
        (own, ids[start:end].tobytes(), numbers[start:end].tobytes())
        for own, start, end in zip(problems, [0, *ends], ends, strict=False)
    ]
    return _Derived(records, texts, dict(count_tokens(parsed.items)))


@lru_cache(maxsize=1)
def _looking_up(gathering: _Gathering) -> Callable[[AccessPoint], tuple[Collected, ...]]:
    """Return a function that gives the usages by which a heading is looked up. Most recur."""
    supplied = None if gathering.looks_up_all else gathering.vocabularies
    has_names = supplied != frozenset([LC_SUBJECTS])  # Otherwise, only subjects need a look.
    known: dict[object, tuple[Collected, ...]] = {}

    def usages(point: AccessPoint) -> tuple[Collected, ...]:
        if not (point.typed or point.defined.subdivided or has_names):
            return ()
        key = (point.field[:3], point.defined, point.typed)
        if key not in known:
            if len(known) >= _MOST_REMEMBERED:
                known.clear()
            known[key] = tuple(
                (LOOKED_UP_BY, group, point.defined.tag, detail)
                for group, detail in members_of(point, supplied)
            )
        return known[key]

    return usages


def _packed_problems(examined: Examined) -> bytes | None:
    problems = [
        (point.field.number, rule.name, problem)
        for point, found, _ in examined.fields
        for rule, problem in found
    ]
    return packed((examined.faults, problems)) if problems or examined.faults else None


def findable(store: Store, ids: Iterator[int]) -> Iterator[list[Findable]]:
    """Yield these records, a worker's share at a time."""
    sql = "SELECT problems, forms, fields FROM examined WHERE record = ?"
    for chunk in in_chunks(store, ids):
        yield [Findable(each, *next(store.rows(sql, each.id))) for each in chunk]


def ids_with(
    store: Store, sources: Collection[int], form_ids: Collection[int], *, or_problems: bool
) -> Iterator[int]:
    """Yield, in file order, the records of these sources that use one of the forms."""
    wanted = frozenset(form_ids)
    store.define("uses_wanted", lambda used: not wanted.isdisjoint(array("q", used)))
    tests = ["problems NOT NULL" if or_problems else "0", "uses_wanted(forms)" if wanted else "0"]
    has_one = f"SELECT {' OR '.join(tests)} FROM examined WHERE record = records.id"
    return ids_in_order(store, f"{from_sources(sources)} AND ({has_one})")


def records_by_form(store: Store, form_ids: Collection[int]) -> dict[int, list[int]]:
    """Return the ids of the records that use each of these forms."""
    wanted = frozenset(form_ids)
    records: dict[int, list[int]] = {}
    for record, used in store.rows("SELECT record, forms FROM examined"):
        for form_id in wanted.intersection(array("q", used)):
            records.setdefault(form_id, []).append(record)
    return records


def uses_in(store: Store, sources: Collection[int]) -> Counter[int]:
    """Count the uses of each form in the records of these sources."""
    return _uses_where(store, f"record IN (SELECT id FROM records WHERE {from_sources(sources)})")


def uses_by(store: Store, records: Collection[int]) -> Counter[int]:
    """Count the uses of each form in these records."""
    store.want(records)
    return _uses_where(store, "record IN wanted")


def _uses_where(store: Store, condition: str) -> Counter[int]:
    sql = f"SELECT forms FROM examined WHERE {condition}"
    return Counter(form_id for (used,) in store.rows(sql) for form_id in array("q", used))
