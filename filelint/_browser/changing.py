"""Changes: the one list of all that would change, and the files that are written from it."""

import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from filelint._browser.browsing import changes_of
from filelint._browser.catalog import OpenCatalog
from filelint._browser.desk import GivenFile, Values
from filelint._browser.progress import Tell, reading
from filelint._errors import FilelintError
from filelint._jobs.change.changes import ChangeReason, RecordChange
from filelint._jobs.change.fixer import Wanted
from filelint._jobs.change.heading_change import HeadingChange, HeadingChanges
from filelint._jobs.change.job import ChangeRun, undo_files
from filelint._jobs.change.log import read_log, write_log
from filelint._jobs.change.table import agreeing, read_table
from filelint._jobs.change.writing import Destination
from filelint._jobs.check.holding import Held
from filelint._jobs.decisions.decisions import Decisions
from filelint._jobs.report.job import previewed, review_request
from filelint._output.changes import text
from filelint._output.changes.by_reason import by_reason
from filelint._output.changes.tally import ChangeTally
from filelint._output.html import marked_field
from filelint._output.html.page import render_part
from filelint._output.html.report import with_word_added

_SHOWN_AT_FIRST = 5  # changes in a group
_MOST_FIELDS_SHOWN = 500  # of one change. The log has them all.
_MOST_NAMED = 50  # of the changes that cannot be made


class _TableUse(NamedTuple):
    name: str
    rows: int
    matched: int  # rows


class Pending:
    """The list that the user sees. Saving writes this very list, and works nothing out again.

    `work` is what the user has asked for: the text of her `decisions`, her `headings` from Browse,
    whether she wants the `safeFixes`, the ids that are `takenBack`, and any `files` with changes.
    """

    def __init__(self, catalog: OpenCatalog, work: Values, marks: Decisions, tell: Tell) -> None:
        self.catalog, self.work, self._marks = catalog, work, marks
        self._taken_back = frozenset(work["takenBack"])
        self._files = list(map(GivenFile.of, work["files"]))
        self._log = next((file for file in self._files if file.role == "log"), None)
        self._undo: ChangeRun | None = None
        self._tables: dict[str, tuple[HeadingChange, ...]] = {
            file.name: read_table(Path(file.name), catalog.settings.filing_code()).all
            for file in self._files
            if not self._log
        }
        # A heading that is coded in two ways needs two changes. To the user they are one.
        self._browsed = {
            each.reason.id: change for change in work["headings"] for each in changes_of(change)
        }
        tell("Listing the changes", None)
        self.changes = self._undone(self._log, tell) if self._log else self._listed(tell)
        self._groups = by_reason(self.changes, self._id_of)

    def _id_of(self, reason: ChangeReason, record: RecordChange) -> str:
        if reason.kind == "undo":
            return _id_of_undo(record)
        return str(self._browsed[reason.id]["id"]) if reason.id in self._browsed else reason.id

    def _undone(self, log: GivenFile, tell: Tell) -> list[RecordChange]:
        logged, progress = read_log(Path(log.name)), reading(tell, "Finding the logged records")
        with undo_files(
            self.catalog.sources, logged, Destination(), jobs=1, progress=progress
        ) as run:
            self._undo = run
            _refuse(run.failures.values())
            return [each for each in run.changes if _id_of_undo(each) not in self._taken_back]

    def _listed(self, tell: Tell) -> list[RecordChange]:
        catalog = self.catalog
        wanted = Wanted(
            ("safe",) if self.work["safeFixes"] else (), self._headings(), self._taken_back
        )
        if wanted == Wanted() and set(self._marks.all) == set(catalog.review.decisions.all):
            return list(catalog.run.changes)  # The check has listed just these.
        request = review_request(catalog.sources, catalog.settings, wanted, self._marks)

        def listed(held: Held) -> list[RecordChange]:
            with previewed(held, request._replace(lists_findings=False)) as run:
                return list(run.changes)

        return catalog.held(listed, lambda _, share: tell("Listing the changes", share))

    def _headings(self) -> HeadingChanges | None:
        code = self.catalog.settings.filing_code()
        changes = [each for change in self._wanted_from_browse() for each in changes_of(change)]
        changes += [row for rows in self._tables.values() for row in rows]
        changes = [each for each in changes if each.reason.id not in self._taken_back]
        try:
            return agreeing(changes, code, "") if changes else None
        except FilelintError:
            # The list must still show, so that one of them can be taken back.
            if not self._files:
                return HeadingChanges(changes)
            raise FilelintError(
                f"The changes in {self._files[0].name} contradict some that you made in Browse. "
                "Close that file in the list of open files, and take your changes back first."
            ) from None

    def _wanted_from_browse(self) -> list[Values]:
        return [each for each in self.work["headings"] if each["id"] not in self._taken_back]

    def _table_uses(self) -> list[_TableUse]:
        """A row has matched even if its change was declined, or taken back."""
        matched = set(self._taken_back)
        for record in self.changes:
            matched.update(reason.id for reason in record.reasons)
            matched.update(reason.id for each in record.declined for reason in each.reasons)
        return [
            _TableUse(name, len(rows), sum(row.reason.id in matched for row in rows))
            for name, rows in self._tables.items()
        ]

    def shown(self, counts: dict[str, int]) -> Values:
        """`counts` has, by the key of a group, how many of its changes the user wants to see."""
        tally = ChangeTally(self.changes, ())
        ids = {asked.id for group in self._groups for asked in group.asked}
        html = render_part(
            "browser/changes.html",
            tally=tally,
            notes=list(text.notes(tally)),
            groups=[(each, counts.get(each.key, _SHOWN_AT_FIRST)) for each in self._groups],
            browsed={each["id"]: each for each in self.work["headings"]},
            idle=[]
            if self._log
            else [each for each in self._wanted_from_browse() if each["id"] not in ids],
            declined=[(record, each) for record in self.changes for each in record.declined],
            tables=self._table_uses(),
            log=self._log,
            undo=self._undo,
            most_named=_MOST_NAMED,
            has_lists=bool(self.catalog.review.totals["rows"]),
            batch=[source.name for source in self.catalog.sources]
            if self.catalog.settings.against
            else [],
            **self._for_fields(),
        )
        return {
            "html": html,
            "fields": tally.fields,
            "isUndo": bool(self._log),
            "groups": {group.key: [asked.id for asked in group.asked] for group in self._groups},
            "counts": {
                asked.id: len(asked.fields)
                for group in self._groups
                if group.kind == "heading"
                for asked in group.asked
            },
            "decided": {each.item.id: each.item for each in self._marks.all if each.item.id in ids},
        }

    def fields(self, key: str, asked_id: str) -> Values:
        """Return the other fields of one change."""
        group = next(group for group in self._groups if group.key == key)
        fields = next(asked.fields for asked in group.asked if asked.id == asked_id)
        html = render_part(
            "browser/changed_fields.html",
            fields=fields[1:_MOST_FIELDS_SHOWN],
            unlisted=len(fields[_MOST_FIELDS_SHOWN:]),
            **self._for_fields(),
        )
        return {"html": html}

    def _for_fields(self) -> dict[str, object]:
        return {"marked": marked_field, "has_several_files": len(self.catalog.sources) > 1}

    def save_records(self, folder: Path, only_changed: bool, tell: Tell) -> Values:
        """Several files come in one zip."""
        word = "restored" if self._log else "corrected"
        word = f"{word}-only" if only_changed else word
        changed = {change.file for change in self.changes if change.fields}
        sources = [each for each in self.catalog.sources if each.is_marc]
        copies: dict[str, Path] = {}
        for number, source in enumerate(sources, 1):
            if source.name in changed or not only_changed:
                path = folder / with_word_added(source.name, word)
                # Two folders of an archive may hold files of one name.
                is_taken = path in copies.values()
                copies[source.name] = folder / f"{number}-{path.name}" if is_taken else path
        tell("Writing the records", None)
        failures: dict[str, FilelintError] = {}
        Destination(copies=copies, only_changed=only_changed).write(sources, self.changes, failures)
        _refuse(failures.values())
        paths = list(copies.values())
        return {
            "path": str(paths[0] if len(paths) == 1 else _zipped(paths, folder / f"{word}.zip"))
        }

    def save_log(self, folder: Path) -> Values:
        stem = Path(self.catalog.sources[0].name).name.partition(".")[0] or "catalog"
        path = folder / f"{stem}-{'undo-log' if self._log else 'log'}.csv"
        write_log(path, self.changes)
        return {"path": str(path)}


def _id_of_undo(record: RecordChange) -> str:
    """An undo is taken back a record at a time."""
    return f"undo {record.position} {record.file}"


def _refuse(errors: Iterable[FilelintError]) -> None:
    for error in errors:
        raise error


def _zipped(paths: list[Path], path: Path) -> Path:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for each in paths:
            archive.write(each, each.name)
            each.unlink()
    return path
