"""Show that ten times the input takes about ten times as long: python benchmarks/linear.py

Times are of the processor, in this process, so that start-up hides nothing.
"""

import gzip
import io
import sys
import tarfile
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

from filelint._formats.paths import find_files
from filelint._jobs.change.fixer import Wanted
from filelint._jobs.change.writing import Destination
from filelint._jobs.check.job import check_files
from filelint._settings import Settings

LEADER = "00000nam a2200000 a 4500"
MOST = 15  # times as long


def faulty_names(count: int) -> list[str]:
    return [f"Reed{chr(97 + n % 26)}{chr(97 + n // 26)},Ann." for n in range(count)]


def faulty_mrk(count: int) -> bytes:
    fields = "".join(f"=700  1\\$a{name}\n" for name in faulty_names(count))
    return f"=LDR  {LEADER}\n=245  00$aMills.\n{fields}".encode()


def faulty_xml(count: int) -> bytes:
    field = '<datafield tag="700" ind1="1" ind2=" "><subfield code="a">{}</subfield></datafield>\n'
    fields = "".join(map(field.format, faulty_names(count)))
    return f"<record><leader>{LEADER}</leader>\n{fields}</record>".encode()


def faulty_binary(count: int) -> bytes:
    directory = data = ""
    for name in faulty_names(count):
        directory += f"700{len(name) + 5:04}{len(data):05}"
        data += f"1 \x1fa{name}\x1e"
    base = 25 + len(directory)
    leader = f"{base + len(data) + 1:05}{LEADER[5:12]}{base:05}{LEADER[17:]}"
    return f"{leader}{directory}\x1e{data}\x1d".encode()


def repeated(record: str) -> Callable[[int], bytes]:
    return lambda count: (record * count).encode()


def zipped(count: int) -> bytes:
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(count):
            archive.writestr(f"{number}.mrc", faulty_binary(20))
    return out.getvalue()


def tarred(count: int) -> bytes:
    with tarfile.open(fileobj=(out := io.BytesIO()), mode="w") as archive:
        for number in range(count):
            info = tarfile.TarInfo(f"{number}.mrc")
            info.size = len(data := faulty_binary(20))
            archive.addfile(info, io.BytesIO(data))
    return gzip.compress(out.getvalue())


def fix(path: Path) -> None:
    before = path.read_bytes()
    sources, in_place = find_files([path]), Destination(in_place=True)
    with check_files(sources, Settings(), wanted=Wanted(), destination=in_place, jobs=1):
        if path.read_bytes() == before:
            sys.exit("Nothing was fixed, so nothing was measured.")


def read(path: Path) -> None:
    for source in find_files([path]):
        for _ in source.records():
            pass


FLAT = "*** DOCUMENT BOUNDARY ***\nFORM=MARC\n.000. |aam a0n a\n.245. 00|aMills :|ba\nlist.\n"
SCREEN = "OCLC 1\nType a\tELvl I\n040    ABC ǂb eng\n245 00 Mills : ǂb a list.\n\n"
CASES = [
    ("`--fix`, faulty fields in one .mrk record", fix, faulty_mrk, 50),
    ("`--fix`, faulty fields in one MARCXML record", fix, faulty_xml, 50),
    ("`--fix`, faulty fields in one binary record", fix, faulty_binary, 50),
    ("reading Symphony flat records", read, repeated(FLAT), 500),
    ("reading yaz-marcdump records", read, repeated(f"{LEADER}\n245 00 $a Mills.\n\n"), 500),
    ("reading Connexion records", read, repeated(SCREEN), 500),
    ("reading the members of a zip", read, zipped, 100),
    ("reading the members of a tar.gz", read, tarred, 100),
]


def seconds(job: Callable[[Path], None], data: bytes, path: Path) -> float:
    times = []
    for _ in range(3):
        path.write_bytes(data)
        started = time.process_time()
        job(path)
        times.append(time.process_time() - started)
    return min(times)


def main() -> int:
    print("| | how many | seconds | for ten times as many | ratio |\n| --- |" + " ---: |" * 4)
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        for name, job, make, count in CASES:
            small, large = (seconds(job, make(n), Path(folder, "in")) for n in (count, 10 * count))
            ratios.append(large / small)
            print(f"| {name} | {count} | {small:.3f} | {large:.3f} | {ratios[-1]:.1f} |")
    return max(ratios) > MOST


if __name__ == "__main__":
    sys.exit(main())
