"""The first place where two keys part, put into words."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile, zip_longest
from unicodedata import normalize

from filelint._headings.dates import read_span
from filelint._orders.alphabet import Alphabet
from filelint._orders.codes.citations import Citations
from filelint._orders.codes.keys import SPACE, spell_number
from filelint._orders.reasons.explanation import Explanation, KeyPiece, Parting, Rank
from filelint._orders.reasons.wording import shortened
from filelint._text.offsets import shared_length

_MARKS = {
    ",": "the comma",
    "(": "the parenthesis",
    ".": "the period",
    "--": "the dash",
    ":": "the colon",
    ";": "the semicolon",
}
_ENDING_PARTS = {"numeration": "the numeral", "medium": "the term for the medium"}
_JOINTS = {"--": "--", ".": ". ", "(": " ("}
_MOST_SHARED = 5  # words that are quoted of what two headings have in common


def parting_of(
    first: Explanation, second: Explanation, cited: Citations, alphabet: Alphabet
) -> Parting:
    """The two must be in filing order."""
    if first.key == second.key:
        return Parting("They file alike, so either may stand first.", cited.tie)
    shared: list[KeyPiece] = []
    for early, late in zip_longest(first.pieces, second.pieces):
        if early is None or late is None or early.marks != late.marks:
            break
        shared.append(early)
    alike: list[str] = []
    if early is None or early.sort != late.sort:
        parting = _by_lack(second.pieces[len(shared) :])
    elif early.sort == "rank":
        parting = _by_rank(first.pieces[len(shared) :], second.pieces[len(shared) :])
    elif early.sort == "date":
        parting = Parting(_by_date(early, late), early.rule, is_plain=not early.about)
    elif late.marks.endswith(SPACE) and early.marks.startswith(late.marks[:-1]):
        last = second.pieces[len(shared) + 1]
        why = f"follows every other heading that begins with {late.shown}."
        parting = Parting(f"{last.shown.capitalize()} {why}", last.rule)
    elif early.shown and late.shown.startswith(early.shown + " "):
        parting = _by_ending(first, second, len(shared), cited)
    else:
        pairs = zip(early.shown.split(), late.shown.split(), strict=False)
        alike = [a for a, _ in takewhile(lambda pair: pair[0] == pair[1], pairs)]
        parting = _by_words(early, late, alike, cited, alphabet)
    if early and early.sort == late.sort == "words" and bool(early.about) != bool(late.about):
        among = "A title in a heading files among the titles of the other works under that name."
        ground = f"{_common_ground(shared, late._replace(about=''), [])} {among}"
    else:
        ground = _common_ground(shared, late, [] if late.about else alike)
    finer = cited.numerals, cited.ordinals, cited.decimals, cited.ampersand, cited.no_letters
    if parting.is_plain and not (ground or parting.rule in finer):
        parting = parting._replace(rule=cited.alphabet)  # No rule for a group has come into play.
    return parting._replace(why=_after(ground, parting.why))


def _after(ground: str, why: str) -> str:
    """Words in capitals on both sides of a period would read as one heading."""
    opens_with_word = why.split()[0].isupper() and not why.startswith("A ")
    then = "Then " * (ground.startswith("Both") and (opens_with_word or why.startswith("A comes")))
    return f"{ground} {then}{why}".strip()


def _common_ground(shared: list[KeyPiece], parting: KeyPiece, words: list[str]) -> str:
    if parting.about:
        read = ("main entry", "title")
        same = [name for name in read if name != parting.about and name in _sources(shared)]
        also = " and ".join(name.replace("y", "ie") + "s" for name in same)
        return f"The headings file alike{f', and so do the {also}' * bool(also)}."
    alike = [p for p in shared if p.sort != "rank" and not p.about and p.shown]
    if len(alike) == 1 and not words:
        return f"Both begin with the element {_opening(alike[0].shown)}."
    text = ""
    for piece, then in pairwise([*alike, parting]):
        text += piece.shown + ")" * text.endswith("(") + _joint(piece, then)
    text += " ".join(words) + " ...)" * bool(words and text.endswith("("))
    text = text.rstrip(",.-( ")
    return f"Both begin with {_opening(text)}." if text else ""


def _joint(piece: KeyPiece, then: KeyPiece) -> str:
    if piece.elements and piece.elements == then.elements:  # the halves of a compound surname
        return " "
    return _JOINTS.get(piece.following.mark if piece.following else "", ", ")


def _sources(pieces: Sequence[KeyPiece]) -> set[str]:
    return {piece.about for piece in pieces}


def _opening(text: str) -> str:
    words = text.split()
    if len(words) <= 2 * _MOST_SHARED + 2:
        return text
    return " ".join([*words[:_MOST_SHARED], "...", *words[-_MOST_SHARED:]])


def _by_lack(rest: Sequence[KeyPiece]) -> Parting:
    """One key has run out. `rest` is what the other has left."""
    about = next((piece.about for piece in rest if piece.about), "").partition(",")[0]
    if rest[0].about or (about and rest[0].sort == "rank"):
        return Parting(f"The entry with no {about} to file by comes first.", rest[0].rule)
    more = rest[0].shown if rest[0].sort == "rank" else f"the one that goes on with {rest[0].shown}"
    return Parting(f"The one that ends there precedes {more}.", rest[0].rule)


def _by_rank(first: Sequence[KeyPiece], second: Sequence[KeyPiece]) -> Parting:
    """Each is what is left of a key, from the rank on."""
    early, late = first[0], second[0]
    assert early.rank and late.rank
    name, other = _with_words(first, late.rank), _with_words(second, early.rank)
    weightier = (
        early
        if (early.rank.weight, len(early.rule)) >= (late.rank.weight, len(late.rule))
        else late
    )
    rule = weightier.rule
    if early.about and late.about:
        return Parting(f"In the {late.about}, {name} precedes {other}.", rule)
    goes_on = any(not piece.rank and not piece.about for piece in first)
    if goes_on and not early.rank.weight and _main_rule(early.rule) == _main_rule(late.rule):
        rule = early.rule  # The later rank's sub-rule only orders the groups that follow.
    # Where one heading has a further element, the rule for that element is cited.
    if early.marks.isdigit() and not late.marks.isdigit() and not early.about:
        if goes_on and early.rank.takes_subdivisions:
            why = f"The heading itself, even with subject subdivisions, precedes {other}."
            return Parting(why, late.rule)
        rule = late.rule
    if not (goes_on or early.rank.weight or early.about) and _words_after(second):
        return Parting(f"The heading that ends there precedes {other}.", rule)
    name += "," if "," in early.shown else ""
    return Parting(f"{name[0].upper()}{name[1:]} precedes {other}.", rule)


def _main_rule(rule: str) -> str:
    """Return a rule's number without its lettered sub-rule."""
    return re.split("[a-z]", rule)[0]


def _with_words(rest: Sequence[KeyPiece], beside: Rank) -> str:
    """Return a rank's name, with the words that it brings in: a period subdivision (1900-1999)."""
    rank, words = rest[0].rank, _words_after(rest)
    assert rank
    if beside.rule in rank.alias_beside:
        return rank.alias
    return f"{rank.name} ({shortened(words)})" if words else rank.name


def _words_after(rest: Sequence[KeyPiece]) -> str:
    opening = rest[0]
    following = rest[1 : 3 if opening.rank and opening.rank.has_parts else 2]
    return next((p.shown for p in following if not p.rank and p.about == opening.about), "")


def _by_date(early: KeyPiece, late: KeyPiece) -> str:
    order = f"{early.shown} comes before {late.shown}."
    if early.about:
        return f"By {early.about}, {order}"
    one, other = read_span(early.shown), read_span(late.shown)
    if one and other and one.first == other.first:
        is_open = early.shown.endswith("-")
        if is_open or (one.last or one.first) > (other.last or other.first):
            return f"Of two periods that begin together, the longer comes first: {order}"
        if one.last is None and other.last is not None:
            return f"A year alone precedes dates that begin with it: {order}"
        if one.last != other.last:
            return f"Of two that begin together, the one that ends sooner comes first: {order}"
    return f"Dates file in order of time: {order}"


def _by_ending(first: Explanation, second: Explanation, at: int, cited: Citations) -> Parting:
    """The words of one end, and the same words in the other go on."""
    early, late, rest = first.pieces[at], second.pieces[at], first.pieces[at + 1 :]
    further, shown = late.shown[len(early.shown) :].split(), _opening(early.shown)
    more = " ".join(further[: 3 if len(further[0]) < 2 else 1])  # A letter alone tells nothing.
    goes_on = any(piece.sort != "rank" and piece.about == early.about for piece in rest)
    group = rest[0] if rest and rest[0].sort == "rank" and goes_on else None
    weight = group.rank.weight if group and group.rank else 0
    where = "one" if early.about else f'"{shortened(first.entry.heading.text.rstrip("., "))}"'
    if group and (ending := _what_ends(early, first, bool(cited.whole_element))):
        why = f"In {where}, {ending} ends the element {shown}; the other goes on with {more}."
    elif group:
        why = f"In {where}, {shown} is a whole element; the other goes on with {more}."
    else:
        cut = not early.about and _lost_subtitle(first, early)
        one = "Without its subtitle, one" if cut else "One"
        why = f"{one} ends at {shown}, and the other goes on with {more}."
    if group and weight > 0:
        why += f" As {group.shown}, it precedes every longer heading that begins with {shown}."
    elif group:
        why += " The shorter element comes first, whatever follows it."
    else:
        why += " The one that ends sooner comes first."
    words = early.shown.split()[-1], further[0]
    if early.about:
        return Parting(f"The {early.about} decides. {why}", early.rule, (early, late), words)
    if group and weight < 0:  # That it is a title is not why: its next part is.
        group = next((rank for rank, part in pairwise(rest) if part.sort != "rank"), group)
    rule = early.rule if group is None else cited.whole_element or group.rule
    rule = cited.before_longer.get(rule, rule)
    return Parting(why, rule, (early, late), words, is_plain=group is None, ends_sooner=True)


def _what_ends(piece: KeyPiece, explanation: Explanation, by_elements: bool) -> str:
    """The mark that the reader sees after the piece's words, or what does duty for one."""
    following, heading = piece.following, explanation.entry.heading
    if following is None:
        return ""
    if following.part in _ENDING_PARTS:
        return _ENDING_PARTS[following.part]
    last = re.escape("".join(re.findall(r"\w+", piece.elements[-1].text)[-1:]))
    marked = rf"{last}\W{{0,2}}{re.escape(following.mark)}"
    if following.mark and (piece.about or re.search(marked, normalize("NFC", heading.text))):
        return _MARKS.get(following.mark, "")
    return "a new subfield" * (by_elements and not heading.is_typed)


def _lost_subtitle(explanation: Explanation, piece: KeyPiece) -> bool:
    had, has = explanation.entry.heading.title, piece.elements
    return any(e.part == "subtitle" and e not in has for e in had) and had[0].part == has[0].part


def _by_words(
    early: KeyPiece, late: KeyPiece, alike: list[str], cited: Citations, alphabet: Alphabet
) -> Parting:
    a, b = ("".join(piece.shown.split()[len(alike) :][:1]) for piece in (early, late))
    why, finer_rule = _by_word(a, b, cited, alphabet)
    rule = finer_rule or early.rule
    if early.about:
        after = f"Both begin with {_opening(' '.join(alike))}. " * bool(alike)
        return Parting(
            f"The {early.about} decides. {after}{why}", early.rule, (early, late), (a, b)
        )
    if cited.medium in (early.rule, late.rule):
        why = f"A term for the medium files like any other qualifier. {why}"
        return Parting(why, cited.medium, (early, late), (a, b))
    return Parting(why, rule, (early, late), (a, b), is_plain=True)


def _by_word(a: str, b: str, cited: Citations, alphabet: Alphabet) -> tuple[str, str]:
    """Return why one word precedes another, and the rule if it is not the basic one."""
    order = f"{shortened(a)} comes before {shortened(b)}"
    if not a:
        return "A heading with no letters or numerals comes before all others.", cited.no_letters
    if a[0].isdigit() and b[:1].isdigit():
        return f"Numbers file by their value: {order}.", _number_rule(a, b, cited)
    if a == "&":
        return "& precedes every numeral and letter.", cited.ampersand
    one, other = alphabet.split(a), alphabet.split(b)
    at = shared_length([*map(alphabet.spell, one)], [*map(alphabet.spell, other)])
    if at == min(len(one), len(other)):
        return f"Filing is word by word, and the shorter word {order}.", ""
    if one[at].isdigit() and other[at].isalpha():
        return f"Numerals precede letters: {order}.", cited.numerals
    if one[at].isdigit() or other[at].isdigit() or (at and one[at - 1].isdigit()):
        return f"Numbers file by their value: {order}.", cited.numerals
    letters = f" ({one[at]} before {other[at]})" if at else ""
    return f"{order} in the alphabet{letters}.", ""


def _number_rule(a: str, b: str, cited: Citations) -> str:
    whole = [spell_number(re.split(r"\D", number)[0]) for number in (a, b)]
    if whole[0] != whole[1]:
        return cited.numerals
    return (
        cited.decimals
        if "." in a + b
        else cited.ordinals
        if b.endswith(("ST", "ND", "RD", "TH"))
        else cited.numerals
    )
