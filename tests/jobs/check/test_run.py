import gzip
import subprocess
import sys
from pathlib import Path

import pytest

from filelint._jobs.check import holding, run
from tests.exports import CLEAN, FERRY, MILL, binary, export
from tests.lint.linting import findings

COMMON, RARE = "650 _0 $aWater mills.", "650 _0 $aWatermills."
NOTE = "245 00 $aThe IBM story.".replace("00", "04")
AUTHORITY = "100 1_ $aThorne, Ida | with=400 1_ $aMarsh, Ida | authority"
JSONL = ("--format", "jsonl")


def places(done):
    return [(row["file"], row["position"], row["rule"]) for row in done.rows]


@pytest.mark.parametrize(
    ("line", "flags", "status"),
    [
        (CLEAN, [], 0),
        (MILL, [], 1),
        (MILL, ["--fail-on", "never"], 0),
        (MILL, ["--ignore", "nonfiling-count"], 0),
        (MILL, ["--select", "stray-space,empty-key"], 0),
        (NOTE, [], 0),
        (NOTE, ["--fail-on", "note"], 1),
        (MILL, ["--select", "nonfiling"], 2),
        (MILL, ["--select", "empty-key", "--ignore", "empty-key"], 2),
        (MILL, ["--code", "nonesuch"], 2),
    ],
)
def test_exit_status(filelint, line, flags, status):
    assert filelint("check", export("a.mrc", [line]), *flags).status == status


def test_the_settings_choose_rules_and_severities_and_flags_overrule_them(filelint):
    path = export("a.mrc", [MILL, NOTE])
    Path("filelint.toml").write_text(
        'ignore = ["nonfiling-count"]\n[severity]\nunspaced-initialism = "error"'
    )
    assert [row["severity"] for row in filelint("check", path, *JSONL).rows] == ["error"]
    done = filelint("check", path, "--select", "nonfiling-count", *JSONL)
    assert places(done) == [("a.mrc", 1, "nonfiling-count")]


def test_catalog_rules_work_across_files_and_findings_keep_file_order(filelint):
    paths = [export("b.mrc", [MILL, RARE, FERRY]), export("a.mrk", [COMMON, COMMON, COMMON, MILL])]
    assert places(filelint("check", *paths, *JSONL)) == [
        ("b.mrc", 1, "nonfiling-count"),
        ("b.mrc", 2, "split-heading"),
        ("b.mrc", 3, "nonfiling-count"),
        ("a.mrk", 4, "nonfiling-count"),
    ]


def test_catalog_rules_work_on_lists(filelint):
    Path("a.csv").write_text("heading,kind\n" + "Water mills,topic\n" * 3 + "Watermills,topic\n")
    (row,) = filelint("check", "a.csv", *JSONL).rows
    assert (row["rule"], row["line"], row["suggestion"]) == ("split-heading", 5, "Water mills")


@pytest.mark.parametrize("look_first", [False, True])
def test_authority_records_count_wherever_they_stand(filelint, monkeypatch, look_first):
    if look_first:
        monkeypatch.setattr(holding, "_WORTH_A_LOOK", 0)
    paths = [export("a.mrc", ["100 1_ $aMarsh, Ida."]), export("b.mrc", [AUTHORITY])]
    assert places(filelint("check", *paths, *JSONL)) == [("a.mrc", 1, "unused-form")]


def test_spilling_to_disk_changes_nothing(filelint, monkeypatch):
    lines = [MILL, RARE, COMMON, COMMON, COMMON, NOTE] * 5
    monkeypatch.setattr(run, "HELD", 2)
    monkeypatch.setattr("filelint._store.database._CACHE_KILOBYTES", 1)
    paths = [export(f"{number}.mrc", lines) for number in range(8)]
    messages = [row["message"] for row in filelint("check", *paths, *JSONL).rows]
    assert messages == [found.message for found in findings(*lines * 8)]


def test_spawned_workers_give_the_same_output_and_the_same_fixes(filelint):
    lines = [MILL, RARE, COMMON, COMMON, COMMON, NOTE]
    spawning = (
        "import multiprocessing; multiprocessing.set_start_method('spawn');"
        "from filelint._cli.app import main; main()"
    )
    arguments = ["check", "a.mrc", "b.mrk", "--fix", "--jobs"]
    paths = [export(name, lines) for name in arguments[1:3]]
    alone = filelint(*arguments, "1").out, [path.read_bytes() for path in paths]
    paths = [export(name, lines) for name in arguments[1:3]]
    done = subprocess.run([sys.executable, "-c", spawning, *arguments, "2"], capture_output=True)
    assert (done.stdout.decode(), [path.read_bytes() for path in paths]) == alone
    assert "split-heading" in alone[0]


@pytest.mark.parametrize("content", [None, b"%PDF-1.7\n\0\1", b"", b"\x1f\x8b\x08 not gzip"])
def test_an_unreadable_file_does_not_hide_the_others(filelint, content):
    if content is not None:
        Path("bad.mrc").write_bytes(content)
    done = filelint("check", "bad.mrc", export("a.mrc", [MILL]), *JSONL)
    assert (done.status, places(done)) == (2, [("a.mrc", 1, "nonfiling-count")])
    assert "bad.mrc" in done.err


def test_a_file_that_breaks_off_is_not_corrected_and_is_not_all_clear(filelint):
    cut = gzip.compress(binary([MILL] + [f"245 00 $aOwls {n}." for n in range(300)]))[:-40]
    Path("cut.mrc.gz").write_bytes(cut)
    done = filelint("check", "cut.mrc.gz", "--fix")
    assert done.status > 0
    assert Path("cut.mrc.gz").read_bytes() == cut
    assert "nothing to fix" not in done.out


def test_a_damaged_record_is_a_finding_and_the_rest_is_read(filelint):
    Path("a.mrc").write_bytes(binary([CLEAN]) + b"00050nam a22 ruined\x1d" + binary([MILL]))
    assert places(filelint("check", "a.mrc", *JSONL)) == [
        ("a.mrc", 2, "damaged-record"),
        ("a.mrc", 3, "nonfiling-count"),
    ]


def test_what_the_chosen_rules_could_not_check_is_said(filelint):
    Path("a.mrc").write_bytes(binary([CLEAN]) + b"00050nam a22 ruined\x1d")
    done = filelint("check", "a.mrc", "--select", "unused-form", *JSONL)
    assert "unused-form needs authority records" in done.err
    assert "1 record could not be read in full" in done.err


def test_holdings_records_are_counted(filelint):
    out = filelint("check", export("a.mrc", [CLEAN, MILL + " | leader=x "])).out
    assert "Checked 1 record in 1 file" in out
    assert "Skipped 1 holdings record." in out


@pytest.mark.parametrize(
    ("title", "said"),
    [
        ("$aCaf\ufffde days.", "warning garbled-text"),
        ("$aDays /$cRen\ufffde.", "note wrong-encoding"),
    ],
)
def test_accents_lost_in_a_conversion_are_reported_once(filelint, title, said):
    path = export("a.mrc", [f"245 00 {title}"])
    stored = path.read_bytes()
    path.write_bytes(stored[:9] + b" " + stored[10:])
    rows = filelint("check", path, "--format", "jsonl").rows
    assert [f"{row['severity']} {row['rule']}" for row in rows] == [said]
