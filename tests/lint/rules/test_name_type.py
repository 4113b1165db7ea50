import pytest

from tests.lint.linting import findings, proposed, said

RULE = "name-type"


@pytest.mark.parametrize(
    ("line", "indicators"),
    [
        ("100 0_ $aWhitcombe, Harriet.", "1_"),
        ("600 00 $aQāsimī, ʻAbd Allāh.", "10"),
        ("880 0_ $6100-01$aنجار، سمير.", "1_"),
        ("100 1_ $aQusṭā ibn Lūqā.", "0_"),
        ("100 1_ $aQust\u0323a\u0304 ibn Lu\u0304qa\u0304.", "0_"),
        ("880 1_ $6100-01$aحسن بن نوح،$d-1533.", "0_"),
        ("600 16 $aLouis XVI,$d1754-1793.", "06"),
        ("100 1_ $aDante Alighieri,$d1265-1321.", "0_"),
        ("600 _0 $aAnne,$cSaint.", "00"),
        ("100 1_ $aOswin,$cof Dover.", "0_"),
        ("100 1_ $aOswin, the Younger.", "0_"),
        ("600 10 $aOswin, King of Kent.", "00"),
        ("600 10 $aLouis, Dauphin de France,$d1729-1765.", "00"),
        ("100 1_ $aGuido,$cda Pavia.", "0_"),
        ("600 00 $aWindsor, House of.", "30"),
    ],
)
def test_the_indicator_is_changed_only_on_request(line, indicators):
    assert said(line) == [f"warning {RULE}"]
    assert proposed(line, rule=RULE) == line
    assert proposed(line, unsafe=True, rule=RULE) == line[:4] + indicators + line[6:]


@pytest.mark.parametrize(
    "line",
    [
        "100 0_ $aGiovanni, da Capua.",
        "100 0_ $aMuhammad, Prophet.",
        "880 0_ $6100-01$aمحمد، نبي",
        "880 0_ $6100-01$aجاحظ،,$d-868.",
        "100 0_ $aKit (Singer, Ohio)",
        "100 1_ $aHolloway Edith.",
        "100 1_ $aBen Ami.",
        "100 1_ $aCosta, Regina de Souza.",
        "100 1_ $aLe Baker,$d-1360.",
        "100 1_ $aBurle Marx,$d1909-1994.",
        "100 1_ $aEssex,$cEarl of.",
        "100 1_ $aMorel,$cde.",
        "100 1_ $aMorel,$cMadame de Lys.",
        "100 1_ $aSanders III,$cMr.",
        "100 __ $aSnyder, Ted.",
        "Hasan ibn Nuh | kind=surname",
    ],
)
def test_quiet(line):
    assert said(line, rule=RULE) == []


def test_a_forename_turned_about_in_a_reference_is_a_note():
    assert said("400 0_ $aHeron, Sitting | authority") == [f"note {RULE}"]


@pytest.mark.parametrize(
    ("line", "indicator"),
    [
        ("710 2_ $aOhio.$bBureau of Mills.", "1"),
        ("610 20 $aNew York (State).$bBureau of Mills.", "1"),
        ("110 2_ $aNorway,$eissuing body.", "1"),
        ("710 1_ $aUniversity of Dover.$bLibrary.", "2"),
    ],
)
def test_a_jurisdiction_is_told_from_a_body(line, indicator):
    (finding,) = findings(line, rule="name-type")
    assert (finding.suggestion[4], finding.fix) == (indicator, "unsafe")


@pytest.mark.parametrize(
    "line",
    [
        "710 2_ $aAlabama,$eperformer.",
        "610 20 $aOhio (Battleship).$bBand.",
        "710 2_ $aOhio Mill Society.$bCouncil.",
        "710 1_ $aSoviet Union.$bArmy.",
        "710 1_ $aFalls Church (Va.).$bCouncil.",
        "710 1_ $aSociety Islands.$bCouncil.",
        "710 1_ $aOhio. State Library.",
    ],
)
def test_a_body_or_jurisdiction_that_is_rightly_coded(line):
    assert findings(line, rule="name-type") == []
