"""What kind of heading a line of text may be."""

import re
from collections.abc import Sequence

from filelint._headings.heading import KINDS, PERSONS
from filelint._headings.typed.clues import kind_clues
from filelint._headings.typed.subjects import Divided
from filelint._headings.typed.weights import KnownWords, plausible, weigh

NAMES = ("forename", "surname", "family", "place", "corporate", "meeting")
_ONE_OR_TWO_WORDS = re.compile(r"(?!The |An? )[^\W\d]+(?:[ '’-][^\W\d]+)?\.?")
_LETTER_AND_WORDS = re.compile(r"\w, \D+")  # I, Claudius; O, Yong-su
_NAME_WITH_DATES = re.compile(
    r"[^\d:;,]{2,40},[^\d:;]{0,70} \d{3,4}\??-(?:\d{3,4}\??)?(?=\.? |\.?$)"
)
# Paul VI, Pope. One letter may be an initial, unless a rank follows it: Charles V, roi de France.
_NAME_WITH_NUMERAL = re.compile(r"[^\W\d]+ (?:(?:[IVX]{2,}|Ier), |[IVX], [a-z]{2,} [a-z])")
_WORD_AND_NUMERAL = re.compile(r"([^\W\d]+) [IVX]+\.?")
# Records are full of series, which read like titles, but people seldom type one.
_SELDOM_TYPED = 10


def likely_kinds(heading: Divided, known: KnownWords, among: Sequence[str] = KINDS) -> list[str]:
    """Return the plausible kinds, the likeliest first."""
    if (name := _name_with_dates(heading)) and set(PERSONS) <= set(among):
        kinds = likely_kinds(Divided(name), known, among)
        if kinds[0] in PERSONS:
            return [kind for kind in kinds if kind in PERSONS]
    weights = weigh("kind", kind_clues(heading.proper, heading.subdivisions, heading.sure, known))
    if "title" in among and not heading.subdivisions:
        weights["uniform-title"] -= _SELDOM_TYPED
        if _shows_no_subject(heading.proper, known):
            weights["title"] = max(weights["title"], weights["place"] + 1, weights["topic"] + 1)
    elif "topic" in among and "title" not in among:
        # A subject that reads like a title is most often a topic.
        weights["topic"] = max(weights["topic"], weights["title"] - 1)
    possible = [kind for kind in among if _is_possible(kind, heading.proper, known)] or among
    kinds = plausible({kind: weights[kind] for kind in possible})
    if not heading.subdivisions:
        others = set(_never_ruled_out(heading.proper, kinds[0], known)) & set(possible) - set(kinds)
        kinds += sorted(others, key=lambda kind: (-weights[kind], kind))
    return kinds


def _name_with_dates(heading: Divided) -> str:
    """Return the opening name and dates, if a title or a subdivision follows them.

    The name alone is then weighed, so that all of a person's headings are read alike.
    """
    found = _NAME_WITH_DATES.match(heading.proper)
    goes_on = found and (heading.sure or found.end() < len(heading.proper.rstrip(". ")))
    return found[0] if found and goes_on else ""


def _shows_no_subject(text: str, known: KnownWords) -> bool:
    """Records romanize their titles, so the weights have met other scripts mostly in subjects."""
    is_caseless = text.lower() == text.upper()
    return (is_caseless or text[0].isdigit()) and not known.uses(text)


def _is_possible(kind: str, text: str, known: KnownWords) -> bool:
    """Return False for a kind that the text rules out, whatever the weights say."""
    if not any(map(str.isalnum, text)):
        return kind == "title"  # signs alone give no clue
    if kind == "forename" and (numbered := _WORD_AND_NUMERAL.fullmatch(text)):
        # Rocky II is no king.
        return known.classes.has(numbered[1], "regnal-name") or "forename" in known.uses(
            numbered[1]
        )
    if kind == "surname" and _NAME_WITH_NUMERAL.match(text):
        return False
    if kind in ("place", "topic") and "--" in text:
        return False  # these have dashes only before subdivisions
    return kind not in (*PERSONS, "place", "topic") or not text.endswith("!")


def _never_ruled_out(text: str, likeliest: str, known: KnownWords) -> tuple[str, ...]:
    """Return the kinds that stay plausible because the text is too short to rule them out."""
    if not _ONE_OR_TWO_WORDS.fullmatch(text):
        is_plain_topic = likeliest == "topic" and "(" not in text and "," not in text
        return ("title",) if is_plain_topic or _LETTER_AND_WORDS.fullmatch(text) else ()
    if " " not in text:
        return ("forename", "surname", "place", "topic", "title")
    if text.istitle():
        return ("forename", "place", "corporate", "title")
    return ("title",) if text.split()[0].lower() in known.articles else ("topic", "title")
