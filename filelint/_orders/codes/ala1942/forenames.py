"""Persons entered under a forename (rules 16 to 18)."""

import re

from filelint._headings.heading import Element, Heading
from filelint._headings.vocabulary import vocabulary
from filelint._orders.codes.ala1942 import ranks
from filelint._orders.codes.ala1942.lexicon import is_in, opens_with
from filelint._orders.codes.key_writer import KeyWriter, Rank
from filelint._orders.codes.steps.step import Reshaped
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables

_RULERS = ("pope", "sovereign", "noble")
_RANKS = ("saint", *_RULERS, "office")
_CUTTER_CLASSES = {
    "saint": ranks.SAINT,
    "pope": ranks.POPE,
    "sovereign": ranks.SOVEREIGN,
    "noble": ranks.NOBLE,
}
_OF = re.compile(r" (?:of the|of|de|di|von|zu) | d['’]")
_INITIALS = re.compile(r"\w(?: \w)+")
_TWO_SYLLABLES = re.compile(r"[^ -]+-[^ -]+")


def _designations(heading: Heading) -> list[Element]:
    return [element for element in heading.name if element.part == "qualifier"]


def _with_designations(heading: Heading, designations: list[Element]) -> Heading:
    others = [element for element in heading.name[1:] if element.part != "qualifier"]
    return heading._replace(name=(heading.name[0], *designations, *others))


def _is_designated(heading: Heading) -> bool:
    return heading.kind == "forename" and len(heading.name) > 1


def drop_second_forename(heading: Heading, _: Tables) -> Reshaped | None:
    numbered = heading.name[1] if _is_designated(heading) else None
    if not numbered or numbered.part != "numeration" or " " not in numbered.text:
        return None
    numeral = numbered._replace(text=numbered.text.partition(" ")[0])
    changed = heading._replace(name=(heading.name[0], numeral, *heading.name[2:]))
    why = worded("second-forename", "A second forename after the numeral is ignored.")
    return Reshaped(changed, why, "16d")


def part_designations(heading: Heading, _: Tables) -> Reshaped | None:
    """One element for each designation, however they were coded; then the numeral and dates."""
    if not _is_designated(heading):
        return None
    designations = []
    for element in _designations(heading):
        words, _bracket, epithet = element.text.partition(" (")
        designations += [element._replace(text=text) for text in words.split(", ")]
        designations += [Element(epithet.rstrip(")"), "qualifier", "(")] if epithet else []
    numbered = bool(designations) and heading.name[1].part == "numeration"
    why = worded("regnal-number", "The numeral counts only after the title or rank.")
    return Reshaped(_with_designations(heading, designations), why if numbered else None, "16b")


def drop_epithet(heading: Heading, tables: Tables) -> Reshaped | None:
    if not _is_designated(heading):
        return None
    designations = _designations(heading)
    titles = [at for at, e in enumerate(designations) if opens_with(e.text, tables, *_RULERS)]
    if not titles:
        return None
    numbered = any(element.part == "numeration" for element in heading.name)

    def is_epithet(at: int, element: Element) -> bool:
        if at >= titles[0] or opens_with(element.text, tables, *_RANKS):
            return at > titles[0] and element.mark == "("
        # "Of Aragon" is part of a name, where there is no numeral to go by.
        return numbered or not _OF.match(" " + element.text)

    kept = [element for at, element in enumerate(designations) if not is_epithet(at, element)]
    if kept == designations:
        return None
    why = worded("epithet", "A ruler's epithet is ignored.")
    return Reshaped(_with_designations(heading, kept), why, "16c")


def _is_single(heading: Heading) -> bool:
    return not re.search("[ -]", heading.name[0].text)


def _has_rank(heading: Heading, tables: Tables) -> bool:
    designations = _designations(heading)
    return bool(designations) and opens_with(designations[0].text, tables, *_RANKS)


def _without_small_words(text: str, tables: Tables) -> str:
    small = vocabulary(tables).members("small")
    words = re.sub(r"\b([dl])['’]", r"\1 ", text).split()
    return " ".join(word for word in words if word not in small)


def drop_small_words(heading: Heading, tables: Tables) -> Reshaped | None:
    if not (_is_designated(heading) and _is_single(heading) and _has_rank(heading, tables)):
        return None
    designations = _designations(heading)
    bare = [e._replace(text=_without_small_words(e.text, tables)) for e in designations]
    if bare == designations:
        return None
    why = worded("small-words", "Articles and prepositions in a rank or office are ignored.")
    return Reshaped(_with_designations(heading, bare), why, "17a1")


def _cutter_class(heading: Heading, tables: Tables) -> tuple[str, int]:
    """The highest of Cutter's classes that a designation shows, and the last that shows it."""
    designations = _designations(heading)
    for group in _CUTTER_CLASSES:
        found = [at for at, e in enumerate(designations) if opens_with(e.text, tables, group)]
        if found:
            return group, found[-1]
    return "", 0


def put_chief_word_first(heading: Heading, tables: Tables) -> Reshaped | None:
    """Within one of Cutter's classes, the word for the rank itself decides nothing."""
    if not (_is_designated(heading) and _is_single(heading)):
        return None
    group, at = _cutter_class(heading, tables)
    designations = _designations(heading)
    if (
        group == "saint"
        and at < len(designations) - 1
        and is_in(designations[at].text, tables, group)
    ):
        designations.append(designations.pop(at))
        why = worded("saint", 'A saint files by the words other than "Saint".')
    elif group in ("sovereign", "noble") and (of := _OF.search(designations[at].text)):
        title = designations.pop(at)
        realm, rank = title.text[of.end() :], title.text[: of.start()]
        designations[:0] = [title._replace(text=realm), title._replace(text=rank)]
        why = worded(
            "realm", "A sovereign files by country, and a noble by the main word of the title."
        )
    else:
        return None
    return Reshaped(_with_designations(heading, designations), why, _CUTTER_CLASSES[group].rule)


def write_forename(key: KeyWriter, heading: Heading) -> None:
    """Write the name and its designations, and the numeral."""
    lead, designations = heading.name[0], _designations(heading)
    words, order = key.filed(heading, lead), key.code.options["forenames"]
    old_chinese = heading.language == "chi" and _TWO_SYLLABLES.fullmatch(lead.text)  # 14b
    if order == "after" or old_chinese or _INITIALS.fullmatch(words):
        key.words(heading, [lead, *designations], "18" if order == "after" else "1b")
        key.rank(ranks.LATE_FORENAME if order == "after" else ranks.UNINVERTED)
    elif " " in words:
        key.words(heading, [lead, *designations])
        key.interrupt(ranks.COMPOUND_FORENAME if order == "cutter" else ranks.LONGER_FORENAME)
    else:
        key.words(heading, [lead])
        group = _group(heading, order, key.code.tables)
        key.rank(group)
        if group == ranks.SAINT:
            _write_saint(key, heading, designations)
        elif designations and group != ranks.POPE:
            key.words(heading, designations, group.rule)
    if numeral := [element for element in heading.name if element.part == "numeration"]:
        key.rank(ranks.NUMERAL)
        key.words(heading, numeral, "16b")


def _write_saint(key: KeyWriter, heading: Heading, designations: list[Element]) -> None:
    """The word Saint decides nothing, so a saint with no other designation comes first."""
    if len(designations) > 1 or not is_in(designations[0].text, key.code.tables, "saint"):
        key.rank(ranks.DESIGNATED_SAINT)
        key.words(heading, designations, "17b1")


def _group(heading: Heading, order: str, tables: Tables) -> Rank:
    if not _designations(heading):
        return ranks.FORENAME
    if order == "cutter":
        return _CUTTER_CLASSES.get(_cutter_class(heading, tables)[0], ranks.OTHER_FORENAME)
    return ranks.TITLED_FORENAME if _has_rank(heading, tables) else ranks.LONGER_FORENAME
