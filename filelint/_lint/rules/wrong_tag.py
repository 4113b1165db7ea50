"""wrong-tag: a person is tagged as a body, a body as a person, or a topic as a place."""

import re
from collections.abc import Iterable, Iterator

from filelint._headings.vocabulary import WordClasses, vocabulary
from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.bodies import word_of_a_body
from filelint._record import DELIMITER, Field
from filelint._text.accents import composed
from filelint._text.message import Message, Template

_BODY_AS_PERSON = Template(
    "body-tagged-as-person",
    "This looks like a corporate body, but it is tagged as a person. {evidence}",
)
_PERSON_AS_BODY = Template(
    "person-tagged-as-body",
    "This looks like a person, but it is tagged as a corporate body. {evidence}",
)
_HAS_FULLER_FORM = Template("has-fuller-form", "The name is inverted and has a fuller form in $q.")
_HAS_LIFE_DATES = Template(
    "has-life-dates", "The name is inverted and has dates of birth or death."
)
_HAS_INITIAL = Template(
    "has-forename-and-initial", "The name is inverted and ends with a forename and an initial."
)
_HAS_BODY_WORDS = Template("has-words-of-body", 'The name contains "{words}".')
_PLACE_UNDER_PLACE = Template(
    "place-subdivided-by-place",
    '"{heading}" is tagged as a place, but looks like a topic. A place is not usually '
    "subdivided by another place ($z).",
)
_RETAG_AS_TOPIC = Template(
    "retag-as-topic",
    "If it is a topic, change the tag to 650. If it is a place, start the heading with the "
    "place that is now in $z.",
)
_CHANGE_TAG = Template("change-tag", "Change the tag to {tag}, with first indicator {indicator}.")
_CHANGE_LINKED_TAG = Template(
    "change-linked-tag", "Change the tag in $6 to {tag}, with first indicator {indicator}."
)

_INVERTED = re.compile(r"[^,(\d]+, ([^\W\d_][^,(\d]*),? *")
_LIFE = re.compile(
    r"(?:[bd]\. |approximately |ca\. )?(?:(\d{3,4})\??-(\d{3,4})?|-\d{3,4}|(?<=[bd]\. )\d{3,4})\W*"
)
# A council may sit for some years, and is then no person.
_SHORTEST_LIFE = 20
_FORENAME_AND_INITIAL = re.compile(r"[^\W\d_]{3,} [A-Z]\.")
_PARTNERS = re.compile(r"(?:&|\band|\bet|\bund) (\w+)")
_MAY_BE_FIRM = re.compile(r"[(&]| (?:and|et|und) ")
_QUALIFIER = re.compile(r"\(([^()]+)\)")


def _wrong_tag(point: AccessPoint) -> Iterator[Problem]:
    # A reference may lead from a person to a firm, and a typed heading has no tag.
    if point.typed or point.defined.role == "see":
        return
    words = vocabulary(point.code.tables)
    if point.defined.kind == "surname":
        diagnosis, ending, indicator = _BODY_AS_PERSON, "10", "2"
        body_words = _words_of_body(point.field, words)
        evidence = _HAS_BODY_WORDS(words=body_words) if body_words else None
    else:
        diagnosis, ending, indicator = _PERSON_AS_BODY, "00", "1"
        evidence = _sign_of_person(point.field, words)
    if evidence:
        change = _CHANGE_LINKED_TAG if point.field.tag == "880" else _CHANGE_TAG
        remedy = change(tag=point.defined.tag[0] + ending, indicator=indicator)
        yield Problem("warning", diagnosis(evidence=evidence), remedy)


def _sign_of_person(field: Field, words: WordClasses) -> Message | None:
    name = _INVERTED.fullmatch(composed(field.first("a")))
    if not name or any(words.has(word, "corporate", "meeting") for word in name[0].split()):
        return None
    codes = "".join(code for code, _ in field.subfields if code.isalpha()).partition("t")[0]
    if "b" in codes or "n" in codes or "&" in name[0]:
        return None
    if "q" in codes and field.first("q").startswith("("):
        return _HAS_FULLER_FORM()
    if "d" in codes and (life := _LIFE.fullmatch(field.first("d").strip())):
        is_brief = life[2] and int(life[2]) - int(life[1]) < _SHORTEST_LIFE
        return None if is_brief else _HAS_LIFE_DATES()
    # First indicator 0 is for a firm whose name is inverted.
    if field.indicators[:1] != "0" and _FORENAME_AND_INITIAL.fullmatch(name[1].strip()):
        return _HAS_INITIAL()
    return None


def _words_of_body(field: Field, words: WordClasses) -> str:
    """Return the words that show the name to be a corporate body's, or an empty string."""
    name = composed(field.first("a"))
    for found in _PARTNERS.finditer(name):
        if words.has(found[1], "partners"):
            return found[0]
    plain = name.partition("(")[0]
    # Co and Inc alone may be names.
    if len(each := plain.split()) > 1 and words.has(each[-1], "firm-ending"):
        return each[-1].rstrip(",")
    for qualifier in _QUALIFIER.findall(f"{name} {field.first('c')}"):
        if words.has(qualifier, "body-qualifier"):
            return f"({qualifier})"
    if "," not in plain.rstrip(", ") and (word := word_of_a_body(plain, words)):
        return word
    return ""


def _place_under_place(point: AccessPoint) -> Iterator[Problem]:
    """In LC's subjects, a place is never subdivided by a place. In FAST it is."""
    codes = [code for code, _, _ in point.spans()]
    if codes[:2] == ["a", "z"] and point.field.indicators[1:] == "0" and not point.typed:
        heading = composed(point.field.first("a")).strip(" .")
        yield Problem("warning", _PLACE_UNDER_PLACE(heading=heading), _RETAG_AS_TOPIC())


def _check(point: AccessPoint) -> Iterable[Problem]:
    """It is its own cue, since what is suspect depends on the tag."""
    if point.defined.tag == "651":
        return _place_under_place(point) if DELIMITER + "z" in point.field.data else ()
    name = point.field.first("a")
    if point.defined.kind != "surname":
        return _wrong_tag(point) if "," in name.partition("(")[0].rstrip(", ") else ()
    last = name.rstrip(" .,").rpartition(" ")[2]
    is_plain = ", " in name and not _MAY_BE_FIRM.search(point.field.data)
    is_plain = is_plain and not vocabulary(point.code.tables).has(last, "firm-ending")
    return () if is_plain else _wrong_tag(point)


RULE = Rule(
    "wrong-tag",
    _check,
    applies=lambda defined: defined.kind in ("surname", "corporate") or defined.tag == "651",
    explains=("name-type", "missing-separator", "initials-spacing", "split-heading"),
)
