"""The rules' pages, and the lists of rules and options, for the terminal."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence

from filelint._orders.codes.code import Code
from filelint._orders.codes.registry import CODES, options_of
from filelint._orders.reasons.wording import cited
from filelint._output.rule_pages import (
    Page,
    RuleSection,
    code_of_folder,
    example_line,
    filing_pages,
    pages,
)
from filelint._output.terminal import Terminal, wrapped

_FENCE = re.compile(r"^```(order|flagged|quiet)(.*)\n((?s:.*?))^```", re.MULTILINE)
_UNNUMBERED = ("lint", "systems")
_EXAMPLES = {"order": "These file in this order", "flagged": "Reported", "quiet": "Not reported"}


def index_lines(code: Code, terminal: Terminal, local: Sequence[Page] = ()) -> Iterator[str]:
    yield terminal.paint("The checks of `filelint check`", "bold")
    summaries = [(page.name, re.sub("[*`]", "", page.summary)) for page in pages("lint")]
    yield from _columns(summaries, terminal)
    yield ""
    if local:
        yield terminal.paint("Your library's own checks, from its settings", "bold")
        yield from _columns([(page.name, page.summary) for page in local], terminal)
        yield ""
    yield terminal.paint(f"Filing rules of {code.name}: {code.title}", "bold")
    yield from _columns(list(_filing_titles(code)), terminal)
    yield ""
    yield terminal.paint("Catalog systems that `--system` accepts", "bold")
    yield from _columns([(page.name, page.summary) for page in pages("systems")], terminal)
    yield ""
    filing = f"filelint rule {code.cite('13')} --code {code.name}"
    yield f"To read one: filelint rule nonfiling-count, or {filing}"


def _filing_titles(code: Code) -> Iterator[tuple[str, str]]:
    """Its own rules; then those that it takes from another code and has none in place of."""
    for page in filing_pages(code.name):
        if code.name.startswith(page.folder):
            yield page.name, page.title
        elif (number := code.cite(page.name)).startswith(page.name):
            yield number, page.title


def option_lines(code: Code, terminal: Terminal) -> Iterator[str]:
    offered = options_of(code.name)
    if not offered:
        others = " and ".join(name for name in CODES if options_of(name))
        yield f"{code.name} has no options. Only {others} have them."
        return
    yield terminal.paint(f"Options of {code.name}; * marks the value in use", "bold")
    rows = [
        (
            name,
            ", ".join(
                f"{value}*" if value == code.options.get(name) else value for value in values
            ),
        )
        for name, values in offered.items()
    ]
    yield from _columns(rows, terminal)
    yield ""
    yield "To read about one, give its name instead of `options`."


def _columns(rows: list[tuple[str, str]], terminal: Terminal) -> Iterator[str]:
    width = max((len(name) for name, _ in rows), default=0)
    for name, text in rows:
        yield from wrapped(text, terminal.width, f"  {name:{width}}  ")


def page_lines(page: Page, section: RuleSection | None, terminal: Terminal) -> Iterable[str]:
    """A whole page; or, for a sub-rule, its section and those beneath it."""
    title = page.heading if page.folder in _UNNUMBERED else f"{page.folder}: {page.heading}"
    markdown = page.markdown
    if section:
        parts = (f"## {s.number} {s.title}\n\n{s.markdown}" for s in page.sections_under(section))
        # The code is always named, since the settings may choose another.
        command = f"filelint rule {page.name} --code {code_of_folder(page.folder)}"
        whole = f"This is part of {cited(page.name)}. To read all of it: `{command}`"
        markdown = "\n\n".join([*parts, whole])
    return [terminal.paint(title, "bold", "underline"), "", *_rendered(markdown, terminal)]


def _rendered(markdown: str, terminal: Terminal) -> list[str]:
    from rich.console import Console
    from rich.markdown import Markdown

    out = io.StringIO()
    console = Console(
        file=out,
        width=terminal.width,
        color_system="standard" if terminal.colour else None,
        legacy_windows=False,
    )
    labelled = _FENCE.sub(_label, markdown)
    console.print(Markdown(labelled, code_theme="ansi_dark", hyperlinks=False))
    text = "\n".join(line.rstrip() for line in out.getvalue().split("\n"))
    return re.sub(r"\n{3,}", "\n\n", text).strip("\n").split("\n")


def _label(fence: re.Match[str]) -> str:
    options = f" (with {fence[2].strip()})" if fence[2].strip() else ""
    lines = map(example_line, fence[3].splitlines())
    shown = "".join(
        f"{heading}   [{about}]\n" if about else f"{heading}\n" for heading, about in lines
    )
    return f"\n{_EXAMPLES[fence[1]]}{options}:\n\n```\n{shown}```"
