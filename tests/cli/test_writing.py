"""-o loses nothing, whatever the command and whatever the file is named."""

import gzip
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.catalogs import record, write_catalog
from tests.exports import CLEAN, FERRY, MILL, MILL_CORRECTED, binary, export

NOT_RECORDS = [
    "check a.mrc -o",
    "check a.mrc --write-baseline",
    "sort a.mrc -o",
    "compare a.mrc --to ala1942 -o",
    "explain Mills -o",
    "report a.mrc -o",
    "aids a.mrc -o",
    "check a.mrc --fix --log",
    "change a.mrc --old Elm --new Ash --log",
]
RECORDS = [
    "check a.mrc --fix -o",
    "change a.mrc --old Elm --new Ash -o",
    "sort a.mrc --format records -o",
]


def names():
    return sorted(path.name for path in Path().iterdir())


@pytest.mark.parametrize("words", NOT_RECORDS)
@pytest.mark.parametrize(
    "content",
    [binary([FERRY]), gzip.compress(binary([FERRY])), b"heading,kind\nOwls,topic\n"],
    ids=["records", "gzipped", "table"],
)
def test_no_other_result_goes_over_records_or_a_table(filelint, words, content):
    export("a.mrc", [MILL])
    Path("old.dat").write_bytes(content)
    done = filelint(*words.split(), "old.dat")
    assert (done.status, "was not replaced" in done.err) == (2, True)
    assert Path("old.dat").read_bytes() == content


@pytest.mark.parametrize("words", [w for w in NOT_RECORDS + RECORDS if "a.mrc" in w])
def test_nothing_replaces_a_file_that_is_read(filelint, words):
    export("a.mrc", [MILL, FERRY])
    Path("filelint.toml").write_text("version = 1\n")
    Path("link.dat").hardlink_to("a.mrc")
    for name in ("link.dat", "filelint.toml"):
        done = filelint(*words.split(), name)
        assert (done.status, "to be read" in done.err) == (2, True)
    assert Path("link.dat").read_bytes() == binary([MILL, FERRY])


def test_a_baseline_is_replaced_by_a_baseline_alone(filelint):
    filelint("check", export("a.mrc", [MILL]), "--write-baseline", "b.jsonl")
    before = Path("b.jsonl").read_bytes()
    assert filelint("check", "a.mrc", "--baseline", "b.jsonl", "-o", "b.jsonl").status == 2
    assert filelint("check", "a.mrc", "-o", "b.jsonl").status == 2
    assert filelint("check", "a.mrc", "--fix", "-o", "c", "--write-baseline", "./c").status == 2
    assert (Path("b.jsonl").read_bytes(), names()) == (before, ["a.mrc", "b.jsonl"])


def test_standard_input_counts_as_a_file_that_is_read(tmp_path):
    path = export(tmp_path / "c.mrc", [MILL, CLEAN])
    words = [sys.executable, "-m", "filelint", "check", "-", "--fix", "--only-changed", "-o", path]
    with path.open("rb") as given:
        done = subprocess.run(words, stdin=given, capture_output=True)
    assert (done.returncode, path.read_bytes()) == (2, binary([MILL, CLEAN]))


@pytest.mark.parametrize("links", [True, False])
def test_records_that_replace_other_records_keep_them_beside(filelint, monkeypatch, links):
    def no_links(*_):
        raise PermissionError

    if not links:
        monkeypatch.setattr("os.link", no_links)
    export("a.mrc", [FERRY])
    export("b.mrc", [MILL])
    done = filelint("check", "--fix", "-o", "a.mrc", "b.mrc")  # as from -o *.mrc
    assert (done.status, "kept as a.mrc.replaced-1" in done.err) == (0, True)
    assert Path("a.mrc").read_bytes() == binary([MILL_CORRECTED])
    assert filelint("check", "b.mrc", "--fix", "-o", "a.mrc").err == ""  # the same again
    filelint("sort", "b.mrc", "--format", "records", "-o", "a.mrc")
    assert Path("a.mrc.replaced-1").read_bytes() == binary([FERRY])
    assert Path("a.mrc.replaced-2").read_bytes() == binary([MILL_CORRECTED])
    assert "in 2 files" in filelint("check", ".").out


@pytest.mark.parametrize(
    "words",
    [
        *(f"check a.mrc -o f.{end}" for end in "txt csv csv.gz json jsonl sarif".split()),
        *(f"sort a.mrc -o f.{end}" for end in "csv json jsonl".split()),
        *(f"sort a.mrc --check -o f.{end}" for end in "csv json jsonl".split()),
        *(f"compare a.mrc --to ala1942 -o f.{end}" for end in "csv jsonl html".split()),
        "check a.mrc --statistics -o f.csv",
        "check a.mrc --write-baseline f.jsonl",
        "explain Mills --in a.mrc -o f.json",
        "report a.mrc -o f.html",
        "aids a.mrc -o f.html",
    ],
)
def test_a_nightly_script_replaces_its_own_result(filelint, words):
    names_apart = ["245 00 $aMcAdam.", "245 00 $aMadison."]
    for lines in ([MILL, *names_apart], [FERRY, MILL, *names_apart, *names_apart]):
        export("a.mrc", lines)
        assert filelint(*words.split()).status < 2
    assert names() == ["a.mrc", words.split()[-1]]


@pytest.mark.parametrize("keeps_its_date", [False, True])
def test_a_note_in_an_empty_cell_is_kept(filelint, keeps_its_date):
    filelint("check", export("a.mrc", [MILL]), "-o", "f.csv")
    was, annotated = (
        Path("f.csv").stat(),
        Path("f.csv").read_bytes().replace(b",,", b",Ask Ann,", 1),
    )
    Path("f.csv").write_bytes(annotated)
    if keeps_its_date:
        os.utime("f.csv", ns=(was.st_atime_ns, was.st_mtime_ns))
    assert "is kept as" in filelint("check", "a.mrc", "-o", "f.csv").err
    assert Path("f.csv.replaced-1").read_bytes() == annotated


def test_notes_added_to_a_result_and_a_plain_list_are_kept(filelint):
    filelint("check", export("a.mrc", [MILL]), "-o", "f.csv")
    annotated = Path("f.csv").read_bytes().replace(b"\r\n", b",Ask Ann\r\n")
    Path("f.csv").write_bytes(annotated)
    Path("index.txt").write_text("Owls\nBees\n")
    filelint("check", "a.mrc", "-o", "f.csv")
    filelint("sort", "a.mrc", "-o", "index.txt")
    assert Path("f.csv.replaced-1").read_bytes() == annotated
    assert Path("index.txt.replaced-1").read_text() == "Owls\nBees\n"


@pytest.mark.parametrize(("name", "why"), [("gone/out.mrk", "no such folder"), (".", "a folder")])
def test_what_cannot_be_written_is_refused_before_the_work(filelint, name, why):
    write_catalog(Path("faulty.mrk"), record("f1", "245 00 $aOwls.", "710 2_ $aThe Elm Club."))
    done = filelint("check", "faulty.mrk", "--fix", "-o", name)
    assert (done.status, done.out) == (2, "")
    assert why in done.err


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["-o", "corrected.mrk"], "add --fix"),
        (["--fix", "-o", "findings.csv"], "leave out the flag"),
        (["--fix", "--only-changed", "-o", "changed.mrk"], "Wrote changed.mrk, with no records."),
    ],
)
def test_a_surprise_about_the_file_is_explained(filelint, flags, words):
    write_catalog(Path("sound.mrk"), record("s1", "245 00 $aOwls."))
    done = filelint("check", "sound.mrk", *flags)
    assert words in done.out + done.err


def test_diff_shows_what_an_archive_holds_to_fix(filelint):
    with zipfile.ZipFile("batch.zip", "w") as archive:
        archive.writestr("batch.mrk", record("z1", "245 00 $aThe mill."))
    done = filelint("check", "batch.zip", "--diff")
    assert done.status == 1
    assert "+245 04 $aThe mill." in done.out
