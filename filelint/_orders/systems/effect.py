"""What a fault in a field does in one system: whether mending it would move the entry."""

from typing import NamedTuple

from filelint._orders.systems.index import Indexed, SystemIndex
from filelint._orders.systems.misfiling import whereabouts
from filelint._orders.systems.system import System
from filelint._record import Field, Record
from filelint._text.offsets import shared_length

_QUOTED = 15  # characters
_SOME_AUTHOR = Field.of("100", "0 ", [("a", "Author")])


class Effect(NamedTuple):
    system: str  # as it is named to filelint: koha
    index_name: str  # title, author or subject; empty if the field makes no entry
    moves: bool | None  # None where there is no telling
    says: str  # whole sentences
    files_as: str = ""  # the text that the system compares
    would_file_as: str = ""


def effect_of(field: Field, proposed: Field | None, system: System, authority: bool) -> Effect:
    """`proposed` is the field without the fault, if that is known."""
    if authority or field.tag == "880":
        what = "an authority record" if authority else "field 880"
        return Effect(system.name, "", None, f"What {system.title} does with {what} is not known.")
    index = system.index_for(field)
    if index is None:
        return Effect(system.name, "", False, _outside(field, system))
    if not index.holds(field) and not (proposed and index.holds(proposed)):
        return Effect(system.name, "", False, f"{index.omits(field)} So nothing moves there.")
    text = index.text(Indexed.alone(field))
    if proposed is None:
        says = f"In {index.title} it files {_placed(text, index)}."
        return Effect(system.name, index.name, None, says, text)
    other = index.text(Indexed.alone(proposed))
    keys = [index.order.key(each) for each in (text, other)]
    if keys[0] == keys[1]:
        moves, says = False, f"It moves nothing in {index.title}, which files both forms alike."
    elif index.order.letters_key(text) == index.order.letters_key(other):
        moves, says = False, f"In {index.title} it only breaks a tie: both forms file side by side."
    else:
        shared = shared_length(text, other)
        now, then = (_placed(each, index, shared) for each in (text, other))
        moves, says = True, f"In {index.title} it files {now}; changed, it would file {then}."
    return Effect(system.name, index.name, moves, says, text, other)


def _placed(text: str, index: SystemIndex, spot: int = 0) -> str:
    where = whereabouts(text, index)
    return f"as {quoted(text, spot)}{', ' * bool(where)}{where}" if text else where


def quoted(text: str, spot: int = 0) -> str:
    """Of a long text, only the words about `spot`."""
    start = text.rfind(" ", 0, spot - _QUOTED) + 1 if spot > 2 * _QUOTED else 0
    end = text.find(" ", spot + 2 * _QUOTED)
    words = "..." * bool(start) + (text[start:] if end < 0 else text[start:end] + "...")
    return f"«{words}»" if '"' in words else f'"{words}"'


def _outside(field: Field, system: System) -> str:
    author = system.indexes["author"]
    among = Indexed(_SOME_AUTHOR, Record("", [_SOME_AUTHOR, field]))
    if author.text(among) != author.text(Indexed.alone(_SOME_AUTHOR)):
        return f"In {author.title} this field only orders the works that begin with one name."
    *others, last = system.indexes
    return (
        f"It moves nothing in {system.title}'s {', '.join(others)} or {last} order, "
        f"where field {field.tag} has no part."
    )
