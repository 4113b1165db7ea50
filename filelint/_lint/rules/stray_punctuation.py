"""stray-punctuation: a mark that is doubled, or that separates nothing."""

import re
from collections.abc import Callable

from filelint._lint.rule import FixSafety, Rule
from filelint._lint.support.typos import (
    LETTER_END,
    ComposedSubfield,
    Typo,
    is_constructed,
    noted_in_minor_subfields,
    problems_of,
)
from filelint._text.message import Template

_DOUBLED_COMMA = Template("doubled-comma", "A comma is doubled.")
_DOUBLED_PERIOD = Template("doubled-period", "A period is doubled.")
_REMOVE_EXTRA = Template("remove-extra-mark", "Remove the extra punctuation.")
_OTHER_HEADING = Template(
    "systems-see-other-heading", "Some catalog systems treat this as a different heading."
)
_REMOVE_OR_SUPPLY = Template(
    "remove-or-supply", 'Remove the "{found}", or add the text if some is missing.'
)

_ENDS_IN_INITIAL = re.compile(r", \S+ [A-HJ-UWYZ]$")  # I, V and X may be numerals.
# Two periods and no more. In 19.. they stand for unknown digits.
_TWO_PERIODS = r"(?<![.\s])(?<!\b\d)(?<!\b\d\d)(?<!\b\d{3})(?<!-)\.\.(?! ?\.)"


def _ends_constructed_field(subfield: ComposedSubfield) -> bool:
    return subfield.ends_field and subfield.point.defined.kind != "title"


def _is_name_or_term(subfield: ComposedSubfield) -> bool:
    """In a title, two periods may be marks of omission that have lost one."""
    return is_constructed(subfield) and (subfield.code, subfield.point.kind) != (
        "a",
        "uniform-title",
    )


def _opens_constructed_field(subfield: ComposedSubfield) -> bool:
    return subfield.opens and is_constructed(subfield)


def _is_personal_name(subfield: ComposedSubfield) -> bool:
    return subfield.point.defined.kind == "surname" and subfield.code == "a"


def _the_one_that_belongs(found: re.Match[str]) -> str:
    """The later mark; but within a subfield, the comma of Ashby,. Nora."""
    if found[0][-1] == "." and found.string[found.end() :].strip(" ,"):
        return ","
    last = found[0][-1]
    return f" {last}" if last in ";:" else last


def _period_after_initial(found: re.Match[str]) -> str:
    """In "Ashby, Nora S," the comma was typed for the period."""
    return "." if _ENDS_IN_INITIAL.search(found.string, 0, found.start()) else ""


def _doubled(
    pattern: str,
    diagnosis: Template,
    right: str | Callable[[re.Match[str]], str],
    fix: FixSafety,
    where: Callable[[ComposedSubfield], object] = lambda _: True,
) -> Typo:
    return Typo(pattern, diagnosis, _REMOVE_EXTRA, right, fix, where, in_general=_OTHER_HEADING)


# Within a word, as in std::vector, or as an ornament (::), the marks are meant.
_TWO_MARKS = Typo(
    r" ?(?:[,;:] ?[;:]|[;:] ?,|, ?\.)(?=[\s,]|$)(?! \.|(?<=::) \w)",
    Template(
        "two-marks", 'There are two punctuation marks together, "{found}", and only one belongs.'
    ),
    Template("remove-wrong-mark", "Remove the mark that does not belong."),
    _the_one_that_belongs,
    "unsafe",
)
_OPENING_MARK = Typo(
    r"^ *(?:[,،;:]|\.(?= ?[A-Z][a-z]+, )) *",
    Template("opening-mark", 'The heading begins with a stray "{found}".'),
    _REMOVE_OR_SUPPLY,
    where=_opens_constructed_field,
)
# A mark that only closes a subfield files nowhere, so a fault in it is a note.
_TYPOS = noted_in_minor_subfields(
    _doubled(
        r"(?<=[^\s,،])([,،]) ?\1(?= [^,،]|$)",
        _DOUBLED_COMMA,
        r"\1",
        "safe",
    ),
    Typo(
        r"(?<=[^\s,،])(?:، ?,|, ?،)(?: ?[,،])*(?=\W*$)",
        Template("arabic-and-latin-comma", "There is both an Arabic comma and a Latin comma."),
        Template("remove-one-comma", "Remove the Latin comma."),
        "،",
        "unsafe",
        severity="note",
    ),
    _doubled(
        # Two commas that open a word are a German quotation mark.
        r"(?<=[^\s,،])([,،])(?: ?[,،])+",
        _DOUBLED_COMMA,
        lambda found: f"{found[1]} " if found.string[found.end() :][:1].isalpha() else found[1],
        "unsafe",
    ),
    _doubled(
        _TWO_PERIODS + r"(?=,? *$)",
        _DOUBLED_PERIOD,
        ".",
        "safe",
        _is_name_or_term,
    ),
    _doubled(_TWO_PERIODS, _DOUBLED_PERIOD, ".", "unsafe", is_constructed),
    Typo(
        r"(?<![.\s])(?<!\d)\.\.(?= *$)",
        Template("title-ends-in-two-periods", "The title ends with two periods."),
        Template(
            "one-or-three-periods", "Remove one period. If words were omitted, use three periods."
        ),
        ".",
        "unsafe",
        lambda subfield: subfield.ends_field,
        "note",
    ),
    # Before a small letter or another mark, more is wrong than deleting it would fix.
    _OPENING_MARK._replace(pattern=_OPENING_MARK.pattern + r"(?=[^\Wa-z])", right="", fix="unsafe"),
    _OPENING_MARK,
    _TWO_MARKS._replace(pattern=r",(?: ?[;:])+ ?,(?= *$)", right=",", severity="note"),
    _TWO_MARKS._replace(pattern=_TWO_MARKS.pattern + "(?= *$)", severity="note"),
    _TWO_MARKS,
    Typo(
        # Not an abbreviation, as in Ashby Jr., Tom.
        rf"(?<=^{LETTER_END})[^\s.,]{{3,}}\.(?=, [A-Z])",
        Template("period-after-surname", "There is a period between the surname and its comma."),
        Template("remove-period", "Remove the period, unless the surname is abbreviated."),
        lambda found: found[0][:-1],
        "unsafe",
        _is_personal_name,
    ),
    _doubled(
        r"(?<=\d{3})--(?=\d{3,4}\b)",
        Template("doubled-hyphen", "The hyphen between two years is doubled."),
        "-",
        "unsafe",
        lambda subfield: subfield.code in "dy" and is_constructed(subfield),
    ),
    Typo(
        r" ?\( ?\)",
        Template("empty-parentheses", "There is an empty pair of parentheses."),
        _REMOVE_OR_SUPPLY,
        "",
        "unsafe",
        is_constructed,
    ),
    _doubled(
        # German rules double them around a particle that does not file: ((al-)).
        r"\(\(([A-Z][^()]+)\)\)",
        Template("doubled-parentheses", "The pair of parentheses around a qualifier is doubled."),
        r"(\1)",
        "unsafe",
        is_constructed,
    ),
    Typo(
        r"(?<=[^\d\s-]) ?--(?= *$)",
        Template("closing-dash", "The subfield ends with a stray dash."),
        _REMOVE_OR_SUPPLY,
        "",
        "unsafe",
        lambda subfield: subfield.point.defined.subdivided,
    ),
    Typo(
        r" ?[,،;:](?= *$)",
        Template("closing-mark", 'The heading ends with a stray "{found}".'),
        _REMOVE_OR_SUPPLY,
        _period_after_initial,
        "unsafe",
        _ends_constructed_field,
        "note",
    ),
)

# A mark beside another, at the start of $a, or at the end of the field.
_CUE = re.compile(
    r"[,،;:.(-](?:(?<![.(-])(?: ?[,،;:.]| *$|(?<=\x1fa.)|(?<=\x1fa .)|(?<=  .))"
    r"|(?<=\.\.)(?<!\.\.\.)(?!\.)|(?<=--)|(?<=\() ?[()]|(?<=\x1fa\.)|(?<=[a-z]{3}\.), )"
)

RULE = Rule("stray-punctuation", lambda point: problems_of(point, _TYPOS), cue=_CUE.search)
