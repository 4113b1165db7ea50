"""Aleph sequential: a line such as `000000012 24514 L $$aThe mill` to a field."""

import re

from filelint._formats import marc8
from filelint._formats.charsets import MARC8
from filelint._formats.marc.marc_format import MarcFormat
from filelint._formats.marc.text_records import Outline, Parts, Syntax, not_a_field
from filelint._formats.pieces import Span
from filelint._formats.spelling import SpellingLayer, substitution
from filelint._record import DELIMITER

FIELD = r"([0-9]{9}) ([^\r\n]{3})[^\r\n]{2} [A-Z](?: |$)"
_INDICATORS_AT = 13
_DATA_AT = 5  # from the indicators: they, a space, the letter of the script, a space
_FIRST = re.compile(rb"[^\s\x00\x1a\xef\xbb\xbf]")
# A record's first line is known as such even if its number is damaged.
_NUMBERED_LINE = re.compile(
    rb"[\r\n](?:\xef\xbb\xbf)?(?:([0-9]{9}) (FMT)?|[^\r\n$]{0,40}FMT   [A-Z] )"
)
_DOLLARS = substitution(r"\$\$(?!\$)", lambda _: DELIMITER, lambda t: t.replace(DELIMITER, "$$"))


def _find(held: bytes, at: int) -> Span | None:
    if not (first := _FIRST.search(held, at)):
        return None
    start, end = first.start(), len(held)
    number, has_format = held[start : start + 9], held[start + 10 : start + 13] == b"FMT"
    for line in _NUMBERED_LINE.finditer(held, start):
        if line[1] != number or (line[2] and has_format):
            end = line.start()
            break
    return start, start + len(held[start:end].rstrip(b"\r\n\x1a"))


def _outline(text: str) -> Outline:
    leader = number = ""
    fields, flaws = [], []
    for line in re.finditer(r"[^\r\n]+", text):
        start = line.start() + _INDICATORS_AT
        if field := re.match(FIELD, line[0]):
            number = field[1]
            if field[2] == "LDR":
                leader = text[start + _DATA_AT : line.end()]
            elif field[2] != "FMT":
                fields.append((field[2], (start, line.end())))
        elif not line[0].isspace():
            flaws.append(not_a_field(line))
    return Outline(leader, fields, flaws, number)


def _parts(tag: str, stored: str) -> Parts:
    return Parts(() if tag < "010" else ((0, 1), (1, 2)), (_DATA_AT, len(stored)))


def _layers(_text: str, charset: str) -> tuple[SpellingLayer, ...]:
    return (_DOLLARS, marc8.LAYER) if charset == MARC8 else (_DOLLARS,)


_SYNTAX = Syntax(_outline, _parts, _layers, blank="^", sign="$$")
FORMAT = MarcFormat(_find, _SYNTAX.read, lambda _: _SYNTAX)
