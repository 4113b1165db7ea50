"""Which character set some bytes are really in."""

import codecs
import re
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats import marc8
from filelint._formats.spelling import CannotHoldError
from filelint._text.message import Message, Template
from filelint._text.sentences import advised

UTF8, MARC8, WINDOWS = "utf-8", "marc-8", "cp1252"
NAME_IT = "Name the encoding with --encoding (such as cp1250, cp1251 or mac-roman)"
_IF_MISREAD = Template(
    "if-misread", "If accented letters look wrong, name the correct encoding with --encoding."
)

# Western text has no four accents or signs in a row, and no capital or sign inside a word.
_NOT_WESTERN = re.compile(
    rb"[\x80-\x9f\xa1-\xff]{4}|[\x81\x8d\x8f\x90\x9d]"
    rb"|(?<!\x1f)[a-z][\x82-\x84\x86-\x8c\x8e\x98\x9b\xa1-\xa6\xa8\xb3\xb9\xbc-\xbf][a-z\xe0-\xff]"
)


class Encoding(NamedTuple):
    given: str = ""  # by the user, or by the file itself beyond doubt
    usual: str = UTF8  # what the start of a text file is in; in binary MARC, what is not UTF-8


def named(name: str) -> str:
    """Return the character set that --encoding names."""
    if name.lower().replace("-", "").replace("_", "") in ("marc8", "ansel"):
        return MARC8
    try:
        codec = codecs.lookup(name).name.removesuffix("-sig")
        plain = "<a\\u0041+-$.xn--b"
        if codec.startswith(("utf-16", "utf-32")) or plain.encode().decode(codec) == plain:
            return codec
    except (LookupError, ValueError):
        pass
    raise FilelintError(
        f'There is no encoding "{name}" that filelint can read. '
        "Common encodings are utf-8, utf-16, marc-8, cp1252, cp1250, cp1251 and mac-roman."
    )


def title(charset: str) -> str:
    return re.sub("^CP(?=125)", "Windows-", charset.upper())


def decode(raw: bytes, charset: str) -> str:
    """Return the text, with a surrogate for each byte that is not read yet or cannot be."""
    codec = "ascii" if charset == MARC8 else charset
    try:
        return raw.decode(codec, "surrogateescape")
    except UnicodeDecodeError:  # in sets of several bytes to a character
        return raw.decode(codec, "replace").replace("\ufffd", marc8.UNREADABLE)


def decode_exactly(raw: bytes, charset: str) -> str:
    """Return the text, or raise an error if writing it back would give other bytes."""
    text = decode(raw, charset)
    if encode(text, charset) != raw:
        raise CannotHoldError(
            f"saving the record in {title(charset)} would change other characters in it"
        )
    return text


def encode(text: str, charset: str) -> bytes:
    try:
        return text.encode("ascii" if charset == MARC8 else charset, "surrogateescape")
    except UnicodeEncodeError as error:
        lacking = text[error.start]
        reason = f"{title(charset)} has no character {lacking} (U+{ord(lacking):04X})"
        raise CannotHoldError(reason) from None


def is_sound_utf8(raw: bytes) -> bool:
    try:
        raw.decode(UTF8)
    except UnicodeDecodeError:
        return False
    return True


def is_utf8(raw: bytes) -> bool:
    """Whether the bytes are UTF-8, perhaps with some damage: no other set is so by chance."""
    if is_sound_utf8(raw):
        return True
    text = raw.decode(UTF8, "replace")
    bad = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - bad > bad


def not_western_at(raw: bytes) -> int | None:
    """Where the bytes, read as Windows-1252, are unlike any Western European language."""
    match = _NOT_WESTERN.search(raw)
    return match.start() if match else None


def guess_remark(name: str, charset: str) -> Message:
    return advised(f"{name} is not UTF-8, and was read as {title(charset)}.", _IF_MISREAD())
