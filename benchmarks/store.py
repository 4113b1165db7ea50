"""Time the jobs that gain from the kept store, as ratios to a first `check` and to `key`.

python benchmarks/store.py                        on 30,000 made-up records
python benchmarks/store.py a.mrc b.mrc.gz         on your own binary MARC
python benchmarks/store.py --older e639e89        also beside the `check` of that commit
python benchmarks/store.py --records 1000000      on so many made-up records
"""

import argparse
import compileall
import os
import shutil
import tempfile
from collections.abc import Iterator
from importlib.resources import files
from itertools import islice
from pathlib import Path

from run import FILELINT, Command, Cost, against_targets, catalog_in, cost, older_filelint

BATCH = 100  # records
CHANGED, REMOVED = 100, 400  # one record in so many
END_OF_RECORD, END_OF_FIELD = b"\x1d", b"\x1e"
FIRST, OLDER, NEXT, REPORT = "first `check`", "the older `check`", "next `check`", "`report`"
KEY, SCREENFUL, SEARCH = "`key`", "a screenful of `browse`", "`browse --find`"


def records_of(catalog: Path) -> Iterator[bytes]:
    rest = b""
    with catalog.open("rb") as file:
        while block := file.read(1 << 22):
            *records, rest = (rest + block).split(END_OF_RECORD)
            yield from (record + END_OF_RECORD for record in records)


def next_export(catalog: Path, into: Path) -> Path:
    """The same catalog a day later: some titles have changed, and some records are gone."""
    with into.open("wb") as file:
        for number, record in enumerate(records_of(catalog), 1):
            if number % REMOVED != 1:
                file.write(retitled(record) if number % CHANGED == 0 else record)
    return into


def retitled(record: bytes) -> bytes:
    base = record.index(END_OF_FIELD) + 1
    for entry in range(24, base - 1, 12):
        if record[entry : entry + 3] == b"245":
            at = base + int(record[entry + 7 : entry + 12]) + len("10$a")
            if record[at : at + 1].isalnum():
                return record[:at] + (b"Y" if record[at] == ord("X") else b"X") + record[at + 1 :]
    return record[:5] + (b"n" if record[5:6] == b"c" else b"c") + record[6:]


def batch_of(catalog: Path, into: Path) -> Path:
    """Records from all through the catalog, which have the most rivals and old forms there."""
    total = sum(1 for _ in records_of(catalog))
    into.write_bytes(b"".join(islice(records_of(catalog), 0, None, max(total // BATCH, 1))))
    return into


def one_round(catalog: Path, older: Command | None, weigh: bool) -> dict[str, Cost]:
    """Run the jobs in the order of a library's day, from an empty cache."""
    cache, folder = Path(os.environ["FILELINT_CACHE_DIR"]), catalog.parent
    shutil.rmtree(cache, ignore_errors=True)
    later, batch = folder / "next.mrc", folder / "batch.mrc"
    (folder / "report.html").unlink(missing_ok=True)
    screenful = ("browse", later, "--start", "Mill", "--limit", "40")
    search = ("browse", later, "--find", "united states histry")
    against = ("check", batch, "--against", later)
    jobs = {
        FIRST: ("check", catalog),
        NEXT: ("check", later),
        REPORT: ("report", later, "-o", folder / "report.html"),
        "the first `browse`": screenful,
        "the first `browse --find`": search,
        "the first `--against`": against,
        KEY: ("key", "The mill on the marsh"),
        SCREENFUL: screenful,
        SEARCH: search,
        "`explain --in`": ("explain", "United States", "--in", later),
        f"`check` of {BATCH} records `--against`": against,
    }
    costs = {OLDER: cost((*older, "check", catalog))} if older else {}
    return costs | {name: cost((*FILELINT, *job), weigh=weigh) for name, job in jobs.items()}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--records", type=int, default=30_000, help="a million need 15 GB of disk")
    parser.add_argument("--older", metavar="COMMIT_OR_FOLDER")
    parser.add_argument("--rounds", type=int, default=3)
    given = parser.parse_args()
    compileall.compile_dir(str(files("filelint")), quiet=1)
    is_large = given.records >= 1_000_000
    with tempfile.TemporaryDirectory() as folder:
        os.environ["FILELINT_CACHE_DIR"] = str(cache := Path(folder, "cache"))
        catalog = catalog_in(folder, given.files, given.records)
        next_export(catalog, Path(folder, "next.mrc"))
        batch_of(catalog, Path(folder, "batch.mrc"))
        older = older_filelint(given.older, Path(folder)) if given.older else None
        rounds = [one_round(catalog, older, weigh=is_large) for _ in range(given.rounds)]
        stored = sum(path.stat().st_size for path in cache.rglob("*.sqlite"))
        size_ratio = stored / catalog.stat().st_size
    best = {name: min(each[name] for each in rounds) for name in rounds[0]}
    print(f"| best of {given.rounds} | seconds | to a first `check` | processor seconds | MB |")
    print("| --- |" + " ---: |" * 4)
    for name, (seconds, processor, megabytes, _) in best.items():
        memory = f"{megabytes:.0f}" if megabytes else ""
        ratio = seconds / best[FIRST].seconds
        print(f"| {name} | {seconds:.2f} | {ratio:.2f} | {processor:.2f} | {memory} |")
    most_to_key = 4 if is_large else 2
    limits = [(FIRST, OLDER, 1.0), (NEXT, FIRST, 0.3), (REPORT, FIRST, 0.7)]
    limits += [(SCREENFUL, KEY, most_to_key), (SEARCH, KEY, most_to_key)]
    figures = [
        (f"{name} to {peer}", best[name].seconds / best[peer].seconds, most)
        for name, peer, most in limits
        if peer in best
    ]
    figures.append(("the store, with every layer, to the binary MARC", size_ratio, 1.5))
    if is_large:
        figures.append(("memory, in GB", max(each.megabytes for each in best.values()) / 1000, 1))
    against_targets(*figures)


if __name__ == "__main__":
    main()
