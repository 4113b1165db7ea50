from pathlib import Path

import pytest

from filelint import FilelintError
from filelint._settings import Settings, extendable_tables, find_settings, read_settings
from filelint._tables import columns


def test_the_nearest_file_above_is_found(tmp_path):
    inner = tmp_path / "records" / "new"
    inner.mkdir(parents=True)
    (tmp_path / "filelint.toml").write_text('code = "lc1980"\nbaseline = "old.jsonl"')
    (inner / "pyproject.toml").write_text("not even TOML, and not ours")
    settings = find_settings(inner)
    assert (settings.code, settings.baseline) == ("lc1980", tmp_path / "old.jsonl")
    (inner.parent / "pyproject.toml").write_text('[tool.filelint]\nfail-on = "note"')
    assert find_settings(inner) == Settings(fail_on="note", path=inner.parent / "pyproject.toml")


def test_a_path_may_start_from_the_home_folder(tmp_path):
    (tmp_path / "filelint.toml").write_text('baseline = "~/old.jsonl"')
    assert find_settings(tmp_path).baseline == Path.home() / "old.jsonl"


def test_a_project_that_only_depends_on_filelint_has_no_settings(tmp_path):
    (tmp_path / "pyproject.toml").write_text('[project]\ndependencies = ["filelint"]')
    assert find_settings(tmp_path) == Settings()
    with pytest.raises(FilelintError, match=r"no \[tool.filelint\]"):
        read_settings(tmp_path / "pyproject.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_notepad(tmp_path, encoding):
    path = tmp_path / "filelint.toml"
    path.write_text('accepted-phrases = ["El Nin\u0303o"]\r\n', encoding=encoding, newline="")
    assert read_settings(path).tables.rows("phrases")[-1] == ("El Niño",)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("code = lc1971", "The file is not valid TOML"),
        ("code = 'é'", "Line 1 is not UTF-8"),
        ("fail_on = 'note'", 'There is no setting "fail_on". Did you mean "fail-on"?'),
        ("code = 'ala1924'", 'code: There is no filing code "ala1924". Did you mean "ala1942"?'),
        ("[[local-rules]]\nname = 'a'\nbaseline = 'b'", "move its line above the first [table]"),
        ("[severity]\nbaseline = 'b.jsonl'", "move its line above the first [table]"),
        ("[[tables.articles]]\narticle='ye'\nlanguage='eng'\ntraits='odd'", 'no trait "odd"'),
        ("code = 1971", "code: Text in quotation marks was expected, not 1971."),
        ("colour = 1\nversion = 2", "version: These settings are version 2"),
        ("version = true", "version: It should be the number 1."),
        ("ignore = 'mac-prefix'", "ignore: A list such as"),
        ("select = ['damaged-recrod']", 'Did you mean "damaged-record"?'),
        ("[severity]\ndamaged-record = 'fatal'", 'severity: There is no severity "fatal".'),
        ("[options]\numlaut = 'expand'", "options: The code lc1971 has no options."),
        ("record-url = 'javascript:go({record})'", "record-url: It should be a web address"),
        ("record-url = 'https://example.org/'", "record-url: It should be a web address"),
        ("[[tables.article]]", 'Did you mean "articles"?'),
        ("[[tables.languages]]", 'tables: There is no table "languages".'),
        ("[[tables.articles]]\nword = 'x'", 'articles, row 1: There is no column "word".'),
        ("[[tables.articles]]\narticle = 'x'", "row 1: language: Every row needs this column."),
        ("[[tables.articles]]\narticle = 'x'\nlanguage = 'Elvish'", 'no language "Elvish"'),
        ("[[tables.prefixes]]\nclass = 'nme'\nwords = 'x'", 'Did you mean "name"?'),
    ],
)
def test_a_fault_is_told_with_its_file_and_key(tmp_path, text, message):
    path = tmp_path / "filelint.toml"
    path.write_text(text, encoding="latin-1")
    with pytest.raises(FilelintError) as raised:
        read_settings(path)
    assert str(raised.value).startswith(f"{path}: ")
    assert message in str(raised.value)


def test_a_language_may_be_given_by_name(tmp_path):
    path = tmp_path / "filelint.toml"
    path.write_text("[[tables.articles]]\narticle = 'lo'\nlanguage = 'French'")
    assert read_settings(path).tables.rows("articles")[-1][:2] == ("lo", "fre")


def test_options_stay_with_their_code():
    stored = Settings("ala1942", (("umlaut", "expand"),))
    assert stored.under(None, [("order", "alphabetic")]).label == (
        "ala1942 with umlaut=expand, order=alphabetic"
    )
    assert stored.under("ala1942", [("umlaut", "ignore")]).options == (("umlaut", "ignore"),)
    assert stored.under("lc1971").options == ()


def test_only_marked_tables_are_offered():
    assert {"articles", "phrases"} <= set(extendable_tables())
    assert "languages" not in extendable_tables()


def test_the_manual_gives_every_table_and_its_examples_are_valid(tmp_path):
    page = (Path(__file__).parent.parent / "site/docs/settings.md").read_text(encoding="utf-8")
    for name in extendable_tables():
        assert f"| `{name}` | {', '.join(f'`{column}`' for column in columns(name))} |" in page
    path = tmp_path / "filelint.toml"
    examples = (block.split("```")[0] for block in page.split("```toml")[1:])
    path.write_text("".join(examples), encoding="utf-8")
    assert len(read_settings(path).tables.added) == 3


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("system = koha", "straight quotation marks"),
        ('[[tables.articles]]\nword = "ye"\nalphabet = "sv"', "move its line above"),
    ],
)
def test_a_slip_in_the_settings_is_answered_with_what_to_type(filelint, tmp_path, text, advice):
    (tmp_path / "filelint.toml").write_text(text)
    assert advice in filelint("key", "Owls").err
