"""Time filelint beside its peers, in one run, and print the ratios.

python benchmarks/run.py                   on 30,000 made-up records
python benchmarks/run.py a.mrc b.mrc.gz    on your own binary MARC
python benchmarks/run.py --older 9fe5c34   beside a commit, or a folder with another checkout
python benchmarks/run.py --growth          also from 100,000 to 1,000,000 records
python benchmarks/run.py --only-check      nothing but `check`, and what it is measured against
"""

import argparse
import compileall
import contextlib
import gzip
import io
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
import zipfile
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import psutil
from generate import write_catalog

HERE = Path(__file__).resolve().parent
SAMPLE = HERE.parent / "samples" / "catalog.mrk"
FILELINT = (sys.executable, "-m", "filelint")
PYMARC, OLDER = "pymarc, reading only", "the older `check`"
Command = tuple[str | Path, ...]


class Cost(NamedTuple):
    seconds: float
    processor: float  # seconds, of all its processes together
    megabytes: float  # the peak of all its processes together
    on_disk: float  # megabytes: the peak of its temporary files, where there is a /proc


def cost(command: Command, *, weigh: bool = False) -> Cost:
    peak = [0, 0]
    started, before = time.perf_counter(), os.times()
    with tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors)
        if weigh:
            threading.Thread(target=_watch, args=(process, peak), daemon=True).start()
        status = process.wait()
        seconds = time.perf_counter() - started
        errors.seek(0)
        said = errors.read()[-2000:].decode(errors="replace")
    if status not in (0, 1) or "Traceback" in said:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{said}")
    after = os.times()
    processor = sum(after[2:4]) - sum(before[2:4])  # of the children; Windows gives 0
    return Cost(seconds, processor, peak[0] / 1e6, peak[1] / 1e6)


def first_cost(command: Command, *, weigh: bool = False) -> Cost:
    """The cost with an empty cache, so that no run gains from an earlier one."""
    with tempfile.TemporaryDirectory() as cache, patch.dict(os.environ, FILELINT_CACHE_DIR=cache):
        return cost(command, weigh=weigh)


def _watch(process: "subprocess.Popen[bytes]", peak: list[int]) -> None:
    while process.returncode is None:
        with contextlib.suppress(psutil.Error, OSError):
            parent = psutil.Process(process.pid)
            family = [parent, *parent.children(recursive=True)]
            peak[0] = max(peak[0], sum(map(_memory_of, family)))
            opened = [link.stat() for link in Path(f"/proc/{process.pid}/fd").glob("*")]
            peak[1] = max(peak[1], sum(file.st_size for file in opened if not file.st_nlink))
        time.sleep(0.2)


def _memory_of(process: psutil.Process) -> int:
    """A forked worker shares most of its parent's pages. Linux's PSS counts those only once."""
    memory = process.memory_full_info()
    return int(getattr(memory, "pss", memory.rss))


def race(commands: dict[str, Command], rounds: int) -> dict[str, Cost]:
    """Run the commands in turn, round after round. The first is the measure of the others."""
    costs = [[first_cost(command) for command in commands.values()] for _ in range(rounds)]
    best = [min(column) for column in zip(*costs, strict=True)]
    print(f"\n| best of {rounds} | seconds | ratio | processor seconds |\n| --- |" + " ---: |" * 3)
    for name, (seconds, processor, *_) in zip(commands, best, strict=True):
        ratio = seconds / best[0].seconds
        print(f"| {name} | {seconds:.2f} | {ratio:.2f} | {processor:.2f} |", flush=True)
    return dict(zip(commands, best, strict=True))


def against_targets(*figures: tuple[str, float, float]) -> None:
    """Each is a name, what was measured, and the most that it should be."""
    print("\n| | measured | at most | |\n| --- | ---: | ---: | --- |")
    for name, figure, most in figures:
        verdict = "met" if figure <= most else "missed"
        print(f"| {name} | {figure:.2f} | {most} | {verdict} |", flush=True)


def older_filelint(older: str, folder: Path) -> Command:
    """The command of another checkout, or of a commit of this one."""
    checkout = Path(older).resolve()
    if not (checkout / "filelint" / "__main__.py").is_file():
        command = ("git", "-C", HERE.parent, "archive", "--format=zip", older)
        done = subprocess.run(command, stdout=subprocess.PIPE)
        if done.returncode:
            sys.exit(f"{older} is neither a checkout of filelint nor a commit.")
        zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(checkout := folder / "older")
    compileall.compile_dir(checkout / "filelint", quiet=1)
    # With PYTHONPATH, a package in the current folder would still come first.
    start = f"import runpy, sys; sys.path.insert(0, {str(checkout)!r}); runpy.run_module"
    return (sys.executable, "-c", f"{start}('filelint', run_name='__main__')")


def has_marc_lint() -> bool:
    command = ("perl", "-MMARC::Lint", "-e1")
    return (
        bool(shutil.which("perl")) and not subprocess.run(command, capture_output=True).returncode
    )


def throughput(catalog: Path, rounds: int, older: Command | None, only_check: bool) -> None:
    commands: dict[str, Command] = {
        PYMARC: (sys.executable, HERE / "peers.py", "pymarc", catalog),
        "`check`": (*FILELINT, "check", catalog),
    }
    if older:
        commands[OLDER] = (*older, "check", catalog)
    best = race(commands if only_check else commands | _other_jobs(catalog), rounds)
    limits = {PYMARC: 0.5, OLDER: 1.0}
    against_targets(
        *(
            (f"`check` to {name}", best["`check`"].seconds / best[name].seconds, most)
            for name, most in limits.items()
            if name in best
        )
    )


def _other_jobs(catalog: Path) -> dict[str, Command]:
    commands: dict[str, Command] = {
        "the floor": (sys.executable, HERE / "peers.py", "floor", catalog),
        "`check --jobs 1`": (*FILELINT, "check", catalog, "--jobs", "1"),
        "`check --format jsonl`": (*FILELINT, "check", catalog, "--format", "jsonl"),
        "`sort`": (*FILELINT, "sort", catalog),
        "`sort --code ala1942`": (*FILELINT, "sort", catalog, "--code", "ala1942"),
    }
    if has_marc_lint():
        commands["MARC::Lint"] = ("perl", HERE / "marc_lint.pl", catalog)
    else:
        print("MARC::Lint is left out: it is not installed (Debian's libmarc-lint-perl).")
    return commands


def start_up() -> None:
    commands: dict[str, Command] = {
        '`python -c "import typer"`': (sys.executable, "-c", "import typer"),
        "`key`": (*FILELINT, "key", "The mill on the marsh"),
        "`check` on the sample": (*FILELINT, "check", SAMPLE),
    }
    race(commands, rounds=15)


def growth(folder: Path, most: int, jobs: tuple[str, ...]) -> None:
    costs = {}
    for count in (most // 10, most):
        catalog = write_catalog(folder / "generated.mrc", count)
        for job in jobs:
            costs[job, count] = first_cost((*FILELINT, job, catalog), weigh=True)
    print(f"\n| | {most // 10:,} records | {most:,} records | ratio of times |")
    print("| --- | ---: | ---: | ---: |")
    for job in jobs:
        small, large = costs[job, most // 10], costs[job, most]
        cells = " | ".join(
            f"{c.seconds:.0f} s, {c.megabytes:.0f} MB, {c.on_disk:,.0f} MB on disk"
            for c in (small, large)
        )
        print(f"| `{job}` | {cells} | {large.seconds / small.seconds:.1f} |")
    small, large = costs["check", most // 10], costs["check", most]
    against_targets(
        ("`check` on ten times the records", large.seconds / small.seconds, 12),
        ("its memory, in GB", large.megabytes / 1000, 1),
    )


def catalog_in(folder: str, paths: list[Path], records: int = 30_000) -> Path:
    """The files as one plain file, since not every peer reads gzip; or else made-up records."""
    into = Path(folder, "catalog.mrc")
    if not paths:
        return write_catalog(into, records)
    with into.open("wb") as whole:
        for path in paths:
            data = path.read_bytes()
            whole.write(gzip.decompress(data) if path.suffix == ".gz" else data)
    return into


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--growth", action="store_true", help="needs about 5 GB of disk")
    parser.add_argument("--most", type=int, default=1_000_000, help="records, for --growth")
    parser.add_argument("--older", metavar="COMMIT_OR_FOLDER")
    parser.add_argument("--only-check", action="store_true")
    parser.add_argument("--rounds", type=int, default=3)
    given = parser.parse_args()
    # pip compiled the peers, but leaves an editable install to be compiled at every start
    # wherever Python may not write its cache.
    compileall.compile_dir(str(files("filelint")), quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        catalog = catalog_in(folder, given.files)
        older = older_filelint(given.older, Path(folder)) if given.older else None
        throughput(catalog, given.rounds, older, given.only_check)
        if not given.only_check:
            start_up()
        if given.growth:
            growth(Path(folder), given.most, ("check",) if given.only_check else ("check", "sort"))


if __name__ == "__main__":
    main()
