"""Apply a table of changes, and have yaz-marcdump confirm that only the logged fields differ.

python scripts/confirm_log.py TABLE FILE...     each file is binary MARC, gzipped or not

It also confirms that a second run changes nothing, and that an undo restores the bytes.
"""

import csv
import gzip
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from unicodedata import normalize

# From MARC-8, yaz-marcdump joins the halves of a tie.
WHOLE_TIES = {0xFE20: "\u0361", 0xFE21: None, 0xFE22: "\u0360", 0xFE23: None}

Lines = Counter[tuple[int, str]]  # each with the position of its record


def change(*arguments: object) -> None:
    command = [sys.executable, "-m", "filelint", "change", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode > 1 or "Traceback" in done.stderr:
        sys.exit(done.stderr)


def dumped(record: bytes, position: int, folder: Path) -> Lines:
    """Return yaz-marcdump's lines for a record, less the lengths in its leader."""
    path = folder / "record.mrc"
    path.write_bytes(record + b"\x1d")
    charset = "utf8" if record[9:10] == b"a" else "marc8"
    command = ["yaz-marcdump", "-f", charset, "-t", "utf8", path]
    text = subprocess.run(command, capture_output=True, check=True).stdout.decode(errors="replace")
    leader, *fields = normalize("NFC", text.translate(WHOLE_TIES)).split("\n")
    return Counter((position, line) for line in [leader[5:12] + leader[17:], *fields])


def as_yaz_writes(field: str) -> str:
    data = re.sub(r"\$(.)", r" $\1 ", field[7:]).replace("{dollar}", "$")
    data = re.sub(r"\{U\+(\w+)\}", lambda found: chr(int(found[1], 16)), data)
    data = data.translate(WHOLE_TIES)
    return normalize("NFC", field[:6].replace("_", " ") + data)


def confirm(table: str, source: Path, folder: Path) -> list[str]:
    old, new, again, undone, log = (folder / name for name in ("a", "b", "c", "d", "log.csv"))
    data = source.read_bytes()
    old.write_bytes(gzip.decompress(data) if source.suffix == ".gz" else data)
    change(old, "--table", table, "-o", new, "--log", log)
    change(new, "--table", table, "-o", again)
    change(new, "--undo", log, "-o", undone)
    lost, gained = Lines(), Lines()
    records = (path.read_bytes().split(b"\x1d") for path in (old, new))
    for position, (before, after) in enumerate(zip(*records, strict=True), 1):
        if before != after:
            was, now = (dumped(record, position, folder) for record in (before, after))
            lost, gained = lost + (was - now), gained + (now - was)
    with log.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    befores, afters = (
        Counter((int(row["position"]), as_yaz_writes(row[side])) for row in rows if row[side])
        for side in ("before", "after")
    )
    print(f"{source.name}: {len(rows):,} logged fields")
    claims = {
        "yaz-marcdump shows other old fields than the log": lost == befores - afters,
        "yaz-marcdump shows other new fields than the log": gained == afters - befores,
        "a second run changed the file": again.read_bytes() == new.read_bytes(),
        "the undo did not restore the bytes": undone.read_bytes() == old.read_bytes(),
    }
    return [f"{source.name}: {fault}" for fault, holds in claims.items() if not holds]


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    faults = []
    for name in sys.argv[2:]:
        with tempfile.TemporaryDirectory() as folder:
            faults += confirm(sys.argv[1], Path(name), Path(folder))
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
