"""Characters that cannot be seen."""

import pytest

from tests.lint.linting import findings, proposed, said

RULE = "invisible-character"


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("650 _0 $aWind<U+2060>mi<U+200B>lls.", "650 _0 $aWindmills."),
        ("100 1_ $a<U+200F>Ḥaddād, Laylá<U+200E>.", "100 1_ $aḤaddād, Laylá."),
        ("650 _0 $aTide<U+200C>s.", "650 _0 $aTides."),
        ("650 _0 $aTide<U+0009>mills.<U+00A0>", "650 _0 $aTide mills."),
        ("650 _0 $aTide <U+00A0>mills.", "650 _0 $aTide mills."),
        ("245 15 $a<U+FEFF>The weir.", "245 14 $aThe weir."),
        ("245 14 $a<U+FEFF>The weir.", "245 14 $aThe weir."),
        ("880 10 $6245-01$a<U+200F>نهر<U+FEFF>", "880 10 $6245-01$a\u200fنهر"),
    ],
)
def test_a_safe_fix_corrects_it(line, right):
    assert said(line, rule=RULE)
    assert proposed(line, rule=RULE) == right


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("651 _0 $aNew<U+200B>Dover.", "651 _0 $aNew Dover."),
        ("100 1_ $aAshby, Nora,$d1901<U+00AD>1980.", "100 1_ $aAshby, Nora,$d1901-1980."),
        ("650 _0 $aTi<U+0007>des.", "650 _0 $aTides."),
        ("100 1_ $6880-01$a<U+200F>Ḥaddād, Laylá.", "100 1_ $6880-01$aḤaddād, Laylá."),
    ],
)
def test_a_doubtful_fix_waits_to_be_asked_for(line, right):
    assert [found.fix for found in findings(line, rule=RULE)] == ["unsafe"]
    assert proposed(line, unsafe=True, rule=RULE) == right


@pytest.mark.parametrize(
    "line",
    [
        "100 1_ $aחדד, לילה,$d<U+200E>1950-",
        "880 10 $6245-01/r$a<U+202A>1948<U+202C>",
        "245 10 $aनदी क्<U+200D>ष",
        "245 10 $aแม่น้ำ<U+200B>ไทย",
        "245 10 $a水車<U+3000>小屋",
        "245 10 $a«<U+00A0>Eau<U+00A0>»<U+202F>!",
        "245 10 $a<U+0098>The <U+009C>weir.",
        "245 10 $aWeirs /$cNora<U+200B> Ashby.",
    ],
)
def test_near_misses_stay_quiet(line):
    assert said(line, rule=RULE) == []
