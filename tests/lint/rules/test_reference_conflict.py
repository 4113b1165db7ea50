"""References that clash with headings."""

import pytest

from filelint._jobs.change.settling import with_fields
from tests.lint.linting import catalog_findings, findings, item, linter, said

RULE = "reference-conflict"


HEADING = "100 1_ $aAshby, Nora | authority"
REFERENCE = "400 1_ $wnne$aAshby, Nóra. | authority | with=100 1_ $aLund, Nora"


def test_a_reference_clashes_with_the_heading_of_another_record():
    [found] = findings(HEADING, REFERENCE, rule=RULE)
    assert (found.position, found.tag) == (2, "400")
    assert '"Ashby, Nora" in record r1' in found.problem


def test_a_reference_clashes_with_its_own_heading():
    [found] = findings("450 __ $aTide-mills | authority | with=150 __ $aTide mills", rule=RULE)
    assert "its own heading" in found.problem


def test_a_heading_is_established_twice():
    assert [found.position for found in findings(HEADING, HEADING, rule=RULE)] == [2]


def test_several_records_may_have_one_reference():
    assert said(REFERENCE, REFERENCE.replace("Lund", "Holt"), rule=RULE) == []


@pytest.mark.parametrize(
    "changed",
    [
        lambda record: record._replace(leader=record.leader.replace("nz", "dz")),
        lambda record: with_fields(record, [record.fields[1].spliced(9, 10, "b")]),
        lambda record: with_fields(record, [record.fields[1].spliced(10, 11, "n")]),
        lambda record: with_fields(record, [record.fields[1].spliced(11, 12, "c")]),
    ],
    ids=["deleted", "reference record", "subject file", "other vocabulary"],
)
def test_some_headings_are_out_of_scope(changed):
    records = [changed(item(HEADING)), item(REFERENCE, 2)]
    assert list(catalog_findings(records, linter(RULE))) == []
