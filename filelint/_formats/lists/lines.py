"""The lines of a text file, decoded and numbered."""

import codecs
import re
from collections.abc import Callable, Iterable, Iterator

from filelint._errors import FilelintError
from filelint._formats import charsets, limits, marc8
from filelint._formats.charsets import MARC8, UTF8, WINDOWS
from filelint._text.message import Message, Template
from filelint._text.sentences import advised

Line = tuple[int, str]
# A remark that names a flag is a Message, so that the browser page can word it in its own way.
Remark = Callable[[str | Message], None]

LONGEST_LINE = limits.MEGABYTE
_NAME_OR_RETYPE = Template("name-encoding-or-retype", f"{charsets.NAME_IT}, or retype the line.")


def lines_of(blocks: Iterable[bytes], name: str, given: str, remark: Remark) -> Iterator[Line]:
    for number, stored in enumerate(stored_lines(blocks), 1):
        raw = stored.rstrip(b"\r\n")
        if len(raw) > LONGEST_LINE:
            raise FilelintError(
                f"{name}, line {number}: the line has over {LONGEST_LINE:,} bytes, which is the "
                "limit for a list or table."
            )
        charset = given or (UTF8 if charsets.is_utf8(raw) else WINDOWS)
        text = charsets.decode(raw.removeprefix(codecs.BOM_UTF8), charset)
        text = marc8.decode(text) if charset == MARC8 else text
        guessed = not given and charset == WINDOWS
        if (guessed and charsets.not_western_at(raw) is not None) or (
            not text.isascii() and re.search("[\ud800-\udfff]", text)
        ):
            tried = "UTF-8 or Windows-1252" if guessed else charsets.title(charset)
            raise FilelintError(
                advised(f"{name}, line {number}: this is not {tried} text.", _NAME_OR_RETYPE())
            )
        if guessed:
            remark(charsets.guess_remark(name, WINDOWS))
        yield number, text.strip("\0\x1a")


def stored_lines(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Yield each line with its line end. Reading stops within a line that is over the limit."""
    rest = b""
    for block in blocks:
        *lines, rest = (rest + block).splitlines(keepends=True) or [b""]
        yield from lines
        if len(rest) > LONGEST_LINE + len(b"\r\n"):
            break
    if rest:
        yield rest
