"""Whole outputs of the command. UPDATE_SNAPSHOTS=1 rewrites them: read the differences."""

import csv
import io
import json
import os
import re
from pathlib import Path

import pytest

from filelint._output.findings import listing, overview
from filelint._output.terminal import Terminal
from tests.exports import CLEAN, MILL, export

SNAPSHOTS = Path(__file__).with_name("snapshots")
FORMATS = ["text", "concise", "json", "jsonl", "csv", "sarif", "github"]
INITIALISMS = [f"245 00 $a{letters} at work." for letters in ["IBM", "BBC", "CNRS", "FBI", "NHS"]]
CATALOG = [
    *INITIALISMS,
    *["650 _0 $aWater mills."] * 3,
    "650 _0 $aWatermills$xHistory.",
    MILL,
    MILL,
    "100 1_ $aMu\u0308ller, Ida,$dl902-1980.",
]
HOSTILE = "245 00 $aThe \x1b[2J\x07\x9b mill, 100% {0} [a](1)\n::error::x"


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        ("text.txt", ""),
        ("all.txt", "--all"),
        ("concise.txt", "--format concise"),
        ("statistics.txt", "--statistics"),
        ("fixed.txt", "--fix --ignore unspaced-initialism"),
    ],
)
def test_snapshot(filelint, name, flags):
    done = filelint("check", export("catalog.mrk", CATALOG), *flags.split())
    if os.environ.get("UPDATE_SNAPSHOTS"):
        (SNAPSHOTS / name).write_bytes(done.data)
    assert (done.status, done.out) == (1, (SNAPSHOTS / name).read_text(encoding="utf-8"))


@pytest.mark.parametrize(("module", "flags"), [(overview, []), (listing, ["--all"])])
def test_colour_adds_nothing_else(filelint, monkeypatch, module, flags):
    path = export("a.mrc", CATALOG)
    plain = filelint("check", path, *flags).out
    monkeypatch.setattr(module, "terminal_of", lambda _: Terminal(colour=True))
    coloured = filelint("check", path, *flags).out
    assert coloured != plain == re.sub("\x1b\\[[0-9;]+m", "", coloured)


@pytest.mark.parametrize("flags", [*(["--format", form] for form in FORMATS), ["--diff"]])
def test_control_characters_are_never_printed(filelint, flags):
    done = filelint("check", export("a.mrc", {"\x1b]0;x": HOSTILE}), *flags)
    assert "mill" in done.out
    assert not re.search("[\x00-\x09\x0b\x0c\x0e-\x1f\x7f-\x9f]|\n::error::x", done.out + done.err)


def test_the_members_of_a_finding(filelint):
    (row,) = filelint("check", export("a.mrk", [CLEAN, MILL]), "--format", "jsonl").rows
    assert "entry files as THE MILL ON THE MARSH" in row.pop("message")
    assert row.pop("problem").startswith("The nonfiling indicator is 0")
    assert row == {
        "rule": "nonfiling-count",
        "severity": "error",
        "file": "a.mrk",
        "record": "r2",
        "position": 2,
        "line": 9,
        "tag": "245",
        "heading": "The mill on the marsh.",
        "field": "245 00 $aThe mill on the marsh.",
        "suggestion": "245 04 $aThe mill on the marsh.",
        "fix": "safe",
        "files_as": "THE MILL ON THE MARSH",
        "would_file_as": "MILL ON THE MARSH",
        "id": "fdkdxnksdd",  # Users write these down: no release may change it.
        "title": "The mill on the marsh.",
        "advice": "Change the second indicator to 4.",
        "system_number": None,
        "row": None,
        "column": None,
    }


@pytest.mark.parametrize("lines", [CATALOG, [CLEAN]])
def test_every_machine_format_holds_every_finding(filelint, lines):
    path = export("a.mrc", lines)
    done = {form: filelint("check", path, "--format", form) for form in FORMATS}
    rows, document = done["jsonl"].rows, json.loads(done["json"].out)
    assert (document["version"], document["findings"]) == (1, rows)
    assert document["totals"]["records"] == len(lines)
    table = csv.DictReader(io.StringIO(done["csv"].data.decode("utf-8-sig"), newline=""))
    assert [row["message"] for row in table] == [row["message"] for row in rows]
    (run,) = json.loads(done["sarif"].out)["runs"]
    assert [result["ruleId"] for result in run["results"]] == [row["rule"] for row in rows]
    assert {rule["id"] for rule in run["tool"]["driver"]["rules"]} == {r["rule"] for r in rows}
    assert len(done["github"].out.splitlines()) == len(rows)


def test_csv_has_a_byte_order_mark_and_no_formula(filelint):
    done = filelint("check", export("a.mrc", {"=1+1": MILL}), "--format", "csv")
    assert done.data.startswith(b"\xef\xbb\xbfrule,")
    assert ",'=1+1," in done.out


def test_sarif_escapes_its_messages_and_addresses(filelint):
    path = export("my #1.mrk", ["245 00 $aThe set {0 [a](1)"])
    result = json.loads(filelint("check", path, "--format", "sarif").out)["runs"][0]["results"][0]
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "my%20%231.mrk"},
        "region": {"startLine": 4, "startColumn": 1, "endLine": 4, "endColumn": 1},
    }
    assert "{{0 [a] (1)" in result["message"]["text"]


def test_annotations_are_escaped(filelint):
    path = export("a,100%.mrk", ["245 00 $aThe mill at 5%."])
    flags = ("--format", "github", "--select", "nonfiling-count")
    assert filelint("check", path, *flags).out.startswith(
        "::error file=a%2C100%25.mrk,line=4,title=filelint%3A nonfiling-count"
        "::record r1: 245 00 $aThe mill at 5%25.%0A"
    )


def test_statistics_for_programs(filelint):
    done = filelint("check", export("a.mrc", [MILL] * 2), "--statistics", "--format", "jsonl")
    assert done.rows == [
        {"rule": "nonfiling-count", "severity": "error", "count": 2, "safe": 2, "unsafe": 0}
    ]
