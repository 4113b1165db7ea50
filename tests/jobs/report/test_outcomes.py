"""What a report says has come of earlier decisions."""

import pytest

from filelint._jobs.decisions.decisions import Decision, Decisions, DecisionsHeader, Item, Summary
from filelint._jobs.decisions.file import write_decisions
from tests.catalogs import record, write_catalog

BEES = Item("initial-article", "The Bee Society", "The ", "")
SPLIT = Item("split-heading", "Waterpower", "", "-")


@pytest.fixture
def report(filelint, tmp_path):
    def make(decision, *fields, size=None):
        header = DecisionsHeader("lc1971", summary=Summary("lc1971", size or len(fields), 7))
        write_decisions(tmp_path / "decided.json", Decisions([decision], header))
        records = (record(n, "245 00 $aOwls.", field) for n, field in enumerate(fields, 1))
        name = write_catalog(tmp_path / "catalog.mrk", *records)
        return filelint("report", name, "--decisions", "decided.json").out

    return make


@pytest.mark.parametrize("size", [1, 2000])
def test_a_correction_is_credited_in_an_export_of_any_size(report, size):
    page = report(Decision(BEES, "mend", record="1"), "710 2_ $aBee Society.", size=size)
    assert 'id="credit"' in page and 'id="other-records"' not in page


@pytest.mark.parametrize(
    "decision",
    [
        Decision(BEES, "mend"),
        Decision(BEES, "open", record="1"),
        Decision(BEES, "open", "Ask Jo", record="1"),
    ],
    ids=["no record", "not decided", "only a comment"],
)
def test_nothing_is_credited_without_a_decision_and_its_record(report, decision):
    assert 'id="credit"' not in report(decision, "710 2_ $aBee Society.")


@pytest.mark.parametrize("number", ["u982", "1"], ids=["absent", "another record's"])
def test_decisions_on_other_records_are_said_to_be_so(report, number):
    page = report(Decision(BEES, "mend", record=number), "650 _0 $aTides.", size=2000)
    assert 'id="other-records"' in page
    assert 'id="credit"' not in page and "At the last review" not in page


@pytest.mark.parametrize(("form", "is_credited"), [("Waterpower", False), ("Hydropower", True)])
def test_a_split_is_not_credited_because_its_rival_has_gone(report, form, is_credited):
    fields = f"650 _0 $a{form}.", "650 _0 $aHydropower."
    assert ('id="credit"' in report(Decision(SPLIT, "mend", record="1"), *fields)) == is_credited
