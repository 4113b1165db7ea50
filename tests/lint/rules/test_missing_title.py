"""A title that is only in an 880."""

import pytest

from tests.lint.linting import findings, said


@pytest.mark.parametrize(
    ("line", "tag"),
    [
        ("245 00 $6880-01$a<>. | with=880 00 $6245-01$a바다 이야기.", "245"),
        ("245 00 $6880-01 | with=880 00 $6245-01$aМельница.", "245"),
        ("880 00 $6245-00$a山の本 | with=880 00 $6245-00$aYama no hon", "880"),
    ],
)
def test_it_is_reported_once(line, tag):
    assert [(found.rule, found.tag) for found in findings(line)] == [("missing-title", tag)]


@pytest.mark.parametrize(
    "line",
    [
        "245 00 $a?!",
        "245 00 $6880-01$a?! | with=880 00 $6245-01$a？！",
        "245 00 $6880-01$a[... 1984] | with=880 00 $6245-01$aМельница.",
        "245 00 $aMelnitsa. | with=880 00 $6245-00$aМельница.",
    ],
)
def test_near_misses(line):
    assert said(line, rule="missing-title") == []


def test_a_placeholder_for_a_name_is_a_note():
    [found] = findings("100 1_ $6880-01$a<>. | with=880 1_ $6100-01$aРид, Анна.", rule="empty-key")
    assert (found.severity, found.cause) == ("note", "placeholder-for-880")
