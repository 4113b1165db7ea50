"""Decisions, changes from Browse and tables of changes, together in one list."""

import json

import pytest
from markupsafe import Markup

from tests.browser.test_door import books
from tests.catalogs import record

SPLIT = {"rule": "split-heading", "heading": "Waterpower", "old": "", "new": "-"}
SOVIET = books(
    *["651 _0 $aSoviet Union$xPopulation."] * 3,
    "651 _0 $aSoviet Union$xCivilization.",
    "650 _0 $aTea$zCeylon$xHistory.",
    "650 _0 $aRubber$zCeylon.",
    "830 _0 $aSoviet Union.$pMaps.",
)


def shown(call):
    return Markup(call("changes", counts={})["html"]).striptags()


@pytest.mark.parametrize(
    ("stray", "expected"),
    [
        ("$aWaterpower.", "$aHydropower."),
        ("$aWaterpower$zCeylon.", "$aHydropower$zSri Lanka."),
        ("$aWaterpower$xTidal  mills.", "$aHydropower$xTidal mills."),
    ],
    ids=["alone", "with another change", "with a safe fix"],
)
def test_an_approved_form_follows_a_change_to_that_form(call, stray, expected):
    call.open({"a.mrk": books(*["650 _0 $aWater-power."] * 2, f"650 _0 {stray}")})
    stored = json.loads(call.work["decisions"]) | {"items": [SPLIT | {"decision": "mend"}]}
    call.work["decisions"] = json.dumps(stored)
    call.try_change("Water-power", "Hydropower")
    call.work["files"] = [call.identified("t.csv", "old,new\n--Ceylon,--Sri Lanka\n")]
    assert "Your decisions" in shown(call)
    wanted = books(*["650 _0 $aHydropower."] * 2, f"650 _0 {expected}")
    assert call.saved()[1].decode() == wanted


@pytest.mark.parametrize(
    ("words", "old", "new", "before", "after", "count"),
    [
        ("soviet population", "Soviet Union", "USSR", "$aSoviet Union$x", "$aUSSR$x", 4),
        ("soviet population", "$aSoviet Union", "$aUSSR", "$aSoviet Union$x", "$aUSSR$x", 4),
        ("tea ceylon", "--Ceylon", "--Sri Lanka", "$zCeylon", "$zSri Lanka", 2),
        ("tea ceylon", "$zCeylon", "$zSri Lanka", "$zCeylon", "$zSri Lanka", 2),
        ("tea ceylon", "Tea--Ceylon", "Tea--Sri Lanka", "Tea$zCeylon", "Tea$zSri Lanka", 1),
    ],
)
def test_a_part_of_the_selected_heading_can_be_changed(call, words, old, new, before, after, count):
    call.open({"a.mrk": SOVIET})
    assert "error" not in call.try_change(words, new, old=old)
    assert call.saved()[1].decode() == SOVIET.replace(before, after)
    lines = call.browse("lines", start=0, count=20)["lines"]
    assert sum(int(line["count"]) for line in lines if line["change"]) == count


@pytest.mark.parametrize("old", ["Rubber", "Ceylon", "Te"])
def test_an_old_heading_that_is_no_part_of_the_selected_one_is_refused(call, old):
    call.open({"a.mrk": SOVIET})
    assert "must be the selected" in call.try_change("tea ceylon", "Coffee", old=old)["error"]


@pytest.mark.parametrize("order", [{}, {"code": "ala1942"}, {"system": "evergreen"}])
def test_a_heading_that_has_only_subdivisions_is_found_at_the_first(call, order):
    call.open({"a.mrk": SOVIET}, **order)
    matches = call.browse("find", "subject", text="Soviet Union")["matches"]
    assert [each["text"].partition("--")[2] for each in matches] == ["Civilization", "Population"]


def test_a_heading_with_nothing_to_merge_into_says_so(call):
    call.open({"a.mrk": books("651 _0 $aSalem (Mass.")})
    assert "nearby to merge" in call.browse("heading", selection=call.selected("salem"))["html"]


@pytest.mark.parametrize(("old", "said"), [("Tea", "1 row applies"), ("Owls", "No row applies")])
def test_a_table_says_how_many_of_its_rows_match(call, old, said):
    call.open({"a.mrk": SOVIET})
    call.work["files"] = [call.identified("t.csv", f"old,new\n{old},Coffee\nBees,Wasps\n")]
    assert f"t.csv has 2 rows. {said} to a heading" in shown(call)


def test_a_removed_field_is_said_to_be_removed(call):
    call.open({"a.mrk": record(1, "245 00 $aOwls.", "650 _0 $aBees.", "650 _0 $aWasps.")})
    call.try_change("bees", "Wasps")
    assert "The field is removed" in shown(call)


def test_a_quoted_heading_and_its_sentence_share_one_period(call):
    call.open({"a.mrk": books(*["710 2_ $aY.M.C.A."] * 2, "710 2_ $aYMCA Press.")})
    html = call.browse("heading", selection=call.selected("YMCA Press"))["html"]
    assert "A.”" in html and ".”." not in html


def test_a_picture_is_refused_with_what_to_do(call):
    assert "Export the records" in call.identified("a.png", b"\x89PNG\r\n\x1a\n\0\0")["error"]
