"""The filing codes, by name.

A code's module gives `OPTIONS`, each option with its values, and `build(name, options, tables)`,
which is handed only the options that the user chose.
"""

from collections.abc import Mapping
from functools import lru_cache
from importlib import import_module
from types import ModuleType

from filelint._errors import FilelintError, unknown
from filelint._orders.codes.code import Code
from filelint._tables import DEFAULT_ALPHABET, SHIPPED, Tables

_MODULES = {
    "lc1971": "lc.lc1971",
    "ala1942": "ala1942.code",
    "ala1942-small": "ala1942.code",
    "lc1980": "lc.lc1980",
    "chicago-word": "chicago.code",
    "chicago-letter": "chicago.code",
}
CODES = tuple(_MODULES)
_FOR_INDEXES = ("chicago-word", "chicago-letter")
DEFAULT_CODE = CODES[0]


def options_of(name: str) -> Mapping[str, tuple[str, ...]]:
    """The code's options, each with its values."""
    options: Mapping[str, tuple[str, ...]] = _module(name).OPTIONS
    return options


def comparable_codes(name: str) -> list[str]:
    """Return the other codes that a user of this one might meet: for catalogs, or for indexes."""
    is_for_indexes = name in _FOR_INDEXES
    return [other for other in CODES if other != name and (other in _FOR_INDEXES) == is_for_indexes]


def get_code(
    name: str = DEFAULT_CODE, options: Mapping[str, str] | None = None, tables: Tables = SHIPPED
) -> Code:
    return _built(name, tuple((options or {}).items()), tables)


def _module(name: str) -> ModuleType:
    if name not in _MODULES:
        raise unknown("filing code", name, CODES)
    return import_module(f"filelint._orders.codes.{_MODULES[name]}")


@lru_cache(maxsize=32)
def _built(name: str, options: tuple[tuple[str, str], ...], tables: Tables) -> Code:
    offered = options_of(name)
    for option, value in options:
        if not offered:
            owners = " and ".join(code for code in CODES if option in options_of(code))
            hint = f' "{option}" is an option of {owners}.' if owners else ""
            raise FilelintError(f"The code {name} has no options.{hint}")
        if option not in offered:
            raise unknown(f"{name} option", option, offered)
        if value not in offered[option]:
            raise unknown(f"{option} value", value, offered[option])
    code: Code = _module(name).build(name, dict(options), tables)
    if options:
        code.label += " with " + ", ".join(f"{option}={value}" for option, value in options)
    if tables.alphabet != DEFAULT_ALPHABET:
        code.label += f" in the {code.alphabet.name} alphabet"
    return code
