"""Title headings: subtitles, periodicals and inverted titles (rule 37)."""

import re

from filelint._headings.heading import Element, Heading
from filelint._orders.codes.ala1942 import ranks
from filelint._orders.codes.ala1942.lexicon import is_in
from filelint._orders.codes.ala1942.run import WordRun
from filelint._orders.codes.key_writer import KeyWriter
from filelint._orders.codes.steps.step import NO_RULE, Reshaped
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables

_ARTICLE = re.compile(r"(?:The|An?)(?: |$)")
_EXPLANATION = re.compile(r"; |, (?=(?:an?|the) )")


def drop_medium(heading: Heading, _: Tables) -> Reshaped | None:
    if len(heading.title) < 2 or all(element.part != "medium" for element in heading.title):
        return None
    title = tuple(element for element in heading.title if element.part != "medium")
    why = worded("medium-ignored", "The term for the medium is ignored.")
    return Reshaped(heading._replace(title=title), why, NO_RULE)


def shorten_periodical(heading: Heading, _: Tables) -> Reshaped | None:
    if not heading.is_serial or not heading.title:
        return None
    first, *rest = heading.title
    main_part = first._replace(text=_EXPLANATION.split(first.text)[0])
    title = (main_part, *(element for element in rest if element.part != "subtitle"))
    why = worded("periodical", "A periodical files without its subtitle.")
    return Reshaped(heading._replace(title=title), why, "37c") if title != heading.title else None


def part_inverted_title(heading: Heading, tables: Tables) -> Reshaped | None:
    """An inverted title has a capital after its comma, and breaks off where the catchword was."""
    if heading.kind != "title" or len(heading.title) != 1:
        return None
    title = heading.title[0]
    catchword, _comma, rest = title.text.partition(", ")
    last = rest.rpartition(" ")[2]
    broken_off = last.islower() and len(last) > 1 and is_in(last, tables, "small")
    if not rest[:1].isupper() or not (broken_off or _ARTICLE.fullmatch(rest)):
        return None
    article = _ARTICLE.match(rest)
    inverted = Element(rest[article.end() if article else 0 :], "qualifier", ",")
    changed = heading._replace(title=(title._replace(text=catchword), inverted))
    why = worded("inverted-article", "An article at the start of the inverted part is skipped.")
    return Reshaped(changed, why if article else None, "37f")


def write_title(key: KeyWriter, heading: Heading) -> None:
    """The whole title, subtitle and all (8)."""
    run, apart = WordRun(key, heading), key.code.options["inverted-titles"] == "before"
    for element in heading.title:
        if apart and element.part == "qualifier" and element.mark == "," and element.text:
            run.group(ranks.INVERTED_TITLE)
        run.add(element)
    run.close()
