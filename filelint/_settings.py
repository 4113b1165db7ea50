"""A library's settings: filelint.toml, or [tool.filelint] in pyproject.toml."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Set
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple
from unicodedata import normalize

from filelint import _tables
from filelint._errors import FilelintError, unknown
from filelint._orders.codes.code import Code
from filelint._orders.codes.registry import DEFAULT_CODE, get_code
from filelint._orders.order import Order
from filelint._orders.systems.registry import get_system
from filelint._tables import SHIPPED, TableRow, Tables

if TYPE_CHECKING:
    from filelint._formats.path_patterns import PathPattern
    from filelint._lint.finding import Finding
    from filelint._lint.local_rules import LocalRule
    from filelint._orders.systems.system import System

VERSION = 1
RECORD_NUMBER = "{record}"  # where record-url takes it


class Settings(NamedTuple):
    """Hashable and picklable, so that it can be handed to a worker process."""

    code: str = DEFAULT_CODE
    options: tuple[tuple[str, str], ...] = ()
    tables: Tables = SHIPPED  # accepted phrases are among its rows
    select: tuple[str, ...] = ()  # empty: every rule
    ignore: tuple[str, ...] = ()
    severity: tuple[tuple[str, str], ...] = ()  # rule, severity
    fail_on: str = "warning"
    baseline: Path | None = None
    decisions: Path | None = None
    record_url: str = ""  # an http(s) address that holds RECORD_NUMBER
    path: Path | None = None  # the file that they were read from
    system: str = ""  # the library's catalog system
    index_name: str = ""  # the one index that a job is to order; never in a file
    notes: bool = True  # are notes among the findings? Never in a file
    local_rules: "tuple[LocalRule, ...]" = ()
    exclude: "tuple[PathPattern, ...]" = ()
    per_file_ignores: "tuple[tuple[PathPattern, frozenset[str]], ...]" = ()
    per_tag_ignores: frozenset[tuple[str, str]] = frozenset()  # tag, rule
    against: tuple[str, ...] = ()  # the files and folders of a catalog, which is only consulted
    cache: bool = True  # may its index be kept between runs? Never in a file

    @property
    def local_names(self) -> list[str]:
        return [rule.name for rule in self.local_rules]

    @property
    def rules(self) -> frozenset[str]:
        """The lint rules to run, the library's own among them."""
        from filelint._lint.registry import chosen

        return chosen(self.select, self.ignore, self.local_names)

    def ignores(self, finding: "Finding") -> bool:
        """Is its rule ignored for its tag or its file? An 880 also goes by the tag in its $6."""
        if self.per_tag_ignores and finding.tag:
            tags = (finding.tag, finding.defined.tag if finding.defined else "")
            if any((tag, finding.rule) in self.per_tag_ignores for tag in tags):
                return True
        return bool(self.per_file_ignores) and any(
            finding.rule in rules and files.matches(finding.file)
            for files, rules in self.per_file_ignores
        )

    @property
    def files(self) -> list[Path]:
        """The files that a run under these settings reads, besides those that it is given."""
        own = [path for path in (self.path, self.baseline, self.decisions) if path]
        return [*own, *map(Path, self.against)]

    @property
    def label(self) -> str:
        """The code with the options that were chosen: ala1942 with umlaut=expand."""
        return self.filing_code().label

    def filing_code(self) -> Code:
        return get_code(self.code, dict(self.options), self.tables)

    def catalog_system(self) -> "System | None":
        return get_system(self.system) if self.system else None

    def order(self) -> Order:
        """Return the system, or else the code; limited to the index, if one is chosen."""
        system = self.catalog_system()
        order = system.using(self.tables) if system else self.filing_code()
        return order.within(self.index_name)

    def in_system(self, system: str | None, index: str | None = None) -> "Settings":
        """With another system, if one is named, and with an index. What is wrong is refused."""
        named = self.system if system is None else _system(system)
        chosen = self._replace(system=named, index_name=index or "")
        chosen.order()
        return chosen

    def ordered_by(self, code: str | None, system: str | None, index: str | None) -> "Settings":
        """For keys and lists, which follow a stored system only if an index and no code is named.

        To name a system in the settings then changes no key that is stored somewhere.
        """
        stays = system is not None or (index and not code)
        return self.in_system(system if stays else "none", index)

    def under(self, code: str | None, options: Iterable[tuple[str, str]] = ()) -> "Settings":
        """With another code or further options. The options of one code never pass to another."""
        kept = self.options if code in (None, self.code) else ()
        chosen = dict([*kept, *options])
        return self._replace(code=code or self.code, options=tuple(chosen.items()))

    def choosing(self, select: Iterable[str], ignore: Iterable[str]) -> "Settings":
        """With other lint rules. One that is selected here runs even if the settings ignore it."""
        from filelint._lint.registry import rule_names

        selected = rule_names(select, self.local_names)
        ignored = (set(self.ignore) - selected) | rule_names(ignore, self.local_names)
        chosen = tuple(sorted(selected)) or self.select
        return self._replace(select=chosen, ignore=tuple(sorted(ignored)))


def find_settings(folder: Path) -> Settings:
    """The settings in this folder or the nearest above it; the defaults if there are none."""
    for place in (folder, *folder.parents):
        own, project = place / "filelint.toml", place / "pyproject.toml"
        if own.is_file():
            return read_settings(own)
        # Another project's file is not ours to parse, or to find fault with.
        mentioned = project.is_file() and b"filelint" in project.read_bytes()
        if mentioned and (table := _tool_table(_parsed(project))) is not None:
            return _settings_from(table, project)
    return Settings()


def read_settings(path: Path) -> Settings:
    document = _parsed(path)
    table = _tool_table(document)
    if table is None and path.name == "pyproject.toml":
        raise FilelintError(f"{path}: The file has no [tool.filelint] table.")
    return _settings_from(document if table is None else table, path)


def _parsed(path: Path) -> dict[str, Any]:
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib

    data = path.read_bytes()
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    try:
        return tomllib.loads(data.decode(encoding))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise FilelintError(f"{path}: Line {line} is not UTF-8. Save the file as UTF-8.") from error
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise FilelintError(f"{path}: The file is not valid TOML: {error}.") from error


def _tool_table(document: dict[str, Any]) -> Any:
    tools = document.get("tool")
    return tools.get("filelint") if isinstance(tools, dict) else None


@contextmanager
def _at(place: object) -> Iterator[None]:
    try:
        yield
    except FilelintError as error:
        raise FilelintError(f"{place}: {error}") from None


def _settings_from(table: Any, path: Path) -> Settings:
    values: dict[str, Any] = {}

    def rules(value: Any) -> tuple[str, ...]:
        return _rules(value, [rule.name for rule in values.get("local_rules", ())])

    def rules_or_all(value: Any) -> frozenset[str]:
        everything = Settings(local_rules=values.get("local_rules", ())).rules
        return everything if value in (["all"], ["ALL"]) else frozenset(rules(value))

    readers: dict[str, Callable[[Any], Any]] = {
        "version": _version,
        "code": lambda value: get_code(_text(value)).name,
        "system": lambda value: _system(_text(value)),
        "options": lambda value: tuple((name, _text(v)) for name, v in _table(value).items()),
        "select": rules,
        "ignore": rules,
        "exclude": lambda value: tuple(_path_pattern(text, path) for text in _texts(value)),
        "per-file-ignores": lambda value: tuple(
            (_path_pattern(text, path), rules_or_all(each)) for text, each in _table(value).items()
        ),
        "per-tag-ignores": lambda value: _per_tag(value, rules_or_all),
        "local-rules": _local_rules,
        "severity": lambda value: _severities(value, rules),
        "fail-on": lambda value: _severity(value, "never"),
        "baseline": lambda value: _file(value, path),
        "decisions": lambda value: _file(value, path),
        "against": lambda value: tuple(
            str(_file(each, path))
            for each in ([value] if isinstance(value, str) else _texts(value))
        ),
        "record-url": _record_url,
        "accepted-phrases": _phrases,
        "tables": _added_rows,
    }
    with _at(path):
        # The version comes first: a later one explains any setting that is not known here.
        # Then the library's own rules, which other settings may name.
        for name in sorted(_table(table), key=lambda n: (n != "version", n != "local-rules")):
            if name not in readers:
                raise unknown("setting", name, readers)
            with _at(name):
                _refuse_strays(table[name], readers.keys() - {"version"})
                values[name.replace("-", "_")] = readers[name](table[name])
        values.pop("version", None)
        values["tables"] = Tables(values.get("tables", ()) + values.pop("accepted_phrases", ()))
        settings = Settings(**values, path=path)
        with _at("options"):
            settings.filing_code()
    return settings


def _refuse_strays(value: Any, settings: Set[str]) -> None:
    """TOML gives a line to the [table] above it, which is seldom what its writer meant."""
    if isinstance(value, list):  # of [[local-rules]], which have a severity of their own
        for each in value:
            _refuse_strays(each, settings - {"severity"})
    elif isinstance(value, dict) and (strays := sorted(settings & value.keys())):
        raise FilelintError(f'"{strays[0]}" is a setting: move its line above the first [table].')


def _file(value: Any, settings: Path) -> Path:
    text = _text(value)
    return Path.home() / text[2:] if text.startswith("~/") else settings.parent / text


def _system(name: str) -> str:
    return "" if name.lower() == "none" else get_system(name).name


def _version(value: Any) -> None:
    if type(value) is not int or value < 1:
        raise FilelintError(f"It should be the number {VERSION}.")
    if value > VERSION:
        raise FilelintError(f"These settings are version {value}. Upgrade filelint to read them.")


def _text(value: Any) -> str:
    if not isinstance(value, str) or not value.strip() or "\0" in value:
        raise FilelintError(f"Text in quotation marks was expected, not {value!r}.")
    return value


def _texts(value: Any) -> tuple[str, ...]:
    if not isinstance(value, list):
        raise FilelintError(f'A list such as ["one", "another"] was expected, not {value!r}.')
    return tuple(map(_text, value))


def _table(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise FilelintError(f'A table of name = "value" lines was expected, not {value!r}.')
    return value


def _rules(value: Any, local: list[str]) -> tuple[str, ...]:
    from filelint._lint.registry import rule_names

    return tuple(sorted(rule_names(_texts(value), local)))


def _severity(value: Any, *others: str) -> str:
    from filelint._lint.rule import SEVERITIES

    if _text(value) not in (*SEVERITIES, *others):
        raise unknown("severity", value, (*SEVERITIES, *others))
    return str(value)


def _severities(value: Any, rules: Callable[[Any], Iterable[str]]) -> tuple[tuple[str, str], ...]:
    given = _table(value).items()
    return tuple((rule, _severity(level)) for name, level in given for rule in rules([name]))


def _path_pattern(text: str, settings: Path) -> "PathPattern":
    from filelint._formats.path_patterns import PathPattern

    return PathPattern(_text(text), settings.parent.absolute())


def _per_tag(value: Any, rules: Callable[[Any], Iterable[str]]) -> frozenset[tuple[str, str]]:
    from itertools import product

    from filelint._lint.local_rules import tags_like

    given = _table(value).items()
    return frozenset(pair for tags, each in given for pair in product(tags_like(tags), rules(each)))


def _local_rules(value: Any) -> "tuple[LocalRule, ...]":
    from filelint._lint.registry import NAMES

    if not isinstance(value, list):
        raise FilelintError("Begin each rule with [[local-rules]], in double brackets.")
    found: dict[str, LocalRule] = {}
    for number, given in enumerate(value, 1):
        name = _table(given).get("name")
        with _at(f'rule "{name}"' if isinstance(name, str) else f"rule {number}"):
            rule = _local_rule(given)
            if rule.name.lower() in (*NAMES, *found, "all", "options"):
                raise FilelintError("That name is already in use. Choose another.")
        found[rule.name.lower()] = rule
    return tuple(found.values())


def _local_rule(given: dict[str, Any]) -> "LocalRule":
    from filelint._lint import local_rules
    from filelint._lint.local_rules import LocalRule

    def tags(value: Any) -> tuple[str, ...]:
        listed = [f"{t:03}" if type(t) is int else t for t in _one_or_more(value)]
        for tag in _texts(listed):
            local_rules.require_headings(tag)
        return tuple(listed)

    def replacement(value: Any) -> str:
        text = normalize("NFC", value if isinstance(value, str) else _text(value))
        local_rules.require_usable(text, local_rules.compiled(read["pattern"]))
        return text

    def pattern(value: Any) -> str:
        text = value if isinstance(value, str) and value else _text(value)
        return local_rules.compiled(normalize("NFC", text)).pattern

    readers: dict[str, Callable[[Any], Any]] = {
        "name": lambda v: _like(v, "[A-Za-z][A-Za-z0-9._-]{0,59}", 'such as "old-subject"'),
        "tags": tags,
        "pattern": pattern,
        "message": lambda v: " ".join(re.sub("[\0-\x1f\x7f-\x9f]", " ", _text(v)).split()),
        "subfields": lambda v: "".join(
            re.sub("[$, ]", "", _like(each, "[$, ]*[a-z0-9][a-z0-9$, ]*", 'such as ["a", "x"]'))
            for each in _one_or_more(v)
        ),
        "severity": _severity,
        "replacement": replacement,
    }
    for name in given.keys() - readers.keys():
        raise unknown("member", name, readers)
    read: dict[str, Any] = {}
    for name, reader in readers.items():
        if name in given:
            with _at(name):
                read[name] = reader(given[name])
        elif name not in LocalRule._field_defaults:
            raise FilelintError(f'"{name}" is missing.')
    return LocalRule(**read)


def _one_or_more(value: Any) -> list[Any]:
    if value == []:
        raise FilelintError("The list is empty.")
    return value if isinstance(value, list) else [value]


def _like(value: Any, pattern: str, example: str) -> str:
    if not re.fullmatch(pattern, _text(value)):
        raise FilelintError(f'"{value}" is not valid. It should be {example}.')
    return str(value)


def _record_url(value: Any) -> str:
    if not _text(value).lower().startswith(("https://", "http://")) or RECORD_NUMBER not in value:
        raise FilelintError(
            f"It should be a web address with {RECORD_NUMBER} in place of the record's number, "
            f'as in "https://catalog.example.org/record/{RECORD_NUMBER}".'
        )
    return str(value)


def _phrases(value: Any) -> tuple[tuple[str, TableRow], ...]:
    return tuple(_row("phrases", {_tables.columns("phrases")[0]: text}) for text in _texts(value))


def _added_rows(value: Any) -> tuple[tuple[str, TableRow], ...]:
    offered = extendable_tables()
    added = []
    for name, rows in _table(value).items():
        if name not in offered:
            raise unknown("table", name, offered)
        for number, row in enumerate(rows if isinstance(rows, list) else [rows], 1):
            with _at(f"{name}, row {number}"):
                added.append(_row(name, _table(row)))
    return tuple(added)


def _row(name: str, cells: dict[str, Any]) -> tuple[str, TableRow]:
    """A library's row, held to what the shipped rows show of each column."""
    from filelint._orders.codes.table_rows import effective_row

    columns = _tables.columns(name)
    for column in cells:
        if column not in columns:
            raise unknown("column", column, columns)
    row = []
    for column, *shipped in zip(columns, *SHIPPED.rows(name), strict=False):
        with _at(column):
            row.append(normalize("NFC", _cell(column, cells.get(column, ""), shipped)))
    return name, effective_row(name, tuple(row))


def _cell(column: str, value: Any, shipped: list[str]) -> str:
    from filelint._headings.languages import language_code

    if value == "":
        if all(shipped):
            raise FilelintError("Every row needs this column.")
        return ""
    text = str(value) if type(value) is int else _text(value).strip()
    if column == "language" and text not in shipped:
        if code := language_code(text):
            return code
        raise FilelintError(f'There is no language "{text}". Give its MARC code, such as fre.')
    if column == "class" and text not in shipped:
        raise unknown("class", text, dict.fromkeys(filter(None, shipped)))
    if column == "traits":
        traits = sorted({trait for each in shipped for trait in each.split()})
        if wrong := next((trait for trait in text.split() if trait not in traits), None):
            raise unknown("trait", wrong, traits)
    if any(shipped) and all(map(_is_number, filter(None, shipped))) and not _is_number(text):
        raise FilelintError(f'A number was expected, not "{text}".')
    return text


def _is_number(text: str) -> bool:
    return text.isascii() and text.removeprefix("-").isdigit()


def extendable_tables() -> dict[str, str]:
    """The tables that take a library's rows, each with its sentence on what it holds."""
    mark = "# extendable:"
    paths = sorted(Path(_tables.__file__).parent.glob("*.tsv"))
    lines = {path.stem: path.read_text(encoding="utf-8").partition("\n")[0] for path in paths}
    return {
        name: line[len(mark) :].strip() for name, line in lines.items() if line.startswith(mark)
    }
