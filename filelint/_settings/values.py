"""Checking the values in a settings file, with errors that say where each stands."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from filelint._errors import FilelintError, unknown

if TYPE_CHECKING:
    pass


@contextmanager
def at_place(place: object) -> Iterator[None]:
    try:
        yield
    except FilelintError as error:
        raise FilelintError(f"{place}: {error}") from None


def as_text(value: Any) -> str:
    if not isinstance(value, str) or not value.strip() or "\0" in value:
        raise FilelintError(f"Text in quotation marks was expected, not {value!r}.")
    return value


def as_texts(value: Any) -> tuple[str, ...]:
    if not isinstance(value, list):
        raise FilelintError(f'A list such as ["one", "another"] was expected, not {value!r}.')
    return tuple(map(as_text, value))


def as_table(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise FilelintError(f'A table of name = "value" lines was expected, not {value!r}.')
    return value


def one_or_more(value: Any) -> list[Any]:
    if value == []:
        raise FilelintError("The list is empty.")
    return value if isinstance(value, list) else [value]


def matching(value: Any, pattern: str, example: str) -> str:
    if not re.fullmatch(pattern, as_text(value)):
        raise FilelintError(f'"{value}" is not valid. It should be {example}.')
    return str(value)


def as_severity(value: Any, *others: str) -> str:
    from filelint._lint.rule import SEVERITIES

    if as_text(value) not in (*SEVERITIES, *others):
        raise unknown("severity", value, (*SEVERITIES, *others))
    return str(value)
