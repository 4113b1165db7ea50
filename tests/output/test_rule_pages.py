import pytest

from filelint._output.rule_pages import Example, example_line, filing_rule, pages, parse_page


def test_a_page_is_taken_apart():
    text = "# Rule 2. Umlaut\n\nOne\nsentence.\n\n## 2b Spelled out\n\n"
    text += "```order umlaut=expand\nA\nB\n```\n"
    page = parse_page("ala1942", "2", text)
    assert (page.title, page.summary) == ("Umlaut", "One sentence.")
    assert [section[:2] for section in page.sections] == [("2b", "Spelled out")]
    assert page.examples == [Example("order", {"umlaut": "expand"}, ("A", "B"))]


@pytest.mark.parametrize(
    ("code", "number", "folder", "name"),
    [
        ("lc1971", "16.7.2", "lc1971", "16"),
        ("lc1971", "1.2", "lc1971", "1"),
        ("lc1980", "G100.14", "lc1980", "G100.14"),
        ("lc1980", "g 100.1", "lc1980", "G100.1"),
        ("lc1980", "5.7 of 1971", "lc1971", "5"),
        ("ala1942-small", "13b", "ala1942", "13"),
        ("ala1942", "Appendix IV", "ala1942", "appendix-4"),
    ],
)
def test_a_number_finds_its_page(code, number, folder, name):
    assert filing_rule(code, number)[0][:2] == (folder, name)


def test_a_number_finds_the_nearest_section():
    assert filing_rule("lc1971", "16.7.2")[1].number == "16.7.2"
    assert filing_rule("lc1971", "16.7.9")[1].number == "16.7"
    assert filing_rule("lc1971", "99") is None


@pytest.mark.parametrize("folder", ["lint", "lc1971", "lc1980", "ala1942"])
def test_every_example_can_be_put_into_words(folder):
    for page in pages(folder):
        for line in (line for example in page.examples for line in example.lines):
            assert bool(example_line(line)[1]) == (" | " in line)
