"""Why two codes with different alphabets put the same two entries in different orders."""

from filelint._orders.codes.code import Code
from filelint._orders.codes.difference import CodeDifferences
from filelint._orders.explanation import compare_keys
from filelint._orders.reasons.difference import Differences, MoveCause, Pair


class AlphabetDifferences(Differences):
    """`halfway` is the old code in the new alphabet. What it does not move, the new code does."""

    def __init__(self, old: Code, halfway: Code, new: Code) -> None:
        super().__init__(old, new)
        self._halfway, self._new = halfway, new
        self._of_codes = CodeDifferences(halfway, new)
        # The reason is told by the side that has letters of its own.
        side = "old" if new.alphabet.is_a_to_z else "new"
        topic = f"The change from the {old.alphabet.name} to the {new.alphabet.name} alphabet"
        self._by_alphabet = MoveCause(side, "", topic=topic)

    def cause(self, pair: Pair) -> MoveCause:
        halfway, new = (
            compare_keys(*map(code.entry_key, pair)) for code in (self._halfway, self._new)
        )
        return self._of_codes.cause(pair) if halfway * new < 0 else self._by_alphabet

    def forget(self) -> None:
        self._of_codes.forget()
