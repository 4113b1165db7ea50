"""Telling significant punctuation, which ends an element, from the rest (rule 3 of 1971)."""

import re
from collections.abc import Iterator

from filelint._headings.vocabulary import WordClasses

_BRACKET_OR_COMMA = re.compile(r"[(\[,)\]]")
_POSSIBLE_BREAK = re.compile(r"[(\[\]]|\)\.? *|\. +")
_INITIALS = re.compile(r"(?:[^\W\d_]\.-?)+")


def trimmed(text: str) -> str:
    """The text less the punctuation at its end that only leads to the next element."""
    text = text.strip().rstrip(",;:/= ،")
    if not text.endswith("."):
        return text
    # An initial keeps its period, and so do marks of omission.
    initial = text[-2:-1].isalpha() and text[-3:-2] in ("", " ", ".", "-")
    return text if initial or text[-2:-1] == "." else text[:-1].rstrip()


def is_initials(word: str) -> bool:
    return _INITIALS.fullmatch(word) is not None


def at_commas(text: str) -> list[str]:
    """Split at the commas outside brackets and numbers. Each part keeps its comma."""
    if "," not in text:
        return [text]
    parts, start, depth = [], 0, 0
    for mark in _BRACKET_OR_COMMA.finditer(text):
        at = mark.start()
        if mark[0] != ",":
            depth = depth + 1 if mark[0] in "([" else max(depth - 1, 0)
        elif not depth and not (text[at - 1 : at].isdigit() and text[at + 1 : at + 2].isdigit()):
            parts.append(text[start : at + 1].strip())
            start = at + 1
    return [part for part in [*parts, text[start:].strip()] if part]


def closing_qualifiers(text: str) -> tuple[str, list[str]]:
    """Separate the words from the parentheses that end them: Mass (Physics) is Mass and Physics.

    Parentheses within a name, as in Vickers (Aviation) Limited, are not significant (3.1).
    """
    qualifiers: list[str] = []
    end = len(text)
    while text.endswith(")", 0, end):
        start = _opening(text, end - 1)
        if start <= 0 or text[start - 1].isalpha():
            break
        qualifiers.append(text[start + 1 : end - 1].strip())
        end = start
        while end and text[end - 1] == " ":
            end -= 1
    return text[:end], qualifiers[::-1]


def _opening(text: str, close: int) -> int:
    depth = 0
    for at in range(close, -1, -1):
        depth += (text[at] == ")") - (text[at] == "(")
        if not depth:
            return at
    return -1


def possible_breaks(text: str) -> Iterator[tuple[str, int]]:
    """Each period or parenthesis after which a new element could begin.

    Yields the word that the mark ends, and where the next word starts.
    """
    depth = 0
    for mark in _POSSIBLE_BREAK.finditer(text):
        first = mark[0][0]
        if first != ".":
            depth = depth + 1 if first in "([" else max(depth - 1, 0)
        following = text[mark.end() : mark.end() + 2].lstrip("'\"ʻʼ‘“")[:1]
        opens = following.isupper() or following.isdigit() or following == "["
        if not depth and opens and mark[0].endswith(" "):
            end = mark.start() + len(mark[0].rstrip())
            yield text[max(end - 40, 0) : end].rpartition(" ")[2], mark.end()


def is_full_stop(word: str, words: WordClasses) -> bool:
    """Does this word's period end an element, whatever stands around it?"""
    if not word.endswith(".") or word.endswith(".."):
        return False
    if word.endswith(").") or word[:-1].isdigit():
        return True
    return len(word) > 2 and not is_initials(word) and not words.has(word, "leading-abbreviation")


def split_at(text: str, starts: list[int]) -> list[str]:
    return [text[a:b].strip() for a, b in zip([0, *starts], [*starts, len(text)], strict=True)]
