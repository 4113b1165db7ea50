"""`filelint rule`"""

from collections.abc import Iterable
from typing import Annotated

import typer

from filelint._cli import options
from filelint._cli.writing import text_output, write_lines
from filelint._errors import FilelintError, unknown
from filelint._orders.codes.code import Code
from filelint._orders.codes.registry import CODES, options_of
from filelint._orders.reasons.wording import cited
from filelint._orders.systems.registry import SYSTEMS, unpublished
from filelint._output.alphabet_list import alphabet_lines, alphabet_rows
from filelint._output.local_pages import local_page
from filelint._output.rule_pages import (
    Page,
    RuleSection,
    filing_pages,
    filing_rule,
    lint_page,
    number_parts,
    pages,
)
from filelint._output.rule_text import index_lines, option_lines, page_lines
from filelint._output.system_pages import system_page
from filelint._output.tabular import write_rows
from filelint._output.terminal import Terminal, remark, terminal_of
from filelint._tables import Tables, columns

_OPTIONS, _ALPHABETS = "options", "alphabets"
_Found = list[tuple[Page, RuleSection | None]]


def _names() -> list[str]:
    return [*(page.name for page in pages("lint")), *SYSTEMS, _OPTIONS, _ALPHABETS]


def rule(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="NAME",
            help="A check's name, a filing rule's number, a system or an option; give one or more. "
            "`options` lists the code's options, and `alphabets` the alphabets.",
            autocompletion=_names,
        ),
    ] = None,
    form: Annotated[
        str,
        options.one_of(
            "--format", ("text", "jsonl", "json"), help="jsonl and json give the pages in Markdown."
        ),
    ] = "text",
    *,
    filing: options.Filing,
) -> None:
    """List the checks and the code's filing rules, or show those that you name.

    Examples:
      filelint rule
      filelint rule nonfiling-count
      filelint rule 16.7.2
      filelint rule 7a 13b --code ala1942
      filelint rule koha
      filelint rule options --code ala1942
      filelint rule alphabets
    """
    settings = filing.settings()
    if names == [_ALPHABETS]:
        _list_alphabets(settings.tables, form)
        return
    filing_code, local = settings.filing_code(), list(map(local_page, settings.local_rules))
    lists_options = names == [_OPTIONS]
    sought = [] if lists_options else names or []
    places = (place for name in sought for place in _find(name, filing_code, local))
    found = list(dict.fromkeys(places))
    with text_output(None, form) as out:
        if form == "text":
            write_lines(_lines(lists_options, found, filing_code, local, terminal_of(out)), out)
        else:
            rows = _rows(lists_options, found, filing_code, local)
            write_rows(rows, form, list(rows[0]) if rows else (), out)


def _list_alphabets(tables: Tables, form: str) -> None:
    with text_output(None, form) as out:
        if form == "text":
            write_lines(alphabet_lines(tables, terminal_of(out)), out)
        else:
            write_rows(alphabet_rows(tables), form, columns("alphabets"), out)


def _find(name: str, code: Code, local: list[Page]) -> _Found:
    own = (page for page in local if page.name.lower() == name.lower())
    if page := lint_page(name.lower()) or next(own, None):
        return [(page, None)]
    if name.lower() in SYSTEMS or unpublished(name):
        return [(system_page(name), None)]
    if name in options_of(code.name):
        return _about_option(name, code)
    # The codes number their rules differently, so 13b or 31a1 can only be of one of them.
    places = [place for each in (code.name, *CODES) if (place := filing_rule(each, name))]
    if places:
        place = max(places, key=lambda place: len(number_parts(_number(*place))))
        if place != filing_rule(code.name, name):
            remark(f"{code.name} has no {cited(name)}. This is from {place[0].folder}.")
        _say_where(name, *place)
        return [place]
    if any(map(str.isdigit, name)):
        numbers = dict.fromkeys(page.name for page in filing_pages(code.name))
        raise FilelintError(f'{code.name} has no rule "{name}". It has: {", ".join(numbers)}.')
    if owner := next((other for other in CODES if name in options_of(other)), None):
        raise FilelintError(f'"{name}" is an option of {owner}. Add --code {owner}.')
    raise unknown("rule", name, [*_names(), *(page.name for page in local)])


def _number(page: Page, section: RuleSection | None) -> str:
    return section.number if section else page.name


def _say_where(name: str, page: Page, section: RuleSection | None) -> None:
    """Tell where a sub-rule is to be found, if it has no heading of its own."""
    nearest = _number(page, section)
    rest = number_parts(name.partition(" of ")[0])[len(number_parts(nearest)) :]
    if rest and f"({rest[0]})" in (section or page).markdown:
        remark(f"Rule {name} is the item marked ({rest[0]}) in {nearest}.")
    elif rest:
        remark(f"Rule {name} has no section of its own. The nearest is {nearest}.")


def _about_option(name: str, code: Code) -> _Found:
    marks = f"`{name}=", f" {name}="
    return [(p, None) for p in filing_pages(code.name) if any(m in p.markdown for m in marks)]


def _lines(
    lists_options: bool, found: _Found, code: Code, local: list[Page], terminal: Terminal
) -> Iterable[str]:
    if not found:
        return option_lines(code, terminal) if lists_options else index_lines(code, terminal, local)
    return [line for place in found for line in ("", *page_lines(*place, terminal))][1:]


def _rows(
    lists_options: bool, found: _Found, code: Code, local: list[Page]
) -> list[dict[str, object]]:
    if lists_options:
        offered = options_of(code.name).items()
        return [{"option": n, "values": values, "value": code.options[n]} for n, values in offered]
    shown = [page for page, _ in found] or [*pages("lint"), *local, *filing_pages(code.name)]
    return [
        {
            "rule": page.name,
            "code": None if page.folder in ("lint", "systems") else page.folder,
            "title": page.title,
            "summary": page.summary,
            "markdown": page.markdown,
        }
        for page in shown
    ]
