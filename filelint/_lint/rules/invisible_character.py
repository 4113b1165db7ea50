"""invisible-character: a character that shows as nothing, or as a plain space, and is neither."""

import re
from collections.abc import Callable

from filelint._lint.rule import FixSafety, Rule
from filelint._lint.support.typos import RIGHT_TO_LEFT, ComposedSubfield, Typo, problems_of
from filelint._text.message import Template

_DIRECTION_MARKS = r"\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069"
_NO_WIDTH = r"\xad\u200b\u2060-\u2064\ufeff"
_ODD_SPACES = r"\t\n\r\xa0\u2000-\u200a\u2028\u2029\u202f\u205f"
# But for the subfield delimiter, the non-sort marks, and what garbled-text knows as Windows marks.
_CONTROLS = r"\x00-\x08\x0b\x0c\x0e-\x1e\x7f\x81\x83\x86\x87\x8b\x8d-\x90\x95\x99\x9b\x9d\x9f"
# Indic and Southeast Asian scripts, Mongolian and emoji are spelled with joiners or thin breaks.
_JOINING = r"[\u0900-\u10ff\u1700-\u1cff\u2600-\u27bf\ua800-\uabff\U00010000-\U0001ffff]"
_MONGOLIAN = r"[\u1800-\u18af]"

_INVISIBLE = Template("invisible-character", "The heading contains an invisible character, {name}.")
_REMOVE = Template("remove-invisible", "Remove the character.")
_SEPARATE_OR_REMOVE = Template(
    "separate-or-remove",
    "If it separates two words, replace it with a space or a hyphen. If not, remove it.",
)
_REMOVE_OR_HYPHENATE = Template(
    "remove-or-hyphenate",
    "Remove the character. If the word needs a hyphen, type an ordinary hyphen.",
)
_SORTED_ON = Template(
    "systems-sort-on-invisible", "Some catalog systems sort on it, or miss the heading in a search."
)
_NOT_A_SPACE = Template("unusual-space", 'What looks like a space beside "{word}" is {name}.')
_USE_SPACE = Template("use-ordinary-space", "Replace the character with an ordinary space.")
_WORDS_JOINED = Template(
    "systems-join-at-unusual-space", "Some catalog systems sort the two words as one."
)
_CONTROL = Template("control-character", "The heading contains a control character, {name}.")
_ESCAPE_SEQUENCE = Template(
    "escape-sequence",
    "The heading contains a MARC-8 escape sequence that a conversion left behind.",
)
_RETYPE = Template("retype-after-escape", "Retype the damaged words, or load the record again.")
_CHECK_AND_REMOVE = Template(
    "remove-control-character",
    "Check whether it replaces a lost letter or punctuation mark. If not, remove it.",
)


def _runs_one_way(subfield: ComposedSubfield) -> bool:
    """An 880 may be all digits or romanization, and still be laid out from the right."""
    field = subfield.point.field
    return field.tag != "880" and not re.search(RIGHT_TO_LEFT, field.data)


def _romanizes_another(subfield: ComposedSubfield) -> bool:
    """Such a field is typed beside its right-to-left partner, and its marks belong with that."""
    return _runs_one_way(subfield) and bool(subfield.point.field.first("6"))


def _has_no_joining_script(subfield: ComposedSubfield) -> bool:
    return not re.search(_JOINING, subfield.point.field.data)


def _needs_no_joiner(subfield: ComposedSubfield) -> bool:
    right_to_left = re.search(RIGHT_TO_LEFT, subfield.point.field.data)
    return not right_to_left and _has_no_joining_script(subfield)


def _is_right_to_left(subfield: ComposedSubfield) -> bool:
    return bool(re.search(RIGHT_TO_LEFT, subfield.text))


def _space_if_needed(found: re.Match[str]) -> str:
    before = found.string[max(found.start() - 1, 0) : found.start()]
    return " " if before.strip() and found.string[found.end() : found.end() + 1].strip() else ""


def _to_remove(characters: str, fix: FixSafety, where: Callable[[ComposedSubfield], bool]) -> Typo:
    return Typo(f"[{characters}]+", _INVISIBLE, _REMOVE, "", fix, where, in_general=_SORTED_ON)


_ODD_SPACE = Typo(
    # French sets such a space before its double marks and inside its quotation marks.
    rf"(?<![«ÂÃÅ{_ODD_SPACES}])[{_ODD_SPACES}]+(?![;:!?»{_ODD_SPACES}])",
    _NOT_A_SPACE,
    _USE_SPACE,
    _space_if_needed,
    "safe",
    where=lambda subfield: not re.search(_MONGOLIAN, subfield.text),
    in_general=_WORDS_JOINED,
)
_TYPOS = (
    _to_remove(_DIRECTION_MARKS, "unsafe", _romanizes_another)._replace(severity="note"),
    _to_remove(_DIRECTION_MARKS, "safe", _runs_one_way),
    _to_remove(r"\u200c\u200d", "safe", _needs_no_joiner),
    Typo(
        rf"(?<=[^\W\dA-Z])[{_NO_WIDTH}](?=[A-Z\d])|(?<=\d)[{_NO_WIDTH}](?=\w)",
        _INVISIBLE,
        _SEPARATE_OR_REMOVE,
        lambda found: "-" if found[0] == "\xad" else " ",
        "unsafe",
        where=_has_no_joining_script,
    ),
    Typo(r"(?<=\w)\xad(?=\w)", _INVISIBLE, _REMOVE_OR_HYPHENATE, "", "unsafe"),
    # In Persian a zero-width space is often typed for the non-joiner.
    _to_remove(r"\u200b", "unsafe", _is_right_to_left),
    _to_remove(_NO_WIDTH, "safe", _has_no_joining_script),
    # Between thousands it may be meant, to keep the number whole.
    _ODD_SPACE._replace(pattern=rf"(?<=\d)[{_ODD_SPACES}](?=\d{{3}}\b)", fix="unsafe"),
    _ODD_SPACE,
    # To remove only the escape character would leave the rest of the sequence, and its text.
    Typo(r"\x1b(?=[($])", _ESCAPE_SEQUENCE, _RETYPE),
    Typo(rf"[{_CONTROLS}]+", _CONTROL, _CHECK_AND_REMOVE, "", "unsafe"),
)
_ANY = re.compile(rf"[{_DIRECTION_MARKS}{_NO_WIDTH}{_ODD_SPACES}{_CONTROLS}\u200c\u200d]")

RULE = Rule("invisible-character", lambda point: problems_of(point, _TYPOS), cue=_ANY.search)
