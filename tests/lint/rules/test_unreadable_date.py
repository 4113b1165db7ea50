import pytest

from tests.lint.linting import findings, proposed, said, spot

RULE = "unreadable-date"


def person(dates):
    return f"100 1_ $aQuill, Nora,$d{dates}"


@pytest.mark.parametrize(
    ("dates", "severity", "fix", "right"),
    [
        ("l902-1988.", "error", "safe", "1902-1988."),
        ("1818?-189O.", "error", "safe", "1818?-1890."),
        ("l992-1988.", "error", "unsafe", "1992-1988."),
        ("9801037.", "error", "unsafe", "980-1037."),
        ("19254-2007.", "error", None, None),
        ("1849 1912.", "warning", "unsafe", "1849-1912."),
        ("1950-1890.", "warning", None, None),
        ("1831-1829.", "warning", None, None),
        ("1801-1949.", "warning", None, None),
        ("1866-193", "warning", None, None),
        ("865 or 6-1939.", "warning", None, None),
        ("pseud.", "warning", None, None),
        ("19S2-", "error", "unsafe", "1952-"),
        ("1849_1912.", "warning", "unsafe", "1849-1912."),
    ],
)
def test_each_kind_of_fault(dates, severity, fix, right):
    [found] = findings(person(dates), rule=RULE)
    assert (found.severity, found.fix) == (severity, fix)
    assert found.suggestion == (right and person(right))


def test_two_mistyped_years_are_both_corrected():
    assert proposed(person("l902-l988."), rule=RULE) == person("1902-1988.")


def test_years_typed_as_they_look_in_arabic_are_swapped_in_the_suggestion():
    [found] = findings("880 1_ $6100-01$aنجار، سمير،$d1973-1889.", rule=RULE)
    assert found.suggestion.endswith("$d1889-1973.")


@pytest.mark.parametrize(
    ("line", "marked"),
    [
        ("648 _7 $a1999-1900", "1999-1900"),
        ("650 _0 $aHarbor War, 1745-1739.", "1745-1739"),
        ("650 _0 $aHarbor War, l739-1745.", "l739"),
        ("651 _0 $aPeru$xHistory$yl9th century.", "l9"),
        ("111 2_ $aHarbor Congress$d(l972 :$cSalem)", "l972"),
        ("Yates, Owen, l902-1988", "l902"),
        ("Quill, Nora, 1950-1890", "1950-1890"),
    ],
)
def test_other_places_for_a_date(line, marked):
    assert [spot(found) for found in findings(line, rule=RULE)] == [marked]


@pytest.mark.parametrize(
    "dates",
    [
        "1152 or 3-1191.",
        "961 أو 2-1037 أو 8.",
        "435-370 v. Chr.",
        "v427-v347",
        "427-347 до н.э.",
        "19XX-",
        "ca. 20./21. Jh.",
        "1956 November 6-2017 May 27",
        "12.03.1950-01.02.2001",
        "active eighth century",
        "",
    ],
)
def test_quiet(dates):
    assert said(person(dates), rule=RULE) == []


def test_a_family_may_last_for_centuries():
    assert said("600 30 $aQuill family,$d1500-1900.", rule=RULE) == []


@pytest.mark.parametrize(
    "line",
    [
        "650 _0 $aHarbor War, 1739-1745.",
        "650 _0 $aStandard 9001-2000.",
        "650 _7 $aAltertum, 3000-1000$2local",
        "650 _0 $aHarbor War, 1200-1150 B.C.",
    ],
)
def test_other_figures_in_a_topic_are_no_dates(line):
    assert said(line, rule=RULE) == []
