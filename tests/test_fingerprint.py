from pathlib import Path

import pytest

import filelint
from filelint._fingerprint import KEY_MAKERS, fingerprint


def fingerprint_with(folder, name, content):
    (folder / name).parent.mkdir(parents=True)
    (folder / name).write_bytes(content)
    return fingerprint(folder)


@pytest.mark.parametrize("name", ["_tables/typed-weights.tsv", "_orders/codes/lc/arrangement.py"])
def test_it_changes_with_a_rule_or_table_but_not_with_line_ends(tmp_path, name):
    first = fingerprint_with(tmp_path / "first", name, b"one\n")
    assert fingerprint_with(tmp_path / "windows", name, b"one\r\n") == first
    assert fingerprint_with(tmp_path / "changed", name, b"two\n") != first


def test_its_folders_exist():
    assert all(Path(filelint.__file__).with_name(folder).is_dir() for folder in KEY_MAKERS)


def test_the_stamp_of_the_keys_changes_with_it(monkeypatch):
    before = filelint.Filer().stamp
    monkeypatch.setattr("filelint._orders.stamp.fingerprint", lambda: "another")
    assert filelint.Filer().stamp != before
