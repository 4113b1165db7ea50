from pathlib import Path

import filelint
from filelint._settings import read_settings

STORED = Path(__file__).with_name("settings-1.toml")


def test_every_key_of_version_1_is_read():
    settings = read_settings(STORED)
    assert settings.label == "ala1942 with umlaut=expand"
    assert set(settings.select) == {"nonfiling-count", "ambiguous-article", "stray-space"}
    assert settings.ignore == ("stray-space",)
    assert settings.severity == (("ambiguous-article", "note"),)
    assert settings.fail_on == "error"
    assert settings.baseline == STORED.with_name("baseline-1.jsonl")
    assert settings.decisions == STORED.with_name("decisions-1.json")
    assert settings.record_url == "https://catalog.example.org/record/{record}"


def test_its_rows_change_filing():
    def files_as(text, language):
        return filelint.explain(text, kind="title", language=language, config=STORED).files_as

    assert files_as("The Wyrd sisters", "eng") == "THE WYRD SISTERS"
    assert files_as("Thæt land", "ang") == "LAND"
    assert files_as("747 story", "eng") == "SEVEN FORTY SEVEN STORY"
    assert files_as("Müller", "ger") == "MUELLER"
