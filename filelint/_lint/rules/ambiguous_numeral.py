"""Letters or a mark that can be read as a numeral in two ways (rules 16.1.1 and 16.2 of 1971)."""

import re
from collections.abc import Iterator

from filelint._headings.languages import guess_language
from filelint._headings.roman import roman_value
from filelint._headings.vocabulary import vocabulary
from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.wording import (
    DIACRITICS,
    WORD_START,
    FirstWords,
    is_sought,
    opening,
    subfield_a,
)
from filelint._orders.codes.steps.numerals import read_number
from filelint._orders.codes.steps.roman_numerals import roman_numerals
from filelint._orders.codes.steps.step import Context
from filelint._text.message import Message, Template

_FILES_AS_NUMERAL = Template(
    "files-as-roman-numeral",
    '"{found}" files as the roman numeral {value}. If it means letters, it is in the wrong place.',
)
_FILES_AS_LETTERS = Template(
    "files-as-letters",
    '"{found}" files as letters. If it means the roman numeral {value}, it is in the wrong place.',
)
_FILES_AS_DECIMAL = Template(
    "files-as-decimal",
    '"{found}" files as a decimal. If it means the whole number {whole}, it is in the wrong place.',
)
_FILES_AS_WHOLE_NUMBER = Template(
    "files-as-whole-number",
    '"{found}" files as the whole number {whole}. If it means a decimal, it is in the wrong place.',
)
_REFER_FROM_OTHER = Template(
    "refer-from-other-reading",
    "If it is misplaced, add a see reference or a variant title that files at {other}.",
)
_REFER_FROM_DECIMAL = Template(
    "refer-from-decimal", "If it is misplaced, add a variant title with the number in words."
)

# A longer run of these letters is surely a numeral; one joined to a period or hyphen is surely not.
_LETTERS = re.compile(rf"{WORD_START}(?<![-.'’])[IVXLCDM]{{1,4}}(?![-.&'’]\w|[\w{DIACRITICS}])")
# Numerals in I, V and X that also begin English titles as a word or an initialism.
_ALSO_WORDS = ("IV", "VI", "XI", "XXX")
_BEFORE_INITIAL = re.compile(r"\.? (?:& )?[A-Z]\b|\. ")
_ONE_MARK = re.compile(r"(?<![\w.,:/-])[1-9]\d{0,2}([.,])\d{3}(?![.,]?\d)")


def check(point: AccessPoint) -> Iterator[Problem]:
    if problem := _roman(point, opening(point, 2)) or _mark(point, opening(point, 5)):
        yield problem


def _language(point: AccessPoint) -> str:
    return guess_language(subfield_a(point.field).text, point.code.tables, point.language)[0]


def _roman(point: AccessPoint, words: FirstWords) -> Problem | None:
    for found in _LETTERS.finditer(words.text.partition("(")[0]):
        letters, value = found[0], roman_value(found[0])
        if not value or not _is_doubtful(found, point, words):
            continue
        if _is_read_as_numeral(point, words.span(found)[0]):
            diagnosis = _FILES_AS_NUMERAL(found=letters, value=value)
            return _other_reading(point, words.span(found), diagnosis, letters.lower())
        diagnosis = _FILES_AS_LETTERS(found=letters, value=value)
        return _other_reading(point, words.span(found), diagnosis, str(value))
    return None


def _is_doubtful(found: re.Match[str], point: AccessPoint, words: FirstWords) -> bool:
    letters, before = found[0], words.text[: found.start()].strip()
    after = point.field.data[words.span(found)[1] :]
    if vocabulary(point.code.tables).has(before, "numbered", "regnal-name"):
        return False
    if len(letters) > 1 and letters.strip("IVX"):
        # A body or a topic that opens with DC or MX is not numbered 600 or 1010.
        if not before and point.kind in ("corporate", "topic"):
            return _is_read_as_numeral(point, words.span(found)[0])
        return not subfield_a(point.field).text.isupper() or len(letters) < 4
    if len(letters) > 1:
        return not before and letters in _ALSO_WORDS and _language(point) == "eng"
    # One letter among others is an initial, and an opening I or V is a word in many languages.
    is_among_initials = len(before.strip(".")) == 1 or _BEFORE_INITIAL.match(after)
    if letters not in "IVX" or is_among_initials:
        return False
    if letters == "I":
        return bool(before) and not re.match(r" ?[^\W_]", after)
    return letters == "X" or bool(before) or _language(point) == "eng"


def _is_read_as_numeral(point: AccessPoint, at: int) -> bool:
    text, start = subfield_a(point.field)
    context = Context("title", None, point.kind, point.language, False, point.code.tables)
    return any(start + found.start() == at for found, _ in roman_numerals(text, context))


def _mark(point: AccessPoint, words: FirstWords) -> Problem | None:
    found = _ONE_MARK.search(words.text)
    if not found:
        return None
    language = _language(point)
    has_decimal_comma = read_number("0,5", language)[0] == "0.5"
    if found[1] == "," and not has_decimal_comma:
        return None
    span, whole = words.span(found), found[0].replace(found[1], "")
    if point.files_apart(point.field.spliced(*span, whole)):
        return _other_reading(point, span, _FILES_AS_DECIMAL(found=found[0], whole=whole), whole)
    diagnosis = _FILES_AS_WHOLE_NUMBER(found=found[0], whole=whole)
    return Problem("note", diagnosis, _REFER_FROM_DECIMAL(), span)


def _other_reading(
    point: AccessPoint, span: tuple[int, int], diagnosis: Message, text: str
) -> Problem | None:
    """Return the note, unless the heading files in the same place with `text` in the span."""
    other = point.field.spliced(*span, text)
    if not point.files_apart(other):
        return None
    start = point.files_as(other._replace(data=other.data[: span[0] + len(text)]))
    return Problem("note", diagnosis, _REFER_FROM_OTHER(other=start), span)


RULE = Rule(
    "ambiguous-numeral",
    check,
    applies=lambda defined: is_sought(defined) and defined.kind != "surname",
    cue=re.compile(
        r"\x1fa(?:(?:[^ \x1f]* ){0,3}(?:[^ \x1f]*?[^\w \x1f])?(?:[IVXLCDM]{2,4}|[IVX])\b"
        r"|[^\x1f\d]*\d[^\x1f]{0,40}?(?<=\d)[.,]\d{3})"
    ).search,
)
