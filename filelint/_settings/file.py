"""Reading the settings file: filelint.toml, or [tool.filelint] in pyproject.toml."""

import sys
from collections.abc import Callable, Iterable, Set
from pathlib import Path
from typing import TYPE_CHECKING, Any

from filelint._errors import FilelintError, unknown
from filelint._orders.codes.registry import get_code
from filelint._settings.local_rules import local_rules_in
from filelint._settings.settings import RECORD_NUMBER, Settings, system_named
from filelint._settings.table_rows import added_rows, phrase_rows
from filelint._settings.values import (
    as_severity,
    as_table,
    as_text,
    as_texts,
    at_place,
    one_or_more,
)
from filelint._tables import Tables

if TYPE_CHECKING:
    from filelint._formats.path_patterns import PathPattern

VERSION = 1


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


_TOML_ADVICE = (
    'Put text in straight quotation marks, as in system = "koha", and write / instead of \\ in a '
    "file's name."
)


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
        raise FilelintError(
            f"{path}: The file is not valid TOML: {error}. {_TOML_ADVICE}"
        ) from error


def _tool_table(document: dict[str, Any]) -> Any:
    tools = document.get("tool")
    return tools.get("filelint") if isinstance(tools, dict) else None


def _settings_from(table: Any, path: Path) -> Settings:
    values: dict[str, Any] = {}

    def rules(value: Any) -> tuple[str, ...]:
        return _rules(value, [rule.name for rule in values.get("local_rules", ())])

    def rules_or_all(value: Any) -> frozenset[str]:
        everything = Settings(local_rules=values.get("local_rules", ())).rules
        return everything if value in (["all"], ["ALL"]) else frozenset(rules(value))

    readers: dict[str, Callable[[Any], Any]] = {
        "version": _version,
        "code": lambda value: get_code(as_text(value)).name,
        "alphabet": as_text,
        "system": lambda value: system_named(as_text(value)),
        "options": lambda value: tuple((name, as_text(v)) for name, v in as_table(value).items()),
        "select": rules,
        "ignore": rules,
        "exclude": lambda value: tuple(_path_pattern(text, path) for text in as_texts(value)),
        "per-file-ignores": lambda value: tuple(
            (_path_pattern(text, path), rules_or_all(each))
            for text, each in as_table(value).items()
        ),
        "per-tag-ignores": lambda value: _per_tag(value, rules_or_all),
        "local-rules": local_rules_in,
        "severity": lambda value: _severities(value, rules),
        "fail-on": lambda value: as_severity(value, "never"),
        "baseline": lambda value: _file(value, path),
        "decisions": lambda value: _file(value, path),
        "against": lambda value: tuple(
            str(_file(each, path))
            for each in ([value] if isinstance(value, str) else as_texts(value))
        ),
        "vocabularies": lambda value: tuple(
            (name.lower(), str(_file(each, path)))
            for name, files in as_table(value).items()
            for each in one_or_more(files)
        ),
        "record-url": _record_url,
        "accepted-phrases": phrase_rows,
        "tables": added_rows,
    }
    with at_place(path):
        # The version comes first: a later one explains any setting that is not known here.
        # Then the library's own rules, which other settings may name.
        for name in sorted(as_table(table), key=lambda n: (n != "version", n != "local-rules")):
            if name not in readers:
                raise unknown("setting", name, readers)
            with at_place(name):
                _refuse_strays(table[name], readers.keys() - {"version"})
                for rows in as_table(table[name]).values() if name == "tables" else ():
                    _refuse_strays(rows, readers.keys() - {"version"})
                values[name.replace("-", "_")] = readers[name](table[name])
        values.pop("version", None)
        values["tables"] = Tables(values.get("tables", ()) + values.pop("accepted_phrases", ()))
        alphabet = values.pop("alphabet", None)
        with at_place("alphabet"):
            settings = Settings(**values, path=path).in_alphabet(alphabet)
        with at_place("options"):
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
    text = as_text(value)
    return Path.home() / text[2:] if text.startswith("~/") else settings.parent / text


def _version(value: Any) -> None:
    if type(value) is not int or value < 1:
        raise FilelintError(f"It should be the number {VERSION}.")
    if value > VERSION:
        raise FilelintError(f"These settings are version {value}. Upgrade filelint to read them.")


def _rules(value: Any, local: list[str]) -> tuple[str, ...]:
    from filelint._lint.registry import rule_names

    return tuple(sorted(rule_names(as_texts(value), local)))


def _severities(value: Any, rules: Callable[[Any], Iterable[str]]) -> tuple[tuple[str, str], ...]:
    given = as_table(value).items()
    return tuple((rule, as_severity(level)) for name, level in given for rule in rules([name]))


def _path_pattern(text: str, settings: Path) -> "PathPattern":
    from filelint._formats.path_patterns import PathPattern

    return PathPattern(as_text(text), settings.parent.absolute())


def _per_tag(value: Any, rules: Callable[[Any], Iterable[str]]) -> frozenset[tuple[str, str]]:
    from itertools import product

    from filelint._lint.local_rules import tags_like

    given = as_table(value).items()
    return frozenset(pair for tags, each in given for pair in product(tags_like(tags), rules(each)))


def _record_url(value: Any) -> str:
    if not as_text(value).lower().startswith(("https://", "http://")) or RECORD_NUMBER not in value:
        raise FilelintError(
            f"It should be a web address with {RECORD_NUMBER} in place of the record's number, "
            f'as in "https://catalog.example.org/record/{RECORD_NUMBER}".'
        )
    return str(value)
