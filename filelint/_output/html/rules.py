"""The rule pages that an HTML page cites, each rendered once at its end."""

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from markupsafe import Markup

from filelint._lint.local_rules import LocalRule
from filelint._orders.reasons.wording import is_system_step
from filelint._output.local_pages import page_of
from filelint._output.rule_pages import Page, docs_folder, example_line, filing_rule, pages
from filelint._output.system_pages import system_page

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

_EXAMPLES = {"order": "These file in this order", "flagged": "Reported", "quiet": "Not reported"}


@cache
def _parser() -> "MarkdownIt":
    """It is slow to import, and an answer in filelint.html seldom needs it."""
    from markdown_it import MarkdownIt

    return MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")


class Cited(NamedTuple):
    anchor: str
    heading: str
    html: Markup


class Appendix:
    """A template asks it for a rule's anchor; by the end of the page it knows which to print."""

    def __init__(self, local_rules: Sequence[LocalRule] = ()) -> None:
        self._local_rules = local_rules
        self._pages: dict[str, Page] = {}

    def lint(self, name: str) -> str:
        """The anchor of a lint rule's page; empty if it has none."""
        return self._cite(page_of(name, self._local_rules))

    def filing(self, code: str, number: str) -> str:
        """The anchor of the page that holds a filing rule; empty if there is none."""
        return self._cite(_filing_page(code, number))

    def cited(self) -> list[Cited]:
        """Lint rules first, the library's own last among them, then filing rules by number."""
        in_order = sorted(self._pages.items(), key=lambda each: _place(each[1]))
        return [Cited(anchor, p.heading, _prose(p.markdown)) for anchor, p in in_order]

    def _cite(self, page: Page | None) -> str:
        if page is None:
            return ""
        anchor = f"{page.folder}-{page.name}"
        self._pages[anchor] = page
        return anchor


def cited_at(anchor: str, local_rules: Sequence[LocalRule]) -> Cited | None:
    """Return the page to which an Appendix gave this anchor."""
    for folder in sorted(path.name for path in docs_folder().iterdir() if path.is_dir()):
        if (name := anchor.removeprefix(f"{folder}-")) == anchor:
            continue
        page = next((each for each in pages(folder) if each.name == name), None)
        if folder == "lint":
            page = page_of(name, local_rules)
        elif page and folder == "systems":
            page = system_page(name)
        if page:
            return Cited(anchor, page.heading, _prose(page.markdown))
    return None


def _place(page: Page) -> tuple[bool, str, int]:
    return page.folder != "lint", page.folder, [*pages(page.folder), page].index(page)


@cache
def _filing_page(code: str, number: str) -> Page | None:
    if is_system_step(number):
        return system_page(code)
    found = filing_rule(code, number)
    return found[0] if found else None


def inline(markdown: str) -> Markup:
    """A sentence of a rule's page, to stand in a paragraph of ours."""
    return _rendered(_parser().parseInline(markdown))


@cache
def _prose(markdown: str) -> Markup:
    return _rendered(_parser().parse(markdown))


def _rendered(tokens: "list[Token]") -> Markup:
    adapted = [shown for token in tokens for shown in _adapted(token)]
    return Markup(_parser().renderer.render(adapted, _parser().options, {}))


def _example(line: str) -> Markup:
    heading, about = example_line(line)
    return Markup('{}  <i class="quiet">({})</i>' if about else "{}").format(heading, about)


def _adapted(token: "Token") -> "list[Token]":
    """Adapt a token of a rule's page, which now stands inside another page."""
    from markdown_it.token import Token

    if token.type in ("heading_open", "heading_close"):
        token.tag = "h3" if token.tag == "h2" else "h4"
    elif token.type == "fence":
        word, _, options = token.info.partition(" ")
        caption = _EXAMPLES.get(word, "") + (f", with {options}" if options else "")
        lines = Markup("\n").join(map(_example, token.content.splitlines()))
        html = Markup('<p class="label">{}</p><pre>{}</pre>').format(caption, lines)
        # Before 4.3 markdown-it-py adds this to the rest, which a Markup would then escape.
        return [Token("html_block", "", 0, content=str(html))]
    elif token.children:
        token.children = [child for child in token.children if not child.type.startswith("link_")]
    token.attrs.pop("style", None)  # a table's alignment: the page allows no inline style
    return [token]
