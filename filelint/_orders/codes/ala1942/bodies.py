"""Places and corporate bodies, with their subheads (rules 27, 31, 32 and 38)."""

import re

from filelint._headings.heading import Element, Heading
from filelint._orders.codes.ala1942 import ranks
from filelint._orders.codes.ala1942.lexicon import is_in, opens_with
from filelint._orders.codes.ala1942.run import WordRun
from filelint._orders.codes.ala1942.series import opening_ordinal
from filelint._orders.codes.ala1942.subjects import write_subdivisions
from filelint._orders.codes.key_writer import KeyWriter, Rank
from filelint._orders.codes.steps.step import Reshaped
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables
from filelint._text.message import Message

_BODIES = ("place", "corporate", "meeting")
_AGENCY = re.compile(r"((?:\S+ ){0,3}?(\S+) (?:of|on|for)(?: the)?) (\w.*)", re.DOTALL)
_PLACE_AS_AUTHOR = Rank("1", "an entry under the place as author", "31a1")
_PLACE_AS_SUBJECT = Rank("2", "the place as subject", "31a2")
_AGENCY_WORDS = ranks.SUBHEAD._replace(
    mark="Z", name="an agency named for that topic", rule="31a1c"
)


def titles_as_subheads(heading: Heading, _: Tables) -> Reshaped | None:
    """A place's constitution, laws and treaties are among its subheads, however coded (31a1)."""
    if heading.kind != "place" or not heading.title:
        return None
    first, *rest = heading.title
    name = [element for element in heading.name if element.part != "relator"]
    name += [first._replace(mark="."), *rest]
    return Reshaped(heading._replace(name=tuple(name), title=()))


def number_subheads(heading: Heading, tables: Tables) -> Reshaped | None:
    if heading.kind not in _BODIES or len(heading.name) < 2:
        return None
    name, reason = [heading.name[0]], None
    for element in heading.name[1:]:
        elements, why = _numbered(element, name[-1], tables)
        name += elements
        reason = reason or why
    return Reshaped(heading._replace(name=tuple(name)), *reason) if reason else None


def _numbered(
    element: Element, above: Element, tables: Tables
) -> tuple[list[Element], tuple[Message, str] | None]:
    """Return the elements that a subheading files as, with the reason and its rule."""
    legislature = (
        worded("numbered-session", "A numbered session files after the body's named subheadings."),
        "38e",
    )
    unit = (
        worded(
            "military-unit", "A military unit files by its kind, and then by its number or name."
        ),
        "38c",
    )
    text, subhead = element.text, element.part != "qualifier"
    if not subhead and text[:1].isdigit() and is_in(above.text, tables, "legislature"):
        return [element._replace(part="numeration")], legislature
    name, _, kind = text.rpartition(" ")
    number, rest = opening_ordinal(text) or ("", "")
    if number and subhead and is_in(kind, tables, "legislature"):
        return [element._replace(text=rest), Element(number, "numeration", ",")], legislature
    if number and subhead and is_in(kind, tables, "unit"):
        return [element._replace(text=rest), Element(number, "qualifier", ",")], unit
    of_an_arm = is_in(above.text.rpartition(" ")[2], tables, "arm")
    if name and subhead and of_an_arm and is_in(kind, tables, "unit"):
        return [element._replace(text=kind), Element(name, "qualifier", ",")], unit
    if (
        number
        and text[0].isdigit()
        and rest[0].isalpha()
        and not opens_with(rest, tables, "caption")
    ):
        why = worded(
            "numbered-subheading",
            "A numbered subheading files by its number, after the named ones.",
        )
        return [element._replace(part="numeration")], (why, "38")
    return [element], None


def put_topical_word_first(heading: Heading, tables: Tables) -> Reshaped | None:
    """A reference from the official name stays under its first word."""
    if heading.kind != "place" or heading.role == "see":
        return None
    name: list[Element] = []
    for element in heading.name:
        found = _AGENCY.fullmatch(element.text) if element.part == "body" else None
        if found and is_in(found[2], tables, "agency"):
            name += [element._replace(text=found[3]), Element(found[1], "version", ",")]
        else:
            name.append(element)
    if len(name) == len(heading.name):
        return None
    why = worded("agency", "An agency files by the topical words in its name.")
    assumed = worded("assumed-topic", 'These are assumed to follow the first "of", "on" or "for".')
    return Reshaped(heading._replace(name=tuple(name)), why, "31a1c", assumed)


def _name_and_subheads(heading: Heading) -> tuple[list[Element], list[Element]]:
    lead, *rest = (element for element in heading.name if element.part != "relator")
    count = next((n for n, element in enumerate(rest) if element.part != "qualifier"), len(rest))
    return [lead, *rest[:count]], rest[count:]


def _write_subheads(run: WordRun, subheads: list[Element], rank: Rank | None) -> None:
    for element in subheads:
        if element.part == "numeration" and not rank:
            run.last_group(ranks.NUMBERED)
        elif element.part == "numeration":
            run.group(ranks.NUMBERED)
        elif element.part == "version":
            run.group(_AGENCY_WORDS)
        elif element.part != "qualifier":
            run.group(rank)
        run.add(element)


def write_body(key: KeyWriter, heading: Heading) -> WordRun:
    """The name and its subheads. Subject subdivisions go on in the same alphabet (27b)."""
    name, subheads = _name_and_subheads(heading)
    run = WordRun(key, heading, name)
    _write_subheads(
        run, subheads, ranks.SUBHEAD if key.code.options["order"] == "classed" else None
    )
    return run


def write_place(key: KeyWriter, heading: Heading) -> None:
    (lead, *designation), subheads = _name_and_subheads(heading)
    options, run = key.code.options, WordRun(key, heading, [lead])
    if options["places"] == "alphabetic":
        run.add(*designation)
        _write_subheads(run, subheads, None)
        write_subdivisions(run, "single-alphabet", options["subjects"])
        return
    if designation and not _files_with_titles(lead, designation[0], key.code.tables):
        run.group(ranks.PLACE)
        run.group(ranks.ANOTHER_PLACE)
        run.add(*designation)
    else:
        run.add(*designation)
        run.group(ranks.PLACE)
    three_groups = options["places"] == "three-group"
    if three_groups:
        subject = heading.subdivisions or heading.role.startswith("subject")
        run.group(_PLACE_AS_SUBJECT if subject and not subheads else _PLACE_AS_AUTHOR)
    _write_subheads(run, subheads, ranks.SUBHEAD._replace(rule="31a1" if three_groups else "31b"))
    rule = "31b" if not three_groups else "31a1" if subheads else "31a2"
    write_subdivisions(run, "simplified", options["subjects"], rule)


def _files_with_titles(lead: Element, designation: Element, tables: Tables) -> bool:
    """A county, river, fort or mountain is no second place of the name (notes 6 and 7 to 31)."""
    name, _, last = lead.text.rpartition(" ")
    feature = bool(name) and is_in(last, tables, "feature")
    inverted = designation.mark == "," and opens_with(designation.text, tables, "inverted-feature")
    return feature or inverted
