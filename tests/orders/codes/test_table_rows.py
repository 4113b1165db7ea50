import pytest

from filelint._errors import FilelintError
from filelint._headings.typed.from_text import entry_of
from filelint._headings.vocabulary import CLASS_TABLES, vocabulary
from filelint._orders.codes.table_rows import effective_row
from filelint._record import Row
from filelint._settings import extendable_tables, read_settings
from filelint._tables import SHIPPED


def settings_with(tmp_path, table, code="lc1971", **cells):
    lines = "".join(f'{name.strip("_")} = "{value}"\n' for name, value in cells.items())
    path = tmp_path / "filelint.toml"
    path.write_text(f'code = "{code}"\n[[tables.{table}]]\n{lines}', encoding="utf-8")
    return read_settings(path)


def files_as(text, settings, language=""):
    heading = entry_of(Row(text, None, "title", "", language), settings.tables).heading
    return settings.filing_code().files_as(heading)


@pytest.mark.parametrize("group", ["special", "modified"])
@pytest.mark.parametrize("letter", ["ä", "Ä", "ø", "æ", "ж"])
def test_a_letter_files_as_its_row_says(tmp_path, letter, group):
    settings = settings_with(tmp_path, "letters", letter=letter, value="qq", class_=group)
    assert files_as(f"{letter.upper()}t{letter.lower()}", settings) == "QQTQQ"


def test_a_prefix_counts_as_it_would_be_printed(tmp_path):
    settings = settings_with(tmp_path, "prefixes", "ala1942", class_="word", words="Cyber-")
    assert files_as("Cyber-mills", settings) == "CYBERMILLS"


def test_an_ampersand_may_turn_on_a_long_beginning(tmp_path):
    cells = {"language": "ang", "word": "ond", "before": "Eald", "other": "end"}
    settings = settings_with(tmp_path, "ampersands", **cells)
    assert files_as("Geong & eald", settings, "ang") == "GEONG END EALD"


@pytest.mark.parametrize(
    ("table", "row", "problem"),
    [
        ("letters", ("ch", "x", "special", ""), "One letter"),
        ("letters", ("w", "v", "special", ""), "One letter"),
        ("letters", ("ä", "æ", "special", ""), "not within A to Z"),
        ("letters", ("ä", "ae", "nonroman", ""), "roman alphabet"),
        ("articles", ("two words", "eng", ""), "ang mga"),
        ("articles", ("zo.", "eng", ""), "ang mga"),
        ("twins", ("solo",), "Two words or more"),
        ("ampersands", ("ang", "ond", "", "end"), "both or neither"),
        ("periods", ("Regency", "", "long ago"), "Years such as"),
        ("periods", ("Regency, 1811", "", "1811-1820"), "without the years"),
        ("abbreviations", ("2nd", "second", "word", ""), "in letters"),
        ("spoken-numbers", ("eng", "XIV", "fourteen"), "Arabic figures"),
        ("spellings", ("a b c", "abc", "word"), "One or two words"),
        ("word-classes", ("rank", ","), "Words separated by commas"),
        ("word-classes", ("rank", "+nobel"), 'no class "nobel"'),
    ],
)
def test_a_row_that_no_heading_could_meet_is_refused(table, row, problem):
    with pytest.raises(FilelintError, match=problem):
        effective_row(table, row)


@pytest.mark.parametrize("table", extendable_tables())
def test_no_shipped_row_would_be_refused(table):
    assert all(effective_row(table, row) for row in SHIPPED.rows(table))


def test_a_class_stands_in_one_table_and_takes_in_only_what_exists():
    groups = [group for table in CLASS_TABLES for group in dict(SHIPPED.rows(table))]
    assert len(groups) == len(set(groups))
    words = {w.strip() for t in CLASS_TABLES for _, row in SHIPPED.rows(t) for w in row.split(",")}
    assert {word[1:] for word in words if word[0] == "+"} <= set(groups)


def test_a_word_joins_every_class_that_takes_in_its_own(tmp_path):
    settings = settings_with(tmp_path, "arrangement-words", class_="sovereign", words="Negus")
    assert {"sovereign", "rank", "given-name-title"} <= vocabulary(settings.tables).classes("negus")


@pytest.mark.parametrize(("text", "filed"), [("أدب", "ADB"), ("إسلام", "ISLAM"), ("عبد", "ABD")])
def test_arabic_keeps_its_first_letter(tmp_path, text, filed):
    assert files_as(text, settings_with(tmp_path, "phrases", phrase="El Sol")) == filed
