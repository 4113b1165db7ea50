"""The order of works under their author (rules 25 and 26)."""

import re

from filelint._headings.dates import read_span
from filelint._headings.heading import Element, Heading, Work
from filelint._orders.codes.ala1942 import ranks
from filelint._orders.codes.ala1942.lexicon import is_in
from filelint._orders.codes.key_writer import KeyWriter, Rank
from filelint._tables import Tables

_COLLECTIONS = ("complete", "selected", "particular", "spurious", "selections")
_GROUPS = {
    "grouped": {
        "complete": Rank("1", "the complete works", "26a1"),
        "particular": Rank("2", "a collection in one form", "26a2"),
        "selected": Rank("3", "selected works", "26a2"),
        "selections": Rank("3", "selections", "26a2"),
        "spurious": Rank("3", "collected spurious works", "26a2"),
        "single": Rank("4", "a single work", "26a3"),
    },
    "reference": {
        "complete": Rank("1", "the complete works", "26b1"),
        "selected": Rank("2", "a partial collection", "26b2"),
        "particular": Rank("3", "a collection in one form", "26b3"),
        "single": Rank("4", "a single work", "26b4"),
        "spurious": Rank("5", "spurious and doubtful works", "26b5"),
        "selections": Rank("6", "selections", "26b6"),
    },
}
_GROUPS["translations-apart"] = {
    group: rank._replace(rule="26c1") for group, rank in _GROUPS["reference"].items()
}
_MANUSCRIPT = Rank("K", "a manuscript", "26b1a")
_DATED = Rank("+", "an edition with a date in its heading", "25a6")
_COLLECTIVE_TITLE = re.compile(r"(?:(?:the|les|le|las) )?(.*?)(?: (?:of|de|di|von) .*)?", re.DOTALL)
_FOR_A_WORK = ranks.AUTHOR._replace(name="an author entry for a work", rule="25")
_ABOUT_A_WORK = ranks.AUTHOR._replace(name="a subject entry for one of the works", rule="25a5")
_OF_THE_TEXT = ("subtitle", "language", "version", "date", "form", "arrangement")


def title_of(key: KeyWriter, heading: Heading, work: Work) -> Heading | None:
    """The heading whose title an author entry files by: itself, the 240 or the 245."""
    options = key.code.options
    by_own_title = options["author"] == options["translations"] == "by-title"
    if heading.title:
        translated = heading.role == "main" and any(e.part == "language" for e in heading.title)
        return work.title if by_own_title and translated and work.title else heading
    if by_own_title or heading.role != "main":
        return work.title
    return work.uniform_title or work.title


def elements_of(title: Heading, *parts: str) -> list[Element]:
    return [element for element in title.title if element.part in parts]


def group_of(title: Heading, tables: Tables) -> str:
    """Which of rule 26's groups the title names. Only a collective title can show one."""
    found = _COLLECTIVE_TITLE.fullmatch(title.title[0].text.lower()[:80])
    words = found[1] if found else ""
    # "Letters of credit" is a single work, but "The works of Cicero" is not.
    possessed = " of " in title.title[0].text and not is_in(words, tables, "complete", "selected")
    group = next((group for group in _COLLECTIONS if is_in(words, tables, group)), "single")
    if group == "complete" and any(e.text.startswith("Selections") for e in title.title[1:]):
        return "selections"
    return "single" if possessed else group


def write_work(key: KeyWriter, title: Heading) -> None:
    """The work's group, its title, and any form of it such as Selections."""
    order = key.code.options["author"]
    group = "single" if order == "by-title" else group_of(title, key.code.tables)
    if order != "by-title":
        key.rank(_GROUPS[order][group])
    if group not in ("single", "particular"):
        return  # The wording of a collection's title is disregarded (26a1).
    key.words(title, [e for e in title.title if e.part not in _OF_THE_TEXT], "25a1")
    forms = elements_of(title, "form", "arrangement")
    forms = [form for form in forms if order == "by-title" or not _is_manuscript(form)]
    if forms:
        key.rank(ranks.FORM_OF_WORK)
        key.words(title, forms, "25a1")


def write_translation(key: KeyWriter, title: Heading) -> None:
    """The work, and the language of a translation: after the original, or apart from it (26c)."""
    language = elements_of(title, "language")
    if language and key.code.options["author"] == "translations-apart":
        key.rank(ranks.TRANSLATIONS_APART)
        key.words(title, language, "26c2")
        write_work(key, title)
        return
    under_name = _ABOUT_A_WORK if title.role.startswith("subject") else _FOR_A_WORK
    key.rank(under_name if title.name else ranks.AUTHOR)
    write_work(key, title)
    if language:
        key.rank(ranks.TRANSLATION)
        key.words(title, language, "25a7b")


def write_text(key: KeyWriter, title: Heading, reference: Rank | None) -> None:
    """What the heading tells of one text of the work: a manuscript, its date, its version."""
    manuscript = key.code.options["author"] != "by-title" and any(map(_is_manuscript, title.title))
    key.rank(reference or (_MANUSCRIPT if manuscript else ranks.ORIGINAL))
    for element in elements_of(title, "date"):
        if span := read_span(element.text):
            key.rank(_DATED)
            key.date(span, "25a6")
    if version := elements_of(title, "version"):
        key.rank(ranks.FORM_OF_WORK._replace(name="a named version"))
        key.words(title, version, "25a6")


def _is_manuscript(element: Element) -> bool:
    return element.part == "form" and element.text.startswith("Manuscript")
