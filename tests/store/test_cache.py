"""The cache is disposable: whatever befalls it or the catalog, the answer is that of the files."""

import os
import pickle
import random
import sqlite3
import subprocess
import sys
import time
import zipfile
from collections import Counter
from pathlib import Path

import pytest

from filelint._store import cache as kept
from filelint._store import files, listing, loading, opening
from filelint._store.values import unpacked
from tests.exports import binary, export

USUAL, SLIP = "650 _0 $aLighthouse keepers.", "650 _0 $aLighthouse kepeers."
EXPLAIN = ("explain", "Lighthouse keepers", "--format", "json", "--in")
CHECK = ("check", "batch.mrc", "--against")
BROWSE = ("browse", "--format", "jsonl")
ROOT = str(Path(__file__).parents[3])
pytestmark = pytest.mark.usefixtures("every_store_is_kept")
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs the modes and times of POSIX")


@pytest.fixture(params=[EXPLAIN, CHECK, BROWSE], ids=["explain", "check", "browse"])
def command(request, filelint):
    export("batch.mrc", {"new": SLIP})
    export("catalog.mrc", [USUAL] * 4)
    return request.param


@pytest.fixture
def ask(filelint, command):
    """The answer, once it has been seen to be the same without the cache."""

    def both_ways(catalog="catalog.mrc", *flags):
        done = filelint(*command, catalog, *flags)
        assert done == filelint(*command, catalog, *flags, "--no-cache")
        return done

    return both_ways


@pytest.fixture
def opened(monkeypatch):
    """The names of the catalog's files that were read into a store in the cache."""
    names, real = [], loading._read

    def noting(store, to_read, *others):
        if store.is_kept and not store.is_in_trial:
            names.extend(Path(each.source.name).name for each in to_read)
        return real(store, to_read, *others)

    monkeypatch.setattr(loading, "_read", noting)
    return names


@pytest.fixture
def parsed(monkeypatch):
    """The numbers of the records that were put into a store in the cache."""
    numbers, real = [], loading.add_records

    def noting(store, source, records, digests):
        if store.is_kept and not store.is_in_trial:
            numbers.extend(record.number.decode() for record in records)
        return real(store, source, records, digests)

    monkeypatch.setattr(loading, "add_records", noting)
    return numbers


def started(*arguments, before=""):
    keep = "import filelint._store.opening as opening; opening.WORTH_KEEPING = 0"
    script = f"{keep}\n{before}\nfrom filelint._cli.app import main\nmain()"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    environment = os.environ | {"PYTHONPATH": ROOT, "PYTHONUTF8": "1"}
    return subprocess.Popen([sys.executable, "-c", script, *arguments], env=environment, **pipes)


def test_a_catalog_is_read_once(ask, opened):
    assert "4" in ask().out
    assert (ask() == ask(), opened) == (True, ["catalog.mrc"])


@pytest.mark.parametrize("ending", ["mrc", "mrk"])
@pytest.mark.parametrize("next_name", ["monday", "tuesday"])
def test_of_the_next_export_only_the_new_records_are_parsed(ask, parsed, ending, next_name):
    lines = {f"r{number}": USUAL for number in range(20)}
    ask(export(f"monday.{ending}", lines))
    parsed.clear()
    del lines["r0"]
    ask(export(f"{next_name}.{ending}", {"new": USUAL} | lines | {"r9": SLIP}))
    assert parsed == ["new", "r9"]


def test_another_catalog_does_not_take_the_place_of_the_first(ask, opened):
    ask()
    ask(export("other.mrc", {f"o{number}": USUAL for number in range(4)}))
    ask()
    assert opened == ["catalog.mrc", "other.mrc"]


def test_one_store_serves_every_job_and_any_choice_of_checks(filelint, parsed, cache):
    export("catalog.mrc", [USUAL] * 4 + [SLIP])
    export("batch.mrc", {"new": SLIP})
    for job in (
        ("check", "--select", "split-heading"),
        ("check",),
        ("check", "--diff"),
        ("report", "-o", "report.html"),
        ("aids", "-o", "aids.html"),
        BROWSE,
        EXPLAIN,
        CHECK,
    ):
        assert filelint(*job, "catalog.mrc").status < 2
    assert (len(parsed), len(list(cache.iterdir()))) == (5, 1)


def test_a_small_catalog_is_not_kept(ask, cache, monkeypatch):
    monkeypatch.setattr(opening, "WORTH_KEEPING", 10_000)
    ask()
    assert not cache.exists()


def test_nothing_of_a_batch_stays_in_the_store(filelint, cache):
    export("catalog.mrc", [USUAL] * 4)
    filelint("check", "-", "--against", "catalog.mrc", stdin=binary({"secret": SLIP}))
    assert not any(b"secret" in path.read_bytes() for path in cache.rglob("*.sqlite*"))


def test_a_stored_value_cannot_run_code():
    with pytest.raises(sqlite3.DatabaseError, match="not plain data"):
        unpacked(pickle.dumps(Path("a")))


@pytest.mark.parametrize("settling", [files.SETTLING, 0])
def test_an_edit_of_the_same_size_and_time_is_noticed(ask, monkeypatch, settling):
    monkeypatch.setattr(files, "SETTLING", settling)
    before, status = ask(), Path("catalog.mrc").stat()
    time.sleep(0 if settling else 0.05)
    export("catalog.mrc", [SLIP] * 4)
    os.utime("catalog.mrc", ns=(status.st_atime_ns, status.st_mtime_ns))
    assert Path("catalog.mrc").stat().st_size == status.st_size
    assert ask() != before


def test_an_edit_that_leaves_no_trace_in_a_fresh_file_is_noticed(ask, monkeypatch):
    monkeypatch.setattr(files, "_stamp", lambda _: "within one tick of the clock")
    monkeypatch.setattr(files, "SETTLING", 10**12)
    before = ask()
    export("catalog.mrc", [SLIP] * 4)
    assert ask() != before


@posix
def test_a_file_that_has_settled_is_not_even_opened(ask, monkeypatch):
    monkeypatch.setattr(files, "SETTLING", 0)
    monkeypatch.setattr(files, "_COARSE", 1 << 80)
    before, real = ask(), files.state_of

    def of_the_batch_alone(file, **how):
        assert file.name == "batch.mrc"
        return real(file, **how)

    monkeypatch.setattr("filelint._store.sources.state_of", of_the_batch_alone)
    assert ask() == before


def test_an_edit_during_the_reading_is_noticed(filelint, command, ask, monkeypatch):
    real = loading._read

    def edited_first(*arguments):
        export("catalog.mrc", [SLIP] * 4)
        return real(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(loading, "_read", edited_first)
        of_the_edit = filelint(*command, "catalog.mrc")
    export("catalog.mrc", [USUAL] * 4)
    assert ask() != of_the_edit


def test_of_a_folder_only_what_has_changed_is_read(ask, opened, monkeypatch):
    monkeypatch.setattr(files, "SETTLING", 0)
    monkeypatch.setattr(files, "_COARSE", 1 << 80)
    Path("records").mkdir()
    for number in range(12):
        export(f"records/{number}.mrk", {f"r{number}": USUAL})
    Path("records/notes.md").write_text("Nothing to see")
    assert "skipped" in ask("records").err
    opened.clear()
    time.sleep(0.05)
    export("records/3.mrk", {"r3": SLIP})
    export("records/00.mrk", {"r00": USUAL})
    Path("records/5.mrk").unlink()
    Path("records/7.mrk").touch()
    assert "skipped" in ask("records").err
    assert [name for name in opened if name != "notes.md"] == ["00.mrk", "3.mrk"]


def test_it_keeps_in_step_with_any_run_of_changes_and_does_not_grow(ask, cache):
    draw, sizes = random.Random(1), []
    Path("records").mkdir()
    export("records/always.mrc", {"a": USUAL})
    for turn in range(30):
        name = f"records/{draw.randrange(5)}.zip"
        if draw.random() < 0.2:
            Path(name).unlink(missing_ok=True)
        else:
            with zipfile.ZipFile(name, "w") as archive:
                lines = {f"{turn}-{n}": draw.choice([USUAL] * 9 + [SLIP]) for n in range(40)}
                archive.writestr("inner.mrc", binary(lines))
        assert ask("records").status < 2
        sizes.append(sum(path.stat().st_size for path in cache.rglob("*.sqlite")))
    assert max(sizes[20:]) < 1.5 * max(sizes[:10])


def test_the_same_catalog_by_another_name_goes_by_that_name(ask, opened):
    ask()
    ask(str(Path("catalog.mrc").resolve()))
    assert opened == ["catalog.mrc"]


def test_other_settings_or_another_release_have_another_store(ask, opened, monkeypatch):
    ask()
    ask("catalog.mrc", "--code", "ala1942")
    Path("filelint.toml").write_text('accepted-phrases = ["La Scala Guild"]')
    ask()
    monkeypatch.setattr(kept, "_release", lambda: "later")
    ask()
    assert len(opened) == 4


DAMAGE = {
    "emptied": lambda data: b"",
    "cut short": lambda data: data[: len(data) // 2],
    "overwritten": lambda data: b"?" * (len(data) or 5000),
    "a word changed": lambda data: (
        data.upper() if len(data) < 99 else data.replace(b"keep", b"reap")
    ),
}


@pytest.mark.parametrize("name", ["catalog.sqlite", "seal", "lock"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_store_is_made_again(ask, cache, opened, name, damage):
    before = ask()
    (path,) = cache.rglob(name)
    path.write_bytes(DAMAGE[damage](path.read_bytes()))
    assert ask() == before
    opened.clear()
    assert (ask(), opened) == (before, [])


def test_damage_that_leaves_the_seal_whole_is_met_in_the_reading(ask, cache, opened):
    before = ask()
    (path,) = cache.rglob("*.sqlite")
    data = path.read_bytes()
    path.write_bytes(data[:4096] + bytes(len(data) - 4096))
    kept.Kept(path.parent).seal(0)
    assert (ask(), ask(), len(opened)) == (before, before, 2)


@pytest.mark.parametrize("is_update", [False, True])
def test_a_run_that_is_killed_while_it_writes_does_no_harm(ask, command, cache, is_update):
    Path("records").mkdir()
    export("records/a.mrc", [USUAL] * 4)
    if is_update:
        ask("records")
    export("records/b.mrc", {f"b{n}": USUAL for n in range(50)})
    # What has been written reaches the disk, as in a large index, and then the process hangs.
    hang = (
        "import time, filelint._store.database as d, filelint._store.layers as l\n"
        "d._CACHE_KILOBYTES = 1\n"
        "l.Following.finish = lambda _: (print(flush=True), time.sleep(60))"
    )
    with started(*command, "records", before=hang) as process:
        process.stdout.readline()
        process.kill()
    assert [path.stat().st_size > 0 for path in cache.rglob("*.sqlite")] == [True]
    assert "54" in ask("records").out


def test_runs_at_once_all_have_the_answer(ask, command, cache):
    export("catalog.mrc", [USUAL] * 900)
    processes = [started(*command, "catalog.mrc") for _ in range(3)]
    outputs = {process.communicate()[0].decode().replace("\r\n", "\n") for process in processes}
    assert (outputs, len(list(cache.iterdir()))) == ({ask().out}, 1)


def test_a_run_does_without_a_store_that_another_never_lets_go(ask, cache, monkeypatch):
    before = ask()
    monkeypatch.setattr(opening, "PATIENCE", 0)
    with kept.Kept(next(cache.iterdir())).locked(0):
        assert ask() == before


def test_a_cache_that_cannot_be_written_is_done_without(ask, monkeypatch):
    before = ask()
    monkeypatch.setenv("FILELINT_CACHE_DIR", "batch.mrc/cache")
    assert ask() == before


def test_a_full_disk_is_done_without(filelint, command, cache, monkeypatch):
    expected, real = filelint(*command, "catalog.mrc", "--no-cache"), loading.add_records

    def add(store, *arguments):
        if store.is_kept:
            raise sqlite3.OperationalError("database or disk is full")
        return real(store, *arguments)

    monkeypatch.setattr(loading, "add_records", add)
    monkeypatch.setattr(opening, "_WORTH_A_REMARK", 0)
    done = filelint(*command, "catalog.mrc")
    assert (done.out, "disk is full" in done.err) == (expected.out, True)
    assert list(cache.rglob("*.sqlite")) == []


def test_nothing_is_kept_of_standard_input_or_with_no_cache(filelint, command, cache):
    filelint(*command, "catalog.mrc", "--no-cache")
    assert "standard input" in filelint(*EXPLAIN, "-", stdin=binary([USUAL])).out
    assert not cache.exists()


@posix
def test_it_is_for_its_user_alone(ask, cache):
    cache.mkdir(parents=True)
    cache.chmod(0o777)
    ask()
    modes = Counter(path.stat().st_mode & 0o777 for path in (cache, *cache.rglob("*")))
    assert modes == {0o700: 2, 0o600: 3}


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have their own folders")
def test_it_is_in_the_users_cache_folder(ask, monkeypatch, tmp_path):
    monkeypatch.delenv("FILELINT_CACHE_DIR")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    assert ask(".") == ask(".")  # though that is within the catalog
    assert len(list(tmp_path.glob("cache/filelint/indexes/*/catalog.sqlite"))) == 1


@pytest.mark.parametrize(
    ("limit", "value", "left"), [("MOST_STORES", 3, 3), ("MOST_BYTES", 1, 2), ("MOST_DAYS", -1, 1)]
)
def test_the_longest_unused_are_removed(ask, cache, opened, monkeypatch, limit, value, left):
    monkeypatch.setattr(kept, limit, value)
    (cache / "not ours").mkdir(parents=True)
    for number in range(5):
        time.sleep(0.02)
        ask(export(f"{number}.mrc", {f"n{number}": USUAL}))
    ask("4.mrc")
    assert (len(list(cache.iterdir())), len(opened)) == (left + 1, 5)


@pytest.mark.parametrize("flags", [(), ("--system", "koha"), ("--index", "title")])
def test_places_are_counted_alike_from_any_checkpoint(filelint, monkeypatch, flags):
    draw = random.Random(2)
    lines = [f"245 00 $aMill {draw.randrange(40)}. | with={USUAL}" for _ in range(90)]
    Path("records").mkdir()
    for part in range(3):
        export(f"records/{part}.mrc", {f"r{n}": lines[n] for n in range(part, 90, 3)})

    def answers(*more):
        asked = [["--record", "r7"], *([f"245 00 $aMill {n}."] for n in (0, 5, 21, 39, 99))]
        return [filelint("explain", *each, "--in", "records", *flags, *more) for each in asked]

    expected = answers("--no-cache")
    monkeypatch.setattr(listing, "_CHECKPOINT_INTERVAL", 2)
    assert {done.status for done in expected} == {0}
    assert answers() == expected
