"""One heading that is to become another: from --old and --new, a row of a table, or a review."""

import re
from collections.abc import Iterable
from typing import NamedTuple
from unicodedata import category, normalize

from filelint._errors import FilelintError
from filelint._headings.marc_fields import definition
from filelint._headings.typed.pasted import untagged_subfields
from filelint._jobs.change.changes import ChangeReason
from filelint._jobs.change.elements import DASH, SOME_NAME, SOME_SUBDIVISION, Part, key_of
from filelint._jobs.decisions.decisions import short_id
from filelint._lint.support.authorities import vocabulary_of_field
from filelint._record import Field
from filelint._text.message import Message, Template

LC_SUBJECTS, LC_NAMES = "lcsh", "naf"

_CHANGED = Template("heading-changed", '"{old}" to "{new}"')
_SIGN = "[$|‡ǂ]"
_INDICATOR = r"[\d_#\\]"
# 651 _0 $aCeylon; =651  \0$aCeylon; 651 $aCeylon; 651 _0 Ceylon
_TAGGED = re.compile(
    rf"=?(?P<tag>\d{{3}})(?:(?P<indicators> {{1,2}}(?:{_INDICATOR} ?{_INDICATOR}|{_INDICATOR}))?"
    rf" *(?P<coded>{_SIGN}[a-z].*)| {{1,2}}(?P<both>{_INDICATOR}{{2}}) (?P<plain>.*)| (?P<bare>.*))"
)


class TypedHeading(NamedTuple):
    text: str
    parts: tuple[Part, ...]
    tag: str = ""
    indicators: str = ""  # two characters, if they were typed
    source: str = ""  # the code in $2

    @property
    def is_subdivision(self) -> bool:
        return self.parts[0].is_subdivision

    @property
    def vocabulary(self) -> str | None:
        """The vocabulary that its second indicator or $2 names."""
        if self.source:
            return self.source
        if self.tag[:1] != "6" or self.indicators[1:] in ("", " ", "7"):
            return None
        return vocabulary_of_field(Field(self.tag, self.indicators, ""), True) or LC_SUBJECTS


class HeadingChange(NamedTuple):
    old: TypedHeading
    new: TypedHeading
    reason: ChangeReason
    vocabularies: frozenset[str] | None = None  # None: in every vocabulary
    row: int | None = None  # in its table
    refusal: Message | None = None  # why a form that was typed in a review cannot be put in

    @property
    def is_from_review(self) -> bool:
        """If so, it applies to the fields that split-heading counted as having the old form."""
        return self.reason.kind == "decision"


class HeadingChanges:
    """The heading changes that a user asks for in one run."""

    def __init__(self, changes: Iterable[HeadingChange]) -> None:
        self.all = tuple(changes)


def heading_change(
    old: str,
    new: str,
    vocabularies: Iterable[str] | None = None,
    vocabulary: str = "",
    row: int | None = None,
) -> HeadingChange:
    """Read a change as a user types it. Raises FilelintError, whose message names no place.

    `vocabularies` limits the whole run, and `vocabulary` this change.
    """
    was, becomes = _typed(old, "old"), _typed(new, "new")
    if was.is_subdivision != becomes.is_subdivision:
        raise FilelintError(
            f'"{was.text}" and "{becomes.text}" must both be headings, or both be subdivisions. '
            "A subdivision begins with two hyphens, as in --Ceylon."
        )
    _refuse_unclear_tag(was, becomes)
    if becomes.vocabulary and becomes.source != was.source:
        raise FilelintError(
            "filelint does not add, change or remove $2. Type the new heading without it."
        )
    named = None if vocabularies is None else frozenset(map(vocabulary_name, vocabularies))
    for own in filter(None, [vocabulary_name(vocabulary), was.vocabulary]):
        named = frozenset([own]) if named is None else named & {own}
    identity = short_id(["heading", was.text, becomes.text, *sorted(named or ())])
    reason = ChangeReason("heading", identity, "", _CHANGED(old=was.text, new=becomes.text))
    return HeadingChange(was, becomes, reason, named, row)


def vocabulary_name(text: str) -> str:
    name = text.strip(" .").lower()
    return LC_NAMES if name == "lcnaf" else name


def _typed(given: str, which: str) -> TypedHeading:
    given = normalize("NFC", given).strip()
    text = " ".join(given.split())
    if not text:
        raise FilelintError(f"The {which} heading is empty.")
    if any(category(letter) in ("Cs", "Zl", "Zp") or letter < " " for letter in text):
        raise FilelintError(f"The {which} heading has a control character. Type it again.")
    tag, indicators, rest = _without_tag(given)
    subfields = _subfields(" ".join(rest.split()))
    source = next((vocabulary_name(value) for code, value in subfields if code == "2"), "")
    parts = tuple(part for each in subfields if each[0] != "2" for part in _parts(*each))
    defined = definition(tag) if tag else None
    for part in parts:
        is_relator = part.code == "e" and not (defined and defined.kind == "meeting")
        if part.code.isdigit() or is_relator or part.code in ("i", "u", "w"):
            raise FilelintError(
                f'Leave ${part.code} out of "{text}". Only the heading changes, and the rest of '
                "each field stays as it is."
            )
    if not parts or not all(key_of(parts)) or not all(part.value for part in parts):
        raise FilelintError(f'The {which} heading "{text}" has a part with no letter or digit.')
    if parts[0].value[0] in ",;:":
        raise FilelintError(
            f'The {which} heading "{text}" has lost its beginning. On a command line, put a '
            "heading that has $ codes in single quotation marks."
        )
    return TypedHeading(text, parts, tag, indicators, source)


def _without_tag(text: str) -> tuple[str, str, str]:
    """Return the tag, the indicators and the rest. "100 Mile House" has no tag."""
    found = _TAGGED.fullmatch(text)
    if not found:
        return "", "", text
    tag, defined = found["tag"], definition(found["tag"])
    if not found["coded"] and not (defined and (found["plain"] or tag[0] == "6")):
        return "", "", text
    if not defined or tag[0] == "2" or tag == "740":
        raise FilelintError(
            f"Field {tag} holds no heading that can be changed. Give the tag that the heading has "
            "in a bibliographic record, such as 650 or 700, or leave the tag out."
        )
    typed = found["indicators"] or found["both"] or ""
    marks = typed.replace(" ", "")
    # A lone indicator is the second after two spaces ("650  0"), and otherwise the first.
    if len(marks) == 1:
        marks = f" {marks}" if typed.startswith("  ") and text[0] != "=" else f"{marks} "
    rest = found["coded"] or found["plain"] or found["bare"]
    return tag, re.sub(r"[_#\\]", " ", marks), rest


def _subfields(text: str) -> list[tuple[str, str]]:
    """The sign in Ke$ha or $5 is no subfield's."""
    signs = re.findall(f"({_SIGN})[a-z]", text)
    if not (signs and untagged_subfields(text)):
        return [(SOME_NAME, text)]
    head, *others = re.split(f"{re.escape(signs[0])}(?=[a-z0-9])", text)
    subfields = [(each[0], each[1:]) for each in others]
    return [("a", head), *subfields] if head.strip() else subfields


def _parts(code: str, text: str) -> list[Part]:
    first, *others = (each.strip().replace("{dollar}", "$") for each in DASH.split(text))
    subdivisions = [Part(SOME_SUBDIVISION, each) for each in others]
    is_only_subdivisions = code == SOME_NAME and not first and others
    return subdivisions if is_only_subdivisions else [Part(code, first), *subdivisions]


def _refuse_unclear_tag(old: TypedHeading, new: TypedHeading) -> None:
    number, _, rest = new.text.partition(" ")
    if not new.tag and rest and definition(number) and not old.text.startswith(number):
        raise FilelintError(
            f"Is {number} a tag, or a part of the heading? For a tag, type {number} $a{rest}. "
            f"Otherwise type $a{new.text}."
        )
