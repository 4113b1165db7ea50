"""Writing for a terminal: colour, width, and text that cannot act on it."""

import os
import re
import shlex
import sys
import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple, TextIO

_STYLES = {
    "bold": "1",
    "dim": "2",
    "underline": "4",
    "red": "31",
    "green": "32",
    "yellow": "33",
    "blue": "34",
    "cyan": "36",
}
# Controls, line separators, the direction overrides that would reorder the rest of a line, and
# bytes of a file's name that were not text.
_UNSHOWABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_MAY_NOT_FILL_ONE = re.compile("[^\x00-\xac\xae-\u02ff\u0621-\u064a]")
_EMAIL_WIDTH = 78
_NARROWEST, _WIDEST = 40, 100


class Terminal(NamedTuple):
    """How to write to one stream. The default suits a pipe, a file or an email."""

    colour: bool = False
    width: int = _EMAIL_WIDTH

    def paint(self, text: str, *styles: str) -> str:
        """Styles: bold, dim, underline, red, green, yellow, blue, cyan."""
        if not (self.colour and text and styles):
            return text
        return f"\x1b[{';'.join(_STYLES[style] for style in styles)}m{text}\x1b[0m"


PLAIN = Terminal()


def terminal_of(stream: TextIO) -> Terminal:
    """Colour only on a terminal, and never under NO_COLOR."""
    if not stream.isatty():
        return PLAIN
    columns = os.get_terminal_size(stream.fileno()).columns if _has_size(stream) else 0
    width = max(_NARROWEST, min(_WIDEST, columns - 1)) if columns else _EMAIL_WIDTH
    return Terminal(not os.environ.get("NO_COLOR") and _takes_escapes(), width)


def _has_size(stream: TextIO) -> bool:
    try:
        os.get_terminal_size(stream.fileno())
    except OSError:  # Windows calls NUL a terminal
        return False
    return True


def _takes_escapes() -> bool:
    if sys.platform == "win32":
        from rich.console import detect_legacy_windows

        return not detect_legacy_windows()
    return os.environ.get("TERM") != "dumb"


def visible(text: str) -> str:
    """Users' text with each control character, line ends too, written as <U+001B>."""
    if text.isprintable():
        return text
    return _UNSHOWABLE.sub(lambda found: f"<U+{ord(found[0]):04X}>", text)


def width_of(text: str) -> int:
    """The columns that text fills: none for an accent, two for a Chinese character."""
    others = () if text.isascii() else _MAY_NOT_FILL_ONE.findall(text)
    return len(text) - len(others) + sum(map(_columns, others)) if others else len(text)


@cache
def _columns(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def padded(text: str, width: int) -> str:
    return text + " " * (width - width_of(text))


def wrapped(text: str, width: int, first: str = "", later: str | None = None) -> list[str]:
    """Users' text made visible and broken at spaces, after the indent `first` and then `later`."""
    text = visible(text)
    if width_of(first + text) <= width:
        return [(first + text).rstrip(" ")]
    later = " " * width_of(first) if later is None else later
    lines: list[str] = []
    line, room, empty = first, width - width_of(first), True
    for word in text.split(" "):
        size = width_of(word)
        if not empty and word and size >= room:
            lines.append(line.rstrip(" "))
            line, room, empty = later, width - width_of(later), True
        line += word if empty else " " + word
        room -= size if empty else size + 1
        empty = False
    return [*lines, line.rstrip(" ")]


def command_line(words: Sequence[str]) -> str:
    """Return the words, quoted for this system's shell."""
    if sys.platform == "win32":
        from subprocess import list2cmdline

        return list2cmdline(words)
    return shlex.join(words)


def remark(message: object) -> None:
    """Tell the user something that is not the result, on standard error."""
    print("\n".join(map(visible, str(message).split("\n"))), file=sys.stderr)


def machine_output() -> TextIO:
    """Standard output for a machine format: UTF-8, with line ends as written, on any system."""
    sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="")  # type: ignore[union-attr]
    return sys.stdout
