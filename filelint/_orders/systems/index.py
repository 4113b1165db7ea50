"""One index of a catalog system: its list of steps, and how they are run on a field."""

from collections.abc import Callable
from typing import NamedTuple

from filelint._headings.heading import Entry
from filelint._orders.codes.keys import END
from filelint._orders.explanation import Step, Taken
from filelint._orders.systems.collation import collation_key
from filelint._orders.trial import Trial
from filelint._record import Field, Record
from filelint._text.message import Message, Template

ORDER = "order"  # the name of every index's last step

Subfields = list[tuple[str, str]]


class Indexed(NamedTuple):
    """A field in its record, which is all that a system sees."""

    field: Field
    record: Record

    @classmethod
    def alone(cls, field: Field) -> "Indexed":
        return cls(field, Record("", [field]))

    @classmethod
    def of(cls, entry: Entry) -> "Indexed":
        assert entry.field, "a system files only the entries that it made or adopted"
        return cls(entry.field, entry.record) if entry.record else cls.alone(entry.field)

    def with_field(self, changed: Field) -> "Indexed":
        fields = [changed if field == self.field else field for field in self.record.fields]
        return Indexed(changed, self.record._replace(fields=fields))


class SystemStep(NamedTuple):
    name: str  # one word, by which it is cited; it is also the cause of its reason
    why: str  # whole sentences
    apply: Callable[[Subfields, Indexed], Subfields]


class Collation(NamedTuple):
    """How the texts that the steps leave are compared."""

    why: str
    collated: bool = False  # as ICU does it; else by code point, which is the order of UTF-8 bytes
    numeric: bool = False
    capitals: bool = False

    def key(self, text: str) -> str:
        if not self.collated:
            return text
        return collation_key(text, numeric=self.numeric, capitals=self.capitals)

    def letters_key(self, text: str) -> str:
        """Return the key without the accents and capitals that only break ties."""
        return self.key(text).partition(END)[0] if self.collated else text


class SystemIndex(NamedTuple):
    """A sort has one entry for a record, made at its first such field; a browse, one for each."""

    system: str  # as its makers write it: VuFind
    name: str  # title, author or subject
    is_browse: bool
    tags: tuple[str, ...]
    steps: tuple[SystemStep, ...]
    order: Collation
    # Gives the reason, for a field that one would look for here but that makes no entry.
    omits: Callable[[Field], Message | None] = lambda _: None
    # What orders entries with one key, where that is known.
    tie: Callable[[Indexed], str] | None = None
    # The fields at which a sort makes its entry in a record that has none of `tags`.
    fallback: Callable[[Field], bool] = lambda _: False

    @property
    def title(self) -> str:
        return f"{self.system}'s {self.name} {'browse' if self.is_browse else 'sort'}"

    def holds(self, field: Field) -> bool:
        return field.tag in self.tags and not self.omits(field)

    def fields(self, record: Record) -> list[Field]:
        """Return the fields at which the record makes its entries."""
        if record.is_authority or record.is_holdings:
            return []
        held = list(filter(self.holds, record.fields))
        if self.is_browse:
            return held
        return held[:1] or list(filter(self.fallback, record.fields))[:1]

    def text(self, indexed: Indexed, trial: Trial | None = None) -> str:
        """Return the text that is compared. It is empty where the system makes no key."""
        subfields = indexed.field.subfields
        for action in self.steps:
            changed = action.apply(subfields, indexed)
            if trial and (before := joined(subfields)) != (after := joined(changed)):
                step = Step(after, Template(action.name, action.why)(), action.name)
                words = trial.words_after(Taken(action, before, after, step))
                if words != after:
                    # Later steps may still need the subfields, unless this one joins them.
                    changed = [("", words)] if changed[:1] == [("", after)] else subfields
            subfields = changed
        return joined(subfields)

    def key(self, indexed: Indexed) -> str:
        return self.order.key(self.text(indexed))


def joined(subfields: Subfields) -> str:
    return " ".join([value for _, value in subfields if value])
