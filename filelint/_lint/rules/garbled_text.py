"""garbled-text: letters that were damaged on the way from one character set to another."""

import re
import unicodedata
from collections.abc import Callable

from filelint._lint.rule import Rule
from filelint._lint.support.typos import LETTER_END, Typo, problems_of
from filelint._text.message import Template

_RESTORE = Template(
    "restore-characters",
    "Retype the text, or load the record again from its source. Check the record's other fields "
    "too.",
)
_TYPE_CHARACTER = Template("type-character", "Replace the code with the character itself.")

# What Windows-1252 shows for the bytes 80 to 9F, where Latin-1 has control characters.
_WINDOWS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ"
_BYTES = {ord(shown): byte for byte, shown in enumerate(_WINDOWS, 0x80)}
_NEXT_BYTE = rf"[\x80-\xbf{_WINDOWS}]"
_UTF8 = rf"(?:[\xc2-\xdf]{_NEXT_BYTE}|[\xe0-\xef]{_NEXT_BYTE}{{2}}|\xf0{_NEXT_BYTE}{{3}})+"
# Latin letters, ayn and alif, the usual diacritics, punctuation, and the byte-order mark.
_LIKELY = (
    r"[\xa0-\u017f\u01a0-\u021b\u02b9-\u02bf\u0300-\u0333\u1e00-\u1eff\u2000-\u2122"
    r"\ufe20-\ufe23\ufeff\ufffd]"
)
# What MARC-8 shows for the bytes A1 to BD. It shows C3, the first byte of é, as ©.
_MARC8 = "ŁØĐÞÆŒʹ·♭®±ƠƯʼ\0ʻłøđþæœʺı£ð\0ơư"
# What Latin-1 shows for the most common MARC-8 diacritics, which stand before their letter.
_MARC8_ACCENTS = dict(zip("áâãåèð", "\u0300\u0301\u0302\u0304\u0308\u0327", strict=True))
# MARC-8 takes an accented letter of Latin-1 for a diacritic on the letter after it. These are the
# results that no common language or romanization has: from á, è, é, í and ó.
_IMPOSSIBLE_ACCENT = (
    r"[bcdfgjlpqrstvz]\u0300|[bcdfgjklmpqrsvz]\u0308|[bfmpqv]\u030c|[cmnsvz]\u0315|[cfgmnpv]\u0324"
)
# These languages, or their romanizations, may put â before any vowel.
_WITH_LONG_A = ("ara", "kur", "ota", "per", "tur", "vie", "wel")
_MNEMONICS = "[a-zA-Z]?(?:acute|grave|uml|circ|tilde|cedil|macr|breve|caron|ring|dotb?|ogon|elig)"


def _read_as_utf8(found: re.Match[str]) -> str:
    """MÃ¼ller as Müller, however many times it was misread."""
    text = found[0]
    while re.fullmatch(_UTF8, text):
        try:
            text = text.translate(_BYTES).encode("latin-1").decode("utf-8")
        except UnicodeError:
            break
    if len(text) == 1 and (not re.match(_LIKELY, text) or _ends_word_in_capitals(found)):
        return found[0]
    return text


def _ends_word_in_capitals(found: re.Match[str]) -> bool:
    """As in “IRMÃ” or PÅ–AV, where an accented capital stands before a mark by right."""
    before = found.string[max(found.start() - 1, 0) : found.start()]
    after = found.string[found.end() : found.end() + 1]
    if len(found[0]) > 2 or not before.isupper():
        return False
    return (found[0][1] in "’–—\xa0ŠŽ" and not after.islower() and found[0][0] != "Ã") or (
        found[0][1] in "’”»«“‘…®™–—\xa0" and not after.isalpha()
    )


def _read_as(encoding: str) -> Callable[[re.Match[str]], str]:
    return lambda found: found[0].encode(encoding).decode("utf-8", "ignore") or found[0]


def _accent_after(found: re.Match[str]) -> str:
    return unicodedata.normalize("NFC", found[0][1] + _MARC8_ACCENTS[found[0][0]])


def _unescaped(found: re.Match[str]) -> str:
    import html.entities

    known = found[0][1] == "#" or found[0][1:] in html.entities.html5
    return html.unescape(found[0]) if known else found[0]


_TYPOS = (
    Typo(
        _UTF8,
        Template(
            "utf8-read-as-latin1",
            '"{found}" is garbled: UTF-8 was read as Windows or Latin-1 text.',
        ),
        _RESTORE,
        _read_as_utf8,
        "unsafe",
        severity="error",
    ),
    Typo(
        # Not a copyright sign before a name.
        rf"©[{_MARC8.replace(chr(0), '')}](?<!©®)(?<!(?<!\w)©[ŁØĐÞÆŒƠƯʻ])",
        Template("utf8-read-as-marc8", '"{found}" is garbled: UTF-8 was read as MARC-8.'),
        _RESTORE,
        lambda found: chr(0xE1 + _MARC8.index(found[0][1])),
        "unsafe",
        severity="error",
    ),
    Typo(
        r"√[ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ±≤≥¥µ∂∏∫ªº]",
        Template("utf8-read-as-mac", '"{found}" is garbled: UTF-8 was read as Macintosh text.'),
        _RESTORE,
        _read_as("mac-roman"),
        "unsafe",
    ),
    Typo(
        r"├[ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÖÜ¢£ƒáíóúñÑªº¿⌐¬½¼¡«»▒▓│┤╡╢╕╣║╗╝]",
        Template("utf8-read-as-dos", '"{found}" is garbled: UTF-8 was read as DOS text.'),
        _RESTORE,
        _read_as("cp437"),
        "unsafe",
    ),
    Typo(
        # Only where no language would spell so: âi is Romanian, âu Vietnamese, än German.
        r"â(?:[eo]|i(?=a\b))|ðc|è[ou](?=[b-df-hj-np-tv-z]{2})|(?<!\w)[áâãåè][AEIOU](?=[a-z])",
        Template(
            "marc8-read-as-latin1",
            '"{found}" looks garbled, as if MARC-8 was read as Windows or Latin-1 text.',
        ),
        _RESTORE,
        _accent_after,
        "unsafe",
        lambda subfield: subfield.point.language not in _WITH_LONG_A,
    ),
    Typo(
        rf"(?<={LETTER_END})(?:{_IMPOSSIBLE_ACCENT})",
        Template(
            "latin1-read-as-marc8",
            '"{found}" is not a normal accented letter. The diacritic is on the wrong letter, or '
            "Latin-1 text was read as MARC-8.",
        ),
        _RESTORE,
    ),
    Typo(
        r"\\u[0-9A-Fa-f]{4}|(?:%C[2-5]%[89AB][0-9A-F])+",
        Template("program-escape", '"{found}" is a computer code for a character.'),
        _TYPE_CHARACTER,
        where=lambda subfield: "://" not in subfield.text,
    ),
    Typo(
        r"\ufffd+",
        Template(
            "replacement-character",
            "A letter or diacritic was lost in a conversion, which left \ufffd in its place.",
        ),
        _RESTORE,
    ),
    Typo(
        r"[\x80\x82\x84\x85\x8a\x8c\x91-\x94\x96\x97\x9a\x9e]",
        Template(
            "windows-control-character",
            "A conversion has turned a letter or punctuation mark into the control character "
            "{name}.",
        ),
        _RESTORE,
        lambda found: _WINDOWS[ord(found[0]) - 0x80],
        "unsafe",
    ),
    Typo(
        r"&(?:#\d{2,6}|#[xX][0-9A-Fa-f]{2,5}|[A-Za-z]{2,8});",
        Template("html-entity", '"{found}" is an HTML code for a character.'),
        _TYPE_CHARACTER,
        _unescaped,
        "unsafe",
    ),
    Typo(
        r"</?(?:i|b|em|sub|sup)>",
        Template("html-tag", '"{found}" is an HTML tag, not part of the heading.'),
        Template("remove-html-tags", "Remove the HTML tags."),
        "",
        "unsafe",
        lambda subfield: "</" in subfield.text,
    ),
    Typo(
        rf"\{{(?:{_MNEMONICS})\}}",
        Template("editor-mnemonic", '"{found}" is a MARC editor\'s code for a character.'),
        _TYPE_CHARACTER,
    ),
    Typo(
        rf"(?<={LETTER_END})\?{{1,2}}(?=[a-z])",
        Template(
            "question-mark-for-letter",
            "A word has a question mark in place of a letter that was lost in a conversion.",
        ),
        _RESTORE,
        where=lambda subfield: "://" not in subfield.text,
    ),
    Typo(
        # The ring was taken for a diacritic, and so was moved behind the space that followed it.
        r"(?<=\d) \u030a",
        Template(
            "ring-for-degree", "A number is followed by a ring diacritic instead of a degree sign."
        ),
        Template(
            "type-degree-sign",
            "Replace the ring with a degree sign (°), directly after the number.",
        ),
        lambda found: "° " if found.string[found.end() : found.end() + 1].isalnum() else "°",
        "unsafe",
    ),
    Typo(
        r"(?<![^ ])[\u0300-\u036f](?<!\d \u030a)",
        Template("loose-diacritic", "The diacritic {name} is not attached to a letter."),
        Template(
            "attach-diacritic",
            "Move the diacritic directly after its letter, or replace it with the character that "
            "was meant.",
        ),
    ),
    Typo(
        r"[\ue000-\uf8ff]",
        Template(
            "private-use-character",
            "{name} is a private-use character, which only its original system can display.",
        ),
        _RESTORE,
    ),
    Typo(
        r"(?<=[\u05d0-\u05ea\u0621-\u063a\u0641-\u064a]{2})[a-z\xe0-\xf6](?![A-Za-z])",
        Template(
            "latin-letter-in-word", 'An Arabic or Hebrew word contains the Latin letter "{found}".'
        ),
        Template(
            "replace-latin-letter", 'Replace the "{found}" with the correct letter, or remove it.'
        ),
    ),
)
_MARKUP = re.compile(r"[&?{<\\%](?:(?<!\\)[a-z#/]|[A-Z][A-Za-z]{1,7}[;}]|C\d|u\d)")
# A second byte, but for a mark after a plain letter; or a diacritic that is loose, or on Š, Ž, Ÿ.
_MISREAD = re.compile(
    rf"[\x80-\xbf{_WINDOWS}\u0300-\u036f\ue000-\uf8ff\ufffd](?<![!-z][‘’\x98\x9c])"
    r"(?:(?<![\u0300-\u036f])|(?<= .)|(?<=\x1f..)|(?<=[^ -z][SsZz]\u030c)|(?<=Y\u0308))"
)
# Two scripts in a word, or what a misread MARC-8 diacritic or lead byte would show as.
_MIXED = re.compile(
    r"[\u05d0-\u064aáâãåèð\u0300-\u0303\u030a√├]"
    r"(?:[a-z\xe0-\xf6](?<=[\u05d0-\u064a].)|[AEIOU]|(?<=[√├])|[eio](?:(?<=â.)|(?<=a\u0302.))"
    r"|[ou](?:(?<=è.)|(?<=e\u0300.))|c(?<=ð.))"
)
_ACCENT_ON_CONSONANT = re.compile(r"[\u0300\u0308\u030c\u0315\u0324](?<=[b-df-gj-np-tvz].)")


def _cue(data: str) -> object:
    return _MARKUP.search(data) or (
        not data.isascii()
        and (_MISREAD.search(data) or _MIXED.search(data) or _ACCENT_ON_CONSONANT.search(data))
    )


RULE = Rule(
    "garbled-text",
    lambda point: problems_of(point, _TYPOS),
    cue=_cue,
    explains=(
        *("invisible-character", "nonsort-marks", "lookalike-character", "split-heading"),
        # These go by a name's commas and capitals, which may be among what is damaged.
        *("missing-separator", "name-type", "wrong-tag"),
    ),
)
