"""Is a record that is not UTF-8 in MARC-8, or in Windows-1252 (Latin-1)?

Nearly every accented letter of Latin-1 is an accent in MARC-8, where it falls on the letter after
it: "Röder" becomes "Rd̲er". So each is weighed by whether any language puts that accent on that
letter, and whether any Western language has those two letters together. Some pairs pass both
tests, as in "Pérez" and "Přez", and then the rest of the file decides.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from filelint._formats import charsets
from filelint._formats.charsets import MARC8, UTF8, WINDOWS, Encoding
from filelint._formats.faults import wrong_encoding
from filelint._record import Fault, Field
from filelint._text.message import Template

_ACCENTS_LOST = Template(
    "accents-lost",
    "A faulty conversion has replaced this record's accents and special characters with \ufffd.",
)
_GET_GOOD_COPY = Template(
    "get-good-copy", "Get an undamaged copy of the record, or retype each \ufffd."
)
_WRONG_LEADER = Template(
    "leader-names-other-encoding",
    "The record is in {real}, but Leader/09 says {claimed}. filelint read it as {real}, but a "
    "catalog system may garble its accents.",
)
_LEADER_REMEDIES = {
    UTF8: Template("set-leader-to-unicode", 'Change Leader/09 to "a".'),
    MARC8: Template("set-leader-to-marc8", "Change Leader/09 to a blank."),
}
_CONVERT_TO_UTF8 = Template("convert-to-utf8", "Convert the record to UTF-8.")
_UNKNOWN_ENCODING = Template(
    "unknown-encoding", "filelint cannot tell the record's encoding, so its text may be misread."
)
_NAME_ENCODING = Template("name-encoding", f"{charsets.NAME_IT}.")
_OTHER_SCRIPT = Template(
    "other-script-for-marc8",
    "The record is not in MARC-8 or UTF-8, but in an encoding for another script, such as "
    "Windows-1251 for Cyrillic. The fields in that script were skipped.",
)

_VOWELS = b"aeiouy"
# For each MARC-8 accent: the letters on which it shows MARC-8, and those on which it shows nothing.
# On any other it shows Latin-1.
_LETTERS = {
    0xE0: (_VOWELS, b""),  # hook above, or à
    0xE1: (b"ouy", b"aei"),  # grave, or á
    0xE2: (_VOWELS + b"z", b"cgklnrs"),  # acute, or â
    0xE3: (b"aiuwy", b"ceghjos"),  # circumflex, or ã
    0xE4: (b"a", b"einouy"),  # tilde, or ä
    0xE5: (b"aiouy", b"eglnr"),  # macron, or å
    0xE6: (_VOWELS, b"g"),  # breve, or æ
    0xE7: (b"bcdfgmnpstz", b"ehiy"),  # dot above, or ç
    0xE8: (_VOWELS, b""),  # diaeresis, or è
    0xE9: (b"", b"acdegilnorstuz"),  # caron, or é
    0xEA: (b"au", b""),  # ring, or ê
    0xEB: (b"", b"iktz"),  # first half of a ligature, or ë
    0xEC: (b"aeu", b"hos"),  # second half, or ì
    0xED: (b"", b"dgklt"),  # high comma, or í
    0xEE: (b"ou", b""),  # double acute, or î
    0xEF: (b"", b"lmn"),  # candrabindu, or ï
    0xF0: (b"ct", b"eghklnrs"),  # cedilla, or ð
    0xF1: (b"", b"aeiou"),  # ogonek, or ñ
    0xF2: (b"aehuyz", b"bdgiklmnorstv"),  # dot below, or ò
    0xF3: (b"", b"dhlstuz"),  # two dots below, or ó
    0xF4: (b"", b"lr"),  # ring below, or ô
    0xF5: (b"gh", b""),  # double underscore, or õ
    0xF6: (b"", b"bcdghklnrstz"),  # underscore, or ö
    0xF7: (b"gklnrst", b""),  # comma below, or ÷
    0xF8: (b"ou", b""),  # right cedilla, or ø
    0xF9: (b"h", b""),  # breve below, or ù
    0xFE: (b"g", b"aeiklortuvy"),  # comma above, or þ
}
_HIGH_BYTES = bytes(128) + b"\1" * 128
# Spots that the letters around them settle. Each is matched after the byte before it.
_PLAINLY_MARC8 = re.compile(
    rb"(?s).(?:\xeb[\xe0-\xfe]*.\xec|\xfa.\xfb|\xf6[gk]\xf6h"  # marks that span two letters
    rb"|[\xe0-\xfe]+[A-Z]|[\xe0-\xe2\xe4\xf2][\xe3\xe6\xac\xad\xbc\xbd]"  # a capital; Vietnamese
    rb"|[\xa1-\xa6][a-z]|[\xa7\xac\xae\xb0-\xb3\xb5\xb6\xb8\xbc\xbd][a-z\xe0-\xfe]"  # Ł, ʻ, ø, ı
    rb"|[\xc2\xc3] ?[0-9])"  # ℗ and ©
    rb"|[a-z][\xa7\xb1-\xb3\xb5\xb6\xb8]|[bcdfghj-np-tvwz]\xf1[ae]"
)
_PLAINLY_WESTERN = re.compile(
    rb"(?s).(?:\xe7[\xe3\xf5][eo]|\xe4n[^aeiouy\x80-\xff])"  # ção; ñ stands before a vowel
    rb"|[aeou]\xf1[aeo]|[B-DF-HJ-NP-TV-Zb-df-hj-mp-tv-z]\xf6[a-z][^\xf6]"
    rb"|[^A-Za-z][\xc0-\xc2\xc4\xc7\xc8][a-z]"  # a capital, where MARC-8 has a sign
)
# A grave or acute accent is often typed for one.
_APOSTROPHE = re.compile(rb"(?s).[\xe1\xe2][st]?[^a-z]")
_NOT_IN_MARC8 = re.compile(rb"[\x80-\x87\x8a-\x8c\x91-\x9f\xbb\xbf\xc9-\xdf\xfc\xfd\xff]")
_ESCAPE = re.compile(rb"\x1b[$(]")
# In MARC-8 a letter takes two diacritics at most, and its own letters are the bytes below C0.
_WORD_IN_OTHER_SCRIPT = re.compile(rb"(?=(?:[\x80-\xbf]*[\xc0-\xff]){3})[\x80-\xff]+")
_ASCII = bytes(range(0x80))
_SPOTS_WEIGHED = 200  # in one record
_RECORDS_WEIGHED = 100  # in one file
_BYTES_LOOKED_ON = 16_000_000  # for more of them, after the first
_LONGEST_RECORD = 99_999


@lru_cache(maxsize=8192)
def _weight(spot: bytes) -> int:
    """Above 0 for Latin-1, below for MARC-8. The spot has one byte before its run, and 3 after."""
    run, following = spot[1:-3], spot[-3:-2]
    in_a_word = spot[:1].isalpha() or following.isalpha()
    if _NOT_IN_MARC8.search(run):
        return 2 if in_a_word else 0  # One odd byte alone is damage.
    if _PLAINLY_MARC8.match(spot):
        return -1
    if _PLAINLY_WESTERN.match(spot):
        return 1
    if run[-1] < 0xE0:
        return 0
    if _APOSTROPHE.match(spot):
        return 0
    if not following.isalpha():
        return in_a_word
    marc8, either = _LETTERS.get(run[-1], (b"", b""))
    return -1 if following in marc8 else following not in either


def evidence(raw: bytes) -> tuple[int, int]:
    """How much speaks for MARC-8, and how much for Latin-1."""
    # Searching for the high bytes is slow, and finding one known byte is not.
    padded = b" %s   " % raw
    weights: list[int] = []
    marked = padded.translate(_HIGH_BYTES)
    start = marked.find(1)
    while start > 0 and len(weights) < _SPOTS_WEIGHED:
        end = marked.find(0, start)
        weights.append(_weight(padded[start - 1 : end + 3]))
        start = marked.find(1, end)
    marc8 = weights.count(-1)
    return marc8 + raw.count(b"\x1b"), sum(weights) + marc8


def charset_of(raw: bytes, encoding: Encoding, claimed: str) -> str:
    """What a record is really in. Plain ASCII is whatever is claimed for it."""
    if encoding.given:
        return encoding.given
    if raw.isascii():
        return MARC8 if b"\x1b" in raw and _ESCAPE.search(raw) else claimed
    if charsets.is_utf8(raw):
        return UTF8
    if b"\x1b" in raw:
        return MARC8
    marc8, western = evidence(raw)
    # How far the evidence for Latin-1 must lead.
    lead = {WINDOWS: 0, MARC8: marc8 + 2}.get(encoding.usual, 1)
    if western - marc8 >= lead:
        return WINDOWS if charsets.not_western_at(raw) is None else claimed
    return claimed if _NOT_IN_MARC8.search(raw) and not (marc8 or western) else MARC8


def leader_faults(raw: bytes, claimed: str, charset: str) -> list[Fault]:
    """What to say of a record whose leader claims one character set, and that is in another."""
    if charset == claimed or (raw.isascii() and b"\x1b" not in raw):
        return []
    if charset == UTF8 and raw.replace("\ufffd".encode(), b"").isascii():
        # Only a note: if a heading is damaged, garbled-text says so.
        return [wrong_encoding("note", _ACCENTS_LOST(), _GET_GOOD_COPY())]
    diagnosis = _WRONG_LEADER(claimed=charsets.title(claimed), real=charsets.title(charset))
    remedy = _LEADER_REMEDIES.get(charset, _CONVERT_TO_UTF8)
    fault = wrong_encoding("warning", diagnosis, remedy())
    return [fault._replace(is_common=charset not in _LEADER_REMEDIES)]


def is_in_other_script(raw: bytes) -> bool:
    """Is a record that passes for MARC-8 really in a set such as Windows-1251?

    There every letter of a word is a high byte. MARC-8 needs an escape to write another script.
    """
    if raw.isascii() or b"\x1b" in raw or b"\1\1\1" not in raw.translate(_HIGH_BYTES):
        return False
    in_words = sum(map(len, _WORD_IN_OTHER_SCRIPT.findall(raw)))
    return 2 * in_words > len(raw.translate(None, _ASCII))


def without_other_script(
    fields: list[Field], faults: list[Fault]
) -> tuple[list[Field], list[Fault]]:
    """Return the fields that could be read, and the faults with one in place of the encoding's."""
    fault = wrong_encoding("error", _OTHER_SCRIPT(), _NAME_ENCODING())._replace(is_common=True)
    others = [each for each in faults if each.rule != fault.rule]
    return [field for field in fields if field.data.isascii()], [*others, fault]


def unknown_encoding() -> Fault:
    return wrong_encoding("error", _UNKNOWN_ENCODING(), _NAME_ENCODING())


def usual_in(blocks: Iterable[bytes]) -> str:
    """What the binary records that are not UTF-8 are mostly in; UTF8 if there is no saying."""
    in_marc8: list[bool] = []
    rest, looked_on = b"", 0
    for block in blocks:
        whole, _, rest = (rest[-_LONGEST_RECORD:] + block).rpartition(b"\x1d")
        if not charsets.is_sound_utf8(whole):
            weighed = (evidence(raw) for raw in whole.split(b"\x1d") if not charsets.is_utf8(raw))
            in_marc8 += [marc8 > western for marc8, western in weighed if marc8 != western]
        looked_on += len(block) if in_marc8 else 0
        if len(in_marc8) >= _RECORDS_WEIGHED or looked_on > _BYTES_LOOKED_ON:
            break
    marc8, western = sum(in_marc8), in_marc8.count(False)
    return WINDOWS if western > marc8 else MARC8 if marc8 > 4 * western else UTF8


def usual_in_text(head: bytes) -> str:
    """The character set of a text file that does not name one."""
    if charsets.is_utf8(head.rstrip(bytes(range(0x80, 0x100))) if len(head) > 100_000 else head):
        return UTF8
    marc8, western = evidence(head)
    return MARC8 if marc8 > 4 * western + 1 else WINDOWS
