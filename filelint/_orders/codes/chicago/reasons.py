"""Why one run of words precedes another, where Chicago's reason is not that of the other codes."""

import re
from collections.abc import Iterator
from itertools import accumulate

from filelint._headings.heading import Heading
from filelint._orders.alphabet import Alphabet
from filelint._orders.codes.keys import spell_words
from filelint._orders.codes.letter_order import letter_reason
from filelint._orders.explanation import Explanation, KeyPiece, Parting
from filelint._orders.reasons.wording import OUR_CHOICE, shortened, worded
from filelint._tables import Tables
from filelint._text.message import Message
from filelint._text.offsets import shared_length
from filelint._text.sentences import in_sequence

_STOPS = {",": "comma", "(": "parenthesis"}
_AS_WRITTEN = re.compile(r"&|^Ma?c(?=[A-Z])|\bSte?\.")


def without_periods(explanation: Explanation) -> Explanation:
    """Return it with its words as the shared reasons expect them, which have no periods."""
    pieces = (
        piece._replace(shown=re.sub(r"\.(?!\d)", "", piece.shown))
        if piece.sort == "words"
        else piece
        for piece in explanation.pieces
    )
    return explanation._replace(pieces=tuple(pieces))


def amended(
    parting: Parting, first: Explanation, second: Explanation, alphabet: Alphabet, by_letter: bool
) -> Parting:
    """Return the shared `parting`, corrected for initials and for spaces that do not count."""
    pairs = zip(first.pieces, second.pieces, strict=False)
    early, late = next((pair for pair in pairs if pair[0].marks != pair[1].marks), (None, None))
    if not (early and late and early.sort == late.sort == "words"):
        return parting
    one, other = _from_first_difference(early, late)
    if not (one and other):
        return parting
    spelled = [spell_words(words[0], alphabet) for words in (one, other)]
    if one[0].endswith(".") and spelled[1].startswith(spelled[0]):
        text = (
            'The initial "{initial}" comes before the names that begin with it, such as "{name}".'
        )
        why = worded("initial-first", text, initial=one[0], name=shortened(other[0]))
        return parting._replace(why=why, rule="5", is_alphabetical=False)
    if by_letter and (spelled[0].startswith(spelled[1]) or spelled[1].startswith(spelled[0])):
        stop = _STOPS.get(early.following.mark, "") if early.following else ""
        why, rule = _letter_by_letter(one, other, stop, alphabet)
        return parting._replace(why=why, rule=rule, is_alphabetical=False)
    if one[0] == "&":
        return parting._replace(why=in_sequence(parting.why, OUR_CHOICE), rule="")
    if parting.why.cause == "numbers-first":
        return parting._replace(rule="2")  # Rule 7 is about two numbers.
    return parting


def _from_first_difference(early: KeyPiece, late: KeyPiece) -> tuple[list[str], list[str]]:
    one, other = early.shown.split(), late.shown.split()
    same = shared_length(*([word.rstrip(".") for word in words] for words in (one, other)))
    if same < min(len(one), len(other)) and one[:same] != other[:same]:
        same = shared_length(one, other)  # The same letter is an initial in only one of them.
    return one[same:], other[same:]


def _letter_by_letter(
    one: list[str], other: list[str], stop: str, alphabet: Alphabet
) -> tuple[Message, str]:
    """Return the reason and its rule. `stop` names the punctuation that follows the first."""
    letters = [[alphabet.split(word) for word in words] for words in (one, other)]
    first, second = ([letter for word in words for letter in word] for words in letters)
    at = shared_length(first, second)
    quoted = {
        "one": _through_letter(at, one, letters[0]),
        "other": _through_letter(at, other, letters[1]),
    }
    if at == len(first) and stop:
        text = 'The comparison stops at the {stop} after "{one}", so it comes before "{other}".'
        return worded("letters-stop", text, stop=stop, **quoted), "1"
    if at == len(first):
        text = '"{one}" ends sooner, so it comes before "{other}".'
        return worded("letters-end-sooner", text, **quoted), "2"
    text = 'Filing is letter by letter, so spaces do not count, and "{one}" comes before "{other}".'
    why = worded("letter-by-letter", text, **quoted)
    if at < len(second) and (first[at] + second[at]).isalpha():
        why = in_sequence(why, letter_reason(first[at], second[at], alphabet, **quoted))
    return why, "2"


def _through_letter(at: int, words: list[str], letters: list[list[str]]) -> str:
    """Return the words as far as the one that holds the letter at this place."""
    passed = sum(end <= at for end in accumulate(map(len, letters)))
    return shortened(" ".join(words[: passed + 1]))


def notes_on_silence(heading: Heading, tables: Tables) -> Iterator[Message]:
    """Yield a note if the heading opens with something on which we found no rule."""
    text = heading.elements[0].text if heading.elements else ""
    word, _, rest = text.partition(" ")
    is_particle = rest[:1].isupper() and word.lower() in tables.words("prefixes", "name")
    found = _AS_WRITTEN.search(text)
    if written := word if is_particle and heading.kind != "title" else found and found[0]:
        note = '"{word}" files as it is written. We found no rule on it, so this is our choice.'
        yield worded("as-written", note, word=written)
