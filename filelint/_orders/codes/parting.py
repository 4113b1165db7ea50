"""The first place where two keys of a filing code differ, and the reason that it gives."""

import re
from collections.abc import Sequence
from itertools import pairwise
from unicodedata import normalize

from filelint._headings.dates import read_span
from filelint._headings.heading import Element, Entry, Heading
from filelint._orders.alphabet import Alphabet
from filelint._orders.codes.citations import Citations
from filelint._orders.codes.common_opening import abridged, as_printed, in_common
from filelint._orders.codes.keys import SPACE, spell_number
from filelint._orders.codes.letter_order import OWN_ALPHABET, is_plain_order, letter_reason
from filelint._orders.codes.rank_parting import KIND_WEIGHT, by_lack, by_last_rank, by_rank
from filelint._orders.explanation import Explanation, KeyPiece, Parting
from filelint._orders.reasons.decision import words_as_read
from filelint._orders.reasons.wording import KIND_NAMES, OUR_CHOICE, shortened, worded
from filelint._text.message import Message
from filelint._text.offsets import shared_length
from filelint._text.sentences import in_sequence

_MARKS = {
    ",": "a comma",
    "(": "a parenthesis",
    ".": "a period",
    "--": "a subdivision",
    ":": "a colon",
    ";": "a semicolon",
}
_ENDING_PARTS = {"numeration": "a numeral", "medium": "a term for the medium"}
_KINDS_THAT_LOOK_ALIKE = ({"forename", "surname"}, {"place", "topic"}, {"place", "corporate"})


def parting_of(
    first: Explanation, second: Explanation, cited: Citations, alphabet: Alphabet
) -> Parting:
    """The two must be in filing order."""
    parting = _parting(first, second, cited, alphabet)
    if parting.why.cause == OWN_ALPHABET:  # The library chose it, and the code has no say.
        return parting._replace(rule="")
    return parting if parting.rule else parting._replace(why=in_sequence(parting.why, OUR_CHOICE))


def _parting(
    first: Explanation, second: Explanation, cited: Citations, alphabet: Alphabet
) -> Parting:
    if first.key == second.key:
        return Parting(worded("tie", "They file the same, so either may come first."), cited.tie)
    at = shared_length(*([piece.marks for piece in each.pieces] for each in (first, second)))
    shared, early, late = first.pieces[:at], first.pieces[at:], second.pieces[at:]
    if not early and cited.name_with_title and _is_name_beside_its_work(first.entry, second.entry):
        return _among_the_works(late, cited)
    same_words: list[str] = []
    if not early or early[0].sort != late[0].sort:
        parting = by_lack(late)
    elif early[0].rank:
        parting = _by_group(early, late, first.entry.heading, second.entry.heading, cited)
    elif early[0].sort == "date":
        parting = _by_date(early[0], late[0])
    elif late[0].marks.endswith(SPACE) and early[0].marks.startswith(late[0].marks[:-1]):
        parting = by_last_rank(late)
    elif early[0].shown and late[0].shown.startswith(early[0].shown + " "):
        if _continues_surname(shared, early[0]):
            early, late = ((_with_opening(shared[0], each[0]), *each[1:]) for each in (early, late))
            shared = ()
        parting = _by_ending(early, late[0], first.entry.heading, second.entry.heading, cited)
    else:
        words = early[0].shown.split(), late[0].shown.split()
        same_words = words[0][: shared_length(*words)]
        one, other = ("".join(each[len(same_words) :][:1]) for each in words)
        parting = _by_word(one, other, early[0], late[0], cited, alphabet)
    shared = tuple(as_printed(piece, first.entry.heading) for piece in shared)
    context = in_common(shared, early[0] if early else None, late[0], same_words)
    if (
        context
        and context.cause == "same-opening"
        and _differ_only_in_use(first.entry, second.entry)
    ):
        context = worded("same-words", "The headings have the same words.")
    if parting.is_plain and not (context or parting.rule in cited.finer_than_letters):
        parting = parting._replace(rule=cited.alphabet)  # No rule for a group has come into play.
    return parting._replace(context=context)


def _differ_only_in_use(entry: Entry, other: Entry) -> bool:
    return _words_of(entry.heading.elements) == _words_of(other.heading.elements)


def _words_of(elements: Sequence[Element]) -> list[list[str]]:
    return [words_as_read(element.text) for element in elements if element.part != "relator"]


def _is_name_beside_its_work(name: Entry, other: Entry) -> bool:
    """Tell whether a name with no work beneath it is compared with a name-title heading."""
    is_bare = not (name.heading.title or name.work.title or name.work.uniform_title)
    has_work = bool(other.heading.name and other.heading.title)
    return is_bare and has_work and name.heading.role in ("main", "added")


def _among_the_works(rest: Sequence[KeyPiece], cited: Citations) -> Parting:
    title = next((piece.shown for piece in rest if piece.sort == "words"), "")
    why = worded(
        "among-the-works",
        "The entries under a name are arranged by the titles of the works, and a name-title "
        'heading files among them, here at "{title}". So the title on each record decides. In a '
        "list of headings without their records, the name alone comes first.",
        title=shortened(title),
    )
    return Parting(why, cited.name_with_title, is_interfiled=True)


def _continues_surname(shared: Sequence[KeyPiece], piece: KeyPiece) -> bool:
    """A code may put a rank after the first word of a compound surname, and then go on."""
    return len(shared) == 2 and shared[0].elements == piece.elements


def _with_opening(opening: KeyPiece, piece: KeyPiece) -> KeyPiece:
    return piece._replace(shown=f"{opening.shown} {piece.shown}")


def _by_group(
    early: Sequence[KeyPiece],
    late: Sequence[KeyPiece],
    one: Heading,
    other: Heading,
    cited: Citations,
) -> Parting:
    is_undivided = one.is_typed and not one.subdivisions and one.role in ("main", "added")
    is_same_name = _words_of(one.name + one.title) == _words_of(other.name + other.title)
    if (
        cited.subdivided
        and one.kind == other.kind
        and is_undivided
        and other.subdivisions
        and is_same_name
    ):
        # Nobody said that the typed heading is an author, and the answer does not depend on it.
        text = "One heading ends there, so it comes before the one with a subject subdivision."
        return Parting(worded("alone-before-subdivided", text), cited.subdivided)
    parting = by_rank(early, late, one.kind, other.kind)
    coding = _unseen_coding(one, other)
    return parting._replace(why=in_sequence(parting.why, coding)) if coding else parting


def _unseen_coding(one: Heading, other: Heading) -> Message | None:
    """Where only a tag or an indicator shows the kind, the reader cannot see the difference."""
    if one.is_typed or other.is_typed or {one.kind, other.kind} not in _KINDS_THAT_LOOK_ALIKE:
        return None
    if one.name[0].text != other.name[0].text:
        return None
    text = "In MARC, one field is coded as {one} and the other as {other}."
    return worded("marc-coding", text, one=KIND_NAMES[one.kind], other=KIND_NAMES[other.kind])


def _by_date(early: KeyPiece, late: KeyPiece) -> Parting:
    dates = {"early": early.shown, "late": late.shown}
    why = worded("dates-in-order", "{early} comes before {late}.", **dates)
    one, other = read_span(early.shown), read_span(late.shown)
    is_sound = other and other.first <= (other.last or other.first)
    if one and other and is_sound and one.first == other.first and not early.about:
        if early.shown.endswith("-") or (one.last or one.first) > (other.last or other.first):
            why = worded(
                "longer-period", "The longer period, {early}, comes before {late}.", **dates
            )
        elif one.last is None and other.last is not None:
            text = "{early}, with no closing year, comes before {late}."
            why = worded("single-year", text, **dates)
        elif one.last != other.last:
            text = "{early} ends sooner, so it comes before {late}."
            why = worded("shorter-period", text, **dates)
    return Parting(why, early.rule, f"{early.shown} {late.shown}", is_plain=not early.about)


def _by_ending(
    pieces: Sequence[KeyPiece], late: KeyPiece, heading: Heading, other: Heading, cited: Citations
) -> Parting:
    """The words of the first entry end, and the same words in the other entry go on."""
    early, *rest = pieces
    further = late.shown[len(early.shown) :].split()
    more = " ".join(further[: 3 if len(further[0]) < 2 else 1])  # A single letter says too little.
    words = {"short": abridged(early.shown), "long": abridged(f"{early.shown} {more}")}
    goes_on = any(not piece.rank and piece.about == early.about for piece in rest)
    group = rest[0].rank if goes_on else None
    rule = early.rule
    if group is None:
        why = worded("ends-sooner", '"{short}" ends sooner, so it comes before "{long}".', **words)
    elif group.weight > KIND_WEIGHT and not rest[1].rank and rest[1].elements == early.elements:
        text = 'Among the headings that begin with "{short}", {kind} comes before {other}.'
        other_kind = KIND_NAMES[other.kind] if other.kind != heading.kind else "a longer name"
        why = worded("name-before-others", text, kind=group.name, other=other_kind, **words)
    elif group.is_addition and group.weight > 0:
        text = '"{short}" with {kind} comes before any longer phrase, such as "{long}".'
        why = worded("subdivided-before-longer", text, kind=group.name, **words)
    elif group.weight >= KIND_WEIGHT:
        text = '"{short}" as {kind} comes before any longer heading, such as "{long}".'
        why = worded("kind-before-longer", text, kind=group.name, **words)
    elif ending := _what_ends(early, heading, cited):
        text = '"{short}" followed by {ending} comes before the longer phrase "{long}".'
        why = worded("element-ends", text, ending=ending, **words)
    else:
        text = 'One heading has a break after "{short}", so it comes before the phrase "{long}".'
        why = worded("whole-element", text, **words)
    if group and not early.about:
        # A light rank only says that this is a title. The rank of its next part is what decides.
        deciding = (rank for rank, part in pairwise(rest) if not part.rank and group.weight < 0)
        rule = cited.whole_element or next(deciding, rest[0]).rule
        rule = cited.before_longer.get(rule, rule)
    is_plain = not (group or early.about)
    quoted = f"{early.shown.split()[-1]} {further[0]}"
    return Parting(why, rule, quoted, None, is_plain, is_plain, ends_sooner=not early.about)


def _what_ends(piece: KeyPiece, heading: Heading, cited: Citations) -> str:
    """Return the punctuation that the reader sees after the piece's words, or its equivalent."""
    following = piece.following
    if following is None:
        return ""
    if following.part in _ENDING_PARTS:
        return _ENDING_PARTS[following.part]
    last = re.escape("".join(re.findall(r"\w+", piece.elements[-1].text)[-1:]))
    marked = rf"{last}\W{{0,2}}{re.escape(following.mark)}"
    if following.mark and (piece.about or re.search(marked, normalize("NFC", heading.text))):
        return _MARKS.get(following.mark, "")
    return "a new subfield" if cited.whole_element and not heading.is_typed else ""


def _by_word(
    one: str, other: str, early: KeyPiece, late: KeyPiece, cited: Citations, alphabet: Alphabet
) -> Parting:
    why, finer_rule = _word_order(one, other, cited, alphabet)
    quoted = f"{one} {other}"
    if early.about:
        return Parting(why, early.rule, quoted)
    if cited.medium and cited.medium in (early.rule, late.rule):
        medium = worded("medium", "A term for the medium files like any other qualifier.")
        return Parting(in_sequence(medium, why), cited.medium, quoted)
    return Parting(why, finer_rule or early.rule, quoted, None, True, finer_rule is None)


def _word_order(
    one: str, other: str, cited: Citations, alphabet: Alphabet
) -> tuple[Message, str | None]:
    """Return why one word precedes another. The rule is None if only the alphabet decides."""
    words = {"one": shortened(one), "other": shortened(other)}
    by_value = worded("numbers", "Numbers file by value, so {one} comes before {other}.", **words)
    if not one:
        text = "A heading with no letters or digits comes before all others."
        return worded("no-letters", text), cited.no_letters
    if one[0].isdigit() and other[:1].isdigit():
        if other.removeprefix(one) in ("ST", "ND", "RD", "TH"):
            text = (
                "An ordinal files directly after the plain number, so {one} comes before {other}."
            )
            return worded("number-before-ordinal", text, **words), cited.ordinals
        return by_value, _number_rule(one, other, cited)
    if one == "&":
        return worded("ampersand-first", "& comes before numbers and letters."), cited.ampersand
    first, second = alphabet.split(one), alphabet.split(other)
    at = shared_length([*map(alphabet.spell, first)], [*map(alphabet.spell, second)])
    if at == min(len(first), len(second)):
        text = 'Filing is word by word, so "{one}" comes before the longer word "{other}".'
        return worded("shorter-word", text, **words), None
    if first[at].isdigit() and second[at].isalpha():
        text = 'Numbers come before letters, so "{one}" comes before "{other}".'
        return worded("numbers-first", text, **words), cited.numerals
    if first[at].isdigit() or second[at].isdigit() or (at and first[at - 1].isdigit()):
        return by_value, cited.numerals
    if why := letter_reason(first[at], second[at], alphabet, **words):
        return why, None if is_plain_order(first[at], second[at]) else ""
    return worded("alphabet", '"{one}" comes before "{other}" in the alphabet.', **words), None


def _number_rule(one: str, other: str, cited: Citations) -> str:
    whole = {spell_number(re.split(r"\D", number)[0]) for number in (one, other)}
    if len(whole) == 1 and "." in one + other:
        return cited.decimals
    is_ordinal = len(whole) == 1 and other.endswith(("ST", "ND", "RD", "TH"))
    return cited.ordinals if is_ordinal else cited.numerals
