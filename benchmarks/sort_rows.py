"""Show that `sort --by` grows with the rows: python benchmarks/sort_rows.py [LARGEST]

Ten times the rows may take at most twelve times as long, up to 200,000. Times are of the
processor and leave out start-up, which would flatter the ratio. Each run has its own process, so
that it gains nothing from the caches of another.
"""

import csv
import random
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from openpyxl import Workbook

from filelint._formats.paths import ReadOptions, find_files
from filelint._jobs.sort.by_columns import options_for_sorting, read_table, sort_table
from filelint._output.sorted_rows import file_to_save
from filelint._settings import Settings

MOST = 12  # times as long
BY = ("Author", "Title")
SYLLABLES = [start + end for start in "bdfghklmnprstvw" for end in ("a", "el", "in", "or", "ü")]


def rows(count: int) -> Iterator[list[object]]:
    """Yield a header and made-up books, with about three books to an author."""
    chance = random.Random(count)

    def word() -> str:
        return "".join(chance.choices(SYLLABLES, k=chance.randint(2, 3)))

    authors = [f"{word()} {word()}".title() for _ in range(count // 3)]
    yield ["Title", "Author", "Year", "Price", "ISBN", "Copies", "Value"]
    for row in range(2, count + 2):
        title = f"{chance.choice(['The ', 'A ', '', ''])}{word().title()} of the {word()}"
        isbn, price = f"{chance.randrange(10**10):010}", chance.randrange(100, 5000) / 100
        year, copies = chance.randint(1900, 2025), chance.randint(1, 4)
        yield [title, chance.choice(authors), year, price, isbn, copies, f"=D{row}*F{row}"]


def write_table(path: Path, count: int) -> None:
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows(count))
        return
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Books")
    for row in rows(count):
        sheet.append(row)
    book.save(path)


def sort(path: Path) -> int:
    (source,) = find_files([path], options_for_sorting(ReadOptions(), BY))
    result = sort_table(read_table(source), BY, Settings(), lambda _: None)
    path.with_stem("sorted").write_bytes(file_to_save(result, path.name, lambda _: None))
    return len(result.in_order)


def seconds(warm_up: Path, path: Path, count: int) -> float:
    sort(warm_up)  # It loads the modules and the word tables.
    started = time.process_time()
    if sort(path) != count:
        sys.exit("Not every row was sorted, so nothing was measured.")
    return time.process_time() - started


def main() -> int:
    largest = int(sys.argv[1]) if sys.argv[1:] else 200_000
    print("| | rows | seconds | times as long as a tenth |\n| --- |" + " ---: |" * 3)
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        for ending in (".csv", ".xlsx"):
            write_table(warm_up := Path(folder, f"few{ending}"), 30)
            previous = None
            for count in (largest // 100, largest // 10, largest):
                write_table(path := Path(folder, f"books{ending}"), count)
                times = []
                for _ in range(1 if count == largest else 3):
                    with ProcessPoolExecutor(1, get_context("spawn")) as process:
                        times.append(process.submit(seconds, warm_up, path, count).result())
                taken = sorted(times)[len(times) // 2]
                ratios += [taken / previous] if previous else []
                ratio = f"{ratios[-1]:.1f}" if previous else ""
                print(f"| {ending} | {count:,} | {taken:.2f} | {ratio} |", flush=True)
                previous = taken
    return max(ratios) > MOST


if __name__ == "__main__":
    sys.exit(main())
