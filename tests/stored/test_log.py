"""A log as a release wrote it. Every later release must undo it: never edit these files."""

from pathlib import Path

STORED = Path(__file__).parent


def test_a_log_of_version_1(filelint):
    words = ["--undo", STORED / "log-1.csv", "-o", "undone.mrc"]
    assert filelint("change", STORED / "log-1-after.mrc", *words).status == 0
    assert Path("undone.mrc").read_bytes() == (STORED / "log-1-before.mrc").read_bytes()
