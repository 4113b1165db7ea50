"""The log, and taking its changes back."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from filelint._jobs.change.log import field_from, field_text
from filelint._record import Field
from tests.exports import CLEAN, MILL, binary, export
from tests.formats.made_up import BOOK, as_marc8, packed

ELM, ASH, OAK = (f"650 _0 $a{tree}." for tree in ("Elm", "Ash", "Oak"))
CHANGE = ("--old", "Elm", "--new", "Ash", "--log", "log.csv")


def log_rows(name="log.csv"):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def save_rows(rows, encoding="utf-8", **style):
    with Path("log.csv").open("w", encoding=encoding, errors="replace", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), **style)
        writer.writeheader()
        writer.writerows(rows)


@pytest.fixture
def undo(filelint):
    def run(*paths):
        done = filelint("change", *paths, "--undo", "log.csv", "--in-place")
        return done._replace(data=b" ".join(done.data.split()))

    return run


def test_the_log_has_a_row_for_each_field_even_in_a_preview(filelint):
    lines = {"007": f"245 00 $a=Owls. | with={ELM} | with={ASH} | with=651 _0 $aElm$0(X)1"}
    filelint("change", export("a.mrc", lines), *CHANGE)
    assert Path("a.mrc").read_bytes() == binary(lines)
    assert (
        Path("log.csv")
        .read_bytes()
        .startswith(b"\xef\xbb\xbfrecord,title,tag,before,after,reason,")
    )
    removed, changed = (list(row.values())[:7] for row in log_rows())
    assert removed[:6] == ["'007", "'=Owls.", "650", ELM, "", '"Elm" to "Ash"']
    assert changed[3:5] == ["651 _0 $aElm$0(X)1", "651 _0 $aAsh$0(X)1"]
    assert "twice" in removed[6] and "$0" in changed[6]


@given(st.text(" _{0$\n", min_size=2, max_size=2), st.lists(st.sampled_from(
    [*"a $\x1f{}\n\x98\u200f\xa0é\U000e0001", "{dollar}", "{U+0041}", "dollar}"]
)))  # fmt: skip
def test_any_field_can_be_read_back_from_the_log(indicators, pieces):
    field = Field("650", indicators, "\x1fa" + "".join(pieces))
    text = field_text(field)
    assert (field_from(text, 0), text.isprintable(), text) == (field, True, text.strip())


def test_an_undo_previews_until_it_is_told_where_to_write(filelint):
    filelint("change", export("a.mrc", [ELM]), *CHANGE, "--in-place")
    done = filelint("change", "a.mrc", "--undo", "log.csv")
    assert (Path("a.mrc").read_bytes(), f"+ {ELM}" in done.out) == (binary([ASH]), True)
    filelint("change", "a.mrc", "--undo", "log.csv", "-o", "b.mrc")
    assert (Path("a.mrc").read_bytes(), Path("b.mrc").read_bytes()) == (
        binary([ASH]),
        binary([ELM]),
    )


def test_fixes_are_logged_and_undone(filelint, undo):
    lines = [MILL, CLEAN, "100 1_ $aReed,  Ann. "]
    filelint("check", export("a.mrc", lines), "--diff", "--log", "preview.csv")
    filelint("check", "a.mrc", "--fix", "--log", "log.csv")
    assert log_rows() == log_rows("preview.csv")
    assert [row["reason"].partition(":")[0] for row in log_rows()] == [
        "nonfiling-count",
        "stray-space",
    ]
    assert (undo("a.mrc").status, Path("a.mrc").read_bytes()) == (0, binary(lines))


@pytest.mark.parametrize(
    "data",
    [
        packed(
            [("001", b"1"), ("650", b" 0\x1faEl\x1b(Bm\x1b,NmIR\x1b,B &#x0259;")], as_marc8(BOOK)
        ),
        f"=LDR  {as_marc8(BOOK)}\n=650  \\0$a{{45}}lm{{esc}}(NmIR{{esc}}(B &#x259;\n".encode(),
        f"<record><leader>{BOOK}</leader><datafield tag='650' ind1=' ' ind2='0'><subfield code='a'>"
        "&#69;lm<!-- so --><![CDATA[Мир]]> &#x259;</subfield></datafield></record>".encode(),
    ],
    ids=["MARC-8", "mnemonics", "XML"],
)
def test_bytes_come_back_where_the_text_does_not_tell_them(filelint, undo, data):
    Path("a").write_bytes(data)
    filelint("change", "a", "--old", "ElmМир ə", "--new", "Oak", "--log", "log.csv", "--in-place")
    assert b"Oak" in Path("a").read_bytes()
    assert (undo("a").status, Path("a").read_bytes()) == (0, data)


def test_a_later_export_keeps_later_work(filelint, undo):
    lines = {"a": ELM, "b": ELM, "c": f"{ELM} | with={OAK} | with={ASH}", "d": ELM, "e": ASH}
    filelint("change", export("a.mrc", lines), *CHANGE, "--in-place")
    later = {
        "e": ASH,
        "c": f"{CLEAN} | with={OAK} | with={ASH}",
        "b": OAK,
        "a": f"{CLEAN} | with={ASH}",
    }
    done = undo(export("later.mrk", later))
    later |= {"a": f"{CLEAN} | with={ELM}", "c": f"{CLEAN} | with={OAK} | with={ASH} | with={ELM}"}
    assert Path("later.mrk").read_bytes() == export("wanted.mrk", later).read_bytes()
    assert done.status == 1
    assert "record b: it has been changed again" in done.out
    assert "1 record of the log is not in these files: a.mrc, record d" in done.out
    assert "Nothing was undone. Declined" in undo("later.mrk").out


def test_a_later_export_may_store_its_accents_otherwise(filelint, undo):
    path = export("a.mrc", ["650 _0 $aÉlm."])
    filelint("change", path, "--old", "Élm", "--new", "Äsh", "--log", "log.csv", "--in-place")
    undo(export("b.mrc", ["650 _0 $aA\u0308sh."]))
    assert Path("b.mrc").read_bytes() == binary(["650 _0 $aE\u0301lm."])


def test_linked_fields_are_undone_together_or_not_at_all(filelint, undo):
    line = "650 _0 $6880-01$aElm. | with=880 _0 $6650-01$aВяз."
    filelint("change", export("a.mrc", [line]), *CHANGE[:3], "651 $aElm", *CHANGE[4:], "--in-place")
    later = ["651 _0 $6880-01$aElm (Ohio) | with=880 _0 $6651-01$aВяз."]
    assert "its linked field" in undo(export("b.mrc", later)).out
    assert Path("b.mrc").read_bytes() == binary(later)


def numbered(*pairs):
    return b"".join(binary({number: line}) for number, line in pairs)


@pytest.mark.parametrize("number", ["", "twin"])
def test_records_that_a_change_makes_alike_are_told_apart(filelint, undo, number):
    data = numbered((number, ASH), (number, ELM), (number, "650 _0 $aELM."), (number, ASH))
    Path("a.mrc").write_bytes(data)
    filelint("change", "a.mrc", *CHANGE, "--only-changed", "-o", "few.mrc")
    assert undo("few.mrc").status == 0
    assert Path("few.mrc").read_bytes() == numbered((number, ELM), (number, "650 _0 $aELM."))
    filelint("change", "a.mrc", *CHANGE, "--in-place")
    for _ in range(2):
        assert (undo("a.mrc").status, Path("a.mrc").read_bytes()) == (0, data)


@pytest.mark.parametrize("number", ["", "twin"])
def test_a_record_that_cannot_be_told_is_left_alone(filelint, undo, number):
    Path("a.mrc").write_bytes(numbered((number, ELM), (number, ASH)))
    filelint("change", "a.mrc", *CHANGE, "--in-place")
    later = numbered(*[(number, f"{ASH} | with={OAK}")] * 2)
    Path("b.mrc").write_bytes(later)
    done = undo("b.mrc")
    assert (done.status, Path("b.mrc").read_bytes()) == (1, later)
    assert "not found for certain" in done.out


def test_files_that_share_their_numbers_are_undone_together_or_apart(filelint, undo):
    Path("batch").mkdir()
    files = {"batch/a.mrc": [ASH, ELM], "batch/b.mrc": [ELM, ASH], "batch/c.mrk": [ELM, ELM]}
    stored = {export(name, lines): Path(name).read_bytes() for name, lines in files.items()}
    filelint("change", "batch", *CHANGE, "--in-place")
    undo("batch/c.mrk")
    assert [path.read_bytes() == data for path, data in stored.items()] == [False, False, True]
    assert undo("batch").status == 0
    assert {path: path.read_bytes() for path in stored} == stored


def test_deleting_rows_undoes_only_the_rest(filelint, undo):
    path = export("a.mrc", [f"{ELM} | with=651 _0 $aElm.", ELM])
    filelint("change", path, *CHANGE, "--in-place")
    save_rows(log_rows()[:1])
    undo(path)
    assert path.read_bytes() == binary([f"{ELM} | with=651 _0 $aAsh.", ASH])


@pytest.mark.parametrize("saved", ["semicolons", "UTF-16", "workbook"])
def test_a_log_survives_a_spreadsheet(filelint, saved):
    lines = {"0012": f"{ELM} | with={ASH} | with=651 _0 $aElm$zŁódź.", "1e5": ELM}
    filelint("change", export("a.mrc", lines), *CHANGE, "--in-place")
    mangled = {"record": "1,00E+05", "position": "1.0", "title": "01-Feb"}
    rows = [{"Approved by": "Jo"} | row | mangled for row in reversed(log_rows())]
    save_rows(rows, "utf-16" if saved == "UTF-16" else "utf-8", delimiter=";")
    if saved == "workbook":
        book = openpyxl.Workbook()
        for row in [rows[0].keys(), *(row.values() for row in rows)]:
            book.active.append(list(row))
        book.save(data := io.BytesIO())
        Path("log.csv").write_bytes(data.getvalue())
    assert filelint("change", "a.mrc", "--undo", "log.csv", "--in-place").status == 0
    assert Path("a.mrc").read_bytes() == binary(lines)


@pytest.mark.parametrize(
    ("encoding", "edit", "message"),
    [
        ("cp1252", {}, "row 2: its before, after or undo cell has been altered"),
        ("utf-8", {"before": OAK}, "has been altered"),
        ("utf-8", {"undo": ""}, "has been altered"),
        ("utf-8", {"version": "filelint-log-2"}, "version 2"),
    ],
)
def test_an_altered_log_is_refused(filelint, undo, encoding, edit, message):
    filelint("change", export("a.mrc", ["650 _0 $aElm$zŁódź."]), *CHANGE, "--in-place")
    changed = Path("a.mrc").read_bytes()
    save_rows([row | edit for row in log_rows()], encoding)
    done = undo("a.mrc")
    assert (done.status, Path("a.mrc").read_bytes(), message in done.err) == (2, changed, True)


def test_a_delta_that_is_cut_short_leaves_the_fields_to_go_by(filelint, undo):
    filelint("change", export("a.mrc", [ELM]), *CHANGE, "--in-place")
    save_rows([row | {"undo": row["undo"][:-7]} for row in log_rows()])
    assert (undo("a.mrc").status, Path("a.mrc").read_bytes()) == (0, binary([ELM]))


def test_an_undo_can_be_undone(filelint):
    filelint("change", export("a.mrc", [f"{ELM} | with={ASH}", ELM]), *CHANGE, "--in-place")
    filelint("change", "a.mrc", "--undo", "log.csv", "--in-place", "--log", "back.csv")
    filelint("change", "a.mrc", "--undo", "back.csv", "--in-place")
    assert Path("a.mrc").read_bytes() == binary([ASH, ASH])


def test_an_earlier_log_is_never_lost(filelint):
    filelint("change", export("a.mrc", [ELM, OAK]), *CHANGE)
    first = Path("log.csv").read_bytes()
    assert filelint("change", "a.mrc", *CHANGE, "--in-place").err == ""  # as it was previewed
    assert "left as it is" in filelint("change", "a.mrc", *CHANGE, "--in-place").err
    assert "holds a log" in filelint("check", "a.mrc", "-o", "log.csv").err
    assert "to be read" in filelint("change", "a.mrc", "--undo", "log.csv", *CHANGE[4:]).err
    assert Path("log.csv").read_bytes() == first
    done = filelint("change", "a.mrc", "--old", "Oak", *CHANGE[2:], "--in-place")
    assert (Path("log.csv.replaced-1").read_bytes(), "is kept as" in done.err) == (first, True)


def test_no_file_changes_unless_its_log_is_written(filelint, monkeypatch):
    monkeypatch.setattr("os.access", lambda path, _: Path(path).name != "logs")
    Path("logs").mkdir()
    done = filelint("change", export("a.mrc", [ELM]), *CHANGE[:5], "logs/log.csv", "--in-place")
    assert (done.status, Path("a.mrc").read_bytes()) == (2, binary([ELM]))


def test_the_log_leaves_out_a_file_that_could_not_be_written(filelint, monkeypatch):
    monkeypatch.setattr("os.access", lambda path, _: Path(path).name != "a.mrc")
    done = filelint("change", export("a.mrc", [ELM]), export("b.mrc", [ELM]), *CHANGE, "--in-place")
    assert (done.status, [row["file"] for row in log_rows()]) == (2, ["b.mrc"])
    assert "a.mrc is as it was" in done.out
