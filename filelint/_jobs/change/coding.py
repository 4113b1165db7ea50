"""The subfield codes of a new heading that was typed without them.

The field that is being changed is the best evidence. The reading of typed text does the rest.
"""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise

from filelint._headings.name_elements import Subfields
from filelint._headings.typed.names import body_subfields, person_subfields
from filelint._headings.typed.subjects import Divided, subdivision_codes
from filelint._headings.typed.titles import uniform_title_subfields
from filelint._headings.typed.weights import known_words
from filelint._headings.vocabulary import vocabulary
from filelint._jobs.change.elements import SOME_NAME, SOME_SUBDIVISION, Part, words_in
from filelint._lint.rule import AccessPoint
from filelint._lint.support.forms import one_form
from filelint._tables import Tables

_WORD = re.compile(r"\S+")
_ENDS_A_SUBFIELD = tuple(".,:;)]?!-،؛")
# (3rd : 1990 : Paris, France), after the name of a meeting
_MEETING = re.compile(r" (\((?:(\d[^ :()]*) : )?(\d{4}[^:()]*)(?: : ([^()]*))?\))(?=\.|$)")


def coded_name(typed: Sequence[Part], old: Sequence[Part], point: AccessPoint) -> list[Part]:
    """Return the subfields of a name, term or title that is to replace those in `old`."""
    if typed[0].code != SOME_NAME:
        return list(typed)
    text = typed[0].value
    read = _starts_as_read(text, point)
    starts, changed = _starts_as_before(text, old)
    # Where the old heading reads with the same subfields, the reading knows no more than the field.
    old_as_read = _starts_as_read(" ".join(one_form(part.value).strip() for part in old), point)
    if len(starts) != len(old) or list(read.values()) != list(old_as_read.values()):
        known = dict(starts)
        for at in (at for at in read if at in changed and at not in known):
            within = max(start for start in known if start < at)
            if within in read and (known[within], read[at]) != ("d", "d"):
                starts[at] = read[at]
    places = [*sorted(starts), len(text)]
    return [Part(starts[a], text[a:b].strip()) for a, b in pairwise(places)]


def _starts_as_before(text: str, old: Sequence[Part]) -> tuple[dict[int, str], set[int]]:
    """Return the codes of the old subfields that the text still has, by where they start in it.

    Also return where the words start that differ from the old heading's, or follow one that does.
    """
    found = list(_WORD.finditer(text))
    new = [word[0] for word in found]
    was = [word for part in old for word in one_form(part.value).split()]
    matcher = SequenceMatcher(None, list(map(words_in, was)), list(map(words_in, new)), False)
    blocks = matcher.get_opcodes()
    starts, first = {0: old[0].code if old else "a"}, 0
    for previous, part in pairwise(old):
        first += len(previous.value.split())
        if first == 0 or not part.value.strip():
            continue
        places = [at for at in _places_for(first, blocks) if 0 < at < len(new)]
        if was[first].startswith("("):  # Hull, J. (Jo) to Hull, Jo
            places = [at for at in places if any("(" in word for word in new[: at + 1])]
        marked = [at for at in places if _is_marked(new, at)]
        for at in marked if _is_marked(was, first) else [*marked, *places]:
            # Dates do not give way to words, nor words to dates.
            is_alike = _opens_with_digits(was[first:]) == _opens_with_digits(new[at:])
            if is_alike or words_in(new[at]) == words_in(was[first]):
                starts.setdefault(found[at].start(), part.code)
                break
    same = {
        j + step
        for i, j, size in matcher.get_matching_blocks()
        for step in range(size)
        if was[i + step].lower() == new[j + step].lower()
    }
    return starts, {word.start() for at, word in enumerate(found) if not {at - 1, at} <= same}


def _places_for(first: int, blocks: Sequence[tuple[str, int, int, int, int]]) -> Iterator[int]:
    """Yield the new words at which a subfield may start, given its first word among the old."""
    for _, start, end, new_start, new_end in reversed(blocks):
        if start <= first < end and end - start == new_end - new_start:
            yield new_start + first - start
        elif start == first and new_end > new_start:
            yield new_start


def _is_marked(words: Sequence[str], at: int) -> bool:
    """Does punctuation set this word off from the one before it?"""
    return words[at - 1].endswith(_ENDS_A_SUBFIELD) or words[at].startswith(("(", "["))


def _opens_with_digits(words: Sequence[str]) -> bool:
    """One word may come before a date: approximately 1920."""
    opening = words[:1] if words[0].endswith(_ENDS_A_SUBFIELD) else words[:2]
    return any(map(str.isdigit, "".join(opening)))


def _starts_as_read(text: str, point: AccessPoint) -> dict[int, str]:
    """Return the code of each subfield by where it starts, going by the text alone."""
    if point.defined.kind in ("topic", "place"):
        return {0: "a"}
    starts, at = {0: "a"}, 0
    for code, value in _subfields(text, point):
        if (found := text.lower().find(value.lower(), at)) > 0 and code in point.defined.codes:
            starts[found] = code
        at = max(at, found + len(value))
    is_meeting = point.defined.kind == "meeting" or len(starts) > 1
    if point.defined.kind in ("meeting", "corporate") and (meeting := _MEETING.search(text)):
        number, place = meeting[2], meeting[4]
        if is_meeting or number:
            starts[meeting.start(3)] = "d"
            starts |= {meeting.start(4): "c"} if place else {}
            # The parenthesis opens the first of these subfields.
            starts[meeting.start(1)] = "n" if number else starts.pop(meeting.start(3))
    return dict(sorted(starts.items()))


def _subfields(text: str, point: AccessPoint) -> Subfields:
    known = known_words(point.code.tables)
    if point.defined.kind == "surname":
        return person_subfields(text, point.kind, known.classes)
    if point.defined.kind in ("corporate", "meeting"):
        return body_subfields(text, point.kind, known)
    return uniform_title_subfields(text, "a", known.classes)


def coded_subdivisions(
    typed: Sequence[Part], old: Sequence[Part], name: str, tables: Tables
) -> tuple[list[Part], list[Part]]:
    """Return the subdivisions with their codes, and those whose codes are only guesses."""
    by_words = {words_in(part.value): part for part in old}
    new_words = [words_in(part.value) for part in typed]
    gone = [part for part in old if words_in(part.value) not in new_words]
    is_one_for_one = len(gone) == sum(words not in by_words for words in new_words)
    coded, guessed = [], []
    for part, words in zip(typed, new_words, strict=True):
        replaced = by_words.get(words) or (gone.pop(0) if is_one_for_one else None)
        code = part.code
        if code == SOME_SUBDIVISION and replaced:
            code = _code_in_place_of(replaced, part.value, name, tables)
        elif code == SOME_SUBDIVISION:
            code, is_sure = _code_by_words(part.value, name, tables)
            guessed += [] if is_sure else [Part(code, part.value)]
        coded.append(Part(code, part.value))
    return coded, guessed


def _code_in_place_of(old: Part, text: str, name: str, tables: Tables) -> str:
    """A subdivision keeps its code, unless it surely becomes another kind: Ohio to History."""
    if words_in(old.value) == words_in(text):
        return old.code
    was, _ = _code_by_words(old.value, name, tables)
    code, is_sure = _code_by_words(text, name, tables)
    # A form can also be a topic (Periodicals--History), and older records have no $v.
    is_form_of_topic = (was, code) == ("x", "v")
    was_dated = code == "y" and any(map(str.isdigit, old.value))  # Early works to 1800
    is_other_kind = is_sure and was == old.code and not (is_form_of_topic or was_dated)
    return code if is_other_kind else old.code


def _code_by_words(text: str, name: str, tables: Tables) -> tuple[str, bool]:
    """Return the likeliest code for a subdivision, and whether its words leave no doubt."""
    words = vocabulary(tables)
    if words.has(text, "form-subdivision"):
        return "v", True
    code = subdivision_codes(Divided(name, [text], True), tables)[0][0]
    return code, code == "y" or words.has(text, "subdivision") or words.is_place(text)
