"""Numbers that tell like headings apart, and so file by their value (rules 9b, 9c and 38)."""

import re
from functools import cache

from filelint._headings.dates import read_span
from filelint._headings.heading import PERSONS, TITLES
from filelint._headings.roman import roman_value
from filelint._orders.codes.ala1942.lexicon import is_in, language_of, opens_with
from filelint._orders.codes.ala1942.spoken import ordinal_words
from filelint._orders.codes.steps.step import Change, Context, WordStep
from filelint._orders.reasons.wording import worded

ENDING = r"(?:st|nd|rd|th|ST|ND|RD|TH|(?<=[23])d|e|er|re|ère|ème|te|ter|ste|de|\.?[ºª])(?!\w)"
REACH = 60  # how much of the text on either side is looked at
_CLOSES = re.compile(r"(?:[-–/][0-9]{0,4})?\??(?: ?(?:$|[,;:(\[)\]])|\.(?: |$)| B\.C)")
_PERIOD_MAKES_ORDINAL = ("cze", "dan", "fin", "ger", "hun", "nor", "pol")
_SMALL_OR_YEAR = re.compile(r"[0-9]{1,2}(?:\.[0-9]+)*|(?:1[0-9]|20)[0-9]{2}")
# Only a volume or an issue is numbered like this: 44922, 142/143, 142 (2023).
_ISSUE = re.compile(r"[0-9]{5,}(?<!000)\b|[0-9]+/[0-9]+|[0-9]+ \((?:1[0-9]|20)[0-9]{2}\)")

_MONTH = "(?:January|February|March|April|May|June|July|August|September|October|November|December)"
_FIGURES = "[0-9]{1,4}(?:st|nd|rd|th|d)?"
_DATES = re.compile(
    rf"\b(?![0-9]{{3}})(?:{_MONTH}|{_FIGURES})\b(?:[-–, ]{{1,3}}(?:{_MONTH}|{_FIGURES})\b)+"
)
_DAY = re.compile(rf"\b(?:[0-9]{{1,2}} )?{_MONTH},? (?:[0-9][-0-9]{{0,4}}, )?[0-9]{{4}}\b")
_ORDINAL_ENDING = re.compile(rf"(?<=[0-9]){ENDING}")

_FIRST_TWENTY = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth"
)
_TENS = "twent thirt fort fift sixt sevent eight ninet"
_ORDINALS = {word: value for value, word in enumerate(_FIRST_TWENTY.split(), 1)}
for _tens, _stem in enumerate(_TENS.split(), 2):
    _ORDINALS[f"{_stem}ieth"] = _tens * 10
    for _units, _word in enumerate(_FIRST_TWENTY.split()[:9], 1):
        _ORDINALS[f"{_stem}y-{_word}"] = _tens * 10 + _units
_OPENING_ORDINAL = re.compile(rf"(?:([0-9]+)(?:{ENDING}|\.)|([^\W\d_]+(?:-\w+)?)) (.+)", re.DOTALL)
_INFLECTION = re.compile("(?:i[eè]re?|e[rs]?|[ao])$")
_ORDINAL_CUE = re.compile(r"(?:rst|cond|ird|th)\b", re.IGNORECASE)
_NAMED_PART = re.compile(r"(?:^|(?<=[,.;:(] ))([A-Za-z-]+) (\w+)(?=$|[,.;:)])")
_CAPTIONED = re.compile(r"(?<!\w)([^\W\d_]+)\.? ?(?=[0-9])|(?<=[0-9]) ([^\W\d_]+)\b\.?")
_LAST_NUMERAL = re.compile(r"(?<=\w\w[,;.] )[IVX]\.?$")
_BARE_NUMBER = re.compile(r"(?<=[^\W\d_]{2}) (?=([0-9]+))")


def opening_ordinal(text: str) -> tuple[str, str] | None:
    """The figures of the ordinal that the text begins with, and the words after it."""
    found = _OPENING_ORDINAL.fullmatch(text)
    number = found and (found[1] or _ORDINALS.get(found[2].lower()))
    return (str(number), found[3]) if found and number else None


def _stem_of(ordinal: str) -> str:
    return _INFLECTION.sub("", ordinal.lower().replace(" ", ""))


@cache
def _ordinals_of(language: str) -> dict[str, int]:
    return {_stem_of(ordinal_words(str(number), language)): number for number in range(1, 100)}


def _report_number_last(text: str, context: Context) -> str:
    first, _, rest = text.partition(" ")
    if not opens_with(rest, context.tables, "report"):
        return text
    if numbered := opening_ordinal(text):
        return f"{rest}, {numbered[0]}"
    language = language_of(text, context)
    number = language != "eng" and _ordinals_of(language).get(_stem_of(first))
    return f"{rest}, {number}" if number else text


def dates_in(text: str, context: Context) -> list[tuple[range, bool]]:
    """Where the dates that name a month stand, and whether each tells like headings apart.

    That takes one whole date, set off by punctuation: Report, June 30, 1950.
    """
    dates = []
    for found in _DATES.finditer(text):
        if not re.search(_MONTH, found[0]):
            continue
        before = text[max(found.start() - 3, 0) : found.start()].rstrip()
        set_off = before.endswith(tuple(",.;:([")) if before else context.part != "title"
        whole = _DAY.fullmatch(_ORDINAL_ENDING.sub("", found[0]))
        closes = _CLOSES.match(text, found.end())
        dates.append((range(*found.span()), bool(set_off and whole and closes)))
    return dates


def numbers_a_series(found: re.Match[str], language: str, context: Context) -> bool:
    """A number that closes a phrase, or goes with "part" or the like, tells like headings apart."""
    text, tables = found.string, context.tables
    before = text[max(found.start() - REACH, 0) : found.start()]
    after = text[found.end() : found.end() + REACH]
    closes = _CLOSES.match(after) is not None
    if not any(character.isalnum() for character in before):
        return closes and context.part in ("subtitle", "body", "form")
    earlier, _, previous = before.rstrip().rpartition(" ")
    if is_in(previous, tables, "caption"):
        return bool(earlier) or context.part not in ("lead", "title")
    if before[-1] not in " (.[":
        return False  # Catch-22, MP3, '76
    if not previous[-1].isalpha() and found["ordinal"]:
        return closes or is_in(after.strip().partition(" ")[0], tables, "caption")
    if not closes or is_dotted_ordinal(found, language):
        return False
    if not previous[-1].isalpha() or before[-1] != " ":
        return True
    # "Class of 1883" and "Report for 1950" are one of many, but "Boys of 1776" is a phrase.
    if context.part in ("body", "form") or opens_with(text[:REACH], tables, "report"):
        return True
    if is_in(previous, tables, "small"):
        return False
    if context.kind != "title":
        return True
    # Not so "Fahrenheit 451": a sequel or a ruler has a small number, or a year.
    return bool(_SMALL_OR_YEAR.fullmatch(found["figures"]) or _ISSUE.match(text, found.start()))


def is_dotted_ordinal(found: re.Match[str], language: str) -> bool:
    """As in 19. Jahrhundert."""
    dotted = len(found[0]) < 3 and found.string.startswith(". ", found.end())
    return dotted and language in _PERIOD_MAKES_ORDINAL


def _in_order(text: str, context: Context) -> Change:
    """Leave of a numbering only its figures, with the year before a month and day."""

    def named_part(found: re.Match[str]) -> str:
        number = _ORDINALS.get(found[1].lower())
        opens_title = found.start() == 0 and context.part in ("lead", "title")
        captioned = is_in(found[2], context.tables, "caption")
        return str(number) if number and captioned and not opens_title else found[0]

    def uncaptioned(found: re.Match[str]) -> str:
        caption = found[1] or found[2]
        initial = len(caption) == 1 and caption.isupper()
        # After a person's dates a letter numbers nothing. In Norway it gives the nationality.
        initial |= len(caption) == 1 and bool(found[2]) and context.kind in PERSONS
        return " " if is_in(caption, context.tables, "caption") and not initial else found[0]

    filed, assumed = _NAMED_PART.sub(named_part, text), None
    if context.kind in TITLES and (last := _LAST_NUMERAL.search(filed)):
        filed = filed[: last.start()] + str(roman_value(last[0][0]))
        assumed = worded(
            "assumed-numeral", '"{letter}" is assumed to be a numeral.', letter=last[0][0]
        )
    filed = re.sub(r"(?<=[0-9]),(?=[0-9]{3}\b)", "", _ORDINAL_ENDING.sub("", filed))
    captioned, filed = filed, _CAPTIONED.sub(uncaptioned, filed)
    dated = _DAY.sub(_year_first, filed)
    if dated != filed:
        return Change(dated, worded("full-date", "This date files by year, month and day."))
    if filed == text and context.part == "title" and (bare := _BARE_NUMBER.search(text)):
        why = worded("final-number", "A number at the end of a title files by its value.")
        assumed = worded(
            "assumed-series-number",
            "{number} is assumed to be a number in a series. If it is not, it files as spoken.",
            number=bare[1],
        )
        return Change(f"{text[: bare.start()]},{text[bare.start() :]}", why, "9c", assumed)
    why = worded("caption", "A number files by its value, and its caption is ignored.")
    return Change(filed, why if filed != captioned else None, assumed=assumed)


def _year_first(found: re.Match[str]) -> str:
    span = read_span(found[0])
    if span is None or not span.month:
        return found[0]
    return f"{span.first} {span.month}" + (f" {span.day}" if span.day else "")


REPORTS = WordStep(
    "9b",
    worded(
        "numbered-report",
        "A numbered report files by its other words first, and then by its number.",
    ),
    _OPENING_ORDINAL.match,
    _report_number_last,
    ("title",),
)
NUMBERING = WordStep(
    "38",
    worded("series-number", "A number that shows a sequence files by its value."),
    re.compile(rf"[0-9]|(?i:{_ORDINAL_CUE.pattern}) |[,;.] [IVX]\.?$").search,
    _in_order,
)
