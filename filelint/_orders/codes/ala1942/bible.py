"""The Bible and other uniform titles: their parts, texts and subjects (rules 28 to 30)."""

import re
from functools import cache

from filelint._headings.dates import read_span
from filelint._headings.heading import Element, Heading
from filelint._headings.roman import roman_value
from filelint._orders.codes.ala1942 import ranks
from filelint._orders.codes.ala1942.abbreviations import SPELLED_OUT
from filelint._orders.codes.ala1942.entries import is_subject
from filelint._orders.codes.ala1942.run import WordRun
from filelint._orders.codes.ala1942.subjects import write_subdivisions
from filelint._orders.codes.key_writer import KeyWriter, Rank
from filelint._orders.codes.steps.step import Reshaped
from filelint._orders.reasons.wording import worded
from filelint._tables import SHIPPED, Tables

_OLD, _NEW = "Old Testament", "New Testament"
_TESTAMENT_NAMES = {"ot": _OLD, "oldtestament": _OLD, "nt": _NEW, "newtestament": _NEW}
_NUMBERED_BOOK = re.compile(r"([1-4]|I{1,3}|IV) (\D+)|(\D+), ([1-4])(?:st|n?d|r?d|th)")
_CHAPTERS = re.compile(r"(.*[a-z]),? ([\dIVXLC]+(?:[-,:] ?[\dIVXLC]+){0,4})", re.DOTALL)

_MANUSCRIPTS = Rank("0", "the manuscripts", "28a")
_MANUSCRIPTS_IN_LANGUAGE = Rank("0", "manuscripts in one language", "28a")
_POLYGLOT = Rank("N", "a polyglot text", "28b1")
_LANGUAGE = Rank("P", "a text in one language", "28b1")
_FORM = Rank("v", "a form subheading", "28b1b")
_TEXT_FORM = Rank("Q", "a form subheading with no language", "28b1b")
_KNOWN_BOOK = Rank("t", "a book in the canonical order", "28c3")
_PART = Rank("u", "a part", "28c3")
_TESTAMENTS = {
    _OLD: Rank("w", "the Old Testament", "28c", has_parts=True, stands_for="O.T."),
    _NEW: Rank("x", "the New Testament", "28d", has_parts=True, stands_for="N.T."),
}
_DATE = Rank("+", "a text with a date", "28b1a")
_VERSION = Rank(",", "a text of a named version", "28b1a")


@cache
def _canon() -> dict[str, tuple[int, str]]:
    """Each book's place in the canonical order, and what it is a part of."""
    rows = enumerate(SHIPPED.rows("bible-books"))
    return {_plain(book): (number, within) for number, (book, within) in rows}


def _plain(name: str) -> str:
    return re.sub("[ .,]", "", name.lower())


def _is_bible(heading: Heading) -> bool:
    return heading.kind == "uniform-title" and heading.title[0].text.lower() == "bible"


def name_parts(heading: Heading, _: Tables) -> Reshaped | None:
    """One form for the parts of the Bible, whichever rules the heading was made by."""
    if len(heading.title) < 2 or not _is_bible(heading):
        return None
    title, why, rule = [heading.title[0]], None, ""
    for element in heading.title[1:]:
        if element.part != "part":
            title.append(element)
        elif testament := _TESTAMENT_NAMES.get(_plain(element.text)):
            title.append(element._replace(text=testament))
            if testament.lower() != element.text.lower() and not why:
                why, rule = SPELLED_OUT, "5a"
        elif title[-1].part == "date" and _plain(element.text) not in _canon():
            title.append(element._replace(part="version"))
        else:
            title += _book(element)
            if title[-1].part == "numeration":
                why, rule = (
                    worded(
                        "numbered-book",
                        "A numbered book files by its name, and then by its number.",
                    ),
                    "28c3",
                )
    return Reshaped(heading._replace(title=tuple(title)), why, rule)


def _book(element: Element) -> list[Element]:
    """The book, its number if it has one, and any chapters."""
    chapters = _CHAPTERS.fullmatch(element.text[:80])
    name = chapters[1] if chapters else element.text
    numbered = _NUMBERED_BOOK.fullmatch(name[:80])
    book = [element._replace(text=numbered[2] or numbered[3] if numbered else name)]
    if numbered:
        number = numbered[1] or numbered[4]
        book.append(Element(str(roman_value(number) or number), "numeration", ","))
    if chapters:
        book.append(Element(chapters[2], "part", ","))
    # C, L and the like are numerals here, though they would not be among words.
    return [e._replace(text=_in_figures(e.text)) if e.text.isupper() else e for e in book]


def _in_figures(chapters: str) -> str:
    return re.sub(r"\b[IVXLC]+\b", lambda found: str(roman_value(found[0]) or found[0]), chapters)


def supply_testament(heading: Heading, _: Tables) -> Reshaped | None:
    """Present-day headings name a book directly under Bible."""
    if len(heading.title) < 2 or heading.title[1].part != "part" or not _is_bible(heading):
        return None
    bible, book, *rest = heading.title
    within = _canon().get(_plain(book.text), (0, ""))[1]
    if not within:
        return None
    above = [_OLD, within] if within == "Apocrypha" else [within]
    title = (bible, *(Element(name, "part", ".") for name in above), book, *rest)
    why = worded("testament", "A book of the Bible files under its Testament.")
    return Reshaped(heading._replace(title=title), why, "28c3")


def head_of(key: KeyWriter, heading: Heading) -> tuple[list[Element], list[Element]]:
    """The words that file among other headings, with any series number; and the divisions."""
    head, *divisions = heading.title
    count = 0
    for element in divisions:
        numbered = element.part == "part" and key.filed(heading, element)[:1].isdigit()
        if element.part not in ("qualifier", "scoring") and not numbered:
            break
        count += 1
    return [head, *divisions[:count]], divisions[count:]


def write_grouped(run: WordRun, divisions: list[Element]) -> None:
    """Manuscripts, texts by language, subjects, and then each part in the same way (28)."""
    in_manuscript = False
    rule = "28b2" if _is_bible(run.heading) else "30a"

    def group(rank: Rank) -> None:
        run.group(rank if _is_bible(run.heading) else rank._replace(rule=rule))

    for at, element in enumerate(divisions):
        if element.part == "form" and element.text.startswith("Manuscript"):
            group(_MANUSCRIPTS)
            in_manuscript = True
            if language := element.text.partition(", ")[2]:
                group(_MANUSCRIPTS_IN_LANGUAGE)
                run.add(element._replace(text=language))
        elif element.part in ("part", "numeration", "qualifier", "scoring"):
            _write_part(run, divisions, at, _PART)
    languages = [element for element in divisions if element.part == "language"]
    if languages:
        group(_POLYGLOT if languages[0].text.lower() == "polyglot" else _LANGUAGE)
        run.add(*languages)
    for element in divisions:
        if element.part in ("form", "arrangement") and not element.text.startswith("Manuscript"):
            group(_FORM if languages or in_manuscript else _TEXT_FORM)
            run.add(element)
    write_subdivisions(run, "simplified", "simplified", rule)


def write_alphabetic(run: WordRun, divisions: list[Element]) -> None:
    """Languages, forms and subjects in one alphabet (29), perhaps that of the whole catalog."""
    single = run.key.code.options["bible"] == "single-alphabet"
    division = None if single else ranks.SUBDIVISION._replace(rule="29a")
    # The parts of the Bible are in that alphabet too; those of other classics follow it (30a).
    part = division if single or _is_bible(run.heading) else _PART
    for at, element in enumerate(divisions):
        if element.part in ("part", "numeration", "qualifier", "scoring"):
            _write_part(run, divisions, at, part)
        elif element.part not in ("date", "version"):
            for words in element.text.split(", ") if element.part == "form" else [element.text]:
                run.group(division)
                run.add(element._replace(text=words))
    order = "single-alphabet" if single else "simplified"
    write_subdivisions(run, order, order, "29a" if _is_bible(run.heading) else "30a")


def _write_part(run: WordRun, divisions: list[Element], at: int, rank: Rank | None) -> None:
    element, bible = divisions[at], _is_bible(run.heading)
    if rank and not bible:  # a volume of a series, or a part of some other classic
        rank = rank._replace(rule="38a" if element.mark == ";" else "30a")
    group = run.group if rank else run.last_group
    canonical = bible and run.key.code.options["bible-parts"] == "canonical"
    number = _canonical_number(divisions, at) if canonical else None
    if bible and element.text in _TESTAMENTS and (rank or canonical):
        group(_TESTAMENTS[element.text])
    elif number is not None:
        group(_KNOWN_BOOK)
        run.key.value(f"{number:03}", element.text, "28c3")
    else:
        if element.part == "numeration":
            group(ranks.NUMBERED_BOOK)
        elif element.part == "part":
            run.group(rank)
        run.add(element)


def _canonical_number(divisions: list[Element], at: int) -> int | None:
    name = _plain(divisions[at].text)
    numbered = any(element.part == "numeration" for element in divisions[at + 1 : at + 2])
    if name == "epistleofjohn" or (name == "john" and numbered):
        name = "epistlesofjohn"
    return _canon()[name][0] if name in _canon() else None


def write_version(key: KeyWriter, heading: Heading) -> None:
    """A text files by date and then by version, or the other way round (28b1a)."""
    versions = [element for element in heading.title if element.part == "version"]
    dates = (read_span(element.text) for element in heading.title if element.part == "date")
    span = next(filter(None, dates), None)
    together = key.code.options["bible-versions"] == "together" or is_subject(heading)
    rule = "28b1a" if (span or versions) and _is_bible(heading) else "30a"
    if span and not (together and versions):
        key.rank(_DATE._replace(rule=rule))
        key.date(span, rule)
    if versions:
        key.rank(_VERSION._replace(rule=rule))
        key.words(heading, versions, rule)
    if span and together and versions:
        key.rank(_DATE._replace(rule=rule))
        key.date(span, rule)
