"""Which findings a person is shown whole, and which are only counted."""

from collections.abc import Iterator

from filelint._jobs.check.causes import Cause, Causes
from filelint._jobs.check.run import Run
from filelint._jobs.decisions.decisions import Item, item_of
from filelint._lint.finding import Finding

# Of each rule's notes: those with a rival in the catalog; those on typed headings or on damage.
_WITH_RIVAL, _ASKED_ABOUT = 10, 3


class Selection:
    """Its members are filled as `shown` is read."""

    def __init__(self, run: Run, every_note: bool) -> None:
        self._run, self._every_note = run, every_note
        self.causes: dict[Cause, Finding] = {}  # each with its first finding
        self.counted: dict[str, tuple[int, Finding]] = {}  # a rule's other notes, and the first
        self.noted: set[str] = set()  # the rules that have a note shown
        self._items: dict[tuple[str, bool], set[Item]] = {}

    def shown(self) -> Iterator[tuple[Item, Finding]]:
        run = self._run
        causes = Causes(run, (finding for _, finding in run.findings()))
        is_selected = self._every_note and bool(run.settings.select)
        for item, finding in run.findings():
            if not is_selected and (cause := causes.of(finding)):
                self.causes.setdefault(cause, finding)
            elif finding.severity != "note" or self._every_note or self._has_room(finding):
                yield item or item_of(finding), finding
            else:
                count, first = self.counted.get(finding.rule, (0, finding))
                self.counted[finding.rule] = count + 1, first

    def _has_room(self, note: Finding) -> bool:
        room = _WITH_RIVAL if note.forms else 0 if note.tag and note.field else _ASKED_ABOUT
        if not room:
            return False
        item, items = item_of(note), self._items.setdefault((note.rule, bool(note.forms)), set())
        if len(items) < room:
            items.add(item)
            self.noted.add(note.rule)
        return item in items
