"""Why one letter files before another, where the reason is the library's alphabet."""

from filelint._orders.alphabet import Alphabet
from filelint._orders.reasons.wording import worded
from filelint._text.characters import script_of
from filelint._text.message import Message

OWN_ALPHABET = "own-alphabet"  # the cause of every reason here


def letter_reason(early: str, late: str, alphabet: Alphabet, **words: str) -> Message | None:
    """Return None if the two letters are in plain A to Z order. `words` are `one` and `other`."""
    if len(early + late) == 2 and (early + late).isascii() and early < late:
        return None
    values = {"alphabet": alphabet.name, "early": early, "late": late}
    if script_of(early[0]) != script_of(late[0]) == "LATIN":
        text = 'In {alphabet}, Latin letters come last, so "{one}" comes before "{other}".'
    elif _is_in_usual_place(late, alphabet):
        text = 'In {alphabet}, {early} comes before {late}, so "{one}" comes before "{other}".'
    else:
        text = 'In {alphabet}, {late} comes after {early}, so "{one}" comes before "{other}".'
        values["early"] = _landmark(early, late, alphabet)
    return worded(OWN_ALPHABET, text, **values, **words)


def is_plain_order(early: str, late: str) -> bool:
    """Whether every reader expects this order, as for two letters of Greek or of Cyrillic."""
    return script_of(early[0]) == script_of(late[0]) != "LATIN" and early < late


def _is_in_usual_place(letter: str, alphabet: Alphabet) -> bool:
    return alphabet.spell(letter) == letter


def _landmark(early: str, late: str, alphabet: Alphabet) -> str:
    """Return the last of A to Z between two letters: "Å comes after Z" says more than "after B"."""
    if early not in alphabet.letters or late not in alphabet.letters:
        return early
    between = alphabet.letters[alphabet.letters.index(early) : alphabet.letters.index(late)]
    return next((each for each in between[::-1] if _is_in_usual_place(each, alphabet)), early)
