"""A fix is safe only on evidence that agrees: near misses, and what --fix does mend."""

import pytest

from tests.lint.linting import field, findings, proposed


def lines(text):
    return [line.strip() for line in text.strip().splitlines()]


def titles(count, text):
    pairs = (line.split(" ", 1) for line in lines(text))
    return [f"245 1{count} $a{title} | language={language}" for language, title in pairs]


PRONOUNS = """
    ger Das wollte Goethe nicht.
    ger Das essen Kinder gern.
    ger Die sterben jung.
    ger Die auf dem Eis tanzen.
    ger Die keine Heimat haben.
    ger Der mit dem Bären tanzt.
    ger Eine wie Anna.
    ger Ein für allemal.
    nob Det snør i fjellet.
    nob Det hendte i Bergen.
    nob Det viste seg.
    nob De reiste til Amerika.
    nob En for alle.
    swe Det hände i Lund.
    dan De elskede hinanden.
    dut Het regent in de stad.
    dut Het gebeurde op een dinsdag.
    dut Een voor allen.
    ita La chiamavano Rosa.
    ita L'ho sposata.
    spa La llamaban loca.
    por A toda a velocidade.
    spa Los vi partir.
    spa La maté por celos.
    spa La llaman Rosa.
    ita La vidi partire.
    ita Gli piace il mare.
    cat La vaig trobar.
    dut 't Is gedaan.
    hun Az nem igaz.
    wel Yr oedd tŷ.
"""
NOT_NOMINATIVE = """
    ger Der Sonne nach.
    ger Der Zukunft zugewandt.
    ger Der Stadt zum Geschenk.
"""
IN_ANOTHER_LANGUAGE = """
    ger Die Hard.
    dut De amicitia.
    dan De oratore.
    swe En passant.
    ita I Claudius.
    por O pioneers!
    gre To catch a thief.
    fre La la land.
    vie The gioi phang.
    eng A corps perdu.
    eng An alle.
"""
LETTERS = """
    eng A through Z.
    eng A versus B.
    eng A minus.
    fre La mineur.
    eng A stars and their spectra.
"""
COUNTED = """
    245 13 $aHe waiata.
    245 13 $aHe mele no Hawaii.
    245 13 $aKa hale.
    245 13 $aTo spiti.
    245 13 $aTe au tuatua no te enua. | language=rar
    245 13 $aTo taxidi. | language=
    245 13 $aAn in depth study of bees.
    245 13 $aEl Cid.
    245 13 $aSu connottu. | language=ita
    245 14 $aTō whenua.
    245 13 $aEs Mäitli. | language=ger
    245 13 $aEs Buech. | language=ger
    245 14 $aAn tSraith. | language=gle
    245 16 $aKo te tohu. | language=mao
    245 16 $aThe 9 looms.
    245 19 $aDisney's looms.
    245 12 $aAlkitab. | language=ara
    245 12 $a新編日本史. | language=jpn
    880 12 $6245-01$aلنسيج | language=ara | with=245 13 $6880-01$aal-Nasīj
    245 16 $aLa Paloma. | language=spa
    245 14 $aLa Cumbre. | language=spa
    245 12 $aL' ombra del telaio. | language=ita
    245 12 $aDem Weber. | language=ger
    245 1_ $aLa Cumbre. | language=spa
    245 1_ $aKo e tohi. | language=ton
"""
UNIFORM = """
    240 10 $aI vlk$lItalian | language=ita | with=041 1_ $aita$hcze
    240 10 $aI stromi | language=ita | with=041 1_ $aita$hcze
    240 10 $aI stromi$lItalian | language=ita
    730 0_ $aO lasce.$lPortuguese. | language=por | with=041 1_ $apor$hpol
    240 10 $aA rebours.$lEnglish | with=041 1_ $aeng$hfre
    245 10 $aA demain. | with=041 0_ $afre
"""
OTHER_RULES = """
    100 __ $a19990101d1999    m  y0frey50      ba
    245 10 $aReport for 19  -19  .
    830 _0 $aLoom papers ;$v  7.
    650 _0 $aSelf<U+00AD>help groups.
    245 10 $aAmong 10<U+202F>000 looms.
    100 1_ $aGarcÃ<U+00AD>a, Ana.
    100 1_ $aMarsh, Tom M.B.A.
    100 1_ $aMarsh, T.S. | language=nob
    100 1_ $aMarsh, T.S.$0(XX-1)123
    100 1_ $aMarsh, Tom,$dl702-1988.
    245 14 $a<<The>> loom, or, <U+0098>The <U+009C>frame.
"""


@pytest.mark.parametrize(
    "line",
    titles(0, PRONOUNS)
    + titles(0, IN_ANOTHER_LANGUAGE)
    + titles(0, NOT_NOMINATIVE)
    + titles(0, LETTERS)
    + lines(COUNTED)
    + lines(UNIFORM)
    + lines(OTHER_RULES),
)
def test_doubt_leaves_the_field_alone(line):
    assert proposed(line) == str(field(line.partition(" | ")[0]))


@pytest.mark.parametrize(
    ("line", "count"),
    [
        ("245 10 $aDie alte Mühle. | language=ger", 4),
        ("245 10 $aDie drei Weber. | language=ger", 4),
        ("245 10 $aDas Tuch. | language=gsw", 4),
        ("245 10 $aDen siste vever. | language=nob", 4),
        ("245 10 $aDet gamla huset. | language=swe", 4),
        ("245 10 $aHet laatste weefgetouw. | language=dut", 4),
        ("245 10 $aDe wevers. | language=dut", 3),
        ("245 10 $aLos tres telares. | language=spa", 4),
        ("245 10 $aLa tejedora. | language=spa", 3),
        ("245 10 $aDer Webstuhl im Haus. | language=ger", 4),
        ("245 10 $aIl telaio. | language=ita", 3),
        ("245 10 $aThe Louvre. | language=fre", 4),
        ("245 10 $aLa faim. | language= | with=041 0_ $afre", 3),
        ("240 10 $aDie Weber.$lEnglish | with=041 1_ $aeng$hger", 4),
        ("245 14 $aDen of the north.", 0),
    ],
)
def test_evidence_that_agrees_corrects_the_count(line, count):
    assert proposed(line)[5] == str(count)


@pytest.mark.parametrize(
    "line",
    [
        "245 13 $aHe waiata.",
        "245 13 $aTe au tuatua no te enua. | language=rar",
        "245 13 $aTo taxidi. | language= | with=041 1_ $agre$hcze",
        "245 10 $aDet snør i fjellet. | language=nob",
        "245 10 $a[Un] woven.",
        "240 10 $aI vlk$lItalian | language=ita | with=041 1_ $aita$hcze",
        "880 15 $6245-01$aד<U+05B8>אס ראד | language=yid | with=245 14 $6880-01$aDos rod.",
        "752 __ $dLoomville.",
        "600 07 $aOdo$c(roi de Lin ;$b2)$2rero | language=fre",
    ],
)
def test_a_right_field_draws_no_alarm(line):
    assert [found.rule for found in findings(line) if found.severity != "note"] == []
