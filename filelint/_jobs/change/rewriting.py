"""Putting a new heading into a field. Relators, links and what follows the heading stay."""

import re
from collections.abc import Sequence
from typing import Literal
from unicodedata import category, is_normalized, normalize

from filelint._jobs.change import punctuation
from filelint._jobs.change.changes import Fix, UnfitError
from filelint._jobs.change.coding import coded_name, coded_subdivisions
from filelint._jobs.change.elements import DASH, SOME_NAME, SOME_SUBDIVISION, Part, key_of
from filelint._jobs.change.indicators import retagged, with_indicators
from filelint._jobs.change.matching import HeadingMatch
from filelint._lint.rule import AccessPoint
from filelint._lint.support.forms import bare, one_form
from filelint._record import DELIMITER, Field, Record
from filelint._text.message import Message, Template

_NONSORT = re.compile("\x98([^\x98\x9c]+)\x9c")
_UNSEEN = " \u200e\u200f"

_TAKES_NO_SUBDIVISION = Template("no-subdivisions", "a {tag} cannot have subdivisions")
_NAME_GOES_ON = Template(
    "name-goes-on", "the name goes on in ${code}, so the new subdivisions have no place"
)
_NO_SUCH_SUBFIELD = Template("no-such-subfield", "a {tag} has no ${code}")
_CODE_GUESSED = Template(
    "code-guessed",
    'The code of the subdivision "{text}" is a guess: ${code}. To choose it, type the new heading '
    "with its subfield codes.",
)
_AUTHORITY_HEADING = Template(
    "authority-heading", "This is the heading of an authority record. Check its references."
)


def fix_for_match(match: HeadingMatch, point: AccessPoint, decomposed: bool) -> Fix:
    """Return the step that puts the new heading into the field, or the refusal to do so.

    `decomposed` tells how the file stores accents, for a record that has none to go by.
    """
    change, field = match.change, point.field
    try:
        if change.refusal:
            raise UnfitError(change.refusal)
        after, notes = _rewritten(match, point, decomposed)
    except UnfitError as error:
        return Fix(field, field, change.reason, error.why)
    if point.record.is_authority and field.tag[0] == "1":
        notes.append(_AUTHORITY_HEADING())
    return Fix(field, after, change.reason, None, tuple(notes))


def _rewritten(
    match: HeadingMatch, point: AccessPoint, decomposed: bool
) -> tuple[Field, list[Message]]:
    original = point
    point = retagged(point, match)
    name, subdivisions, guessed = _new_parts(match, point, original)
    _require_fit(name, subdivisions, match, point)
    old_name, old_subdivisions = _divided(match.matched)
    if subdivisions and len(subdivisions) > len(old_subdivisions):
        # Marranos--Spain under "Marranos to Crypto-Jews--Spain" must not get Spain twice.
        following = match.parts[match.end : match.end + 1]
        if following and key_of(following) == key_of(subdivisions[-1:]):
            old_subdivisions += following
    if old_name and old_subdivisions and subdivisions:
        stretches = [(old_subdivisions, subdivisions), (old_name, name)]  # A relator may part them.
    else:
        stretches = [(old_name + old_subdivisions, name + subdivisions)]
    form = normal_form(point, decomposed)
    for old, new in stretches:
        new = [part._replace(value=normalize(form, part.value)) for part in new]
        point = point._replace(field=replaced(point, old, new, _is_exact(match)))
    notes = [_CODE_GUESSED(text=part.value, code=part.code) for part in guessed]
    return with_indicators(point, original, match.change, notes), notes


def _divided(parts: list[Part]) -> tuple[list[Part], list[Part]]:
    """Return the subfields that come before any subdivision, and the rest."""
    length = next((at for at, part in enumerate(parts) if part.is_subdivision), len(parts))
    return parts[:length], parts[length:]


def _new_parts(
    match: HeadingMatch, point: AccessPoint, original: AccessPoint
) -> tuple[list[Part], list[Part], list[Part]]:
    """Return the new name's subfields, its subdivisions, and those whose codes are guesses."""
    typed = list(match.change.new.parts)
    if any(DASH.search(part.value) for part in match.matched) and not match.change.is_from_review:
        typed = _with_dashes(typed)
    (typed_name, typed), (old_name, old) = _divided(typed), _divided(match.matched)
    if point.defined.kind != original.defined.kind:
        old_name = []
    name = coded_name(typed_name, old_name, point) if typed_name else []
    lead = (name or match.parts)[0].value
    subdivisions, guessed = coded_subdivisions(typed, old, lead, point.code.tables)
    # A review names a subdivision by the code that it most often has. Other codes are right too.
    if match.change.is_from_review and old and old[0].code != match.change.old.parts[0].code:
        subdivisions[0] = subdivisions[0]._replace(code=old[0].code)
    return name, subdivisions, guessed


def _with_dashes(typed: list[Part]) -> list[Part]:
    """Where the field has two hyphens inside a subfield, those that were typed are text too."""
    parts = typed[:1]
    for part in typed[1:]:
        if part.code == SOME_SUBDIVISION:
            parts[-1] = parts[-1]._replace(value=f"{parts[-1].value}--{part.value}")
        else:
            parts.append(part)
    return parts


def _require_fit(
    name: list[Part], subdivisions: list[Part], match: HeadingMatch, point: AccessPoint
) -> None:
    defined, rest = point.defined, match.parts[match.end :]
    if subdivisions and not defined.subdivided:
        raise UnfitError(_TAKES_NO_SUBDIVISION(tag=defined.tag))
    if subdivisions and name and rest and not rest[0].is_subdivision:
        raise UnfitError(_NAME_GOES_ON(code=rest[0].code))
    for part in (*name, *subdivisions, *rest):
        if part.code not in defined.codes:
            raise UnfitError(_NO_SUCH_SUBFIELD(tag=defined.tag, code=part.code))


def _is_exact(match: HeadingMatch) -> bool:
    """A change that keeps the words and spells out the subfields is about their punctuation."""
    old, new = match.change.old.parts, match.change.new.parts
    is_coded = new[0].code != SOME_NAME and not match.change.is_from_review
    return is_coded and key_of(old) == key_of(new)


def replaced(
    point: AccessPoint, old: Sequence[Part], new: list[Part], is_exact: bool = False
) -> Field:
    """Return the field with a new form, punctuated as the field is unless it `is_exact`."""
    tables, last = point.code.tables, old[-1].value
    new = new if is_exact else punctuation.joined(new, old, point)
    if _same(bare(last, point.defined, tables), bare(new[-1].value, point.defined, tables)):
        new[-1] = new[-1]._replace(value=last)
    else:
        new[-1] = new[-1]._replace(value=punctuation.closed(new[-1].value, old[-1], point))
    by_code = {part.code: part.value for part in reversed(old)}
    if [part.code for part in new] == [part.code for part in old]:
        models = [part.value for part in old]
    else:
        models = [by_code.pop(part.code, "") for part in new]
    new = [Part(p.code, _with_unseen_marks(p.value, m)) for p, m in zip(new, models, strict=True)]
    return with_parts(point.field, old, new)


def _with_unseen_marks(new: str, old: str) -> str:
    """Nobody types non-sort marks, or the spaces and direction marks around a subfield's text."""
    if new == old:
        return new
    for marked in _NONSORT.finditer(old) if "\x98" not in new else ():
        words = re.escape(marked[1])
        opening = "^" if marked.start() == 0 else r"(?<!\w)"
        closing = r"(?!\w)" if old[marked.end() :][:1] in ("", " ") else ""
        new = re.sub(f"{opening}{words}{closing}", "\x98\\g<0>\x9c", new, count=1)
    before = old[: len(old) - len(old.lstrip(_UNSEEN))]
    after = old[len(old.rstrip(" ")) :]
    return before + new.lstrip(_UNSEEN).rstrip(" ") + after


def with_parts(field: Field, old: Sequence[Part], new: Sequence[Part]) -> Field:
    """Return the field with the new subfields in the places of the old.

    Links and identifiers among them stay where they are, and what is unchanged keeps its spelling.
    """
    subfields = [[each] for each in field.subfields]
    while len(old) > 1 and len(new) > 1 and _same_part(old[-1], new[-1]):
        old, new = old[:-1], new[:-1]
    for turn, part in enumerate(old):
        taken = new[turn:] if turn == len(old) - 1 else new[turn : turn + 1]
        if len(taken) != 1 or not _same_part(part, taken[0]):
            subfields[part.place] = [(each.code, each.value) for each in taken]
    data = Field.of("", "", [each for group in subfields for each in group]).data
    return field._replace(data=field.data.partition(DELIMITER)[0] + data)


def _same_part(old: Part, new: Part) -> bool:
    return old.code == new.code and _same(old.value, new.value)


def _same(old: str, new: str) -> bool:
    """Nobody types direction marks or non-sort marks, so leaving them out changes nothing."""
    if one_form(old) == one_form(new):
        return True
    seen = "".join([each for each in old if category(each) != "Cf" and each not in "\x98\x9c"])
    return not old.isascii() and one_form(seen) == one_form(new)


def normal_form(point: AccessPoint, decomposed: bool) -> Literal["NFC", "NFD"]:
    return accent_form(point.field, point.record) or ("NFD" if decomposed else "NFC")


def accent_form(field: Field, record: Record) -> Literal["NFC", "NFD"] | None:
    """Return how the field stores its accents, or else its record; None if neither has any."""
    for text in (field.data, "".join(each.data for each in record.fields)):
        if is_normalized("NFC", text) != is_normalized("NFD", text):
            return "NFD" if is_normalized("NFD", text) else "NFC"
    return None
