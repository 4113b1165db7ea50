"""Reading a library's own checks from its settings."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any
from unicodedata import normalize

from filelint._errors import FilelintError, unknown
from filelint._settings.values import (
    as_severity,
    as_table,
    as_text,
    as_texts,
    at_place,
    matching,
    one_or_more,
)

if TYPE_CHECKING:
    from filelint._lint.local_rules import LocalRule


def local_rules_in(value: Any) -> "tuple[LocalRule, ...]":
    from filelint._lint.registry import NAMES

    if not isinstance(value, list):
        raise FilelintError("Begin each rule with [[local-rules]], in double brackets.")
    found: dict[str, LocalRule] = {}
    for number, given in enumerate(value, 1):
        name = as_table(given).get("name")
        with at_place(f'rule "{name}"' if isinstance(name, str) else f"rule {number}"):
            rule = _local_rule(given)
            if rule.name.lower() in (*NAMES, *found, "all", "options"):
                raise FilelintError("That name is already in use. Choose another.")
        found[rule.name.lower()] = rule
    return tuple(found.values())


def _local_rule(given: dict[str, Any]) -> "LocalRule":
    from filelint._lint import local_rules
    from filelint._lint.local_rules import LocalRule

    def tags(value: Any) -> tuple[str, ...]:
        listed = [f"{t:03}" if type(t) is int else t for t in one_or_more(value)]
        for tag in as_texts(listed):
            local_rules.require_headings(tag)
        return tuple(listed)

    def replacement(value: Any) -> str:
        text = normalize("NFC", value if isinstance(value, str) else as_text(value))
        local_rules.require_usable(text, local_rules.compiled(read["pattern"]))
        return text

    def pattern(value: Any) -> str:
        text = value if isinstance(value, str) and value else as_text(value)
        return local_rules.compiled(normalize("NFC", text)).pattern

    readers: dict[str, Callable[[Any], Any]] = {
        "name": lambda v: matching(v, "[A-Za-z][A-Za-z0-9._-]{0,59}", 'such as "old-subject"'),
        "tags": tags,
        "pattern": pattern,
        "message": lambda v: " ".join(re.sub("[\0-\x1f\x7f-\x9f]", " ", as_text(v)).split()),
        "subfields": lambda v: "".join(
            re.sub("[$, ]", "", matching(each, "[$, ]*[a-z0-9][a-z0-9$, ]*", 'such as ["a", "x"]'))
            for each in one_or_more(v)
        ),
        "severity": as_severity,
        "replacement": replacement,
    }
    for name in given.keys() - readers.keys():
        raise unknown("member", name, readers)
    read: dict[str, Any] = {}
    for name, reader in readers.items():
        if name in given:
            with at_place(name):
                read[name] = reader(given[name])
        elif name not in LocalRule._field_defaults:
            raise FilelintError(f'"{name}" is missing.')
    return LocalRule(**read)
