"""What a review meeting decided, and the items that it decides on."""

from collections.abc import Iterable
from typing import NamedTuple

from filelint._jobs.stored import one_form, plain_heading
from filelint._lint.finding import Finding, shared_length
from filelint._record import DELIMITER, Field

MARKS = ("accept", "mend", "pick", "type", "hand", "open")
_COUNT_RULES = ("nonfiling-count", "ambiguous-article")
_COUNTS = tuple("123456789")
_ID_BYTES = 5
# Consonants only: a spreadsheet would take 1234e56789 for a number, and vowels could spell words.
_ID_LETTERS = str.maketrans("0123456789abcdef", "bcdfghjkmnpqrstx")


class Item(NamedTuple):
    """One question for a meeting, however many records raise it.

    `_asdict()` is its object in the file, but for the decision.
    """

    rule: str
    heading: str
    # What the suggestion changes: words, or indicators. Both are empty if there is no suggestion.
    old: str
    new: str

    def forms(self) -> list["Item"]:
        """The items that are this same question in any form of the export, in a fixed order.

        A count takes in an article's accents where they are stored apart (Hē is 3 or 4), so all
        that matters of a suggested count is whether it is 0.
        """
        if self.rule in _COUNT_RULES and self.new in _COUNTS and not self.heading.isascii():
            return [self._replace(new=count) for count in _COUNTS]
        return [self]

    @property
    def id(self) -> str:
        """A short name for the item and its findings. It is a digest, so no file need hold it."""
        from hashlib import blake2b

        text = "\0".join(self.forms()[0]).encode(errors="surrogatepass")
        return blake2b(text, digest_size=_ID_BYTES).hexdigest().translate(_ID_LETTERS)


def item_of(finding: Finding) -> Item:
    finding = finding.undecided or finding
    # Damage has no heading. What is said of it stands for one.
    heading = finding.about or finding.heading or finding.problem
    old, new = _change(finding.field, finding.proposed) if finding.field else ("", "")
    forms = [one_form(form.text) for form in finding.forms]
    if (old or new) and len({"".join(filter(str.isdigit, form)) for form in forms}) > 1:
        # Dates end a name, so the field's change depends on what follows. The question does not.
        old, new = _difference(*forms)
    return Item(finding.rule, plain_heading(heading), old, new)


def _change(field: Field, mended: Field | None) -> tuple[str, str]:
    if mended is None:
        return "", ""
    if mended.data == field.data:
        # Only the indicator that changes: the other differs from record to record.
        pairs = [
            (a, b) for a, b in zip(field.indicators, mended.indicators, strict=False) if a != b
        ]
        return "".join(a for a, _ in pairs), "".join(b for _, b in pairs)
    return _difference(*(one_form(f.data).replace(DELIMITER, "$") for f in (field, mended)))


def _difference(old: str, new: str) -> tuple[str, str]:
    start = shared_length(old, new)
    end = shared_length(old[start:][::-1], new[start:][::-1])
    return old[start : len(old) - end], new[start : len(new) - end]


class Cause(NamedTuple):
    """What a meeting said of many items at once. An item with another mark is an exception."""

    problem: str  # in the words of its report
    mark: str = "open"
    comment: str = ""


class Decision(NamedTuple):
    item: Item
    mark: str = "accept"  # one of MARKS; open: there is only a comment
    comment: str = ""
    text: str = ""  # the form that was picked, or the heading that was typed
    # Of a split heading: the forms that give way to `text`, in any field of this sort.
    replaces: tuple[str, ...] = ()
    tag: str = ""
    vocabulary: str = ""
    indicator: str = ""  # the first, if the forms differ in it
    # So that the next report can tell what was mended from what it was not given.
    fields: int = 0
    record: str = ""
    cause: Cause | None = None


class Decisions:
    """The decisions of one file. If an item has two, the later holds."""

    def __init__(self, decisions: Iterable[Decision] = ()) -> None:
        decided = {each.item.forms()[0]: each for each in decisions}
        self.all = tuple(decided.values())
        self._stated = frozenset(self.all)
        # To choose one of two readings is to accept it: the way back is not offered afterwards.
        back = (
            d.item._replace(old=d.item.new, new=d.item.old) for d in self.all if d.mark == "mend"
        )
        self._by_item = {item.forms()[0]: Decision(item) for item in back} | decided

    def of(self, finding: Finding) -> Decision | None:
        if not self.all:
            return None
        item = item_of(finding)
        decision = self.on(item) or self._accepting_both(item, finding.undecided or finding)
        if decision and decision.mark == "type" and is_nameless(finding):
            return decision if decision.record in ("", finding.record) else None
        return decision

    def _accepting_both(self, item: Item, finding: Finding) -> Decision | None:
        """To accept a split is to let both forms stand, whichever of them is now at fault."""
        if finding.rule != "split-heading" or not finding.forms:
            return None
        other = Item(item.rule, plain_heading(finding.forms[1].text), item.new, item.old)
        decision = self.on(other)
        is_stated = decision is not None and decision.mark == "accept" and decision in self._stated
        return decision if is_stated else None

    def on(self, item: Item) -> Decision | None:
        return self._by_item.get(item.forms()[0])

    def accepts(self, finding: Finding) -> bool:
        decision = self.of(finding)
        return decision is not None and decision.mark == "accept"

    def with_(self, later: Iterable[Decision]) -> "Decisions":
        return Decisions([*self.all, *later])


def is_nameless(finding: Finding) -> bool:
    """Fields that lack their heading look alike, but what is typed for one fits no other."""
    return finding.rule == "empty-key"


def can_be_applied(finding: Finding) -> bool:
    """Has it a suggestion for --fix? A listed heading, which has no tag, is never mended."""
    return bool(finding.proposed and finding.tag and not finding.is_reference)
