"""Time `check` with a loaded vocabulary, as ratios to `check` without one, and weigh the loading.

python benchmarks/vocabulary.py                           made-up records and a made-up vocabulary
python benchmarks/vocabulary.py a.mrc --lcsh lcsh.csv.gz  your own binary MARC, and the real LCSH
"""

import argparse
import compileall
import gzip
import json
import os
import shutil
import tempfile
from collections import Counter
from importlib.resources import files
from itertools import islice
from pathlib import Path

import pymarc
from run import FILELINT, SAMPLE, Cost, against_targets, catalog_in, cost
from store import next_export

HEADINGS = 463_254  # as many as LCSH had in 2026
UNLISTED = 30  # One in so many of the catalog's terms is left out of the made-up vocabulary.
RUNS = ("first", "repeated", "of the next export")


def write_vocabulary(catalog: Path, into: Path) -> Path:
    """Write nearly all of the catalog's terms, and strings that begin with them, in LC's form."""
    with catalog.open("rb") as file:
        fields = (
            f for record in pymarc.MARCReader(file) if record for f in record.get_fields("650")
        )
        terms = list(Counter(field.get("a", "").rstrip(".") for field in fields))
    del terms[UNLISTED::UNLISTED]
    labels = (f"{t}--Part {part}" if part else t for part in range(HEADINGS) for t in terms)
    with gzip.open(into, "wt", compresslevel=1, encoding="utf-8") as out:
        for number, label in enumerate(islice(labels, HEADINGS)):
            own = {
                "@id": f"http://example.org/subjects/sh{number}",
                "@type": ["madsrdf:Authority", "madsrdf:Topic"],
                "madsrdf:authoritativeLabel": {"@language": "en", "@value": label},
                "madsrdf:hasVariant": {"@id": "_:v"},
            }
            variant = {"@id": "_:v", "madsrdf:variantLabel": f"Former {label}"}
            print(json.dumps({"@graph": [own, variant], "@id": f"/subjects/sh{number}"}), file=out)
    return into


def one_round(catalog: Path, later: Path, flags: tuple[str, ...]) -> list[Cost]:
    """Start with no catalog in the cache. The vocabulary stays."""
    for store in Path(os.environ["FILELINT_CACHE_DIR"], "indexes").iterdir():
        if store.name != "vocabularies":
            shutil.rmtree(store)
    return [cost((*FILELINT, "check", path, *flags)) for path in (catalog, catalog, later)]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--lcsh", type=Path, metavar="FILE")
    parser.add_argument("--rounds", type=int, default=3)
    given = parser.parse_args()
    compileall.compile_dir(str(files("filelint")), quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["FILELINT_CACHE_DIR"] = str(Path(folder, "cache"))
        catalog = catalog_in(folder, given.files)
        later = next_export(catalog, Path(folder, "next.mrc"))
        lcsh = given.lcsh or write_vocabulary(catalog, Path(folder, "subjects.jsonld.gz"))
        flags = ("--vocabulary", f"lcsh={lcsh}")
        loading = cost((*FILELINT, "check", SAMPLE, *flags), weigh=True)
        rounds = [
            one_round(catalog, later, ()) + one_round(catalog, later, flags)
            for _ in range(given.rounds)
        ]
    best = [min(column) for column in zip(*rounds, strict=True)]
    pairs = dict(zip(RUNS, zip(best[: len(RUNS)], best[len(RUNS) :], strict=True), strict=True))
    print(
        f"Loading took {loading.seconds:.1f} seconds ({loading.processor:.1f} of the processor).\n"
    )
    print(f"| `check`, best of {given.rounds} | seconds | with the vocabulary | processor ratio |")
    print("| --- |" + " ---: |" * 3)
    for name, (without, with_it) in pairs.items():
        ratio = with_it.processor / without.processor if without.processor else 0
        print(f"| {name} | {without.seconds:.2f} | {with_it.seconds:.2f} | {ratio:.2f} |")
    against_targets(
        *(
            (f"`check` {name}, with the vocabulary to without", b.seconds / a.seconds, 1.25)
            for name, (a, b) in pairs.items()
        ),
        ("memory while loading, in MB", loading.megabytes, 500),
    )


if __name__ == "__main__":
    main()
