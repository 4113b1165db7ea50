import pytest

from tests.lint.linting import findings, said, spot

RULE = "ambiguous-numeral"


@pytest.mark.parametrize(
    ("title", "marked", "other"),
    [
        ("MIX and match.", "MIX", "files at 1009."),
        ("Untitled V :$ba show.", "V", "files at UNTITLED 5."),
        ("IV therapy.", "IV", "files at IV."),
        ("2.375 miles by canoe.", "2.375", "files at 2375."),
        ("1.069 recetas. | language=spa", "1.069", "files as the whole number 1069"),
    ],
)
def test_the_note_gives_the_other_place(title, marked, other):
    [found] = findings(f"245 00 $a{title}", rule=RULE)
    assert (found.severity, spot(found), found.suggestion) == ("note", marked, None)
    assert other in found.message


@pytest.mark.parametrize(
    "line",
    [
        "245 00 $aV dni voĭny. | language=rus",
        "245 00 $aThings I saw.",
        "245 00 $aCD-ROM guide.",
        "245 00 $aX Y Z of bees.",
        "245 00 $aMDCCLXXVI.",
        "245 00 $aDÍ que sí.",
        "245 00 $aDI\u0301 que sí.",
        "245 00 $a1.000.000 Jahre. | language=ger",
        "710 2_ $aPaul V. Marsh Fund.",
        "100 1_ $aX, Malcolm.",
    ],
)
def test_quiet(line):
    assert said(line, rule=RULE) == []


def test_a_body_is_not_numbered_by_its_opening_initials():
    assert said("710 2_ $aMD Tiles, Ltd.", rule=RULE) == []
