"""What the index holds for the rules that compare headings, and the fetching of it.

It is the same whichever rules are chosen. Where a usage counts only if some rule is run, or is not,
its row says so.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from heapq import nlargest
from struct import pack, unpack
from typing import Any

from filelint._formats.batches import Batch
from filelint._jobs.check.baseline import Known
from filelint._jobs.check.gathering import fields_of
from filelint._jobs.index.database import PLACES, Contents, Index, Part, Rows, Table
from filelint._jobs.index.identity import Identity, identities_in, older_forms
from filelint._jobs.index.stored import (
    as_bytes,
    as_text,
    decoded,
    encoded,
    number_for,
    packed_item,
)
from filelint._lint.catalog_rule import CatalogRule, Kin
from filelint._lint.finding import finding_of
from filelint._lint.linter import Collected, Linter, Seen
from filelint._lint.registry import RULES
from filelint._lint.rivals import RIVALS, SEEKING, offered_by, sought_by
from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._record import Record, Row
from filelint._settings import Settings
from filelint._store.entries import Damage, Tally
from filelint._tables import Tables
from filelint._text.sentences import as_message

COMPARING = {rule.name: rule for rule in (*RULES, RIVALS) if isinstance(rule, CatalogRule)}
_SPEAKING = frozenset({*COMPARING, *SEEKING} - {RIVALS.name})
_HUSHING = [r.name for r in RULES if isinstance(r, Rule) and not _SPEAKING.isdisjoint(r.explains)]
_MOST_CANDIDATES = 50  # records with one number, which is then a set's
_CROWDED = 100  # texts in one part, such as all that end in "University Press"
_COMMONEST = 32  # of those: twice as many as a rule compares any form with
_TABLES = (
    Table("usages", ("part", "text", "usage"), ("times", "place")),
    Table("fields", ("field", "place"), ("usages",)),  # as a baseline names them
    Table("numbers", ("number", "place")),
    Table("identities", ("place",), ("identity",)),
)

# A usage; the rules that explain its field, if any is run; and the one that must be, if any must.
_Conditional = tuple[Collected, tuple[str, ...], str]
Fetched = dict[Collected, tuple[int, int]]  # how many times, and the first place


def usages_under(settings: Settings) -> Contents:
    plain = Settings(settings.code, tuple(sorted(settings.options)), settings.tables)
    return Contents(_TABLES, partial(_part_of, plain), ("usages", plain[:3]))


@lru_cache(maxsize=len(_HUSHING) + 1)
def _linter(settings: Settings, *hushing: str) -> Linter:
    return Linter(settings.filing_code(), _SPEAKING.union(hushing))


def _part_of(settings: Settings, file: str, batch: Batch) -> Part:
    items: list[Record | Row] = list(batch.records())
    tally = Tally()
    rows: dict[str, Rows] = {table.name: [] for table in _TABLES}
    records: Rows = []
    usages: dict[_Conditional, list[int]] = {}
    seen_in = _linter(settings, *_HUSHING).inspect_all(items, file)
    for item, seen, identity in zip(items, seen_in, identities_in(batch, items), strict=True):
        if fault := next((f for f in item.faults if f.severity == "error"), None):
            tally.damaged += 1
            tally.damage.append(Damage(file, item.position, fault.line or item.line, fault.problem))
        if isinstance(item, Record) and item.is_holdings:
            continue
        place = len(records) * PLACES
        tally.records += 1
        records.append((place, item.position, encoded(item.id), packed_item(item)))
        for usage in _usages_in(item, seen, settings):
            usages.setdefault(usage, [0, place])[0] += 1
        for number, (point, collected, _) in enumerate(seen.grouped):
            numbers = pack(f"{len(collected)}q", *map(_number_of, collected))
            rows["fields"].append((_field_number(point, item), place + number, numbers))
        if keys := identity.keys:
            rows["numbers"] += [(number_for(key), place) for key in keys]
            rows["identities"].append((place, encoded(identity)))
    for offer, times in offered_by(fields_of(items), settings.tables).items():
        usages[offer, (), ""] = [times, 0]
    for ((rule, group, tag, detail), *conditions), counted in usages.items():
        stored = encoded([tag, *conditions, *detail])
        kin = _kin(rule, detail, settings.tables)
        text = as_bytes(kin.text)
        rows["usages"] += [
            (number_for(rule, group, own), text, stored, *counted) for own in kin.own
        ]
        if COMPARING[rule].unless:  # It goes by the whole catalog, so all of it is one part too.
            whole = encoded([tag, *conditions, *detail, group])
            rows["usages"].append((number_for(rule), b"", whole, *counted))
    return Part(records, rows, tally, sum(isinstance(i, Record) and i.is_authority for i in items))


def _usages_in(item: Record | Row, seen: Seen, settings: Settings) -> Iterator[_Conditional]:
    for number, (_, usages, quiet) in enumerate(seen.grouped):
        for usage in usages:
            hushing = _hushing(item, number, usage[0], settings) if usage[0] in quiet else ()
            yield usage, hushing, ""
    for finding in seen.findings:
        if sought := sought_by(finding, settings.tables):
            yield sought, (), finding.rule


def _hushing(item: Record | Row, number: int, rule: str, settings: Settings) -> tuple[str, ...]:
    """The rules that would each keep `rule` quiet about one of a record's grouped fields."""
    seen = {name: _linter(settings, name).inspect(item, "") for name in _HUSHING}
    return tuple(name for name in _HUSHING if rule in seen[name].grouped[number][2])


def _counts(hushing: Iterable[str], needed: str, rules: frozenset[str]) -> bool:
    return rules.isdisjoint(hushing) and (not needed or needed in rules)


@lru_cache(maxsize=1 << 14)
def _kin(rule: str, detail: tuple[str, ...], tables: Tables) -> Kin:
    kin = COMPARING[rule].kin
    own, sought, text = kin(detail, tables) if kin else Kin()
    return Kin(tuple(dict.fromkeys(own)), sought, text)


@lru_cache(maxsize=1 << 14)
def _number_of(usage: Collected) -> int:
    return number_for(*usage[:3], *usage[3])


def _one_letter_from(text: str, others: list[str]) -> list[str]:
    if others in ([], [text]):
        return []
    from rapidfuzz.distance import OSA

    return [other for other in others if OSA.distance(text, other, score_cutoff=1) == 1]


def _field_number(point: AccessPoint, item: Record | Row) -> int:
    return number_for(*Known.of(finding_of("", Problem("note", as_message("")), point, item, "")))


class Usages:
    """The catalog as a run with these rules sees it, less the records that the batch replaces."""

    def __init__(self, index: Index, settings: Settings, rules: frozenset[str]) -> None:
        self._index, self._rules = index, rules
        self._settings = Settings(settings.code, tuple(sorted(settings.options)), settings.tables)
        self.replaced: set[int] = set()  # the places of those records
        self.gone: Counter[Collected] = Counter()  # their usages

    def replace(self, identities: Iterable[Identity]) -> None:
        places = {at for new in identities for at in older_forms(new, self._candidates(new))}
        items = [self._index.item_at(place)[1] for place in places - self.replaced]
        self.replaced |= places
        seen_in = _linter(self._settings, *_HUSHING).inspect_all(items, "") if items else []
        for item, seen in zip(items, seen_in, strict=True):
            for usage, hushing, needed in _usages_in(item, seen, self._settings):
                self.gone[usage] += _counts(hushing, needed, self._rules)
        if items:
            self.gone.update(offered_by(fields_of(items), self._settings.tables))

    def _candidates(self, new: Identity) -> dict[int, Identity]:
        sql = (
            "SELECT rank, place, identity FROM numbers CROSS JOIN live USING (source) "
            f"CROSS JOIN identities USING (place) WHERE number = ? LIMIT {_MOST_CANDIDATES + 1}"
        )
        found = (sorted(self._index.rows(sql, number_for(key))) for key in new.keys)
        rows = (row for rows in found if len(rows) <= _MOST_CANDIDATES for row in rows)
        return {place: Identity(*decoded(identity)) for _, place, identity in rows}

    def bearing_on(self, usages: Iterable[Collected]) -> Fetched:
        """The catalog's usages that bear on the verdicts of these. Those `gone` are among them."""
        parts: dict[tuple[str, str, str], set[str]] = {}
        for rule, group, _, detail in usages:
            kin = _kin(rule, detail, self._settings.tables)
            for key in kin.sought:
                parts.setdefault((rule, group, key), set()).add(kin.text)
        fetched: Fetched = {}
        for (rule, group, key), texts in parts.items():
            found: Fetched = {}
            part = number_for(rule, group, key)
            for text in [""] if texts == {""} else self._texts_near(texts, part):
                for tag, stored, times, place in self._part(part, text):
                    usage = rule, group, tag, tuple(stored)
                    before, first = found.get(usage, (0, place))
                    found[usage] = before + times, first
            fetched |= found  # A usage may be in several parts.
        return fetched

    def _texts_near(self, texts: set[str], part: int) -> set[str]:
        """The texts themselves; and if any has a twin, the others that the twin must vie with."""
        sql = (
            "SELECT text, sum(times) FROM usages CROSS JOIN live USING (source) WHERE part = ? "
            "GROUP BY text"
        )
        held = {as_text(text): times for text, times in self._index.rows(sql, part)}
        twins = {other for text in texts for other in _one_letter_from(text, list(held))}
        if twins and len(held) <= _CROWDED:
            return set(held)
        commonest = nlargest(_COMMONEST, held, held.__getitem__) if twins else ()
        return {*texts.intersection(held), *twins, *commonest}

    def all_of(self, rule: str) -> Counter[Collected]:
        """Every usage of a rule that has an `unless`."""
        found: Counter[Collected] = Counter()
        for tag, (*detail, group), times, _ in self._part(number_for(rule), ""):
            found[rule, group, tag, tuple(detail)] += times
        return found

    def _part(self, part: int, text: str) -> Iterator[tuple[str, Sequence[Any], int, int]]:
        sql = (
            "SELECT usage, sum(times), place, min(rank) FROM usages CROSS JOIN live USING (source) "
            "WHERE part = ? AND text = ? GROUP BY usage"
        )
        for usage, times, place, _ in self._index.rows(sql, part, as_bytes(text)):
            tag, hushing, needed, *detail = decoded(usage)
            if _counts(hushing, needed, self._rules):
                yield tag, detail, times, place

    def listed_in(self, baseline: Collection[Known]) -> "Listed":
        sql = "SELECT place, usages FROM fields CROSS JOIN live USING (source) WHERE field = ?"
        listed = Listed()
        for entry in baseline:
            for place, numbers in self._index.rows(sql, number_for(*entry._replace(rule=""))):
                if place - place % PLACES not in self.replaced:
                    listed.update((entry.rule, n) for n in unpack(f"{len(numbers) // 8}q", numbers))
        return listed


class Listed(Counter[tuple[str, int]]):
    """How many of the catalog's fields a baseline has at fault, for each usage."""

    def among(self, usages: Iterable[Collected]) -> Counter[Collected]:
        return +Counter({u: self[u[0], _number_of(u)] for u in usages}) if self else Counter()
