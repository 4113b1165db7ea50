"""Words and forenames that are spelled in two ways file under one (rules 10a, 11b and 15)."""

import re
from functools import cache, lru_cache

from filelint._headings.heading import Heading
from filelint._headings.languages import guess_language
from filelint._orders.codes.steps.step import Reshaped
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables

_FIRST_WORDS = re.compile(r"(?:\x98?(?:[Tt]he|[Aa]n?) \x9c?)?(([^\W\d_]+)(?:[ -][^\W\d_]+)?)")


@cache
def _spellings(tables: Tables, group: str) -> dict[str, str]:
    rows = tables.rows("spellings")
    return {_plain(spelling): chosen for spelling, chosen, of in rows if (of or "word") == group}


def _plain(words: str) -> str:
    return words.lower().replace("-", " ")


@lru_cache(maxsize=1 << 12)
def _respelled(
    text: str, is_reference: bool, tables: Tables, of: str
) -> tuple[str, str, str] | None:
    """The text with its first word in the chosen spelling; that word as printed; and as chosen."""
    found, spellings = _FIRST_WORDS.match(text), _spellings(tables, of)
    if not found or not (_plain(found[1]) in spellings or found[2].lower() in spellings):
        return None
    group = 1 if _plain(found[1]) in spellings else 2
    printed, chosen = found[group], spellings[_plain(found[group])]
    # The reference from a spelling stands where a reader would look for that spelling.
    if chosen.lower() == printed.lower() or (is_reference and printed == text):
        return None
    chosen = chosen.capitalize() if printed[0].isupper() else chosen
    return text[: found.start(group)] + chosen + text[found.end(group) :], printed, chosen


def merge_words(heading: Heading, tables: Tables) -> Reshaped | None:
    elements = heading.name if heading.kind == "topic" else heading.title
    found = elements and _respelled(elements[0].text, heading.role == "see", tables, "word")
    if not found:
        return None
    text, printed, chosen = found
    language = heading.language or "eng"
    if (language if heading.language_given else guess_language(text, tables, language)[0]) != "eng":
        return None
    elements = (elements[0]._replace(text=text), *elements[1:])
    topic = heading.kind == "topic"
    changed = heading._replace(name=elements) if topic else heading._replace(title=elements)
    why = worded(
        "variant-spelling",
        'Variant spellings file together, so "{printed}" files as "{chosen}".',
        printed=printed,
        chosen=chosen,
    )
    return Reshaped(changed, why, "10a" if printed.isalpha() else "11b")


def merge_forenames(heading: Heading, tables: Tables) -> Reshaped | None:
    if heading.kind != "forename" or not heading.name:
        return None
    lead, *rest = heading.name
    found = _respelled(lead.text, heading.role == "see" and not rest, tables, "forename")
    if not found:
        return None
    text, printed, chosen = found
    why = worded(
        "forename-spelling",
        '"{printed}" files under its more common spelling, "{chosen}".',
        printed=printed,
        chosen=chosen,
    )
    return Reshaped(heading._replace(name=(lead._replace(text=text), *rest)), why, "15")
