"""A catalog system as an order. Each of its indexes is a sequence of its own."""

from collections.abc import Collection, Sequence
from copy import copy

from filelint._errors import FilelintError
from filelint._headings.heading import Entry
from filelint._orders.order import Order
from filelint._orders.reasons.explanation import Departure, Explanation, KeyPiece, Parting
from filelint._orders.reasons.trial import Trial
from filelint._orders.systems.departure import departure_of
from filelint._orders.systems.entries import record_entries, typed_entry
from filelint._orders.systems.index import ORDER, Indexed, SystemIndex
from filelint._orders.systems.misfiling import misfiling
from filelint._orders.systems.parting import parting_of
from filelint._record import Field, Record, Row
from filelint._tables import SHIPPED, Tables

_AFTER_EVERY_KEY = "\U0010ffff"
_WHAT = {"title": "title", "author": "name", "subject": "subject"}


class System(Order):
    has_dictionary_order = False

    def __init__(self, evidence: str, *indexes: SystemIndex) -> None:
        self.title = self.label = indexes[0].system
        self.name, self.evidence, self.tables = self.title.lower(), evidence, SHIPPED
        self.indexes = {index.name: index for index in indexes}
        self.index_names = tuple(self.indexes)

    def using(self, tables: Tables) -> "System":
        """Return the system with a library's tables, by which typed headings are read."""
        system = copy(self)
        system.tables = tables
        return system

    def require_index(self, index_name: str) -> None:
        super().require_index(index_name)
        if index_name not in self.indexes:
            raise FilelintError(self._lacks(index_name))

    def index_for(self, field: Field) -> SystemIndex | None:
        """Return the index in which one would look for the field, even if it is left out."""
        sought = (i for i in self.indexes.values() if field.tag in i.tags or i.omits(field))
        return next(sought, None)

    def _entries(self, item: Record | Row, parsed: Sequence[Entry]) -> list[Entry]:
        if isinstance(item, Row):
            adopted = (self.adopt(entry, item) for entry in parsed)
            return [entry for entry in adopted if not self.why_absent(entry)]
        names = [self.index_name] if self.index_name else self.index_names
        return [
            entry
            for name in names
            for entry in record_entries(item, self.indexes[name], parsed, self.tables)
        ]

    def left_out(self, item: Record | Row, entries: Sequence[Entry]) -> list[str]:
        if isinstance(item, Record) and item.is_authority:
            return [f"What {self.title} does with an authority record is not known."]
        if not self.index_name:
            return []
        index = self.indexes[self.index_name]
        if isinstance(item, Row):
            return [] if entries else [f"Such a heading has no place in {index.title}."]
        if not (entries or index.is_browse):
            return [f"The record has nothing to file under in {index.title}."]
        return list(filter(None, map(index.omits, item.fields)))

    def adopt(self, entry: Entry, item: Record | Row) -> Entry:
        index_name = self.index_name or entry.index_name
        if isinstance(item, Row):
            entry = typed_entry(item, index_name, self.tables)
            # The coding settles whatever was guessed.
            return entry._replace(heading=entry.heading._replace(guesses=()))
        return entry._replace(record=item, listed_in=index_name)

    def why_absent(self, entry: Entry) -> str:
        if entry.index_name not in self.indexes:
            return self._lacks(entry.index_name)
        if entry.field is None:
            return (
                f"The record has nothing to file under in {self.sequence_label(entry.index_name)}."
            )
        index, (field, record) = self.indexes[entry.index_name], Indexed.of(entry)
        if record.is_authority:
            return f"What {self.title} does with an authority record is not known."
        if index.holds(field) or (entry.tag and field in index.fields(record)):
            return ""
        return index.omits(field) or (
            f"{index.title} is made only from these fields: {', '.join(index.tags)}."
        )

    def entry_key(self, entry: Entry) -> str:
        return self.indexes[entry.index_name].key(Indexed.of(entry))

    def trial_key(self, entry: Entry, trial: Trial) -> str:
        index = self.indexes[entry.index_name]
        return index.order.key(index.text(Indexed.of(entry), trial))

    def place_key(self, entry: Entry, key: str | None = None) -> str:
        """To ICU an empty key is a key. In other systems, the records without one come last."""
        key = super().place_key(entry, key)
        return key if key or self.indexes[entry.index_name].order.collated else _AFTER_EVERY_KEY

    def sort_key(self, entry: Entry, key: str | None = None) -> str:
        tie = self.indexes[entry.index_name].tie
        return f"{self.place_key(entry, key)}\0{tie(Indexed.of(entry)) if tie else ''}"

    def start_key(self, text: str) -> str:
        entry = typed_entry(Row(text), self.index_name or "title", self.tables)
        index = self.indexes[entry.index_name]
        return index.order.letters_key(index.text(Indexed.of(entry)))

    def explain(self, entry: Entry) -> Explanation:
        index, trial = self.indexes[entry.index_name], Trial()
        text = index.text(Indexed.of(entry), trial)
        piece = KeyPiece(key := index.order.key(text), "words", text, ORDER)
        steps, taken = tuple(each.step for each in trial.taken), tuple(trial.taken)
        return Explanation(entry, self.name, steps, (piece,), text, key, self, taken, entry.heading)

    def parting(self, first: Explanation, second: Explanation) -> Parting:
        return parting_of(first, second, self.indexes[first.entry.index_name])

    def departure(
        self, pair: Sequence[Explanation], elsewhere: Sequence[Explanation]
    ) -> Departure | None:
        return departure_of(pair, elsewhere, self.indexes[pair[0].entry.index_name])

    def workaround(self, entry: Entry) -> tuple[Field, str] | None:
        found = misfiling(Indexed.of(entry).field, self.indexes[entry.index_name])
        return (found.proposed, found.cure) if found and found.proposed else None

    def notes(self, explanation: Explanation, reported: Collection[str]) -> list[str]:
        entry, notes = explanation.entry, []
        index, field = self.indexes[entry.index_name], Indexed.of(entry).field
        if entry.heading.is_typed:
            notes.append(f"It is taken to be a {_WHAT[index.name]}, coded as {field}")
            if entry.heading.kind == "place" and index.name == "author":
                notes.append("If the place is a subject, add --index subject.")
        if not explanation.files_as:
            notes.append(f"{index.system} makes no key of it.")
        # A fault has its own lines, which say what it does in the system.
        if not reported and (found := misfiling(field, index)):
            notes.append(f"{found.problem} {found.cure}")
        return notes

    def sequence_label(self, index_name: str) -> str:
        return self.indexes[index_name].title

    def _choices(self) -> object:
        return self.index_name  # A typed heading is coded to suit the index.

    def _lacks(self, index_name: str) -> str:
        return (
            f"{self.title} has no {index_name} index: as it comes, it does not list "
            f"{index_name}s in order. It orders by {' and by '.join(self.indexes)}."
        )
