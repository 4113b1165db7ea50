"""The pages of rule_docs/, which are the only source of a rule's prose.

lint_page("nonfiling-count").summary
page, section = filing_rule("lc1971", "16.7.2")
"""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from filelint._headings.languages import language_name
from filelint._orders.codes.registry import CODES
from filelint._orders.reasons.wording import KIND_NAMES, ROLE_NAMES

_PACKAGE = Path(__file__).resolve().parent.parent
# Where a code's pages are: lc1980 follows the 1971 rules wherever its own sheet is silent.
_FOLDERS = {
    "ala1942-small": ("ala1942",),
    "lc1980": ("lc1980", "lc1971"),
    "chicago-word": ("chicago",),
    "chicago-letter": ("chicago",),
}
_FENCED = re.compile(r"^```(\w+)([^\n]*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
_SEVERITY_AND_FIX = re.compile(r"^Severity: (.+)\. Fix: (.+)\.$", re.MULTILINE)
_NUMBER = r"(?:[A-Z] ?)?\d[\w.]*?"
_PAGE_TITLE = re.compile(rf"(?:Rule {_NUMBER}|Appendix \w+)\. (.+)")
_SECTION_TITLE = re.compile(rf"({_NUMBER})\.? (.+)")

_ROLE_NAMES = ROLE_NAMES | {"main": "main entry", "added": "added entry", "subject": "as subject"}
_MEMBERS = {
    "main": "main entry: {}",
    "title": "title: {}",
    "date": "published {}",
    "with": "with {}",
    "leader": "Leader/06-07: {}",
    "authority": "authority record",
    "context": "elsewhere in the catalog",
}


class Example(NamedTuple):
    """A fenced block: ```order umlaut=expand"""

    word: str  # order, flagged or quiet
    options: dict[str, str]
    lines: tuple[str, ...]


class RuleSection(NamedTuple):
    number: str  # of a sub-rule; empty in a lint page
    title: str
    markdown: str  # what stands under the title


class Page(NamedTuple):
    folder: str  # lint, or the code that the page is of
    name: str  # nonfiling-count, 16, G100.9, appendix-4
    heading: str  # the first line: Rule 16. Numerals
    summary: str
    markdown: str  # all that stands under the first line, the summary included
    sections: tuple[RuleSection, ...]

    @property
    def title(self) -> str:
        """The heading less its number: Numerals."""
        numbered = _PAGE_TITLE.fullmatch(self.heading)
        return numbered[1] if numbered else self.heading

    @property
    def severity_and_fix(self) -> tuple[str, str]:
        """What a lint rule's findings can be, in words: "warning or note", "unsafe"."""
        stated = _SEVERITY_AND_FIX.search(self.markdown)
        return (stated[1], stated[2]) if stated else ("", "")

    @property
    def examples(self) -> list[Example]:
        return [
            Example(word, _options(options), tuple(filter(str.strip, lines.split("\n"))))
            for word, options, lines in _FENCED.findall(self.markdown)
        ]

    def sections_under(self, section: RuleSection) -> list[RuleSection]:
        """A sub-rule and its own sub-rules."""
        return [each for each in self.sections if _holds(section.number, each.number)]


def docs_folder() -> Path:
    """The pages are inside the package in a wheel, and beside it in a checkout."""
    shipped = _PACKAGE / "_rule_docs"
    return shipped if shipped.is_dir() else _PACKAGE.parent / "rule_docs"


@cache
def pages(folder: str) -> tuple[Page, ...]:
    """The pages of `lint` or of one code's folder, in the order of their names or numbers."""
    paths = sorted((docs_folder() / folder).glob("*.md"), key=lambda path: _in_order(path.stem))
    return tuple(parse_page(folder, path.stem, path.read_text(encoding="utf-8")) for path in paths)


def lint_page(name: str) -> Page | None:
    return next((page for page in pages("lint") if page.name == name), None)


def filing_pages(code: str) -> list[Page]:
    """Every page that speaks for a code."""
    return [page for folder in _FOLDERS.get(code, (code,)) for page in pages(folder)]


def code_of_folder(folder: str) -> str:
    """Return a code that shows the folder's pages. The Chicago folder is no code's name."""
    return folder if folder in CODES else next(c for c in CODES if folder in _FOLDERS.get(c, ()))


def filing_rule(code: str, number: str) -> tuple[Page, RuleSection | None] | None:
    """The page of a rule such as 16.7.2 or 25a6, and the nearest section that holds it."""
    found = [page for page in filing_pages(code) if _holds(page.name, number)]
    if not found:
        return None
    page = max(found, key=lambda page: len(page.name))
    sections = [section for section in page.sections if _holds(section.number, number)]
    return page, max(sections, key=lambda section: len(section.number), default=None)


def _holds(rule: str, sub_rule: str) -> bool:
    parts = number_parts(rule)
    return bool(parts) and number_parts(sub_rule)[: len(parts)] == parts


def example_line(line: str) -> tuple[str, str]:
    """A line of an example as its heading, and what follows the | in a cataloger's words."""
    heading, *members = line.split(" | ")
    return heading, "; ".join(_member(*member.partition("=")[::2]) for member in members)


def _member(name: str, value: str) -> str:
    if name == "language":
        return f"in {language_name(value)}"
    names = {"kind": KIND_NAMES, "role": _ROLE_NAMES}.get(name)
    return names[value] if names else _MEMBERS[name].format(value)


def number_parts(number: str) -> list[str]:
    """25a6 as 25, a, 6, whatever its spacing and case; Appendix IV as appendix, 4."""
    parts = re.findall(r"\d+|[a-z]+", number.lower())
    if parts[:1] == ["appendix"]:
        roman = {"i": "1", "ii": "2", "iii": "3", "iv": "4", "v": "5"}
        return [roman.get(part, part) for part in parts]
    return parts[1:] if parts[:1] == ["rule"] else parts


def parse_page(folder: str, name: str, text: str) -> Page:
    heading, _, markdown = text.partition("\n")
    opening, *rest = re.split(r"^#{2,} ", markdown, flags=re.MULTILINE)
    summary = " ".join(opening.strip().partition("\n\n")[0].split())
    sections = tuple(map(_section, rest))
    return Page(folder, name, heading.lstrip("# "), summary, markdown.strip(), sections)


def _section(text: str) -> RuleSection:
    title, _, markdown = text.partition("\n")
    numbered = _SECTION_TITLE.fullmatch(title)
    number, title = (numbered[1], numbered[2]) if numbered else ("", title)
    return RuleSection(number, title, markdown.strip())


def _options(text: str) -> dict[str, str]:
    return {name: value for name, _, value in (pair.partition("=") for pair in text.split())}


def _in_order(name: str) -> list[str]:
    return [part.zfill(4) if part.isdigit() else part for part in number_parts(name)]
