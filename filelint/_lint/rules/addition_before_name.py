"""addition-before-name: a title of address, a relator or a date stands before the name."""

import re
from collections.abc import Iterator

from filelint._headings.punctuation import is_initials
from filelint._headings.vocabulary import vocabulary
from filelint._lint.rule import AccessPoint, Cue, Problem, Rule
from filelint._lint.support.wording import subfield_a
from filelint._record import DELIMITER, Field
from filelint._tables import Tables
from filelint._text.accents import composed
from filelint._text.message import Template

_SUBFIELD_FIRST = Template(
    "subfield-before-name", '"{addition}" in ${code} comes before the name, and belongs after it.'
)
_MOVE_AFTER_NAME = Template("move-after-name", 'Move "{addition}" after the name, in ${code}.')
_SORTED_ON = Template(
    "systems-sort-on-addition", "Most catalog systems sort on it instead of the name."
)
_TITLE_BEFORE_SURNAME = Template(
    "title-before-surname",
    'The title "{title}" comes before the surname, so the name files under the title.',
)
_TITLE_BEFORE_FORENAME = Template(
    "title-before-forename",
    'The title "{title}" comes before the forename, so it files as part of the name.',
)
_MOVE_TITLE = Template("move-title", 'Remove "{title}", or move it after the name, in $c.')

# A word with more of the name after it.
_TITLE = re.compile(r"([A-Z][a-z]{1,8})(?:\. ?| )(?=[^\Wa-z\d_])")
_YEARS = re.compile(r"\d{4}-(?:\d{4})?\.?")


def check(point: AccessPoint) -> Iterator[Problem]:
    if point.typed or point.defined.role == "see":
        return
    if problem := _subfield_first(point) or _title_first(point):
        yield problem


def _subfield_first(point: AccessPoint) -> Problem | None:
    field, defined = point.field, point.defined
    spans = [span for span in field.spans() if span[0] in ("a", "c", "d", "q", defined.relator)]
    if not spans or spans[0][0] == "a" or not field.first("a").strip():
        return None
    code, value, start = spans[0]
    if not (addition := value.strip(" ,:")):
        return None
    rest = field.spliced(start - 2, start + len(value), "")
    if vocabulary(point.code.tables).has(addition, "relator"):
        right = defined.relator
    else:
        right = "d" if _YEARS.fullmatch(addition) and not field.first("d") else code
    return Problem(
        "warning",
        _SUBFIELD_FIRST(addition=composed(addition), code=code),
        _MOVE_AFTER_NAME(addition=composed(addition), code=right),
        (start, start + len(value)),
        _added(rest, right, addition),
        "unsafe",
        in_general=_SORTED_ON(),
    )


def _title_first(point: AccessPoint) -> Problem | None:
    """Only in an inverted name: Dr. Seuss in direct order is entered so."""
    name, start = subfield_a(point.field)
    surname, comma, _ = name.partition(", ")
    if point.kind != "surname" or not comma:
        return None
    words = vocabulary(point.code.tables)
    for at in (0, len(surname + comma)):
        end = at
        while (found := _TITLE.match(name, end)) and words.has(found[1], "title-of-calling"):
            end = found.end()
        if end > at:
            title, span = name[at:end].strip(), (start + at, start + end)
            template = _TITLE_BEFORE_FORENAME if at else _TITLE_BEFORE_SURNAME
            return Problem(
                "warning",
                template(title=title),
                _MOVE_TITLE(title=title),
                span,
                _added(point.field.spliced(*span, ""), "c", title),
                "unsafe",
            )
    return None


def _added(field: Field, code: str, addition: str) -> Field:
    """The field with a subfield in its place among the additions, punctuated as the field is."""
    follows = {"q": "ab", "c": "abq", "d": "abcq"}.get(code, "abcdq")
    value, start = [(value, start) for each, value, start in field.spans() if each in follows][-1]
    # The period of an initial stays with it.
    name = value.rstrip(" ,")
    if not is_initials(composed(name.rpartition(" ")[2])):
        name = name.removesuffix(".")
    closing = value[len(name) :].strip()
    joint = "" if code == "q" or name.endswith("-") else ","
    if addition.endswith("-") or (closing == "." and addition.endswith((".", ")"))):
        closing = ""
    text = f"{joint}{DELIMITER}{code}{addition}{closing}"
    return field.spliced(start + len(name), start + len(value), text)


def _cue_from(tables: Tables) -> Cue:
    titles = "|".join(re.escape(t.title()) for t in vocabulary(tables).members("title-of-calling"))
    return re.compile(rf"(?!\x1fa)|\x1fa(?:.*?, )?(?:{titles})[. ]").match


RULE = Rule(
    "addition-before-name",
    check,
    applies=lambda defined: defined.kind == "surname",
    cue_from=_cue_from,
    explains=("split-heading",),
)
