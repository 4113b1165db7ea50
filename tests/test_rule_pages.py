"""Every rule has its page, and every example on a page is true."""

import re
from pathlib import Path

import pytest

from filelint._lint.registry import NAMES
from filelint._orders.codes.registry import CODES, get_code
from filelint._output.rule_pages import filing_rule, pages
from tests.lint.linting import findings
from tests.orders.codes.ordering import entry

FILING = Path(__file__).parent.parent / "filelint" / "_orders"
PARTS = ["What it finds", "Why it matters", "Examples", "What to do", "Sources"]


def examples(*folders):
    return [
        pytest.param(page, example, id=f"{folder}/{page.name}-{number}")
        for folder in folders
        for page in pages(folder)
        for number, example in enumerate(page.examples, 1)
        if example.word in ("order", "flagged", "quiet")
    ]


@pytest.mark.parametrize(("page", "example"), examples("lc1971", "lc1980", "ala1942", "chicago"))
def test_a_filing_example_is_in_order(page, example):
    options = dict(example.options)
    code = get_code(options.pop("code", page.folder), options)
    keys = {line: code.key(*entry(line)[:2]) for line in example.lines}
    assert sorted(keys, key=keys.get) == list(example.lines)
    assert len(set(keys.values())) == len(example.lines) > 1


@pytest.mark.parametrize(("page", "example"), examples("lint"))
def test_a_lint_example_is_flagged_or_quiet(page, example):
    options = dict(example.options)
    code, system = options.pop("code", "lc1971"), options.pop("system", None)
    choices = {"code": code, "system": system, "vocabulary": options.pop("vocabulary", "")}
    found = findings(*example.lines, rule=page.name, options=options, **choices)
    reported = {example.lines[finding.position - 1] for finding in found}
    flagged = {line for line in example.lines if "| context" not in line}
    assert reported == (flagged if example.word == "flagged" else set())


def test_lint_rules_and_their_pages_agree():
    assert [page.name for page in pages("lint")] == sorted(NAMES)
    for page in pages("lint"):
        assert [part.title for part in page.sections if part.title in PARTS] == PARTS, page.name


@pytest.mark.parametrize(
    ("folder", "count"), [("lc1971", 20), ("lc1980", 18), ("ala1942", 38), ("chicago", 7)]
)
def test_each_filing_rule_has_a_page(folder, count):
    numbers = [page.name.removeprefix("G100.") for page in pages(folder) if page.summary]
    assert numbers[:count] == [str(number) for number in range(1, count + 1)]


@pytest.mark.parametrize("name", [name for name in CODES if name.startswith("lc")])
def test_every_rule_that_the_shared_steps_cite_can_be_looked_up(name):
    shared = [path for path in FILING.rglob("*.py") if path.parent.name != "ala1942"]
    source = "".join(path.read_text(encoding="utf-8") for path in shared)
    cited = set(re.findall(r'"(\d\d?(?:\.\d)+)"', source))
    assert len(cited) > 25
    for rule in cited:
        page, section = filing_rule(name, get_code(name).cite(rule))
        assert page.folder == "lc1980" or section.number == rule
