"""The order of entries: the heading, then its sort of entry, then the book (rules 24 to 37)."""

from filelint._headings.heading import Heading, Work
from filelint._orders.codes.ala1942 import bible, ranks, works
from filelint._orders.codes.ala1942.bodies import write_body, write_place
from filelint._orders.codes.ala1942.entries import is_subject, see_also_rank, write_edition
from filelint._orders.codes.ala1942.persons import is_person, write_person
from filelint._orders.codes.ala1942.run import WordRun
from filelint._orders.codes.ala1942.subjects import write_subdivisions, write_topic
from filelint._orders.codes.ala1942.titles import write_title
from filelint._orders.codes.key_writer import KeyWriter, Rank

_ANALYTIC = Rank("-", "the work as part of another book", "25a4")
_TEXT = ranks.ORIGINAL._replace(rule="24")  # of a work that has no author
_BY_TITLE = Rank("-", "an entry with a title", "25a1")


def arrange(key: KeyWriter, heading: Heading, work: Work) -> None:
    if heading.kind == "title":
        _arrange_title(key, heading, work)
    elif not heading.name:
        _arrange_uniform_title(key, heading, work)
    elif is_subject(heading):
        _arrange_subject(key, heading, work)
    else:
        _write_name(key, heading).close()
        _arrange_author(key, heading, work)


def _write_name(key: KeyWriter, heading: Heading) -> WordRun:
    """Write a person, place, body or topic. The last two sorts write their own subdivisions."""
    if is_person(heading):
        write_person(key, heading)
        run = WordRun(key, heading)
        for element in heading.name:
            if element.part == "form":
                run.group(ranks.SUBHEAD)
                run.add(element)
        return run
    if heading.kind not in ("place", "topic"):
        return write_body(key, heading)
    (write_place if heading.kind == "place" else write_topic)(key, heading)
    return WordRun(key, heading._replace(subdivisions=()))


def _arrange_subject(key: KeyWriter, heading: Heading, work: Work) -> None:
    options, run = key.code.options, _write_name(key, heading)
    if heading.title:
        run.close()
        _write_work_as_subject(key, heading)
    runs_on = options["order"] == "alphabetic" and not (heading.title or is_person(heading))
    order = "single-alphabet" if runs_on else "simplified"
    write_subdivisions(run, order, order, "25b2" if is_person(heading) else "27b")
    among_titles = heading.kind == "place" and options["places"] == "alphabetic"
    if among_titles and options["like-titles"] == "after-subjects" and not heading.subdivisions:
        _end_place_among_titles(key, heading, work)
    else:
        _end_subject(key, heading, work)


def _write_work_as_subject(key: KeyWriter, heading: Heading) -> None:
    """A criticism follows the work (25a5), unless all criticism is kept apart (26c4)."""
    if key.code.options["author"] == "translations-apart":
        key.rank(ranks.CRITICISM_APART)
        works.write_work(key, heading)
    else:
        works.write_translation(key, heading)


def _end_subject(key: KeyWriter, heading: Heading, work: Work) -> None:
    rank = ranks.CRITICISM if heading.name and heading.title else ranks.SUBJECT
    key.rank(see_also_rank(key, heading) or rank)
    _write_main_entry(key, work, "33")


def _end_place_among_titles(key: KeyWriter, heading: Heading, work: Work) -> None:
    """A place and a title that read alike file together, by main entry (32c)."""
    rank = see_also_rank(key, heading)
    if rank is None and (work.main or work.title):
        rank = ranks.PLACE_AMONG_TITLES
    key.rank(ranks.TITLE_SEE_ALSO if rank == ranks.SUBJECT_SEE_ALSO else rank or ranks.SUBJECT)
    _write_main_entry(key, work, "32c")


def _arrange_author(key: KeyWriter, heading: Heading, work: Work) -> None:
    if heading.name[-1].part == "relator" and not heading.title:
        key.rank(ranks.LEGAL_PARTY)
        key.words(heading, heading.name[-1:], "31a1a")
    title, reference = works.title_of(key, heading, work), see_also_rank(key, heading)
    if title is None:
        key.rank(reference or ranks.AUTHOR)
        write_edition(key, work)
        return
    if title is heading:
        works.write_translation(key, heading)
    else:
        key.include(works.write_translation, title, "title", "25a1")
    works.write_text(key, title, reference)
    _end_text(key, heading, title, work)


def _end_text(key: KeyWriter, heading: Heading, title: Heading, work: Work) -> None:
    """Order the books that hold one text of a work."""
    order = key.code.options["author"]
    if order == "by-title":
        if title is heading and heading.role == "added" and (work.main or work.title):
            key.rank(_ANALYTIC)
            _write_main_entry(key, work, "25a4")
        else:
            write_edition(key, work)
        return
    group = works.group_of(title, key.code.tables)
    by_title = order == "grouped" and group not in ("complete", "single")  # 26a2
    if not by_title:
        write_edition(key, work)
    _write_book(key, work)


def _arrange_title(key: KeyWriter, heading: Heading, work: Work) -> None:
    write_title(key, heading)
    options = key.code.options
    interfiled = options["like-titles"] == "interfiled"
    if heading.role.endswith("see-also"):
        first = ranks.EARLY_TITLE_SEE_ALSO if interfiled else ranks.TITLE_SEE_ALSO_FIRST
        key.rank(first if options["see-also"] == "before" else ranks.TITLE_SEE_ALSO)
    elif heading.role == "subject":
        _end_subject(key, heading, work)
    elif work.main is None:
        key.rank(ranks.EARLY_ANONYMOUS_TITLE if interfiled else ranks.ANONYMOUS_TITLE)
        write_edition(key, work)
    else:
        key.rank(ranks.INTERFILED_TITLE if interfiled else ranks.TITLE)
        _write_main_entry(key, work, "37a")


def _arrange_uniform_title(key: KeyWriter, heading: Heading, work: Work) -> None:
    options, subject = key.code.options, is_subject(heading)
    interfiled = options["like-titles"] == "interfiled"
    rank = ranks.EARLY_UNIFORM_TITLE if interfiled else ranks.UNIFORM_TITLE
    head, divisions = bible.head_of(key, heading)
    run, single = WordRun(key, heading, head), options["bible"] == "single-alphabet"
    run.group(None if single else rank)
    (bible.write_grouped if options["bible"] == "grouped" else bible.write_alphabetic)(
        run, divisions
    )
    if single and not (subject and interfiled):
        key.rank(rank)
    key.rank(see_also_rank(key, heading) or (ranks.SUBJECT if subject else _TEXT))
    bible.write_version(key, heading)
    if subject or (work.main and work.main.name):
        _write_main_entry(key, work, "33" if subject else "38a")
    else:
        _write_book(key, work)


def _write_main_entry(key: KeyWriter, work: Work, rule: str) -> None:
    """The book's main entry, which may be its title; then its title and date."""
    main = work.main or work.title
    if main is None:
        write_edition(key, work)
        return
    key.rank(Rank("-", "an entry for a book", rule))
    key.include(_write_main_heading, main, "main entry", rule)
    key.rank(ranks.AUTHOR)
    if work.main:
        _write_book(key, work)
    else:
        write_edition(key, work)


def _write_main_heading(key: KeyWriter, heading: Heading) -> None:
    if heading.name:
        _write_name(key, heading).close()
    else:
        _write_short_title(key, heading)


def _write_book(key: KeyWriter, work: Work) -> None:
    if work.title:
        key.rank(_BY_TITLE)
        key.include(_write_short_title, work.title, "title", "25a1")
    write_edition(key, work)


def _write_short_title(key: KeyWriter, heading: Heading) -> None:
    """Variations in subtitle do not part the editions of a book (25a6)."""
    key.words(heading, [element for element in heading.title if element.part != "subtitle"])
