"""The tag and indicators of a field whose heading changes."""

from filelint._headings.heading import PERSONS
from filelint._headings.marc_fields import Definition, definition, heading_text, kind_digits
from filelint._headings.typed.from_text import kind_among
from filelint._jobs.change.changes import UnfitError
from filelint._jobs.change.elements import parts_of, words_in
from filelint._jobs.change.heading_change import HeadingChange
from filelint._jobs.change.matching import HeadingMatch
from filelint._lint.rule import AccessPoint
from filelint._record import DELIMITER, Field
from filelint._text.message import Message, Template

_NAMES = ("surname", "corporate", "meeting")  # the kinds whose first indicator is the type of name
_TYPES_OF_NAME = {"forename": "0", "surname": "1", "family": "3", "place": "1", "corporate": "2"}

_NO_SUCH_TAG = Template("no-such-tag", "a heading with the tag {new} cannot stand in a {tag}")
_TYPE_GUESSED = Template(
    "indicator-guessed",
    "The first indicator is a guess: {indicator}. To choose it, type the new heading with its tag "
    "and indicators.",
)
_CHECK_NONFILING = Template(
    "check-nonfiling", "The new title may begin with an article. Check the nonfiling indicator."
)


def retagged(point: AccessPoint, match: HeadingMatch) -> AccessPoint:
    """Return the field with the new heading's tag. It keeps its role: 700 may become 710."""
    field, old, typed = point.field, point.defined, match.change.new.tag
    if not typed or match.change.is_from_review or kind_digits(typed) == kind_digits(old.tag):
        return point
    if match.change.new.is_subdivision or old.is_free_form:
        return point
    # A place that acts as a government is a corporate name: 710 1_ $aCeylon.$bParliament.
    goes_on = any(not part.is_subdivision for part in match.parts[match.end :])
    if typed[1:] == "51" and point.kind == "place" and (goes_on or not old.subdivided):
        return point
    tag = old.tag[0] + kind_digits(typed)
    if not (new := definition(tag, point.record.is_authority)):
        raise UnfitError(_NO_SUCH_TAG(new=typed, tag=old.tag))
    data = field.data
    if old.relator and new.relator:  # A meeting's relator is in $j.
        data = data.replace(DELIMITER + old.relator, DELIMITER + new.relator)
    indicators = blank_indicators(field.indicators, new)
    if field.tag == "880":
        field = with_linked_tag(field._replace(data=data, indicators=indicators), tag)
    else:
        field = field._replace(tag=tag, data=data, indicators=indicators)
    return point._replace(field=field, defined=new)


def with_linked_tag(partner: Field, tag: str) -> Field:
    """Return an 880 with this tag in its $6."""
    at = partner.data.index(f"{DELIMITER}6") + 2
    return partner.spliced(at, at + 3, tag)


def blank_indicators(indicators: str, new: Definition) -> str:
    """Return the indicators for another tag, before the heading is looked at."""
    # In 6XX and 7XX the second indicator means the same under every tag.
    marks = ["2" if new.kind in _NAMES else " ", indicators[1:] if new.tag[0] in "67" else " "]
    if new.count_indicator is not None:
        marks[new.count_indicator] = "0"
    return "".join(marks).ljust(2)


def with_indicators(
    point: AccessPoint, original: AccessPoint, change: HeadingChange, notes: list[Message]
) -> Field:
    """Return the changed field with the indicators that its heading needs. Doubts join `notes`."""
    if point.defined.is_free_form and point.kind == "topic":
        return point.field  # The library has its own use for them.
    marks, old, new = list(point.field.indicators.ljust(2)), change.old, change.new
    is_same_kind = change.is_from_review or (
        kind_digits(new.tag) == kind_digits(point.defined.tag) and point.defined.kind in _NAMES
    )
    if new.indicators[:1] and is_same_kind and not new.is_subdivision:
        marks[0] = new.indicators[0]
    elif (guess := _type_of_name(point, original)) and guess != marks[0]:
        marks[0] = guess
        notes.append(_TYPE_GUESSED(indicator=guess))
    if (
        old.vocabulary
        and new.vocabulary not in (None, old.vocabulary)
        and point.defined.tag[0] == "6"
    ):
        marks[1] = new.indicators[1]
    if (at := point.defined.count_indicator) is not None:
        marks[at] = _nonfiling_indicator(point, original, at, notes)
    return point.field._replace(indicators="".join(marks))


def _type_of_name(point: AccessPoint, original: AccessPoint) -> str | None:
    """Return the first indicator, if the name has changed its shape and so may need another."""
    kind = point.defined.kind
    if kind not in ("surname", "corporate") or _shape(point) == _shape(original):
        return None
    text, tables = heading_text(point.field, point.defined), point.code.tables
    if kind == "corporate":
        if original.kind == "place" and _shape(point)[1:] > _shape(original)[1:]:
            return "1"  # A place has gained a unit.
        return _TYPES_OF_NAME[kind_among(text, ("place", "corporate"), tables)]
    name = point.field.first("a").rstrip(" ,.")
    if "," in name:
        return "1"
    return None if original.kind == "family" else _TYPES_OF_NAME[kind_among(name, PERSONS, tables)]


def _shape(point: AccessPoint) -> tuple[str, int, bool]:
    """Return the kind; a body's units or whether a name is inverted; and whether it is a family."""
    name, kind = point.field.first("a").rstrip(" ,."), point.defined.kind
    if kind == "surname":
        return kind, "," in name, "family" in words_in(name)
    return kind, sum(part.code == "b" for part in parts_of(point.field, point.defined)), False


def _nonfiling_indicator(
    point: AccessPoint, original: AccessPoint, at: int, notes: list[Message]
) -> str:
    """The indicator belonged to the old title, unless the new one opens with the same article."""
    from filelint._lint.rules import ambiguous_article, nonfiling_count

    marks = point.field.indicators.ljust(2)
    coded, count = marks[at], int(marks[at]) if "1" <= marks[at] <= "9" else 0
    old, new = original.field.first("a"), point.field.first("a")
    if count:
        opens_alike = old[:count].lower() == new[:count].lower()
    else:
        opens_alike = words_in(old)[:1] == words_in(new)[:1]
    if opens_alike and point.defined == original.defined:
        return coded
    zeroed = point.field._replace(indicators=marks[:at] + "0" + marks[at + 1 :])
    for rule in (nonfiling_count.RULE, ambiguous_article.RULE):
        for problem in rule.check(point._replace(field=zeroed)):
            if problem.fix != "safe":
                notes.append(_CHECK_NONFILING())
            # Where the old title had an article, a word that may be one probably is.
            if problem.proposed and (problem.fix == "safe" or count):
                return problem.proposed.indicators[at]
            return "0"
    return "0" if count else coded
