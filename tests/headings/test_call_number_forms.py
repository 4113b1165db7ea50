"""Call numbers that are typed as headings."""

import pytest

from filelint._headings.call_numbers import scheme_of

CALL_NUMBERS = {
    "LC": "QA76.73.P98 L87 2013|PS3545.I345 Z5|QA76.73|WB 100 H248 2005|KF4550 .Z9 T7 v.2"
    "|G3884.A3 1990 .V5|REF Z1035 .G8|PZ7.R79835 Har 1998|QA76 B5",
    "Dewey": "823.914 ROW|813/.54|641.5|813.54 M123t 1990|823 AUS|J 599.75 Sim",
    "SuDoc": "Y 4.N 22/1:945-46|A 13.2:T 73/4|HE 20.3152:C 16",
    "UDC": "821.111-31|94(410)",
}
TITLES = (
    "B-52|1984|R2 D2|H5N1|MP3|UB40|Catch-22|101 Dalmatians|300 BC|500 BCE|102.7 FM|365 DAYS|3.1416"
    "|Web 2.0: a guide|DOS 6.2: the book|PHP 5.3|G20 2010|F16 C130|911 GT3|MI5 1945|100.000|10:04"
)


@pytest.mark.parametrize("scheme", CALL_NUMBERS)
def test_they_are_recognized(scheme):
    assert [text for text in CALL_NUMBERS[scheme].split("|") if scheme not in scheme_of(text)] == []


def test_titles_with_numbers_are_not():
    assert list(filter(scheme_of, TITLES.split("|"))) == []


@pytest.mark.parametrize("form", ["text", "html"])
def test_explain_gives_no_order(filelint, form):
    said = filelint("explain", "QA76.73.P98", "QA9 .B5", "--format", form).out
    assert "call number" in said
    assert "files before" not in said


def test_a_kind_overrules_it_and_programs_get_no_decision(filelint):
    pair = "QA76.73.P98", "QA9 .B5", "--format", "jsonl"
    assert filelint("explain", *pair).rows[0]["decision"] is None
    assert filelint("explain", *pair, "--kind", "title").rows[0]["decision"]["order"] == 1


def test_sort_and_key_say_so_once(filelint):
    numbers = "823.914 ROW\n641.5 SMI\n"
    for done in (filelint("sort", "-", stdin=numbers), filelint("key", "-", stdin=numbers)):
        assert (done.err.count("Dewey call number"), len(done.out.splitlines())) == (1, 2)
    assert filelint("sort", "-", stdin="Mills\nOwls\n641.5\n").err == ""
