"""`filelint explain`"""

import os
import sys
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import Annotated

import typer

from filelint._cli import options
from filelint._cli.headings import Kinds, Languages, Roles, typed_rows
from filelint._cli.reading import Reading, expanded, tell_left_out
from filelint._cli.system_choice import IndexChoice
from filelint._cli.writing import target_for, text_output, write_lines
from filelint._errors import FilelintError
from filelint._formats.paths import stop
from filelint._formats.write.endings import form_for
from filelint._jobs.explain.answer import Answer
from filelint._jobs.explain.job import answer_for, answer_for_number
from filelint._jobs.explain.lookup import Lookup, with_lookup
from filelint._jobs.explain.question import Question, question_of
from filelint._output.explanation import answer_lines
from filelint._output.explanation_json import answer_object
from filelint._output.progress import progress_bar
from filelint._output.rule_pages import filing_rule, lint_page
from filelint._output.tabular import json_text
from filelint._output.terminal import remark, terminal_of
from filelint._settings import Settings
from filelint._store.entries import ReadingTally
from filelint._store.files import CatalogFiles


def explain(
    headings: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="HEADING",
            help="One or two headings in quotation marks, as plain text or MARC fields; - reads "
            "standard input.",
        ),
    ] = None,
    paths: Annotated[
        list[str] | None,
        typer.Option(
            "--in",
            "--against",
            metavar="CATALOG",
            help="Look it up in this file or folder, and show its neighbours; may be repeated.",
        ),
    ] = None,
    record: Annotated[
        str | None,
        typer.Option(
            "--record",
            metavar="ID",
            help="Explain every heading of the record with this number. Use it with --in.",
        ),
    ] = None,
    kind: Kinds = None,
    role: Roles = None,
    language: Languages = None,
    form: Annotated[
        str,
        options.one_of(
            "--format",
            ("text", "html", "json", "jsonl"),
            help="html is a page that can be emailed or printed.",
        ),
    ] = "text",
    output: options.Output = None,
    no_cache: options.NoCache = False,
    *,
    filing: options.Filing,
    choice: IndexChoice,
    reading: Reading,
) -> None:
    """Say where a heading files and why, or which of two files first.

    Put a MARC field in single quotation marks, or most shells will remove its $a.

    Examples:
      filelint explain "The McAdam & Co. story" --code ala1942
      filelint explain "London, Jack, 1876-1916" "London (Ont.)"
      filelint explain '245 14 $aThe mill'
      filelint explain "The winter orchard" --in catalog.mrc
      filelint explain "The winter orchard" --in catalog.mrc --system koha
      filelint explain --record ocm01234567 --in catalog.mrc
    """
    chosen = form_for(output, form, ("html", "json", "jsonl"))
    settings = filing.settings().in_system(choice.system, choice.index)
    if filing.alphabet and (why := settings.why_alphabet_is_unused()):
        remark(why)
    for hint in _hints(headings or [], settings.filing_code().name):
        remark(hint)
    rows = islice(typed_rows(headings or [], kind, role, language), 3)
    questions = [question_of(row, settings.tables) for row in rows]
    if record is not None:
        if headings or kind or role or language or not paths:
            raise FilelintError(
                "--record needs --in, and takes no heading, kind, role or language: "
                "filelint explain --record ocm01234567 --in catalog.mrc"
            )
    elif len(questions) not in (1, 2) or not all(each.heading.text for each in questions):
        raise FilelintError(
            "Give one heading or two, each in quotation marks: "
            'filelint explain "The mill on the Floss"'
        )
    settings = settings._replace(against=tuple(expanded(paths or ())), cache=not no_cache)
    target = target_for(output, [], settings)
    tally = None
    if paths:
        answer, tally = _in_catalog(questions if record is None else record, settings, reading)
    else:
        answer = answer_for(questions, settings)
    with text_output(target, chosen) as out:
        if chosen == "text":
            write_lines(answer_lines(answer, terminal_of(out)), out)
        elif chosen == "html":
            from filelint._output.html.explanation import explanation_page

            out.write(explanation_page(answer))
        else:
            print(json_text(answer_object(answer)), file=out)
    if tally:
        tell_left_out(tally)
    if sys.stderr.isatty() and (answer.verdict or answer.explanations[0]).guesses:
        remark("\nTo replace a guess, add --kind or --language, or paste the MARC field.")


def _in_catalog(
    asked: list[Question] | str, settings: Settings, reading: Reading
) -> tuple[Answer, ReadingTally]:
    """`asked` is some headings, or a record's number."""

    def answer(lookup: Lookup) -> tuple[Answer, ReadingTally]:
        name = lookup.files[0] if len(lookup.files) == 1 else ", ".join(settings.against)
        if isinstance(asked, str):
            return answer_for_number(asked, settings, lookup, name), lookup.tally
        return answer_for(asked, settings, lookup, name), lookup.tally

    with progress_bar("Reading") as progress:
        files = CatalogFiles(
            settings.against,
            reading.options(),
            settings.exclude,
            cache(remark),
            stop,
            reading.jobs,
            progress,
        )
        return with_lookup(files, settings, answer)


def _hints(texts: list[str], code: str) -> Iterator[str]:
    """Yield a hint for words that were probably not meant as headings."""
    for text in texts:
        # A folder named Art is no reason to doubt the heading. Path would raise on a long one.
        if os.path.isfile(text) or ("/" in text and os.path.isdir(text)):  # noqa: PTH112, PTH113
            yield f'"{text}" is read as a heading. To look in that catalog, put --in before it.'
        elif lint_page(text) or (
            text.count(".") > 1 and " " not in text and filing_rule(code, text)
        ):
            yield f'"{text}" is read as a heading. For the rule, type: filelint rule {text}'
    if len(texts) == 2 and not any(" " in text for text in texts):
        first, second = texts
        runs_on = first.istitle() and second.isalpha() and second.islower()
        if first.endswith((",", ":")) or first in ("The", "An") or second[:1] == "(" or runs_on:
            yield (
                "These words are read as two headings. If they are one, put it in quotation "
                f'marks: "{first} {second}"'
            )
