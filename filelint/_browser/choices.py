"""What the page offers to choose from. It is written into the page when that is built."""

from typing import NamedTuple

from filelint._orders.alphabet import alphabet_names
from filelint._orders.codes.registry import CODES, get_code
from filelint._orders.reasons.wording import KIND_NAMES
from filelint._orders.systems.registry import SYSTEMS, get_system

# An example that names no code or system is answered under the user's own.
_EXAMPLES = (
    ("A title with Mc and &", {"heading": "The McAdam & Co. story"}),
    (
        "A person or a place first?",
        {"heading": "London, Jack, 1876-1916", "other": "London (Ont.)"},
    ),
    ("A wrong nonfiling indicator", {"heading": "245 15 $aThe winter orchard."}),
    ("Numerals under the 1942 rules", {"heading": "1001 nights", "code": "ala1942"}),
    ("Where Koha puts it", {"heading": "245 13 $aThe winter orchard.", "system": "koha"}),
)
# What a column can be sorted as, by the names that `sort --by` takes.
_COLUMN_KINDS = {
    "title": "titles",
    "author": "names",
    "subject": "subjects",
    "series": "series",
    "text": "plain text",
    "decimal-point": "numbers with a decimal point",
    "decimal-comma": "numbers with a decimal comma",
    "day-first": "dates with the day first",
    "month-first": "dates with the month first",
}
_VOCABULARIES = {
    "lcsh": "LC subject headings",
    "naf": "LC names",
    "lcgft": "LC genre and form terms",
    "fast": "FAST",
    "mesh": "Medical subject headings",
    "local": "Your own subject headings",
}
_ENCODINGS = {
    "utf-8": "UTF-8",
    "marc-8": "MARC-8",
    "cp1252": "Western (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "mac-roman": "Mac Roman",
    "cp850": "DOS (code page 850)",
}


class Offered(NamedTuple):
    """Each choice has its captions, by name."""

    codes: dict[str, str]
    systems: dict[str, str]
    alphabets: dict[str, str]
    kinds: dict[str, str]
    indexes: dict[str, str]
    column_kinds: dict[str, str]
    encodings: dict[str, str]
    vocabularies: dict[str, str]  # only the most common: any code can be typed
    examples: tuple[tuple[str, dict[str, str]], ...]  # a caption, and the question


def offered() -> Offered:
    default, *others = alphabet_names().items()
    return Offered(
        codes={name: get_code(name).title for name in CODES},
        systems={name: get_system(name).title for name in SYSTEMS},
        alphabets=dict([default, *sorted(others, key=lambda each: each[1])]),
        kinds=KIND_NAMES,
        indexes={name: f"{name.capitalize()}s" for name in ("author", "title", "subject")},
        column_kinds=_COLUMN_KINDS,
        encodings=_ENCODINGS,
        vocabularies=_VOCABULARIES,
        examples=_EXAMPLES,
    )
