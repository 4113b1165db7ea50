import gzip
from pathlib import Path

import openpyxl
import pytest

from tests.exports import binary, export

TABLE = "old,new,vocabulary\nElms,\"Trees, Élm\",lcsh\n'--Ceylon,'--Sri Lanka,\n"
BEFORE = ["650 _0 $aElms$zCeylon.", "650 _7 $aElms$zCeylon.$2fast"]
AFTER = ["650 _0 $aTrees, Élm$zSri Lanka.", "650 _7 $aElms$zSri Lanka.$2fast"]


@pytest.fixture
def changed(filelint):
    def change(table, lines=BEFORE, *flags):
        Path("t.csv").write_bytes(table.encode() if isinstance(table, str) else table)
        path = export("a.mrc", lines)
        done = filelint("change", path, "--table", "t.csv", "--in-place", *flags)
        return path.read_bytes(), done

    return change


@pytest.mark.parametrize(
    "table",
    [
        TABLE,
        TABLE.encode("utf-8-sig"),
        TABLE.encode("cp1252"),
        TABLE.replace("\n", "\r\n").encode("utf-16"),
        gzip.compress(TABLE.encode()),
        "sep=;\nChanges of May;;\n;;\nNote;Old heading;NEW;Vocabulary\n"
        "x; Elms ;Trees, Élm;LCSH\n;;;\n;--Ceylon;--Sri Lanka\n",
    ],
    ids=range(6),
)
def test_a_table_is_read_as_spreadsheets_save_it(changed, table):
    assert changed(table)[0] == binary(AFTER)


def test_a_table_may_be_a_workbook(filelint):
    book = openpyxl.Workbook()
    for row in [
        ("old", "new", "vocabulary"),
        ("Elms", "Trees, Élm", "lcsh"),
        ("--Ceylon", "--Sri Lanka"),
    ]:
        book.active.append(row)
    book.create_sheet("Later").append(("old", "new"))
    book["Later"].append(("Elms", "Oaks"))
    book.save("t.xlsx")
    done = filelint("change", export("a.mrc", BEFORE), "--table", "t.xlsx", "--sheet", "Later")
    assert "$aOaks" in done.out
    filelint("change", export("a.mrc", BEFORE), "--table", "t.xlsx", "--in-place")
    assert Path("a.mrc").read_bytes() == binary(AFTER)


def test_the_flag_narrows_every_row(changed):
    assert changed(TABLE, BEFORE, "--in-vocabulary", "fast")[0] == binary([BEFORE[0], AFTER[1]])


@pytest.mark.parametrize(
    ("rows", "before", "after"),
    [
        ("Beech,Cedar\nAsh,Beech", "$aAsh$zOhio.", "$aCedar$zOhio."),
        ("Ash,Beech\nAsh--Ohio,Buckeye", "$aAsh$zOhio$vMaps.", "$aBuckeye$vMaps."),
        ("Ash,Beech--Pests\nBeech,Cedar", "$aAsh.", "$aCedar$xPests."),
        ("Ash,Beech\nAsh,Cedar\nBeech,Cedar", "$aAsh.", "$aCedar."),
        ("Ash,Beech\nAsh,Beech", "$aAsh.", "$aBeech."),
        ("ash,Ash\nAsh,Beech", "$aash.", "$aBeech."),
        ("Ash,Beech\nAsh,Cedar,lcsh", "$aAsh.", "$aCedar."),
        ("Ash,Beech,lcsh\nBeech,Ash,fast", "$aAsh.", "$aBeech."),
    ],
)
def test_rows_settle_in_one_run_and_the_narrowest_holds(changed, rows, before, after):
    data, done = changed(f"old,new,vocabulary\n{rows}\n", [f"650 _0 {before}"])
    assert (data, done.status) == (binary([f"650 _0 {after}"]), 0)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("Elms,Ash\nOwls,", "row 3: The new heading is empty"),
        ("Hull, Jo,Hill, Jo", "row 2: It has more cells"),
        ("Hull, Jo,Hill Jo", 'row 2: "Hill Jo" is not the code of a vocabulary'),
        ("#NAME?,#NAME?", "row 2: The spreadsheet took a heading for a formula"),
        ("Maori,M?ori", 'row 2: "M?ori" seems to have lost a letter'),
        ("--Ceylon,Sri Lanka", 'row 2: "--Ceylon" and "Sri Lanka" must both'),
        ("Elms,Ash\nOwls,Bats\nelms,Beech", 'rows 2 and 4: They change "elms" both to'),
        (
            "Elms,Ash\nOwls,Bats\nAsh,Beech\nBeech,Elms",
            "rows 2, 4 and 5: They change a heading in",
        ),
        ("Elms,Ash\nAsh,Elms--History", "rows 2 and 3: They change a heading in a circle"),
        ("Elms,Ash\nAsh,Elms,lcsh", "rows 2 and 3: They change a heading in a circle"),
        ("", "no rows"),
    ],
)
def test_a_bad_table_names_its_row_and_changes_nothing(changed, rows, message):
    data, done = changed(f"old,new,vocabulary\n{rows}\n")
    assert (data, done.status) == (binary(BEFORE), 2)
    assert message in done.err


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("", "no header"),
        ("Elms,Ash\n", "no header"),
        ("old,new,new\nElms,Ash,Oak\n", "two columns"),
    ],
)
def test_a_table_needs_its_header(changed, table, message):
    assert message in changed(table)[1].err
