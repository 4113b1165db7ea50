"""Languages: their codes and names, and a guess at the language of a title."""

import re
import unicodedata
from functools import cache, lru_cache

from filelint._headings.language_clues import language_scores, words_of
from filelint._tables import SHIPPED, Tables

_PERIOD = re.compile(r"\([^()]*\)")
_JOINT = re.compile(r"&| and ")
# One shared function word, as in "Tour de France", does not overrule a language that is given.
_LEAD_OVER_HINT = 3
_LEAD_OVER_ENGLISH = 2


def _plain(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).lower().split()).strip(" .,;:")


@cache
def _names() -> dict[str, str]:
    return {code: names.split("; ")[0] for code, names, _ in SHIPPED.rows("languages")}


@cache
def _codes_by_name() -> dict[str, str]:
    rows = SHIPPED.rows("languages")
    return {name: code for code, names, _ in rows for name in names.lower().split("; ")}


@cache
def _codes() -> dict[str, str]:
    rows = SHIPPED.rows("languages")
    return {other: code for code, _, others in rows for other in (code, *others.split())}


@lru_cache(maxsize=1024)
def language_code(name_or_code: str) -> str | None:
    """The MARC code for a language's English name or any of its codes (fre, fra, fr, fr-CA)."""
    plain = _plain(name_or_code)
    found = _codes().get(plain) or _code_of_name(plain)
    if not found and plain[2:3] in ("-", "_"):
        return _codes().get(plain[:2])
    return found


def _code_of_name(plain: str) -> str | None:
    return _codes_by_name().get(plain) or _codes_by_name().get(_plain(_PERIOD.sub("", plain)))


def language_name(code: str) -> str:
    """The English name for a MARC code; the code itself if it is unknown."""
    return _names().get(_codes().get(code, code), code)


def is_language_name(text: str) -> bool:
    """Is this what a uniform title gives as its language: English, Polyglot, Latin & German?"""
    return all(_code_of_name(_plain(name)) for name in _JOINT.split(text))


def guess_language(text: str, tables: Tables, hint: str = "") -> tuple[str, bool]:
    """The likeliest language of the words, and whether they really show it.

    Where they show none, the answer is the hint, or else English.
    """
    presumed = hint or "eng"
    scores = language_scores(words_of(text), tables)
    own = scores.pop(presumed, 0)
    best = max(scores, key=scores.__getitem__, default=presumed)
    lead = scores.get(best, 0) - own
    if lead >= (_LEAD_OVER_HINT if hint else _LEAD_OVER_ENGLISH):
        return best, True
    return presumed, own >= 2 and lead <= 0
