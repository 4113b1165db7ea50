"""Telling the user, once, that some of a sorted list was romanized only roughly."""

from collections.abc import Collection, Iterable

from filelint._headings.heading import Entry
from filelint._orders.codes.code import Code
from filelint._orders.order import Order
from filelint._orders.reasons.scripts import rough_script
from filelint._orders.reasons.wording import series
from filelint._text.message import Message, Template

_ALPHABET_FOR = {"Arabic": "ar", "Hebrew": "he", "Korean": "ko"}
_ROUGH = "Entries in {scripts} script were romanized only roughly, so their order is uncertain."
_NO_ALPHABET = Template("roughly-romanized", _ROUGH)
_TRY_ALPHABET = Template(
    "roughly-romanized-has-alphabet",
    _ROUGH + " To file {script} in its own order, use --alphabet {tag}.",
)


def rough_scripts_in(texts: Iterable[str], order: Order) -> set[str]:
    """Return the scripts that the order has no table for. A catalog system romanizes nothing."""
    if not isinstance(order, Code):
        return set()
    return {rough_script(text, order.tables) for text in texts if not text.isascii()} - {""}


def rough_scripts_of(entries: Iterable[Entry], order: Order) -> set[str]:
    texts = (element.text for entry in entries for element in entry.heading.elements)
    return rough_scripts_in(texts, order)


def remark_on_romanizing(scripts: Collection[str]) -> Message | None:
    if not scripts:
        return None
    named = series(sorted(scripts), "and")
    if script := next((each for each in sorted(scripts) if each in _ALPHABET_FOR), None):
        return _TRY_ALPHABET(scripts=named, script=script, tag=_ALPHABET_FOR[script])
    return _NO_ALPHABET(scripts=named)
