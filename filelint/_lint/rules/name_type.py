"""A first indicator that puts a name in the wrong group (rules 4 and 4.1 of 1971)."""

import re
from collections.abc import Iterator

from filelint._headings.roman import roman_value
from filelint._headings.vocabulary import vocabulary
from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.bodies import sign_of_body, sign_of_jurisdiction
from filelint._lint.support.wording import composed, listed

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
# From 500 to 1399: the Romans had surnames, and so have most people since.
_MEDIEVAL = re.compile(r"^\D*(?:[5-9]|1[0-3])\d\d(?!\d)(?!.*B\. ?C)")
# "of Salisbury", "the Venerable", "da Vinci": not a particle alone, which may end a surname entry.
_BYNAME = re.compile(r" ?(of|the|d[aei]|von) [A-Z]")
_SAYS = {"0": "a forename", "1": "a surname", "3": "a family name"}
_ADVICE = {
    "0": "Make the first indicator 0; or, if the name begins with a surname, put a comma after it.",
    "1": "Make the first indicator 1; or, if the comma leads to an epithet, put that in $c.",
    "3": "Make the first indicator 3.",
}
_ADDITION_ADVICE = "Make the first indicator 0, and put the words after the comma in $c."


def check(point: AccessPoint) -> Iterator[Problem]:
    return _of_person(point) if point.defined.kind == "surname" else _of_body(point)


def _of_body(point: AccessPoint) -> Iterator[Problem]:
    field, words = point.field, vocabulary(point.code.tables)
    if point.typed:
        return
    if field.indicators[:1] == "1":
        right, says, sign = "2", "says a jurisdiction", sign_of_body(point, words)
    else:
        right, says, sign = "1", "does not say a jurisdiction", sign_of_jurisdiction(point, words)
    if sign and point.files_apart(
        proposed := field._replace(indicators=right + field.indicators[1:])
    ):
        problem = f"The first indicator {says}, but {sign}, so the entry files in the wrong group."
        advice = f"Make the first indicator {right}."
        yield Problem("warning", problem, advice, None, proposed, "unsafe")


def _of_person(point: AccessPoint) -> Iterator[Problem]:
    field = point.field
    coded = field.indicators[:1]
    if point.typed or (coded != "0" and _INVERTED.search(field.data)):
        return
    lead, *others = _COMMA.split(composed(field.first("a")).partition("(")[0])
    after_comma = _WORD.findall(" ".join(others))
    if coded != "3" and (sign := _sign_of_family(point)):
        right = "3"
    elif coded == "0":
        right, sign = "1", _sign_of_surname(point, _WORD.findall(lead), after_comma)
    elif coded != "3" and not after_comma:
        right, sign = "0", _sign_of_forename(point, _WORD.findall(lead))
    elif coded != "3" and after_comma[0] in ("of", "the"):
        right, sign = "0", _sign_of_byname(others[0])
    elif coded != "3":
        right, sign = "0", _sign_of_realm(point, others[0])
    else:
        return
    if sign and point.files_apart(
        proposed := field._replace(indicators=right + field.indicators[1:])
    ):
        says = f"says {_SAYS[coded]}" if coded in _SAYS else "is read as a surname's"
        # A reference may turn a forename or a phrase about, and is still no surname.
        is_turned = right == "1" and point.defined.role == "see"
        yield Problem(
            "note" if is_turned else "warning",
            f"The first indicator {says}, but {sign}, so the entry files in the wrong group.",
            _ADDITION_ADVICE if right == "0" and after_comma else _ADVICE[right],
            None,
            proposed,
            "unsafe",
        )


def _is(word: str, point: AccessPoint, group: str) -> bool:
    return vocabulary(point.code.tables).has(word, group)


def _sign_of_family(point: AccessPoint) -> str:
    name = composed(point.field.first("a")).rstrip(" .,")
    ending = name.partition(", ")[2] or name.partition(" ")[2].rpartition(" ")[2]
    # A capital may be part of a performer's name, as in The Carter Family.
    if (ending.islower() or " " in ending) and _is(ending, point, "family"):
        return f'"{ending}" marks the name of a family'
    return ""


def _sign_of_surname(point: AccessPoint, lead: list[str], after_comma: list[str]) -> str:
    """A comma, then a name: not "John, of Salisbury" or "Mary, Queen of Scots"."""
    if not lead or not after_comma:
        return ""
    first = _BEFORE_CAPITAL.sub("", after_comma[0], count=1)[:1]
    if not first.isalpha() or first.islower():
        return ""
    words = vocabulary(point.code.tables)
    for word in after_comma:
        if word in ("of", "the") or words.has(word, "rank", "address"):
            return ""
    return "the name is inverted at a comma like a surname"


def _sign_of_forename(point: AccessPoint, name: list[str]) -> str:
    if numeral := _numeration(point, name):
        return f'the numeration "{numeral}" belongs with a forename'
    # A name that begins with Ibn or Ben is used as a surname.
    for word in name[1:-1]:
        if not word[0].isupper() and _is(word, point, "patronymic"):
            return f'a name in direct order with "{word}" is entered as a forename'
    for title in _WORD.findall(composed(point.field.first("c")))[:1]:
        if _is(title, point, "given-name-title"):
            return f'a name in direct order with the title "{title}" is entered as a forename'
    if sign := _sign_of_byname(point.field.first("c")):
        return sign
    if len(name) > 1 and _MEDIEVAL.search(point.field.first("d")) and not _has_prefix(point, name):
        return "a medieval name in direct order is entered as a forename"
    return ""


def _sign_of_byname(addition: str) -> str:
    found = _BYNAME.match(addition)
    return f'a name that goes on with "{found[1]}" is entered as a forename' if found else ""


def _sign_of_realm(point: AccessPoint, addition: str) -> str:
    """King of Kent, where forenames should stand. Regina de Souza has a forename."""
    found = _OF_REALM.match(addition)
    if not found or not _is(found[1], point, "given-name-title"):
        return ""
    if found[2] != "of " and _is(found[1], point, "also-forename"):
        return ""
    return f'"{found[1]}" is a title, and the name before it a forename'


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
