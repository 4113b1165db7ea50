import pytest

from filelint._headings.dates import Span, read_span


@pytest.mark.parametrize(
    ("text", "filed"),
    [
        ("1801-1850", "1801-1850"),
        ("-1533", "1533"),
        ("approximately 1505?-1585", "1505-1585"),
        ("1454 or 1455-1512 or 1513", "1454-1512"),
        ("1895-98", "1895-1898"),
        ("332-30 B.C.", "332 B.C.-30 B.C."),
        ("63 B.C.-14 A.D.", "63 B.C.-14"),
        ("To 1517", "0-1517"),
        ("active 12th century", "1100-1199"),
        ("13th/14th cent.", "1200-1399"),
        ("5th century B.C.", "499 B.C.-400 B.C."),
        ("XIXe siècle", "1800-1899"),
        ("Oct. 2, 1900-", "1900 Oct 2"),
        ("1900 April 20-1950 May 1", "1900 Apr 20-1950"),
        ("May Fourth movement, 1919", "1919"),
        ("Revolution of 1848, 1848-1849", "1848-1849"),
    ],
)
def test_dates_are_read_and_their_filing_form_reads_back(text, filed):
    span = read_span(text)
    assert str(span) == filed
    assert read_span(filed) == span


def test_words_alone_are_no_date():
    assert read_span("Cretaceous") is None


def test_a_dotted_month_is_no_short_year():
    assert read_span("05.2023-09.2023") == Span(2023, 2023, month=5)
    assert read_span("2019-03.2021") == Span(2019, 2021)
    assert read_span("1895-98") == Span(1895, 1898)
