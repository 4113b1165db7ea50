"""The groups that entries fall into once their words are alike, in filing order.

One scale serves every level of a heading, so that any two entries can be compared where they part.
A weight says whose rule to cite: that for references over that for titles, say, and of two groups
of rule 34, that for the later.
"""

from filelint._orders.codes.key_writer import Rank
from filelint._orders.codes.steps.step import NO_RULE


def _anonymous_title(mark: str) -> Rank:
    """The lack of an author matters only beside another title."""
    return Rank(mark, "a title", "37a", -1, "a title with no author", ("37a", "37e"))


def _topic(mark: str, name: str, rule: str, weight: int, is_addition: bool = True) -> Rank:
    """Beside a person or a place, the kind of heading decides, and not how the topic goes on."""
    return Rank(mark, name, rule, weight, "a topical subject", ("24a1",), is_addition=is_addition)


# Rules 17 to 24: who or what the words name.
FORENAME = Rank("A", "a forename alone", "17", 8)
TITLED_FORENAME = Rank("B", "a forename with a rank or office", "17a1", 8)
SAINT = Rank("B", "a saint", "17b1", 8)
POPE = Rank("C", "a pope", "17b2", 8)
SOVEREIGN = Rank("D", "a sovereign", "17b3", 8)
NOBLE = Rank("E", "a prince or noble", "17b4", 8)
OTHER_FORENAME = Rank("F", "a forename with any other designation", "17b5", 8)
LONGER_FORENAME = Rank("G", "a forename with a byname or a second name", "17a2", 8)
COMPOUND_FORENAME = Rank("G", "a compound forename", "17b6", 8)
SURNAME = {
    "classed": Rank("H", "a surname", "24a1", 7),
    "alphabetic": Rank("H", "a surname", "24b2", 7),
}
COMPOUND_SURNAME = Rank("I", "a compound surname", "20a", 8)
# These three file by all their words, and so after the surname that is the first of them.
LATE_FORENAME = Rank("J", "a person entered under forename", "18", 8)
UNINVERTED = Rank("J", "a person's name in direct order", "24")
FAMILY = Rank("J", "a family", "21a")
PLACE = Rank("K", "a place", "24a1", 7)

# Rules 24, 25 and 36: what sort of entry it is.
SEE_ALSO_FIRST = Rank("L", "a see also reference", "36", 9)
AUTHOR = Rank("M", "an author entry", "24")
ORIGINAL = Rank("M", "a text of the work", "25a")
TRANSLATION = Rank("N", "a translation", "25a7b", 8)
TRANSLATIONS_APART = Rank("N", "a translation", "26c2", 8)
SEE_ALSO = Rank("O", "a see also reference", "36", 9)
LEGAL_PARTY = Rank("P", "the body as a party to a legal action", "31a1a", 1)
EARLY_TITLE_SEE_ALSO = Rank("Q", "a title's see also reference", "36", 9)
EARLY_ANONYMOUS_TITLE = _anonymous_title("R")
EARLY_UNIFORM_TITLE = Rank("S", "a uniform title", "37e", -1)
SUBJECT_SEE_ALSO_FIRST = Rank("T", "a subject's see also reference", "36", 9)
SUBJECT = Rank("U", "a subject entry", "24", 0, "a subject entry for the name alone", ("25a5",))
CRITICISM = Rank("U", "a criticism of the work", "25a5")
INTERFILED_TITLE = Rank("U", "a title entry", "24b4")
SUBJECT_SEE_ALSO = Rank("V", "a subject's see also reference", "36", 9)
CRITICISM_APART = Rank("W", "a criticism of one work", "26c4")

# Rules 27, 34 and 35: how the heading goes on.
SUBHEAD = Rank("a", "the name with a subheading", "27b", 1)
SUBDIVISION = Rank("a", "a subject subdivision", "35a2", 1, is_addition=True)
FORM_DIVISION = _topic("a", "a form or topical subdivision", "34a2", 1)
PERIOD = _topic("b", "a period subdivision", "34a3", 2)
SPECIAL_DIVISION = _topic("c", "a special subdivision", "34a4", 3)
GEOGRAPHIC_DIVISION = _topic("d", "a geographic subdivision", "34a5", 4)
PARENTHESIS = _topic("e", "a subject with a term in parentheses", "34a6", 5, is_addition=False)
INVERSION = _topic("f", "an inverted subject heading", "34a7", 6, is_addition=False)

# Rule 37: titles.
TITLE_SEE_ALSO_FIRST = Rank("k", "a title's see also reference", "36", 9)
ANONYMOUS_TITLE = _anonymous_title("l")
UNIFORM_TITLE = Rank("m", "a uniform title", "37e", -1)
TITLE = Rank("n", "the title of an author's book", "37a", -1)
PLACE_AMONG_TITLES = Rank("n", "a place as subject", "32c", 8)
TITLE_SEE_ALSO = Rank("o", "a see also reference", "36", 9)
INVERTED_TITLE = Rank("p", "an inverted title", "37f1", 8)

# Rules 16, 19, 31 and 38: what tells one name from another.
DESIGNATION = Rank("v", "the name with a qualifier but no dates", "19d")
FORM_OF_WORK = Rank("v", "a form subheading", "25a", is_addition=True)
DATES = Rank("w", "the same name with dates added", "19d")
NUMERAL = Rank("x", "the name with a numeral", "16b")
FULLER_FORM = Rank("x", "the name with its fuller form", NO_RULE)
FORENAMES = Rank("y", "the surname with initials or forenames", "19a")
DESIGNATED_SAINT = Rank("y", "a saint with a further designation", "17b1")
ANOTHER_PLACE = Rank("y", "the place with a qualifier", "31a4", 1)
# These follow every letter, so that they can follow the whole of an alphabet.
NUMBERED = Rank("z", "a numbered subheading", "38e", 2)
NUMBERED_BOOK = Rank("z", "a numbered book", "28c3", 1)
LAST_PERIOD = Rank("z", "a period subdivision", "35a3", is_addition=True)
