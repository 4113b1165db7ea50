"""The manual's steps for a vendor's batch, followed to the letter."""

import re
import shlex
import shutil
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_the_vendor_recipe_makes_just_the_changes_that_it_shows(filelint):
    shutil.copytree(ROOT / "samples", "samples")
    recipe = (ROOT / "site/docs/batches.md").read_text(encoding="utf-8")
    shown = 0
    for command in re.findall(r"(?m)^filelint (.*)", recipe):
        done = filelint(*shlex.split(command))
        assert done.status < 2, done.err
        shown += len(re.findall(r"(?m)^\+\d{3} ", done.out))
    old, new = (
        Path(name).read_bytes().splitlines() for name in ("samples/vendor.mrk", "fixed.mrk")
    )
    assert sum(before != after for before, after in zip(old, new, strict=True)) == shown == 3
    assert b"split-heading" in Path("remaining.csv").read_bytes()
    for path in Path("samples").iterdir():
        assert path.read_bytes() == (ROOT / "samples" / path.name).read_bytes()
