"""Where a run's changes go: nowhere (a preview), into the files or into copies; and into a log."""

import os
import re
from collections.abc import Callable, Iterable, Mapping, MutableMapping, Sequence
from contextlib import nullcontext, suppress
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from filelint._errors import FilelintError
from filelint._formats.paths import Source
from filelint._formats.write.endings import check_name_for_records, form_for, is_gzipped
from filelint._jobs.change.changes import RecordChange
from filelint._settings import Settings

if TYPE_CHECKING:
    from filelint._formats.write.target import Target

_SAMPLE_BYTES = 500_000
# Accents that are stored apart, and Latin letters that have them: in UTF-8, in JSON and in XML.
_SEPARATE_ACCENT = rb"\xcc[\x80-\xbf]|\\u03[0-3]|&#x0?3[0-3].;"
_COMPOSED_LETTER = rb"\xc3[\xa0-\xa5\xa7-\xaf\xb1-\xb6\xb9-\xbd]|\xc4\x81|\\u00[eE]|&#x0{0,2}[eE].;"


class Destination(NamedTuple):
    """By default a preview: the run has the changes, and no file does."""

    in_place: bool = False
    output: "Target | None" = None  # the new file, for a run on one file
    copies: Mapping[str, Path] | None = None  # or a new file for each, by its name
    only_changed: bool = False
    log: "Target | None" = None

    @property
    def is_preview(self) -> bool:
        return not (self.in_place or self.output or self.copies)

    def prepare(self, sources: Sequence[Source]) -> None:
        """Call this before the files are read. An archive can be changed in a copy or a preview."""
        if self.output:
            _require_one_marc_file(sources)
        for source in sources:
            if source.locked and not self.in_place:
                source.locked = ""

    def write(
        self,
        sources: Sequence[Source],
        changes: Iterable[RecordChange],
        failures: MutableMapping[str, FilelintError],
    ) -> None:
        """Write each file that is not among `failures`. One that cannot be written joins them.

        The log is written first, so that no change is ever on disk without the way back.
        """
        if self.log:
            from filelint._jobs.change.log import save_log, write_log

            has_rows = save_log(self.log, (each for each in changes if each.file not in failures))
        if self.is_preview:
            return
        failed_before = len(failures)
        copies = {sources[0].name: self.output.path} if self.output else self.copies or {}
        with self.output.keeping_old() if self.output else nullcontext():
            self._write_files(sources, changes, failures, copies)
        if self.log and has_rows and len(failures) > failed_before:
            write_log(self.log.path, (each for each in changes if each.file not in failures))

    def _write_files(
        self,
        sources: Sequence[Source],
        changes: Iterable[RecordChange],
        failures: MutableMapping[str, FilelintError],
        copies: Mapping[str, Path],
    ) -> None:
        from filelint._formats.write.rewrite import rewrite

        by_file = groupby(changes, attrgetter("file"))
        file, own = next(by_file, ("", iter(())))
        for source in sources:
            has_changes, output = file == source.name, copies.get(source.name)
            if source.name not in failures and (output or (has_changes and self.in_place)):
                due = own if has_changes else ()
                deltas = ((each.position, each.stored.forward) for each in due if each.stored)
                try:
                    rewrite(source, deltas, output=output, only_changed=self.only_changed)
                except FilelintError as error:
                    failures[source.name] = error
            if has_changes:
                file, own = next(by_file, ("", iter(())))


def destination_for(
    sources: Sequence[Source],
    settings: Settings,
    remark: Callable[[str], None],
    *,
    in_place: bool = False,
    output: str | None = None,
    only_changed: bool = False,
    log: str | None = None,
    also_read: Sequence[Path] = (),
) -> Destination:
    """Pass the files that a user names through the guards, before any work is done."""
    from filelint._jobs.targets import target_beside

    if in_place and output:
        raise FilelintError("Give -o for a new file or --in-place for the originals, but not both.")
    if only_changed and not output:
        raise FilelintError("--only-changed needs -o FILE.")
    for flag, name in (("-o", output), ("--log", log)):
        if name in ("-", ""):
            raise FilelintError(f"{flag} needs the name of a file.")
    if output and log and os.path.realpath(output) == os.path.realpath(log):
        raise FilelintError("-o and --log name the same file.")
    destination = Destination(in_place, only_changed=only_changed)
    if output:
        target = target_beside(output, "records", sources, settings, remark, also_read)
        _require_one_marc_file(sources)
        check_name_for_records(output, sources[0].name, sources[0].format)
        destination = destination._replace(output=target)
    if log:
        target = target_beside(log, "log", sources, settings, remark, also_read)
        if is_gzipped(log):
            raise FilelintError("A log is not gzipped. Name it .csv.")
        form_for(log, "csv", ["csv"])
        destination = destination._replace(log=target)
    return destination


ONLY_MARC = "is not MARC. Spreadsheets and lists are never changed, so correct them by hand."


def _require_one_marc_file(sources: Sequence[Source]) -> None:
    if len(sources) != 1:
        raise FilelintError(
            f"-o writes one file, so it takes one file to change, not {len(sources)}."
        )
    if not sources[0].is_marc:
        raise FilelintError(f"{sources[0].name} {ONLY_MARC}")


def decomposed_among(sources: Iterable[Source]) -> frozenset[str]:
    """Return the names of the files that store accents apart from their letters.

    A new heading must do the same, even in a record with no accents, or it would split in two.
    """
    names = set()
    for source in sources:
        with suppress(FilelintError):  # The run itself will report it.
            # Records that are held in memory have no stream.
            head = source.stream().head(_SAMPLE_BYTES) if isinstance(source, Source) else b""
            if len(re.findall(_SEPARATE_ACCENT, head)) > len(re.findall(_COMPOSED_LETTER, head)):
                names.add(source.name)
    return frozenset(names)
