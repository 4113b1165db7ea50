"""Finding and changing elements in stored XML, while every other character stays as it is."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from html import escape, unescape

PREFIX = r"(?:[\w.-]+:)?"  # Some programs put a namespace prefix on every element.


@cache
def element_pattern(name: str) -> re.Pattern[str]:
    """Match elements of a name that does not nest. The groups are `start` and `content`."""
    return re.compile(
        rf"""(?P<start><(?P<tag>{PREFIX}(?:{name}))(?:\s+[^\s=<>]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*)"""
        r"(?:/>|>(?P<content>.*?)</(?P=tag)\s*>)",
        re.DOTALL,
    )


def elements(xml: str, name: str) -> Iterator[re.Match[str]]:
    return element_pattern(name).finditer(xml)


def text_in(xml: str, name: str) -> str:
    """Return the text of the first such element, or an empty string."""
    found = element_pattern(name).search(xml)
    return text_of(found) if found else ""


def text_of(element: re.Match[str]) -> str:
    return unescape(element["content"] or "")


def with_text(element: re.Match[str], text: str, start: str = "") -> str:
    """Return the element with other text, and perhaps another start of its tag."""
    return f"{start or element['start']}>{escape(text, quote=False)}</{element['tag']}>"


def changed(xml: str, name: str, change: Callable[[re.Match[str]], str]) -> str:
    return element_pattern(name).sub(change, xml)


@cache
def _attribute_pattern(name: str) -> re.Pattern[str]:
    return re.compile(rf"""\s{name}\s*=\s*(["'])(?P<value>.*?)\1""", re.DOTALL)


def attribute(element: re.Match[str], name: str) -> str:
    found = _attribute_pattern(name).search(element["start"])
    return unescape(found["value"]) if found else ""


def start_with(start: str, name: str, value: str | None) -> str:
    """Return the start of a tag with this attribute set, or removed if the value is None."""
    written = "" if value is None else f' {name}="{escape(value)}"'
    result, count = _attribute_pattern(name).subn(lambda _: written, start, count=1)
    return result if count else start.rstrip() + written


def with_attribute(element: re.Match[str], name: str, value: str) -> str:
    return start_with(element["start"], name, value) + element[0][len(element["start"]) :]
