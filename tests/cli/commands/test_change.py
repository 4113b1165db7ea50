import gzip
import shlex
import zipfile
from pathlib import Path

import pytest

from tests.exports import CLEAN, binary, export
from tests.formats.made_up import BOOK, as_marc8, packed

ELM, ASH = "650 _0 $aElms.", "650 _0 $aAshes."
CHANGE = ("--old", "Elms", "--new", "Ashes")


def said(done):
    return " ".join(done.out.split())


def test_a_preview_shows_a_few_changes_whole_and_ends_with_the_next_command(filelint):
    lines = [f"{CLEAN} | with={ELM}", "650 _7 $aElms.$2fast$0(X)1", "650 _0 $aOwls$xElms."]
    done = filelint("change", export("a.mrc", lines), *CHANGE)
    assert (done.status, Path("a.mrc").read_bytes()) == (0, binary(lines))
    assert done.out == (
        """\
Would change 2 fields in 2 records. Nothing has been changed yet.

"Elms" to "Ashes": 2 fields
  a.mrc, record r1: Owls
  - 650 _0 $aElms.
  + 650 _0 $aAshes.
  a.mrc, record r2
  - 650 _7 $aElms.$2fast$0(X)1
  + 650 _7 $aAshes.$2fast$0(X)1
    $0 may now point to the wrong authority record. Check the link.

Check the $0 or $1 in 1 field: it may now point to the wrong authority record.
Left alone: 1 field with the words as a subdivision. To change a subdivision,
  begin it with two hyphens, as in --Ceylon.
  650 _0 $aOwls$xElms.
To make these changes:
  filelint change a.mrc --old Elms --new Ashes -o a-changed.mrc --log change-log.csv
"""
    )


@pytest.mark.parametrize("paths", [["a b.mrc"], ["a b.mrc", "c.mrc"]])
def test_the_commands_that_are_offered_change_and_undo(filelint, paths):
    lines = ["650 _0 $aOwls$zO'Elm."]
    for path in paths:
        export(path, lines)
    done = filelint("change", *paths, "--old", "--O'Elm", "--new", "$zAsh")
    done = filelint(*shlex.split(done.out.splitlines()[-1])[1:])
    written = Path("a b-changed.mrc" if len(paths) == 1 else paths[0])
    assert written.read_bytes() == binary(["650 _0 $aOwls$zAsh."])
    filelint(*shlex.split(done.out.splitlines()[-1])[1:])
    assert written.read_bytes() == binary(lines)


def test_a_preview_of_many_changes_fits_a_screen_or_two(filelint):
    rows = [f"Elm {number},Ash {number}\n" for number in range(40)]
    Path("t.csv").write_text("old,new\n" + "".join(rows))
    export("a.mrc", [f"650 _0 $aElm {number % 30}." for number in range(300)] + ["830 _0 $aElm 1."])
    done = filelint("change", "a.mrc", "--table", "t.csv")
    assert '     11  "Elm 1" to "Ash 1"\n' in done.out
    assert (
        "100  in 10 more heading changes\n\nRows of the table with a change: 30 of 40." in done.out
    )
    assert len(done.out.splitlines()) < 30
    assert (
        "+ 830 _0 $aAsh 1." in filelint("change", "a.mrc", "--old", "Elm 1", "--new", "Ash 1").out
    )


@pytest.mark.parametrize(
    ("line", "flags", "hint"),
    [
        ("650 _0 $aElm$zOhio.", [], "The nearest headings in these files are: Elm (1 field)"),
        ("100 0_ $aElms,$d1920-", [], "Elms, 1920- (1 field)"),
        ("650 _7 $aElms.$2fast", ["--in-vocabulary", "lcsh"], "other vocabularies (1 in fast)"),
        ("650 _0 $aÉlms.", [], "other accents or signs"),
        (ASH, [], "1 field has the new heading already"),
        ("245 00 $aElms.", [], '"Elms" is not a heading in the 1 record'),
    ],
)
def test_no_match_is_explained(filelint, line, flags, hint):
    done = filelint("change", export("a.mrc", [line]), *CHANGE, *flags)
    assert (done.status, done.out.startswith("Nothing was changed")) == (0, True)
    assert hint in said(done)


def test_a_program_gets_every_change_and_refusal(filelint):
    path = export("a.mrc", [ELM, "710 2_ $aElms."])
    done = filelint("change", path, *CHANGE[:3], "Ashes--History", "--format", "jsonl")
    assert [(row["record"], row["status"], row["after"]) for row in done.rows] == [
        ("r1", "changed", "650 _0 $aAshes$xHistory."),
        ("r2", "declined", None),
    ]
    assert (done.status, done.err.startswith("Would change 1 field")) == (1, True)


def test_a_folder_may_hold_other_files_and_packed_ones(filelint):
    Path("d").mkdir()
    Path("d/a.mrc.gz").write_bytes(gzip.compress(binary([ELM])))
    Path("d/t.csv").write_text("old,new\nElms,Ashes\n")
    Path("d/list.csv").write_text("title,author\nElms,Elms\n")
    with zipfile.ZipFile("d/b.zip", "w") as archive:
        archive.writestr("b.mrc", binary([ELM]))
    packed_bytes = Path("d/b.zip").read_bytes()
    done = filelint("change", "d", "--table", "d/t.csv", "--in-place", "--log", "d/log.csv")
    assert gzip.decompress(Path("d/a.mrc.gz").read_bytes()) == binary([ASH])
    assert (done.status, Path("d/b.zip").read_bytes()) == (1, packed_bytes)
    assert "an archive is never changed" in said(done) and "list.csv" in done.err
    assert filelint("change", "d", "--undo", "d/log.csv", "--in-place").status == 0
    assert gzip.decompress(Path("d/a.mrc.gz").read_bytes()) == binary([ELM])
    filelint("change", "d/b.zip", *CHANGE, "-o", "b.mrc")
    assert Path("b.mrc").read_bytes() == binary([ASH])


def test_standard_input_gives_only_its_changed_records(filelint):
    filelint("change", "-", *CHANGE, "-o", "new.mrc", "--only-changed", stdin=binary([CLEAN, ELM]))
    assert Path("new.mrc").read_bytes() == binary({"r2": ASH})


def test_marc8_gets_what_it_can_hold_and_the_log_says_so(filelint):
    def marc8(text):
        return packed([("001", b"1"), ("650", b" 0\x1fa" + text)], as_marc8(BOOK))

    Path("a.mrc").write_bytes(marc8(b"Elms."))
    assert "has no character ☃" in said(filelint("change", "a.mrc", *CHANGE[:3], "Elms ☃ x"))
    words = ["change", "a.mrc", "--new", "Māori’s", "--in-place", "--format", "jsonl"]
    assert filelint(*words, "--old", "Elms").rows[0]["after"] == "650 _0 $aMa\u0304ori's."
    assert filelint(*words, "--old", "Māori's").rows == []
    assert Path("a.mrc").read_bytes() == marc8(b"M\xe5aori's.")


def test_workers_give_the_same_bytes_and_log(filelint):
    path = export("a.mrc", [f"{ELM} | with=500 __ $a{'x' * 9000}"] * 130)
    for jobs in "12":
        filelint(
            "change", path, *CHANGE, "--jobs", jobs, "-o", f"{jobs}.mrc", "--log", f"{jobs}.csv"
        )
    assert Path("1.mrc").read_bytes() == Path("2.mrc").read_bytes() != path.read_bytes()
    assert Path("1.csv").read_bytes() == Path("2.csv").read_bytes()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "Say what to change"),
        ("--old Elms", "both --old and --new"),
        ("--old Elms --new Ashes --undo l.csv", "only one of these"),
        ("--old Elms --new Elms", "are the same"),
        ("--old Elms --new ''", "is empty"),
        ("--old Elms --new ', Jo,-'", "single quotation marks"),
        ("--old Elms --new 'Ashes--'", "no letter or digit"),
        ("--old Elms --new '110 Ashes'", "For a tag, type 110 $aAshes"),
        ("--old Elms --new '$aAshes$0(X)1'", "Leave $0 out"),
        ("--old Elms --new '650 _7 $aAshes$2fast'", "$2"),
        ("--old '245 $aElms' --new Ashes", "Field 245 holds no heading"),
        ("--table gone.csv", "no such file"),
        ("--undo a.mrc", "not a log"),
        ("--old Elms --new Ashes -o a.mrc", "to be read"),
        ("--old Elms --new Ashes -o b.xml", "Name the file b.mrc"),
        ("--old Elms --new Ashes -o b.mrc --in-place", "not both"),
        ("--old Elms --new Ashes --in-place b.mrc", "put -o before its name"),
        ("--old Elms --new Ashes --in-place --only-changed", "needs -o"),
        ("--old Elms --new Ashes --in-place --log l.xlsx", "Name it .csv"),
        ("--old Elms --new Ashes -o b --log ./b", "the same file"),
    ],
)
def test_a_slip_is_refused_and_nothing_is_written(filelint, words, message):
    done = filelint("change", export("a.mrc", [ELM]), *shlex.split(words))
    assert (done.status, message in done.err) == (2, True)
    assert [path.read_bytes() for path in Path().iterdir()] == [binary([ELM])]


def test_a_list_is_refused(filelint):
    Path("list.txt").write_text("Elms\n")
    assert "by hand" in filelint("change", "list.txt", *CHANGE, "--in-place").err


@pytest.mark.parametrize("flag", ["--old", "--new", "--table", "--undo"])
def test_a_repeated_flag_is_refused_and_not_dropped(filelint, flag):
    done = filelint("change", export("a.mrc", [ELM]), flag, "Oaks", flag, "Yews", "--in-place")
    assert (done.status, f"{flag} can be given only once" in done.err) == (2, True)


@pytest.mark.parametrize("dash", [" – ", "—", "--"])
def test_a_dash_in_a_qualifier_makes_no_subdivision(filelint, dash):
    new = f"Elms (Europe{dash}Asia){dash}Maps"
    done = filelint("change", export("a.mrc", [ELM]), "--old", "Elms", "--new", new)
    assert f"+ 650 _0 $aElms (Europe{dash}Asia)$vMaps." in done.out


def test_a_few_rows_that_change_nothing_are_named(filelint):
    Path("t.csv").write_text("old,new\nElms,Ashes\nOkas,Yews\n")
    done = filelint("change", export("a.mrc", [ELM]), "--table", "t.csv")
    assert "These change nothing:\n  row 3: Okas\n" in done.out


def test_a_file_of_only_the_changed_records_is_not_offered_for_review(filelint):
    export("a.mrc", ["245 10 $aThe mill.", "100 0_ $aHull, Jo."])
    done = filelint("check", "a.mrc", "--fix", "--only-changed", "-o", "b.mrc")
    assert "Wrote b.mrc, with only the changed records." in done.out
    assert "report b.mrc" not in done.out


def test_a_table_may_be_copied_with_its_code_fence(filelint):
    Path("t.csv").write_text("```csv\nold,new\nElms,Ashes\n```\n")
    assert (
        "Would change 1 field" in filelint("change", export("a.mrc", [ELM]), "--table", "t.csv").out
    )
