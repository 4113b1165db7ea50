import pytest

from tests.lint.linting import findings, spot

RULE = "ambiguous-article"


@pytest.mark.parametrize(
    ("line", "severity"),
    [
        ("245 00 $aLa Cumbre. | language=spa", "note"),
        ("245 00 $aA Lisboa. | language=und", "note"),
        ("245 00 $aUn pays, un peuple. | language=fre", "note"),
        ("245 00 $aDie Weberin.", "note"),
        ("245 00 $aDie Weberin. | with=041 1_ $aeng$hger", "warning"),
        ("245 00 $aLa Cumbre. | language=spa | with=246 3_ $aCumbre", "warning"),
        ("245 00 $aLes tisserands.", "warning"),
        ("245 03 $aLo que tejen. | language=spa", "warning"),
        ("245 04 $aDes tisserands. | language=fre", "warning"),
        ("245 03 $aLe Gall et son temps. | language=fre | with=600 10 $aLe Gall, Y.", "warning"),
        ("880 01 $6245-01$aהלכות | language=heb | with=245 00 $6880-01$aHilkhot", "warning"),
    ],
)
def test_severity_follows_the_evidence_and_there_is_no_fix(line, severity):
    assert [(f.severity, f.fix) for f in findings(line, rule=RULE)] == [(severity, None)]


@pytest.mark.parametrize(
    "line",
    [
        "245 00 $aThe loom.",
        "245 03 $aLa Cumbre. | language=spa",
        "245 00 $aLa Cumbre. | language=spa | with=650 _0 $aWeaving$zLa Cumbre.",
        "245 00 $aLA papers in weaving.",
        "245 00 $aUN convention on weaving.",
        "245 00 $a's ist Zeit. | language=ger",
        "245 01 $aהנול | language=heb",
        "246 3_ $aLa Cumbre | language=spa",
        "A history of looms | kind=title",
        "De arte textorum et rerum | kind=title",
    ],
)
def test_quiet(line):
    assert findings(line, rule=RULE) == []


def test_both_places_are_shown():
    (finding,) = findings("245 00 $aLa Cumbre. | language=spa", rule=RULE)
    assert (spot(finding), finding.files_as, finding.would_file_as) == ("La", "LA CUMBRE", "CUMBRE")


def test_both_places_are_shown_for_a_typed_title():
    (finding,) = findings("La Cumbre | language=spa | kind=title", rule=RULE)
    assert (finding.severity, finding.files_as) == ("note", "CUMBRE")
    assert finding.diagnosis.value("other") == "LA CUMBRE"
