"""Keys as the first release made them. Change one only to correct the place of its heading."""

import json
from pathlib import Path

import filelint


def test_keys_of_version_1():
    lines = Path(__file__).with_name("keys-1.jsonl").read_text(encoding="utf-8").splitlines()
    stored = [json.loads(line) for line in lines]
    made = [
        {**row, "key": filelint.key(row["heading"], code=row["code"], options=row["options"])}
        for row in stored
    ]
    assert len(stored) > 100
    assert made == stored
