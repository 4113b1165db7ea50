import pytest

from filelint._filing.decision import decide
from tests.filing.ordering import explained


@pytest.mark.parametrize(
    ("first", "second", "rule", "words"),
    [
        ("Bath, Ann, 1900-", "Bath (Me.)", "4", "element BATH. A surname precedes a place."),
        ("Sea wall", "Seal", "1", "the shorter word SEA"),
        ("9 lives", "10 days", "1.2", "by their value"),
        ("9 lives", "9th wave", "16.3", "9 comes before 9TH"),
        ("The ferry", "Mills", "13", "initial article"),
        ("Sea-wall", "Seal", "12", "hyphen"),
        ("Roe, Ida, 1801-1850", "Roe, Ida, 1900-", "16.7", "1801-1850 comes before 1900"),
        ("Mills--Wages", "Mills--Belgium", "5.7", "precedes a geographical subdivision"),
        ("Roe, Ida | title=Ash", "Roe, Ida | title=Elm", "8", "The title decides."),
        ("Roe, Ida", "Roe, Ida | title=Elm", "8", "no title"),
        ("Elm | date=1900", "Elm | date=1950", "8", "imprint date"),
        ("Roe, Ida", "Roe, Ida | role=subject", "7", "precedes a subject entry"),
    ],
)
def test_the_deciding_rule_is_named(first, second, rule, words):
    decision = decide(explained(first), explained(second))
    assert (decision.order, decision.rule) == (-1, rule)
    assert words in decision.why
    assert decide(explained(second), explained(first)) == decision._replace(order=1)


def test_a_tie():
    assert decide(explained("The elm"), explained("Elm."))[::2] == (0, "9")
