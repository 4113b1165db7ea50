"""What a fault in a field does in one system: whether correcting it would move the entry."""

from typing import NamedTuple

from filelint._orders.reasons.wording import in_quotes, series, worded
from filelint._orders.systems.index import Indexed, SystemIndex
from filelint._orders.systems.misfiling import whereabouts
from filelint._orders.systems.system import NOT_KNOWN, System
from filelint._record import Field, Record
from filelint._text.message import Message
from filelint._text.offsets import shared_length

_QUOTED = 15  # characters
_SOME_AUTHOR = Field.of("100", "0 ", [("a", "Author")])


class Effect(NamedTuple):
    system: str  # as it is named to filelint: koha
    index_name: str  # title, author or subject; empty if the field makes no entry
    moves: bool | None  # None if that is not known
    says: str  # whole sentences
    files_as: str = ""  # the text that the system compares
    would_file_as: str = ""


def effect_of(field: Field, proposed: Field | None, system: System, authority: bool) -> Effect:
    """`proposed` is the field without the fault, if that is known."""
    if authority or field.tag == "880":
        what = "authority records" if authority else "field 880"
        return Effect(system.name, "", None, str(NOT_KNOWN(system=system.title, what=what)))
    index = system.index_for(field)
    if index is None:
        return Effect(system.name, "", False, str(_outside(field, system)))
    if not index.holds(field) and not (proposed and index.holds(proposed)):
        says = worded(
            "omitted-anyway", "{why} So this has no effect there.", why=index.omits(field)
        )
        return Effect(system.name, "", False, str(says))
    text = index.text(Indexed.alone(field))
    if proposed is None:
        says = worded(
            "files-in-system",
            "In {index} it files {place}.",
            index=index.title,
            place=_placed(text, index),
        )
        return Effect(system.name, index.name, None, str(says), text)
    other = index.text(Indexed.alone(proposed))
    moves = index.order.letters_key(text) != index.order.letters_key(other)
    if moves:
        now, then = (_placed(each, index, shared_length(text, other)) for each in (text, other))
        says = worded(
            "moves-in-system",
            "In {index} it files {now}. After the change, it would file {then}.",
            index=index.title,
            now=now,
            then=then,
        )
    elif index.order.key(text) == index.order.key(other):
        says = worded(
            "same-in-system",
            "It moves nothing in {index}: both forms file the same.",
            index=index.title,
        )
    else:
        says = worded(
            "tie-in-system",
            "It only breaks a tie in {index}: both forms file side by side.",
            index=index.title,
        )
    return Effect(system.name, index.name, moves, str(says), text, other)


def _placed(text: str, index: SystemIndex, spot: int = 0) -> str:
    parts = f"as {quoted(text, spot)}" if text else "", whereabouts(text, index)
    return ", ".join(filter(None, parts))


def quoted(text: str, spot: int = 0) -> str:
    """Quote the text; if it is long, only the words around `spot`."""
    start = text.rfind(" ", 0, spot - _QUOTED) + 1 if spot > 2 * _QUOTED else 0
    end = text.find(" ", spot + 2 * _QUOTED)
    words = ("..." if start else "") + (text[start:] if end < 0 else text[start:end] + "...")
    return in_quotes(words)


def _outside(field: Field, system: System) -> Message:
    author = system.indexes["author"]
    among = Indexed(_SOME_AUTHOR, Record("", [_SOME_AUTHOR, field]))
    if author.text(among) != author.text(Indexed.alone(_SOME_AUTHOR)):
        return worded(
            "only-subarranges",
            "In {index}, this field only orders the works under one name.",
            index=author.title,
        )
    return worded(
        "not-sorted-on",
        "It moves nothing in {system}, whose {indexes} order does not use field {tag}.",
        system=system.title,
        indexes=series(list(system.indexes), "or"),
        tag=field.tag,
    )
