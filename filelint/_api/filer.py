"""The Python API: settings given once, for any number of calls."""

import os
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast, overload

import pymarc

from filelint._api import changing
from filelint._api.records import as_read
from filelint._api.results import Change, Decision, Explanation, Finding, Step, log_remark
from filelint._errors import FilelintError
from filelint._headings.from_marc import entries_of, heading_of
from filelint._headings.from_pymarc import definition_of, field_from, record_from, record_holding
from filelint._headings.heading import Entry
from filelint._headings.typed.from_text import entry_of
from filelint._headings.typed.loose_kinds import settled
from filelint._jobs.explain.answer import Answer, Explained
from filelint._jobs.explain.job import answer_for
from filelint._jobs.explain.question import Question
from filelint._output.explanation import answer_lines
from filelint._output.terminal import PLAIN
from filelint._record import Record, Row
from filelint._settings import Settings, read_settings
from filelint._store.entries import main_entry
from filelint._tables import Tables
from filelint._text.sentences import text_of

if TYPE_CHECKING:
    from filelint._lint import finding as lint

Item = str | pymarc.Field | pymarc.Record
PathName = str | os.PathLike[str]
Config = PathName | None
AnyRow = TypeVar("AnyRow", bound=Mapping[str, Any])


class Filer:
    """A filing code, its options, an alphabet and a choice of checks, for many calls.

    filer = filelint.Filer(code="ala1942", options={"umlaut": "expand"})
    sorted(headings, key=filer.key)
    """

    def __init__(
        self,
        *,
        code: str | None = None,
        options: Mapping[str, str] | None = None,
        select: Iterable[str] = (),
        ignore: Iterable[str] = (),
        config: Config = None,
        system: str | None = None,
        index: str | None = None,
        alphabet: str | None = None,
        vocabularies: Mapping[str, PathName | Iterable[PathName]] | None = None,
    ) -> None:
        stored = _settings(config, code, options).in_alphabet(alphabet)
        if vocabularies is not None:
            stored = stored._replace(vocabularies=tuple(_named_files(vocabularies)))
        self._settings = stored.in_system(system, index)
        self._ordering = stored.ordered_by(stored.code if alphabet else code, system, index)
        if alphabet and (why := self._ordering.why_alphabet_is_unused()):
            log_remark(why)
        self._order = self._ordering.order()
        if select or ignore:
            names = ([one] if isinstance(one, str) else one for one in (select, ignore))
            self._settings = self._settings.choosing(*names)
        self._settings.filing_code()  # refuses an unknown code or option

    @property
    def stamp(self) -> str:
        """To store beside keys: while it stays the same, so does every key."""
        return self._order.stamp

    def key(self, item: Item, *, kind: str = "", role: str = "", language: str = "") -> str:
        """The filing key of a heading or field, or of a record's main entry."""
        told = Row("", None, kind, role, language)
        order = self._order
        entry = _entry(item, told, order.tables)
        if order.has_dictionary_order:
            return order.entry_key(entry)
        if isinstance(item, pymarc.Record):
            entries = order.within(order.index_name or "title").entries(as_read(item, 1))
            return order.entry_key(entries[0]) if entries else ""
        entry = order.adopt(entry, _checked(item, told))
        order.require_index(entry.index_name)
        return "" if order.why_absent(entry) else order.entry_key(entry)

    @overload
    def explain(
        self, item: Item, *, kind: str = "", role: str = "", language: str = ""
    ) -> Explanation: ...

    @overload
    def explain(
        self, item: Item, other: Item, *, kind: str = "", role: str = "", language: str = ""
    ) -> Decision: ...

    def explain(
        self,
        item: Item,
        other: Item | None = None,
        *,
        kind: str = "",
        role: str = "",
        language: str = "",
    ) -> Explanation | Decision:
        """Why an item files where it does; or, given two, which files first and by what rule."""
        settings, told = self._settings, Row("", None, kind, role, language)
        items = [item] if other is None else [item, other]
        if settings.system and not settings.index_name and isinstance(item, pymarc.Record):
            settings = settings.in_system(None, "title")
        questions = [
            Question(_entry(each, told, settings.tables), _checked(each, told)) for each in items
        ]
        answer = answer_for(questions, settings)
        if not (verdict := answer.verdict):
            return _explanation(answer.explanations[0], answer)
        pair = _explanation(verdict.first, answer), _explanation(verdict.second, answer)
        text = "\n".join(answer_lines(answer, PLAIN))
        decision = verdict.decision
        return Decision(decision.order, decision.why, decision.rule, *pair, text)

    def check(
        self, items: Item | Iterable[Item], *, kind: str = "", role: str = "", language: str = ""
    ) -> list[Finding]:
        """The findings in one item, or in several taken as one catalog. Nothing is changed."""
        from filelint._jobs.check.job import check_items

        told = Row("", None, kind, role, language)
        _entry("", told, self._settings.tables)  # refuses an unknown kind, role or language
        if isinstance(items, os.PathLike):
            raise TypeError("check takes no file: give it pymarc's records, or use check_file.")
        several = [items] if isinstance(items, Item | bytes) else items
        held = [_checked(item, told._replace(position=n)) for n, item in enumerate(several, 1)]
        settings = self._settings._replace(baseline=None, decisions=None, against=())
        return [_finding(each) for each in check_items(held, settings)]

    def check_file(
        self,
        path: PathName,
        *,
        against: PathName | Iterable[PathName] | None = None,
        input_format: str = "",
        encoding: str = "",
        jobs: int = 1,
    ) -> Iterator[Finding]:
        """The findings that `filelint check` gives for a file or folder, one at a time."""
        from filelint._formats.paths import ReadOptions, find_files
        from filelint._jobs.check.job import check_files

        settings, how = self._settings, ReadOptions(input_format, encoding)
        if against is not None:
            catalog = [against] if isinstance(against, str | os.PathLike) else against
            settings = settings._replace(against=tuple(os.fspath(each) for each in catalog))
        sources = find_files([os.fspath(path)], how, log_remark, exclude=self._settings.exclude)

        def findings() -> Iterator[Finding]:
            with check_files(sources, settings, jobs=jobs) as run:
                yield from map(_finding, run.findings())
                for error in run.failures.values():
                    raise error

        return findings()

    def fix(self, record: pymarc.Record, *, unsafe: bool = False) -> pymarc.Record:
        """A copy of the record with the safe fixes made; with `unsafe`, the unsafe ones too."""
        if not isinstance(record, pymarc.Record):
            raise TypeError(f"expected a pymarc Record, not {type(record).__name__}")
        return changing.fixed_record(record, self._settings, unsafe)

    def fix_file(
        self,
        path: PathName,
        *,
        unsafe: bool = False,
        output: PathName | None = None,
        in_place: bool = False,
        only_changed: bool = False,
        log: PathName | None = None,
        input_format: str = "",
        encoding: str = "",
        jobs: int = 1,
    ) -> list[Change]:
        """The changes that `filelint check --fix` makes. `output` or `in_place` writes them."""
        files = changing.Files(
            path, output, in_place, only_changed, log, input_format, encoding, jobs
        )
        return changing.fix_file(files, self._settings, unsafe)

    def change_file(
        self,
        path: PathName,
        headings: changing.Headings,
        *,
        vocabulary: str | Iterable[str] | None = None,
        output: PathName | None = None,
        in_place: bool = False,
        only_changed: bool = False,
        log: PathName | None = None,
        input_format: str = "",
        encoding: str = "",
        jobs: int = 1,
    ) -> list[Change]:
        """The changes that `filelint change` makes, given a table's path or {old: new}."""
        files = changing.Files(
            path, output, in_place, only_changed, log, input_format, encoding, jobs
        )
        return changing.change_file(files, self._settings, headings, vocabulary)

    def undo_file(
        self,
        path: PathName,
        log: PathName,
        *,
        output: PathName | None = None,
        in_place: bool = False,
        input_format: str = "",
        encoding: str = "",
    ) -> list[Change]:
        """The changes that `filelint change --undo` makes, to take back those in a log."""
        files = changing.Files(path, output, in_place, input_format=input_format, encoding=encoding)
        return changing.undo_file(files, self._settings, log)

    def sort_rows(
        self, rows: Iterable[AnyRow], by: str | Iterable[str], *, language: str = ""
    ) -> list[AnyRow]:
        """The same rows, such as those of csv.DictReader, as `filelint sort --by` orders them."""
        from filelint._api.sorting import rows_in_order

        return rows_in_order(rows, by, language, self._ordering, log_remark)


def _named_files(
    vocabularies: Mapping[str, PathName | Iterable[PathName]],
) -> Iterator[tuple[str, str]]:
    for name, paths in vocabularies.items():
        for path in [paths] if isinstance(paths, str | os.PathLike) else paths:
            yield name, os.fspath(path)


def _finding(found: "lint.Finding") -> Finding:
    from filelint._jobs.decisions.decisions import item_of

    field = found.field if found.tag else None
    return Finding(
        *(found.rule, cast(Any, found.severity), found.message, found.record, found.position),
        *(found.tag, found.heading, found.suggestion, cast(Any, found.fix)),
        field=found.shown if field else None,
        field_index=field.number if field else None,
        files_as=found.files_as or None,
        would_file_as=found.would_file_as or None,
        file=found.file or None,
        line=found.line,
        id=item_of(found).id,
        title=found.title or None,
        moves_in_system=found.effect.moves if found.effect else None,
    )


def _settings(config: Config, code: str | None, options: Mapping[str, str] | None) -> Settings:
    stored = Settings()
    if config is not None:
        path = Path(config).absolute()
        try:
            stored = _stored_settings(path, path.stat().st_mtime_ns)
        except OSError as error:
            raise FilelintError(f"{config}: {error.strerror}.") from error
    return stored.under(code, (options or {}).items())


@lru_cache(maxsize=8)
def _stored_settings(path: Path, changed: int) -> Settings:
    return read_settings(path)


def _entry(item: object, told: Row, tables: Tables) -> Entry:
    if isinstance(item, str):
        return entry_of(settled(told._replace(heading=item), tables), tables)
    blank = entry_of(settled(told, tables), tables)
    if isinstance(item, pymarc.Field):
        converted = field_from(item)
        language = blank.heading.language if told.language else ""
        heading = heading_of(converted, definition_of(converted), language, tables)
        role = blank.heading.role if told.role else heading.role
        return Entry(heading._replace(role=role, language_given=bool(language)), field=converted)
    entries = list(entries_of(record_from(item), tables))
    return main_entry(entries) if entries else blank


def _checked(item: object, told: Row) -> Record | Row:
    if isinstance(item, str):
        return told._replace(heading=item)
    if isinstance(item, pymarc.Field):
        return record_holding(field_from(item), told.language, told.position)
    return as_read(item, told.position)


def _explanation(explained: Explained, answer: Answer) -> Explanation:
    heading, built = explained.heading, explained.explanation
    return Explanation(
        heading.text,
        heading.kind,
        heading.role,
        heading.language,
        built.code,
        tuple(Step(s.text, str(s.why), s.rule, text_of(s.assumed)) for s in built.steps),
        built.files_as,
        built.key,
        tuple(map(str, explained.guesses)),
        "\n".join(answer_lines(answer._replace(explanations=[explained], verdict=None), PLAIN)),
    )
