"""The first place where two keys part, put into words."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile, zip_longest
from typing import NamedTuple
from unicodedata import normalize

from filelint._headings.dates import read_span
from filelint._orders.codes.code import Code
from filelint._orders.codes.keys import SPACE, spell_number
from filelint._orders.reasons.explanation import Explanation, Piece
from filelint._orders.reasons.wording import shortened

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
_FINER_THAN_LETTERS = ("1.2", "16.3", "16.5", "18", "18.2")  # as `_by_word` gives them
_MOST_SHARED = 5  # words that are quoted of what two headings have in common


class Parting(NamedTuple):
    why: str
    rule: str
    pieces: tuple[Piece, ...] = ()  # the two that differ, if they are words
    words: tuple[str, ...] = ()  # the first that differ
    is_plain: bool = False  # only the order of letters, numbers or years parts the headings
    ends_sooner: bool = False  # the words of the first end, and the other's go on


def parting_of(first: Explanation, second: Explanation, code: Code) -> Parting:
    """The two must be in filing order."""
    if first.key == second.key:
        return Parting("They file alike, so either may stand first.", code.cite("9"))
    shared: list[Piece] = []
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
        parting = _by_ending(first, second, len(shared), code)
    else:
        pairs = zip(early.shown.split(), late.shown.split(), strict=False)
        alike = [a for a, _ in takewhile(lambda pair: pair[0] == pair[1], pairs)]
        parting = _by_words(early, late, alike, code)
    if early and early.sort == late.sort == "words" and bool(early.about) != bool(late.about):
        among = "A title in a heading files among the titles of the other works under that name."
        ground = f"{_common_ground(shared, late._replace(about=''), [])} {among}"
    else:
        ground = _common_ground(shared, late, [] if late.about else alike)
    if parting.is_plain and not (ground or parting.rule in map(code.cite, _FINER_THAN_LETTERS)):
        parting = parting._replace(rule=code.cite("1"))  # No rule for a group has come into play.
    return parting._replace(why=_after(ground, parting.why))


def _after(ground: str, why: str) -> str:
    """Words in capitals on both sides of a period would read as one heading."""
    opens_with_word = why.split()[0].isupper() and not why.startswith("A ")
    then = "Then " * (ground.startswith("Both") and (opens_with_word or why.startswith("A comes")))
    return f"{ground} {then}{why}".strip()


def _common_ground(shared: list[Piece], parting: Piece, words: list[str]) -> str:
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


def _joint(piece: Piece, then: Piece) -> str:
    if piece.elements and piece.elements == then.elements:  # the halves of a compound surname
        return " "
    return _JOINTS.get(piece.following.mark if piece.following else "", ", ")


def _sources(pieces: Sequence[Piece]) -> set[str]:
    return {piece.about for piece in pieces}


def _opening(text: str) -> str:
    words = text.split()
    if len(words) <= 2 * _MOST_SHARED + 2:
        return text
    return " ".join([*words[:_MOST_SHARED], "...", *words[-_MOST_SHARED:]])


def _by_lack(rest: Sequence[Piece]) -> Parting:
    """One key has run out. `rest` is what the other has left."""
    about = next((piece.about for piece in rest if piece.about), "").partition(",")[0]
    if rest[0].about or (about and rest[0].sort == "rank"):
        return Parting(f"The entry with no {about} to file by comes first.", rest[0].rule)
    more = rest[0].shown if rest[0].sort == "rank" else f"the one that goes on with {rest[0].shown}"
    return Parting(f"The one that ends there precedes {more}.", rest[0].rule)


def _by_rank(first: Sequence[Piece], second: Sequence[Piece]) -> Parting:
    """Each is what is left of a key, from the rank on."""
    early, late = first[0], second[0]
    name, other = _with_words(first), _with_words(second)
    rule = max(early, late, key=lambda rank: (rank.weight, len(rank.rule))).rule
    if early.about and late.about:
        return Parting(f"In the {late.about}, {name} precedes {other}.", rule)
    goes_on = any(piece.sort != "rank" and not piece.about for piece in first)
    if goes_on and not early.weight and _chapter(early.rule) == _chapter(late.rule):
        rule = early.rule  # Works by an author precede subdivisions by 25, and not by 25b2.
    if rule == "G100.3" and "a topical subject" in (early.shown, late.shown):
        rule = "4 of 1971"  # G 100 ranks the other kinds, and is silent on topics.
    if rule == "24a1" and late.rule.startswith("34"):  # It is the kind that decides, not the rest.
        other = "a topical subject"
    # Where one heading has a further element, it is that element's rule that speaks.
    if early.marks.isdigit() and not late.marks.isdigit() and not early.about:
        if goes_on and early.shown.startswith("a subject"):
            why = f"The heading itself, even with subject subdivisions, precedes {other}."
            return Parting(why, late.rule)
        rule = late.rule
    if not (goes_on or early.weight or early.about) and other != late.shown:
        return Parting(f"The heading that ends there precedes {other}.", rule)
    if (early.weight < 0) != (late.weight < 0):  # Only between two titles does an author matter.
        name, other = (each.replace("title with no author", "title") for each in (name, other))
    if "even as a subject" in name:
        other = other.replace("a subject entry", "the name alone as a subject")
    name += "," * ("," in early.shown)
    return Parting(f"{name[0].upper()}{name[1:]} precedes {other}.", rule)


def _chapter(rule: str) -> str:
    """25 of 25b2. A rule of the LC codes is its own."""
    return re.split("[a-z]", rule)[0]


def _with_words(rest: Sequence[Piece]) -> str:
    """A rank's name, with the words that it brings in: a period subdivision (1900-1999)."""
    rank, *following = rest[: 3 if "Testament" in rest[0].shown else 2]
    brought = [p.shown for p in following if p.sort != "rank" and p.about == rank.about and p.shown]
    return f"{rank.shown} ({shortened(brought[0])})" if brought else rank.shown


def _by_date(early: Piece, late: Piece) -> str:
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


def _by_ending(first: Explanation, second: Explanation, at: int, code: Code) -> Parting:
    """The words of one end, and the same words in the other go on."""
    early, late, rest = first.pieces[at], second.pieces[at], first.pieces[at + 1 :]
    further, shown = late.shown[len(early.shown) :].split(), _opening(early.shown)
    more = " ".join(further[: 3 if len(further[0]) < 2 else 1])  # A letter alone tells nothing.
    goes_on = any(piece.sort != "rank" and piece.about == early.about for piece in rest)
    group = rest[0] if rest and rest[0].sort == "rank" and goes_on else None
    # The LC codes part every heading into elements; that of 1942 has a rule for each group.
    by_elements = code.name.startswith("lc")
    where = "one" if early.about else f'"{shortened(first.entry.heading.text.rstrip("., "))}"'
    if group and (ending := _what_ends(early, first, by_elements)):
        why = f"In {where}, {ending} ends the element {shown}; the other goes on with {more}."
    elif group:
        why = f"In {where}, {shown} is a whole element; the other goes on with {more}."
    else:
        cut = not early.about and _lost_subtitle(first, early)
        one = "Without its subtitle, one" if cut else "One"
        why = f"{one} ends at {shown}, and the other goes on with {more}."
    if group and group.weight > 0:
        why += f" As {group.shown}, it precedes every longer heading that begins with {shown}."
    elif group:
        why += " The shorter element comes first, whatever follows it."
    else:
        why += " The one that ends sooner comes first."
    words = early.shown.split()[-1], further[0]
    if early.about:
        return Parting(f"The {early.about} decides. {why}", early.rule, (early, late), words)
    if group and group.weight < 0:  # That it is a title is not why: its next part is.
        group = next((rank for rank, part in pairwise(rest) if part.sort != "rank"), group)
    rule = early.rule if group is None else code.cite("3") if by_elements else group.rule
    if rule == "27b":  # It orders a body's subdivisions, but is silent on longer headings.
        rule = "24a3"
    return Parting(why, rule, (early, late), words, is_plain=group is None, ends_sooner=True)


def _what_ends(piece: Piece, explanation: Explanation, by_elements: bool) -> str:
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


def _lost_subtitle(explanation: Explanation, piece: Piece) -> bool:
    had, has = explanation.entry.heading.title, piece.elements
    return any(e.part == "subtitle" and e not in has for e in had) and had[0].part == has[0].part


def _by_words(early: Piece, late: Piece, alike: list[str], code: Code) -> Parting:
    a, b = ("".join(piece.shown.split()[len(alike) :][:1]) for piece in (early, late))
    why, shared_rule = _by_word(a, b)
    rule = code.cite(shared_rule) if shared_rule else early.rule
    if early.about:
        after = f"Both begin with {_opening(' '.join(alike))}. " * bool(alike)
        return Parting(
            f"The {early.about} decides. {after}{why}", early.rule, (early, late), (a, b)
        )
    if (medium := code.cite("3.3.3")) in (early.rule, late.rule):
        why = f"A term for the medium files like any other qualifier. {why}"
        return Parting(why, medium, (early, late), (a, b))
    return Parting(why, rule, (early, late), (a, b), is_plain=True)


def _by_word(a: str, b: str) -> tuple[str, str]:
    """Why one word precedes another, and the rule of 1971 if it is not the basic one."""
    order = f"{shortened(a)} comes before {shortened(b)}"
    if not a:
        return "A heading with no letters or numerals comes before all others.", "18.2"
    if a[0].isdigit() and b[:1].isdigit():
        return f"Numbers file by their value: {order}.", _number_rule(a, b)
    if a == "&":
        return "& precedes every numeral and letter.", "18"
    at = next((n for n, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), None)
    if at is None:
        return f"Filing is word by word, and the shorter word {order}.", ""
    if a[at].isdigit() or b[at].isdigit() or a[at - 1 : at].isdigit():
        if a[at].isdigit() and b[at].isalpha():
            return f"Numerals precede letters: {order}.", "1.2"
        return f"Numbers file by their value: {order}.", "1.2"
    return f"{order} in the alphabet{f' ({a[at]} before {b[at]})' * bool(at)}.", ""


def _number_rule(a: str, b: str) -> str:
    whole = [spell_number(re.split(r"\D", number)[0]) for number in (a, b)]
    if whole[0] != whole[1]:
        return "1.2"
    return "16.5" if "." in a + b else "16.3" if b.endswith(("ST", "ND", "RD", "TH")) else "1.2"
