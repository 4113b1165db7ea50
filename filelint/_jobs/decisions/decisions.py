"""What a review decided, and the items that it decides on."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from filelint._jobs.stored import plain_heading
from filelint._lint.finding import Finding
from filelint._lint.support.forms import one_form
from filelint._record import DELIMITER, Field
from filelint._text.offsets import shared_length

MARKS = ("accept", "mend", "pick", "type", "hand", "open")
_COUNT_RULES = ("nonfiling-count", "ambiguous-article")
_COUNTS = tuple("123456789")
_SUBFIELD_CODE = re.compile(r"\$.")
_ID_BYTES = 5
# Consonants only: a spreadsheet would take 1234e56789 for a number, and vowels could spell words.
_ID_LETTERS = str.maketrans("0123456789abcdef", "bcdfghjkmnpqrstx")


class Item(NamedTuple):
    """One question for a review, however many records raise it.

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
        return short_id(self.forms()[0])


def short_id(texts: Iterable[str]) -> str:
    """Return ten letters that stand for these texts. Users store them: they must not change."""
    from hashlib import blake2b

    joined = "\0".join(texts).encode(errors="surrogatepass")
    return blake2b(joined, digest_size=_ID_BYTES).hexdigest().translate(_ID_LETTERS)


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


def _change(field: Field, proposed: Field | None) -> tuple[str, str]:
    if proposed is None:
        return "", ""
    if proposed.data == field.data:
        # Only the indicator that changes: the other differs from record to record.
        pairs = [
            (a, b) for a, b in zip(field.indicators, proposed.indicators, strict=False) if a != b
        ]
        return "".join(a for a, _ in pairs), "".join(b for _, b in pairs)
    return _difference(*(one_form(f.data).replace(DELIMITER, "$") for f in (field, proposed)))


def _difference(old: str, new: str) -> tuple[str, str]:
    start = shared_length(old, new)
    end = shared_length(old[start:][::-1], new[start:][::-1])
    return old[start : len(old) - end], new[start : len(new) - end]


class CauseDecision(NamedTuple):
    """What a review said of many items at once. An item with another mark is an exception."""

    problem: str  # in the words of its report
    mark: str = "open"
    comment: str = ""
    unknown: str = ""  # as in Decision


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
    # So that the next report can tell what was fixed from what it was not given.
    fields: int = 0
    record: str = ""
    cause: CauseDecision | None = None
    unknown: str = ""  # members that someone added to the file, as a JSON object, to be kept


class Summary(NamedTuple):
    """What the review's report found, so that the next report can say what has improved."""

    order: str  # the label of the code with its options, and the system's name if there was one
    records: int  # or lines of a list
    misfiled: int


class DecisionsHeader(NamedTuple):
    """What a file of decisions says besides its items."""

    code: str = ""  # the filing code and the system of the review, if they were saved
    system: str = ""
    unknown: str = ""  # as in Decision
    summary: Summary | None = None
    alphabet: str = ""  # its tag, unless it was the default


class Decisions:
    """The decisions of one file. If an item has two, the later holds."""

    def __init__(
        self, decisions: Iterable[Decision] = (), header: DecisionsHeader | None = None
    ) -> None:
        decided = {each.item.forms()[0]: each for each in decisions}
        self.all = tuple(decided.values())
        self.header = header or DecisionsHeader()
        # To choose one of two readings is to accept it: the way back is not offered afterwards.
        back = (
            d.item._replace(old=d.item.new, new=d.item.old) for d in self.all if d.mark == "mend"
        )
        self._by_item = {item.forms()[0]: Decision(item) for item in back} | decided
        self._by_heading: dict[tuple[str, str], list[Decision]] = {}
        for each in self.all:
            self._by_heading.setdefault((each.item.rule, each.item.heading), []).append(each)

    def of(self, finding: Finding) -> Decision | None:
        if not self.all:
            return None
        finding = finding.undecided or finding
        item = item_of(finding)
        decision = self.on(item)
        if not decision or decision.mark == "open":
            decision = self._on_split(item, finding) or decision
        if decision and decision.mark == "type" and is_nameless(finding):
            return decision if decision.record in ("", finding.record) else None
        return decision

    def on(self, item: Item) -> Decision | None:
        """Return the decision on this item, or else an acceptance of its heading.

        A heading that was left as it is stays so, whatever is suggested for it now. Any other
        decision holds only for the suggestion that the review saw.
        """
        decision = self._by_item.get(item.forms()[0])
        if decision and decision.mark != "open":
            return decision
        accepted = self._marked("accept", item.rule, item.heading)
        return next((each for each in accepted if _is_coded_alike(each.item, item)), decision)

    def _on_split(self, item: Item, finding: Finding) -> Decision | None:
        """A decision on two forms holds whichever is now at fault, or if neither is proposed."""
        if finding.rule != "split-heading" or len(finding.forms) < 2:
            return None
        own, rival = (plain_heading(form.text) for form in finding.forms[:2])
        for decision in self._marked("accept", item.rule, rival):
            is_reversed = (decision.item.old, decision.item.new) == (item.new, item.old)
            if is_reversed or _leads_to(decision.item, own):
                return decision
        approved = () if finding.proposed else self._marked("mend", item.rule, own)
        return next((each for each in approved if _leads_exactly_to(each.item, rival)), None)

    def _marked(self, mark: str, rule: str, heading: str) -> list[Decision]:
        return [each for each in self._by_heading.get((rule, heading), ()) if each.mark == mark]

    def accepts(self, finding: Finding) -> bool:
        decision = self.of(finding)
        return decision is not None and decision.mark == "accept"

    def with_(self, later: Iterable[Decision]) -> "Decisions":
        """Return these decisions and the later ones. What was added by hand to an item stays."""
        unknown = {each.item.forms()[0]: each.unknown for each in self.all}
        merged = [
            each._replace(unknown=each.unknown or unknown.get(each.item.forms()[0], ""))
            for each in later
        ]
        return Decisions([*self.all, *merged], self.header)


def _is_coded_alike(accepted: Item, item: Item) -> bool:
    """To accept a title's nonfiling indicator says nothing of another indicator on that title."""
    are_indicators = item.rule in _COUNT_RULES and accepted.old.isdigit() and item.old.isdigit()
    return not are_indicators or accepted.old == item.old


def _leads_to(item: Item, form: str) -> bool:
    """Could the item's suggestion have given this form? Only letters and digits are compared."""
    if not (item.old or item.new):  # It had none, so the other form was not stored.
        return True
    heading, old, new, wanted = (
        "".join(filter(str.isalnum, _SUBFIELD_CODE.sub("", text).casefold()))
        for text in (item.heading, item.old, item.new, form)
    )
    return wanted in _with_change(heading, old, new)


def _leads_exactly_to(item: Item, form: str) -> bool:
    return form in map(plain_heading, _with_change(item.heading, item.old, item.new))


def _with_change(text: str, old: str, new: str) -> list[str]:
    """An item does not say where its change is, so return the text with it in each place."""
    places = [at for at in range(len(text) + 1) if text.startswith(old, at)]
    return [text[:at] + new + text[at + len(old) :] for at in places]


def is_nameless(finding: Finding) -> bool:
    """Fields that lack their heading look alike, but what is typed for one fits no other."""
    return finding.rule == "empty-key"


def can_be_applied(finding: Finding) -> bool:
    """Has it a suggestion for --fix? A listed heading, which has no tag, is never changed."""
    return bool(finding.proposed and finding.tag and not finding.is_reference)
