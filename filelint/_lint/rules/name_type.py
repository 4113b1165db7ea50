"""A first indicator that puts a name in the wrong group (rules 4 and 4.1 of 1971)."""

import re
from collections.abc import Iterator

from filelint._headings.roman import roman_value
from filelint._headings.vocabulary import vocabulary
from filelint._lint.rule import AccessPoint, Problem, Rule, Severity
from filelint._lint.support.bodies import body_word_in, jurisdiction_in
from filelint._lint.support.wording import listed
from filelint._text.accents import composed
from filelint._text.message import Message, Template

_COMMA = re.compile("[,،]")
# The usual surname entry, which needs no closer look.
_INVERTED = re.compile(
    r"\x1fa[^\x1f,،]*[,،] "
    r"(?!House|Royal|Maison|maison|of |the |[^\x1f ]+ (?:of |d[ei'’]|von ))[^\x1f ]"
)
_OF_REALM = re.compile(r" ?(\S+) (of |de |di |von |d['’])(?:the |la )?[^\W\d_a-z]")
_WORD = re.compile(r"[^\s.,،()\u200e\u200f\u202a-\u202e]+")
# What may stand before the capital of a romanized forename: ʻAbd, al-Walīd.
_BEFORE_CAPITAL = re.compile("(?:[ae]l-)?[ʻʼ‘’']?")
# A first word, and then what may have been typed for a comma.
_MARK_FOR_COMMA = re.compile(r"[^\s.;:]{4,}[.;:] \S")
# From 500 to 1399: the Romans had surnames, and so have most people since.
_MEDIEVAL = re.compile(r"^\D*(?:[5-9]|1[0-3])\d\d(?!\d)(?!.*B\. ?C)")
# "of Salisbury", "the Venerable", "da Vinci": not a particle alone, which may end a surname entry.
_BYNAME = re.compile(r" ?(of|the|d[aei]|von) [A-Z]")

# What each first indicator stands for.
_PERSON_TYPES = {"0": "forename", "1": "surname", "3": "family name"}
_BODY_TYPES = {"0": "inverted name", "1": "jurisdiction", "2": "name in direct order"}

_LIKE_BODY = Template(
    "looks-like-body",
    '"{word}" shows that this is a corporate body, but the first indicator is 1 (jurisdiction).',
)
_LIKE_JURISDICTION = Template(
    "looks-like-jurisdiction", '"{name}" is a jurisdiction, but the first indicator is {coded}.'
)
_LIKE_FAMILY = Template(
    "looks-like-family",
    '"{word}" shows that this is a family name, but the first indicator is {coded}.',
)
_LIKE_SURNAME = Template(
    "looks-like-surname", "This looks like a surname, but the first indicator is 0 (forename)."
)
_LIKE_FORENAME = Template(
    "looks-like-forename",
    "This looks like a forename, but the first indicator is {coded}. {evidence}",
)
_HAS_NUMERATION = Template("has-numeration", 'Only a forename takes a numeration like "{word}".')
_HAS_PATRONYMIC = Template(
    "has-patronymic", 'A name in direct order with "{word}" is entered as a forename.'
)
_HAS_TITLE = Template(
    "has-forename-title", 'A name in direct order with the title "{word}" is entered as a forename.'
)
_HAS_BYNAME = Template("has-byname", 'A name followed by "{word}" is entered as a forename.')
_IS_MEDIEVAL = Template("is-medieval", "A medieval name in direct order is entered as a forename.")
_HAS_REALM = Template("has-realm", '"{word}" is a title, so the name before it is a forename.')

_CHANGE = Template("change-first-indicator", "Change the first indicator to {right}.")
_CHANGE_TO_FORENAME = Template(
    "change-to-forename",
    "Change the first indicator to 0. If the name does begin with a surname, add a comma after "
    "the surname instead.",
)
_CHANGE_TO_SURNAME = Template(
    "change-to-surname",
    "Change the first indicator to 1. If the words after the comma are a title or an epithet, "
    "move them to $c instead.",
)
_CHANGE_AND_MOVE = Template(
    "change-to-forename-and-move",
    "Change the first indicator to 0, and move the words after the comma to $c.",
)


def check(point: AccessPoint) -> Iterator[Problem]:
    return _of_person(point) if point.defined.kind == "surname" else _of_body(point)


def _described(indicator: str, types: dict[str, str]) -> str:
    """Return an indicator as a message shows it: 1 (surname)."""
    if indicator in types:
        return f"{indicator} ({types[indicator]})"
    return f'"{indicator}"' if indicator.strip() else "blank"


def _recoded(
    point: AccessPoint, right: str, diagnosis: Message, remedy: Message
) -> Iterator[Problem]:
    """Yield the problem, unless the name files in the same place with the right indicator."""
    proposed = point.field._replace(indicators=right + point.field.indicators[1:])
    if point.files_apart(proposed):
        # A reference may invert a forename or a phrase, and is still not a surname.
        is_inverted = diagnosis.template is _LIKE_SURNAME and point.defined.role == "see"
        severity: Severity = "note" if is_inverted else "warning"
        yield Problem(severity, diagnosis, remedy, proposed=proposed, fix="unsafe")


def _of_body(point: AccessPoint) -> Iterator[Problem]:
    coded, words = point.field.indicators[:1], vocabulary(point.code.tables)
    if point.typed:
        return
    if coded == "1":
        if word := body_word_in(point, words):
            yield from _recoded(point, "2", _LIKE_BODY(word=word), _CHANGE(right="2"))
    elif name := jurisdiction_in(point, words):
        diagnosis = _LIKE_JURISDICTION(name=name, coded=_described(coded, _BODY_TYPES))
        yield from _recoded(point, "1", diagnosis, _CHANGE(right="1"))


def _of_person(point: AccessPoint) -> Iterator[Problem]:
    field = point.field
    coded = field.indicators[:1]
    if point.typed or coded == "3" or (coded != "0" and _INVERTED.search(field.data)):
        return
    lead, *others = _COMMA.split(composed(field.first("a")).partition("(")[0])
    name, after_comma = _WORD.findall(lead), _WORD.findall(" ".join(others))
    described = _described(coded, _PERSON_TYPES)
    if word := _family_word(point):
        yield from _recoded(
            point, "3", _LIKE_FAMILY(word=word, coded=described), _CHANGE(right="3")
        )
    elif coded == "0":
        if _looks_like_surname(point, name, after_comma):
            yield from _recoded(point, "1", _LIKE_SURNAME(), _CHANGE_TO_SURNAME())
    else:
        if not after_comma:
            evidence = _sign_of_forename(point, name)
        elif after_comma[0] in ("of", "the"):
            evidence = _sign_of_byname(others[0])
        else:
            evidence = _sign_of_realm(point, others[0])
        if evidence:
            diagnosis = _LIKE_FORENAME(coded=described, evidence=evidence)
            remedy = _CHANGE_AND_MOVE if after_comma else _CHANGE_TO_FORENAME
            yield from _recoded(point, "0", diagnosis, remedy())


def _is(word: str, point: AccessPoint, group: str) -> bool:
    return vocabulary(point.code.tables).has(word, group)


def _family_word(point: AccessPoint) -> str:
    name = composed(point.field.first("a")).rstrip(" .,")
    ending = name.partition(", ")[2] or name.partition(" ")[2].rpartition(" ")[2]
    # A capital may be part of a performer's name, as in The Carter Family.
    if (ending.islower() or " " in ending) and _is(ending, point, "family"):
        return ending
    return ""


def _looks_like_surname(point: AccessPoint, lead: list[str], after_comma: list[str]) -> bool:
    """A comma, then a name: not "John, of Salisbury" or "Mary, Queen of Scots"."""
    if not lead or not after_comma:
        return False
    first = _BEFORE_CAPITAL.sub("", after_comma[0], count=1)[:1]
    if not first.isalpha() or first.islower():
        return False
    words = vocabulary(point.code.tables)
    return not any(
        word in ("of", "the") or words.has(word, "rank", "address") for word in after_comma
    )


def _sign_of_forename(point: AccessPoint, name: list[str]) -> Message | None:
    if numeral := _numeration(point, name):
        return _HAS_NUMERATION(word=numeral)
    if _MARK_FOR_COMMA.match(composed(point.field.first("a"))):
        return None  # The name may be inverted after all, as its indicator says.
    # A name that begins with Ibn or Ben is used as a surname.
    for word in name[1:-1]:
        if not word[0].isupper() and _is(word, point, "patronymic"):
            return _HAS_PATRONYMIC(word=word)
    for title in _WORD.findall(composed(point.field.first("c")))[:1]:
        if _is(title, point, "given-name-title"):
            return _HAS_TITLE(word=title)
    if sign := _sign_of_byname(point.field.first("c")):
        return sign
    if len(name) > 1 and _MEDIEVAL.search(point.field.first("d")) and not _has_prefix(point, name):
        return _IS_MEDIEVAL()
    return None


def _sign_of_byname(addition: str) -> Message | None:
    found = _BYNAME.match(addition)
    return _HAS_BYNAME(word=found[1]) if found else None


def _sign_of_realm(point: AccessPoint, addition: str) -> Message | None:
    """King of Kent, where forenames should stand. Regina de Souza has a forename."""
    found = _OF_REALM.match(addition)
    if not found or not _is(found[1], point, "given-name-title"):
        return None
    if found[2] != "of " and _is(found[1], point, "also-forename"):
        return None
    return _HAS_REALM(word=found[1])


def _numeration(point: AccessPoint, name: list[str]) -> str:
    if coded := composed(point.field.first("b")).strip(" .,،"):
        return coded if roman_value(coded) or (coded.isalpha() and not coded.isascii()) else ""
    # A single letter is more likely an initial, and Sanders III, Mr. has a surname.
    last = name[-1] if len(name) > 1 and not point.field.first("c") else ""
    return last if len(last) > 1 and not last.strip("IVX") and roman_value(last) else ""


def _has_prefix(point: AccessPoint, name: list[str]) -> bool:
    """Ibn Khaldūn and Le Baker are surnames standing alone."""
    prefixes = listed(point.code.tables, "prefixes", "name")
    return _is(name[0], point, "patronymic") or name[0].lower() in prefixes


RULE = Rule(
    "name-type",
    check,
    applies=lambda defined: defined.kind in ("surname", "corporate"),
    explains=("missing-separator", "split-heading"),
)
