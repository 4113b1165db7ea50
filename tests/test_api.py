import dataclasses
import doctest
import subprocess
import sys
from pathlib import Path

import pymarc
import pytest

import filelint
from tests.exports import CLEAN, MILL, MILL_CORRECTED, export, records


def field(tag, indicators, text):
    return pymarc.Field(tag, list(indicators), [pymarc.Subfield("a", text)])


def test_the_example_in_the_docstring():
    assert doctest.testmod(filelint) == (0, 2)


def test_importing_costs_nothing_and_shows_only_the_api():
    program = "import sys, filelint; print('pymarc' in sys.modules, *dir(filelint))"
    printed = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert printed.split() == ["False", *sorted(filelint.__all__)]
    with pytest.raises(AttributeError):
        filelint.Settings  # noqa: B018


def test_text_a_pasted_field_and_a_pymarc_field_have_one_key():
    given = ["The mill", "245 14 $aThe mill", field("245", "14", "The mill")]
    assert len({filelint.key(each, role="main") for each in given}) == 1
    assert filelint.key(field("245", "10", "The mill")) > filelint.key("Road to the mill")


def test_records_sort_by_main_entry():
    lines = ["245 10 $aAbbeys. | with=100 1_ $aZorn, Ida.", MILL_CORRECTED, "500 __ $aNo heading."]
    ordered = sorted(records(lines), key=filelint.key)
    assert [record["001"].data for record in ordered] == ["r3", "r2", "r1"]


def test_an_explanation_is_frozen_and_ends_in_the_key():
    told = filelint.explain("Die Mühle", code="ala1942", options={"umlaut": "expand"})
    assert (told.files_as, told.language, told.code) == ("MUEHLE", "ger", "ala1942")
    assert told.key == filelint.key("Die Mühle", code="ala1942", options={"umlaut": "expand"})
    assert told.steps[-1].text.upper() == told.files_as
    assert 'files as "MUEHLE"' in str(told)
    with pytest.raises(dataclasses.FrozenInstanceError):
        told.key = ""


def test_two_headings_give_the_deciding_rule():
    decision = filelint.explain("London (Ont.)", "London, Jack, 1876-1916")
    assert (decision.order, decision.rule) == (1, "4")
    assert decision.first.heading == "London, Jack, 1876-1916"


def test_check_takes_one_item_or_many_and_changes_none():
    corrected, faulty = records([MILL_CORRECTED, MILL])
    before = faulty.as_marc()
    [found] = filelint.check([corrected, faulty], select="nonfiling-count")
    assert (found.record, found.position, found.tag, found.fix) == ("r2", 2, "245", "safe")
    assert found.suggestion == MILL_CORRECTED
    assert faulty.as_marc() == before
    assert filelint.check(faulty, ignore=["nonfiling-count"]) == []
    assert [f.rule for f in filelint.check(faulty["245"], language="English")] == [found.rule]
    assert [f.rule for f in filelint.check(MILL)] == [found.rule]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: filelint.key("x", code="lc1972"), "Did you mean"),
        (lambda: filelint.key("x", config="absent.toml"), "absent.toml: No such file"),
        (lambda: filelint.check("x", kind="people"), 'no kind "people"'),
        (lambda: filelint.Filer().sort_rows([["b"], ["a"]], "A"), "must be a mapping"),
        (lambda: filelint.check("x", select=["nonsense"]), 'no check "nonsense"'),
        (lambda: filelint.key(field("300", "  ", "12 p.")), "holds no heading"),
        (lambda: filelint.key(field("245", "00", b"Owls")), "to_unicode"),
    ],
)
def test_what_cannot_be_done_is_a_filelint_error(call, message):
    with pytest.raises(filelint.FilelintError, match=message):
        call()


def test_fix_corrects_a_copy_and_nothing_else_in_it():
    [record] = records([f"{MILL} | with=500 __ $aA  note . | with=650 _0 $aMills (Textile"])
    before = record.as_marc()
    corrected = filelint.fix(record)
    assert (record.as_marc(), corrected["245"].indicator2) == (before, "4")
    assert sum(a != b for a, b in zip(corrected.as_marc(), before, strict=True)) == 1
    assert filelint.fix(record, unsafe=True)["650"]["a"] == "Mills (Textile)"
    assert filelint.fix(record, ignore="nonfiling-count").as_marc() == before
    assert filelint.fix(corrected) is not corrected


def test_a_finding_says_which_of_several_like_fields_it_means():
    [record] = records([f"{CLEAN} | with=740 0_ $aOwls. | with=740 0_ $aThe mill on the marsh."])
    [found] = filelint.check(record)
    assert record.fields[found.field_index]["a"] == "The mill on the marsh."
    assert found.field == "740 0_ $aThe mill on the marsh."
    assert (found.files_as, found.would_file_as) == ("THE MILL ON THE MARSH", "MILL ON THE MARSH")


@pytest.mark.parametrize("name", ["catalog.mrk", "index.txt"])
@pytest.mark.parametrize("code", ["lc1971", "ala1942"])
def test_the_api_and_the_command_agree_on_a_file(request, name, code):
    path = Path(__file__).parent.parent / "samples" / name
    rows = request.getfixturevalue("filelint")(
        "check", path, "--code", code, "--format", "jsonl"
    ).rows
    found = [dataclasses.asdict(each) for each in filelint.check_file(path, code=code)]
    shared = found[0].keys() & rows[0].keys()
    assert shared >= {"rule", "message", "file", "line", "field", "files_as", "would_file_as"}
    assert [{n: f[n] for n in shared} for f in found] == [{n: r[n] for n in shared} for r in rows]


def test_check_file_heeds_the_baseline_of_its_settings(request):
    command = request.getfixturevalue("filelint")
    command("check", export("a.mrc", [MILL]), "--write-baseline", "known.jsonl")
    Path("own.toml").write_text('baseline = "known.jsonl"')
    assert len(list(filelint.check_file("a.mrc"))) == 1
    assert list(filelint.check_file("a.mrc", config="own.toml")) == []
    with pytest.raises(filelint.FilelintError, match="no such file"):
        filelint.check_file("absent.mrc")


def test_a_filer_keeps_its_settings_and_has_the_stamp_of_the_command(request):
    filer = filelint.Filer(code="ala1942", options={"umlaut": "expand"})
    assert filer.explain("Mühle").files_as == "MUEHLE"
    words = "key --stamp --code ala1942 --option umlaut=expand".split()
    assert request.getfixturevalue("filelint")(*words).out.strip() == filer.stamp
    assert filer.stamp != filelint.Filer().stamp


def test_a_path_is_not_taken_for_headings(tmp_path):
    with pytest.raises(TypeError, match="takes no file"):
        filelint.check(tmp_path / "catalog.mrc")


def test_the_none_of_an_unreadable_record_is_not_passed_over():
    with pytest.raises(TypeError, match="NoneType"):
        filelint.check([None])


def test_the_example_in_the_manual(capsys):
    page = (Path(__file__).parent.parent / "site/docs/api.md").read_text(encoding="utf-8")
    exec(page.split("```python")[1].split("```")[0], {})
    assert 'files as "MACADAM AND COMPANY STORY"' in capsys.readouterr().out


def test_rows_come_back_in_order():
    rows = [{"Title": "The zoo", "No": 1}, {"Title": "An abbey", "No": 2}]
    assert filelint.Filer().sort_rows(rows, "Title") == rows[::-1]


def test_a_filer_checks_against_a_vocabulary(tmp_path):
    (tmp_path / "changes.csv").write_text("old,new\nTide mills,Tidal mills\n")
    (tmp_path / "a.mrk").write_text("=LDR  00000nam a2200000 a 4500\n=650  \\0$aTide mills.\n")
    filer = filelint.Filer(vocabularies={"lcsh": tmp_path / "changes.csv"}, select="unused-form")
    for found in (filer.check_file(tmp_path / "a.mrk"), filer.check("650 _0 $aTide mills.")):
        assert [each.suggestion for each in found] == ["650 _0 $aTidal mills."]
