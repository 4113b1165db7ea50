import pytest

from filelint._orders.codes.registry import get_code
from filelint._tables import Tables
from tests.orders.codes.ordering import entry, explained, out_of_order

RUNS = {
    "1 word by word": "Sea air\nSea wall\nSeal\nSéance\nSeas",
    "4 kinds": """
        Marlow, brother | kind=forename
        Marlow, Ada
        Marlow (P. J.) and Sons | kind=corporate
        Marlow, Okla.
        Marlow (Ship)
        Marlow (The word) | kind=topic
        Marlow | kind=title""",
    "5.1 forenames": """
        Odo | kind=forename
        Odo II, count of Blois
        Odo IX, count of Blois
        Odo, d. 942
        Odo, abbot of Cluny
        Odo (Artist) | kind=forename""",
    "5.2 surnames": """
        Tarn | kind=surname
        Tarn, 1700-1760 | kind=surname
        Tarn, Dr.
        Tarn, Abel
        Tarn, Abel, 1900-
        Tarn, Abel, printer to the king
        Tarn, Abel B.""",
    "5.3 places": "Bath | kind=place\nBath. Council | kind=place\nBath (Me.)\nBath, Eng.",
    "5.5.1 uniform titles": """
        Avesta
        Avesta. 1880
        Avesta. English
        Avesta. English. Mills. 1890
        Avesta. English. Selections
        Avesta. Gathas
        Avesta (Motion picture)""",
    "5.7 subdivisions": """
        Mills | kind=topic
        Mills--To 1500
        Mills--18th century
        Mills--Bibliography
        Mills--Water-supply
        Mills--Belgium
        Mills, Floating | kind=topic
        Mills (Machinery)""",
    "6 and 7 functions": """
        Quill, Nora | title=Apples
        Quill, Nora. Bees
        Quill, Nora. Bees--Concordances
        Quill, Nora. Bees. French
        Quill, Nora | role=added | title=The cider year
        Quill, Nora | role=see-also
        Quill, Nora | role=subject
        Quill, Nora | role=subject-see-also
        Quill, Nora--Bibliography
        Quill, Nora. Spurious and doubtful works""",
    "8 subarrangement": """
        Tides | kind=topic | date=1990
        Tides | kind=topic | main=Ames, Rose | title=Ebb | date=1950
        Tides | kind=topic | main=Ames, Rose | title=Ebb | date=c1961
        Tides | kind=topic | main=Ames, Rose | title=The flood
        Tides | kind=topic | title=A book of tables
        Tides | kind=topic | main=Cole, Ian""",
    "11.1.1 legal relators": """
        Ferry Company | title=Zones
        Ferry Company, appellant
        Ferry Company, respondent
        Ferry Company | role=subject
        Ferry Company. Archives""",
    "16 numerals": """
        .22 rifles
        .3 per cent
        1/2 a loaf
        1 more
        2 roads
        2nd army
        2d corps
        2.25 miles
        2.5 miles
        IX lives
        10 days
        1,000 bees
        1234567890 grains
        12345678901 grains
        Aardvarks""",
    "16.7 dates": """
        Rome--History--To 510 B.C.
        Rome--History--5th century B.C.
        Rome--History--265-30 B.C.
        Rome--History--Empire
        Rome--History--1st century
        Rome--History--284-476
        Rome--History--Errors""",
    "18.2 symbols": """
        ??? | kind=surname | role=see | title=Zinc
        *** | kind=forename | title=Alum
        ***, abbé | kind=surname
        *, Anne | kind=surname
        0 hour""",
    "19.2 music": """
        Roe, Ida. Sonatas. Selections
        Roe, Ida. Sonatas, 2 pianos
        Roe, Ida. Sonatas, flute, op. 3
        Roe, Ida. Sonatas, flute, op. 3. [Phonodisc]
        Roe, Ida. Sonatas, flute, op. 3; arr.
        Roe, Ida. Sonatas, flute, op. 3. Adagio
        Roe, Ida. Sonatas, flute, op. 12
        Roe, Ida. Sonatas, flute, harp""",
}


@pytest.mark.parametrize("run", RUNS)
def test_order(run):
    assert out_of_order(RUNS[run]) == []


@pytest.mark.parametrize(
    ("line", "files_as", "rules"),
    [
        ("The mill", "MILL", "13"),
        ("245 00 $aThe mill", "THE MILL", ""),
        ("245 14 $aThe mill :$ba tale /$cby me.", "MILL", "3.3.4 13"),
        ("245 00 $a\x98The \x9cquarry.", "QUARRY", "13"),
        ("245 00 $a<<Der>> Steg", "STEG", "13"),
        ("245 04 $aHē monē", "MONE", "13 1.1.1"),
        ("The Fens | kind=place", "FENS", "13.1"),
        ("Los Osos (Calif.)", "LOS OSOS (CALIF)", "1.3.1"),
        ("A - ov, Petr | kind=surname", "A OV, PETR", "1.3.1"),
        ("Gt. Brit. Treasury", "GREAT BRITAIN. TREASURY", "10"),
        ("Lowe, Sir Hugh, 1769-1844, ed.", "LOWE, HUGH, SIR, 1769-1844", "11.1 11.2"),
        ("Lowe, Hugh, fl. 1790", "LOWE, HUGH, 1790", "16.7.2"),
        ("O'Dell, Amy", "ODELL, AMY", "15"),
        ("Agua & hielo | language=spa", "AGUA E HIELO", "18.1"),
        ("Sel & poivre | language=fre", "SEL ET POIVRE", "18.1"),
        ("2.000 leguas | language=spa", "2000 LEGUAS", "16.1"),
        ("2,5 Meter | language=ger", "2.5 METER", "16.5"),
        ("Le XIXe siècle", "19TH SIECLE", "13 16.2 1.1.1"),
        ("Richard I and his court", "RICHARD 1 AND HIS COURT", "16.2"),
        ("Richard I. Smith remembered", "RICHARD I SMITH REMEMBERED", "14"),
        ("DC and the MD", "DC AND THE MD", ""),
        ("CO₂ at 10³ feet", "CO2 AT 10 3 FEET", "16.6"),
        ("Þorp und Straße", "THORP UND STRASSE", "17.2"),
        ("Ἁγγεῖον", "HANGEION", "17.1"),
        ("3 × 5 colo[u]r cards", "3 X 5 COLOUR CARDS", "18 1.3.1"),
    ],
)
def test_steps(line, files_as, rules):
    explanation = explained(line)
    assert explanation.files_as == files_as
    assert [step.rule for step in explanation.steps] == rules.split()


def test_a_supplied_period_is_called_an_assumption():
    (step,) = explained("United States--History--Civil War").steps
    assert "1861-1865" in str(step.assumed)


def test_a_library_can_add_a_period():
    tables = Tables((("periods", ("Great Flood", "Marlow", "1894-1895")),))
    heading = entry("Marlow--History--Great Flood | kind=place", tables).heading
    assert get_code(tables=tables).files_as(heading) == "MARLOW--HISTORY--1894-1895, GREAT FLOOD"


@pytest.mark.parametrize("count", "23")
def test_a_direction_mark_before_the_article_may_be_counted_or_not(count):
    marked = explained(f"245 0{count} $a\u200fالبحر")
    assert marked.files_as == explained("245 00 $aبحر").files_as


def test_a_letter_after_a_roman_numeral_and_a_hyphen_stays_a_letter():
    assert explained("245 00 $aTitle II-C grants").files_as == "TITLE 2 C GRANTS"


def test_et_cetera_is_not_explained_as_and():
    reasons = [str(step.why) for step in explained("Maps, charts &c. | kind=title").steps]
    assert '"&c" files as "etc".' in reasons
    assert not any('"and"' in reason for reason in reasons)
