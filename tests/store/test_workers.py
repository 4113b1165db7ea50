import os
import subprocess
import sys

import pytest

from filelint import FilelintError
from filelint._formats.paths import find_files
from filelint._store import worker_start
from filelint._store.workers import map_batches, map_tasks
from tests.exports import CLEAN, MILL, export


@pytest.mark.parametrize("jobs", [None, 1, 2])
def test_what_was_read_before_a_fault_comes_first_and_in_order(jobs):
    def tasks():
        yield from range(20)
        raise FilelintError("cut short")

    results = []
    with pytest.raises(FilelintError, match="cut short"):
        results.extend(map_tasks(str, tasks(), jobs))
    assert results == [str(number) for number in range(20)]


def test_few_tasks_are_taken_ahead():
    tasks = iter(range(1000))
    results = map_tasks(str, tasks, 2)
    assert next(results) == "0"
    results.close()
    assert next(tasks) < 10


def test_a_dead_worker_is_an_error():
    with pytest.raises(FilelintError, match="--jobs 1"):
        list(map_tasks(os._exit, [1, 1], 2))


def test_progress_and_a_file_that_fails(tmp_path):
    (tmp_path / "none.csv").write_text("heading,kind\n")
    paths = [tmp_path / "none.csv", export(tmp_path / "a.mrc", [MILL, CLEAN])]
    sources, told, failed = find_files(paths), [], []
    batches = map_batches(
        lambda _, batch: len(batch.positions),
        sources,
        1,
        lambda records, share: told.append((records, share > 0.9)),
        lambda source, _: failed.append(source),
    )
    assert list(batches) == [(sources[1], 2)]
    assert (told, failed) == ([(2, True)], sources[:1])


def test_spawned_workers_give_the_same_output(filelint):
    export("a.mrc", [MILL, CLEAN])
    arguments = ["compare", "a.mrc", "--to", "lc1980", "--jobs"]
    program = (
        "import multiprocessing; from filelint._cli.app import main; "
        "multiprocessing.set_start_method('spawn'); main()"
    )
    spawned = subprocess.check_output([sys.executable, "-c", program, *arguments, "2"], text=True)
    assert spawned == filelint(*arguments, "1").out
    assert "2 entries" in spawned


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems never fork a worker.")
def test_only_a_command_that_has_grown_large_spawns_its_workers(monkeypatch):
    monkeypatch.setattr(worker_start, "_may_spawn", False)
    monkeypatch.setattr(worker_start, "_LARGE", 0)
    assert worker_start.start_method() is None
    worker_start.allow_spawning()
    assert worker_start.start_method() == "spawn"
    monkeypatch.setattr(worker_start, "_LARGE", 10**12)
    assert worker_start.start_method() is None
