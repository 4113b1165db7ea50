"""What the page offers to choose from. It is written into the page when that is built."""

from typing import NamedTuple

from filelint._orders.codes.registry import CODES, get_code
from filelint._orders.reasons.wording import KIND_NAMES
from filelint._orders.systems.registry import INDEXES, SYSTEMS, get_system

_EXAMPLES = (
    ("A title with Mc and &", {"heading": "The McAdam & Co. story"}),
    (
        "A person or a place first?",
        {"heading": "London, Jack, 1876-1916", "other": "London (Ont.)"},
    ),
    ("A wrong nonfiling count", {"heading": "245 15 $aThe winter orchard."}),
    ("Numerals under the 1942 rules", {"heading": "1001 nights", "code": "ala1942"}),
    ("Where Koha puts it", {"heading": "245 13 $aThe winter orchard.", "system": "koha"}),
)


class Offered(NamedTuple):
    codes: dict[str, str]  # each name with its title
    systems: dict[str, str]
    kinds: dict[str, str]
    indexes: tuple[str, ...]
    examples: tuple[tuple[str, dict[str, str]], ...]  # a caption, and the question


def offered() -> Offered:
    codes = {name: get_code(name).title for name in CODES}
    systems = {name: get_system(name).title for name in SYSTEMS}
    return Offered(codes, systems, KIND_NAMES, INDEXES, _EXAMPLES)
