"""The rules that a code cites for the reasons that all codes share."""

from collections.abc import Callable, Mapping
from typing import NamedTuple


class Citations(NamedTuple):
    """Each is the code's own number for a rule, or empty where the code is silent."""

    alphabet: str = ""  # words file letter by letter, and nothing files before something
    tie: str = ""
    numerals: str = ""  # they file before letters, by their value
    ordinals: str = ""
    decimals: str = ""
    ampersand: str = ""
    no_letters: str = ""  # a heading made only of symbols
    medium: str = ""  # a term such as [microform] is a qualifier
    uniform_title: str = ""  # a work files by it
    name_with_title: str = ""  # such a heading files among the entries under that name
    subdivided: str = ""  # a heading with a subject subdivision follows the heading alone
    whole_element: str = ""  # a shorter element files first, if one rule says so for all headings
    # For a group whose own rule does not say that it precedes longer headings: the rule that does.
    before_longer: Mapping[str, str] = {}
    # Gives this code's number for a rule that a shared step or rank cites.
    cite: Callable[[str], str] = str

    @property
    def finer_than_letters(self) -> tuple[str, ...]:
        return self.numerals, self.ordinals, self.decimals, self.ampersand, self.no_letters
