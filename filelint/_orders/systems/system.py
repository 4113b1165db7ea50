"""A catalog system as an order. Each of its indexes is a sequence of its own."""

from collections.abc import Collection, Sequence
from copy import copy

from filelint._errors import FilelintError
from filelint._headings.heading import Entry
from filelint._orders.explanation import Departure, Explanation, KeyPiece, Parting
from filelint._orders.order import Order
from filelint._orders.reasons.wording import series, worded
from filelint._orders.systems.departure import departure_of
from filelint._orders.systems.entries import record_entries, typed_entry
from filelint._orders.systems.index import ORDER, Indexed, SystemIndex
from filelint._orders.systems.misfiling import misfiling
from filelint._orders.systems.parting import parting_of
from filelint._orders.trial import Trial
from filelint._record import Field, Record, Row
from filelint._tables import SHIPPED, Tables
from filelint._text.message import Message, Template
from filelint._text.sentences import in_sequence

_AFTER_EVERY_KEY = "\U0010ffff"

NOT_KNOWN = Template("not-known", "filelint does not know how {system} handles {what}.")
_NO_SUCH_INDEX = Template("no-such-index", "{system} has no {index} index by default.")
_ONLY_THESE_FIELDS = Template("only-these-fields", "{index} includes only headings from {tags}.")
_NOTHING_TO_SORT = Template("nothing-to-sort", "The record has no heading for {index}.")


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
            lacks = _NO_SUCH_INDEX(system=self.title, index=index_name)
            raise FilelintError(f"{lacks} Choose {series(list(self.indexes), 'or')}.")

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

    def left_out(self, item: Record | Row, entries: Sequence[Entry]) -> list[Message]:
        if isinstance(item, Record) and item.is_authority:
            return [NOT_KNOWN(system=self.title, what="authority records")]
        if not self.index_name:
            return []
        index = self.indexes[self.index_name]
        if isinstance(item, Row):
            return [] if entries else [_ONLY_THESE_FIELDS(index=index.title, tags=_tags(index))]
        if not (entries or index.is_browse):
            return [_NOTHING_TO_SORT(index=index.title)]
        return list(filter(None, map(index.omits, item.fields)))

    def scope(self) -> Message | None:
        index = self.indexes.get(self.index_name)
        return _ONLY_THESE_FIELDS(index=index.title, tags=_tags(index)) if index else None

    def adopt(self, entry: Entry, item: Record | Row) -> Entry:
        index_name = self.index_name or entry.index_name
        if isinstance(item, Row):
            entry = typed_entry(item, index_name, self.tables)
            # The coding settles whatever was guessed.
            return entry._replace(heading=entry.heading._replace(guesses=()))
        return entry._replace(record=item, listed_in=index_name)

    def why_absent(self, entry: Entry) -> Message | None:
        if entry.index_name not in self.indexes:
            return _NO_SUCH_INDEX(system=self.title, index=entry.index_name)
        index = self.indexes[entry.index_name]
        if entry.field is None:
            return _NOTHING_TO_SORT(index=index.title)
        field, record = Indexed.of(entry)
        if record.is_authority:
            return NOT_KNOWN(system=self.title, what="authority records")
        if index.holds(field) or (entry.tag and field in index.fields(record)):
            return None
        return index.omits(field) or _ONLY_THESE_FIELDS(index=index.title, tags=_tags(index))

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
        return Explanation(entry, self.name, steps, (piece,), text, key, self, taken)

    def parting(self, first: Explanation, second: Explanation) -> Parting:
        return parting_of(first, second, self.indexes[first.entry.index_name].order)

    def departure(
        self, pair: Sequence[Explanation], elsewhere: Sequence[Explanation]
    ) -> Departure | None:
        return departure_of(pair, elsewhere, self.indexes[pair[0].entry.index_name])

    def workaround(self, entry: Entry) -> Field | None:
        found = misfiling(Indexed.of(entry).field, self.indexes[entry.index_name])
        return found.proposed if found else None

    def notes(
        self, explanation: Explanation, reported: Collection[str], *, briefly: bool
    ) -> list[Message]:
        entry, notes = explanation.entry, []
        index, field = self.indexes[entry.index_name], Indexed.of(entry).field
        if entry.heading.is_typed and not briefly:
            if any(step.rule in ("subfields", "count") for step in explanation.steps):
                text = "It is assumed to be coded as {field}"
                notes.append(worded("assumed-coding", text, field=str(field)))
            if entry.heading.kind == "place" and index.name == "author":
                text = "If the place is a subject, add --index subject."
                notes.append(worded("place-as-subject", text))
        # A fault has its own lines, which say what it does in the system.
        if not reported and (found := misfiling(field, index)):
            notes.append(in_sequence(found.problem, found.cure))
        return notes

    def sequence_label(self, index_name: str) -> str:
        return self.indexes[index_name].title

    def _choices(self) -> object:
        return self.index_name  # A typed heading is coded to suit the index.


def _tags(index: SystemIndex) -> str:
    return series(list(index.tags), "and")
