"""Time `change` with a long table, and its undo, as ratios to a first `check` of the same records.

python benchmarks/change.py                           on 30,000 made-up records and 2,000 rows
python benchmarks/change.py a.mrc --table rows.csv    on your own binary MARC and table
"""

import argparse
import compileall
import csv
import tempfile
from importlib.resources import files
from pathlib import Path

from generate import subject
from run import FILELINT, against_targets, catalog_in, race

ROWS = 2_000


def write_table(path: Path) -> Path:
    """Every tenth of the more common made-up subjects gets a new name."""
    topics = {
        subject(number).split("\x1f")[1][1:].rstrip(".") for number in range(0, ROWS * 10, 10)
    }
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = [(topic, f"{topic} studies", "lcsh") for topic in sorted(topics)]
        csv.writer(file).writerows([("old", "new", "vocabulary"), *rows])
    return path


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--table", type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    given = parser.parse_args()
    compileall.compile_dir(str(files("filelint")), quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        catalog = catalog_in(folder, given.files)
        table = given.table or write_table(Path(folder, "table.csv"))
        changed, log, undone = (Path(folder, name) for name in ("new.mrc", "log.csv", "old.mrc"))
        change = (*FILELINT, "change", catalog, "--table", table)
        commands = {
            "`check --no-cache`": (*FILELINT, "check", catalog, "--no-cache"),
            "`change`, a preview": change,
            "`change -o --log`": (*change, "-o", changed, "--log", log),
            "`change --undo -o`": (*FILELINT, "change", changed, "--undo", log, "-o", undone),
        }
        check, _, written, _ = race(commands, given.rounds).values()
        print(f"\nThe log has {len(log.read_bytes().splitlines()) - 1:,} rows.")
        if undone.read_bytes() != catalog.read_bytes():
            raise SystemExit("The undo did not restore the bytes.")
        against_targets(("`change -o --log` against `check`", written.seconds / check.seconds, 1))


if __name__ == "__main__":
    main()
