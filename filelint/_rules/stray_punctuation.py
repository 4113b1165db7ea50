"""stray-punctuation: a mark that is doubled, or that parts nothing from nothing."""

import re

from filelint._rules.rule import Rule
from filelint._rules.slips import Slip, Subfield, is_made, problems_of

_DOUBLED = "Leave one: a catalog system may take it for a different heading."
_LOST = "Delete it, or supply what was lost."
# Two periods and no more. In 19.. they stand for unknown figures.
_TWO_PERIODS = r"(?<![.\s])(?<!\b\d)(?<!\b\d\d)(?<!\b\d{3})(?<!-)\.\.(?! ?\.)"


def _ends_made_field(subfield: Subfield) -> bool:
    return subfield.ends_field and subfield.point.defined.kind != "title"


def _is_name_or_term(subfield: Subfield) -> bool:
    """In a title, two periods may be marks of omission that have lost one."""
    return is_made(subfield) and (subfield.code, subfield.point.kind) != ("a", "uniform-title")


_SLIPS = (
    Slip(
        r"(?<=[^\s,،])([,،]) ?\1(?= [^,،]|$)",
        "A comma is doubled.",
        _DOUBLED,
        r"\1",
        "safe",
    ),
    Slip(
        # Two commas that open a word are a German quotation mark.
        r"(?<=[^\s,،])([,،])(?: ?[,،])+",
        "A comma is doubled.",
        _DOUBLED,
        r"\1",
        "unsafe",
    ),
    Slip(
        _TWO_PERIODS + r"(?=,? *$)",
        "A period is doubled.",
        _DOUBLED,
        ".",
        "safe",
        _is_name_or_term,
    ),
    Slip(_TWO_PERIODS, "A period is doubled.", _DOUBLED, ".", "unsafe", is_made),
    Slip(
        r"(?<![.\s])(?<!\d)\.\.(?= *$)",
        "The title ends in two periods.",
        "Leave one, or make them three if words are omitted.",
        ".",
        "unsafe",
        lambda subfield: subfield.ends_field,
    ),
    Slip(
        r"^ *[,،;:] *",
        'The heading begins with "{found}".',
        _LOST,
        "",
        "unsafe",
        lambda subfield: subfield.opens and is_made(subfield),
    ),
    Slip(
        # Within a word, as in std::vector, or as an ornament (::), the marks are meant.
        r" ?(?:[,;:] ?[;:]|[;:] ?,|, ?\.)(?=[\s,]|$)(?! \.|(?<=::) \w)",
        'Two marks, "{found}", stand where one belongs.',
        "Delete the one that does not belong.",
        lambda found: " " * (found[0][-1] in ";:") + found[0][-1],
        "unsafe",
    ),
    Slip(
        r"(?<=[^\d\s-]) ?--(?= *$)",
        "A dash ends the subfield, with nothing after it.",
        _LOST,
        "",
        "unsafe",
        lambda subfield: subfield.point.defined.subdivided,
    ),
    Slip(
        r" ?[,،;:](?= *$)",
        'The heading ends in "{found}", with nothing after it.',
        _LOST,
        "",
        "unsafe",
        _ends_made_field,
    ),
)

# A mark beside another, at the start of $a, or at the end of the field.
_CUE = re.compile(
    r"[,،;:.-](?:(?<![.-])(?: ?[,،;:.]| *$|(?<=\x1fa.)|(?<=\x1fa .)|(?<=  .))"
    r"|(?<=\.\.)(?<!\.\.\.)(?!\.)|(?<=--))"
)

RULE = Rule("stray-punctuation", lambda point: problems_of(point, _SLIPS), cue=_CUE.search)
