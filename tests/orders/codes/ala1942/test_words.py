"""What the words of a heading file as. The order of entries is tested by the rule pages."""

import re

import pytest

from filelint._orders.codes.registry import get_code
from filelint._tables import Tables
from tests.orders.codes.ordering import entry, explained

CASES = """
The McAdam & Co. story = MACADAM AND COMPANY STORY
Mill papers 44922 | kind=title = MILL PAPERS 44922
Mill papers 145/146 (2023) | kind=title = MILL PAPERS 145 146 2023
Room 10000 | kind=title = ROOM TEN THOUSAND
42nd St. blues = FORTY SECOND STREET BLUES
Mount St. Brendan | kind=title = MOUNT SAINT BRENDAN
St. Anne du lac | language=fre = SAINTE ANNE DU LAC
Dr. Faber | language=ger | kind=title = DOKTOR FABER
Orchard Dr. | kind=title = ORCHARD DRIVE
M. de Lorne | language=fre | kind=title = MONSIEUR DE LORNE
No. 10 Mill Lane | kind=title = NUMBER TEN MILL LANE
U. S. harbors = UNITED STATES HARBORS
S T E M notes = S T E M NOTES
US harbors = UNITED STATES HARBORS
U.S.D.A. yearbook = U S D A YEARBOOK
THE STORY OF US = STORY OF US
Forget me, Me | kind=title = FORGET ME ME
Lorne Co., Ohio | kind=place = LORNE COUNTY OHIO
Lorne Oil Co., Ohio | kind=corporate = LORNE OIL COMPANY OHIO
Hale, N.J. | kind=surname = HALE N J
Hale, Wm. = HALE WILLIAM
Hale, John, Sr. = HALE JOHN SENIOR
R. Holt Verlag | kind=corporate | language=ger = R HOLT VERLAG
ART--HISTORY | kind=topic = ART HISTORY
DNA | kind=topic = D N A
AIDS (Disease) | kind=topic = A I D S DISEASE
Henry VIII at home = HENRY THE EIGHTH AT HOME
Le XIXe siècle | language=fre = DIX NEUVIEME SIECLE
Das lange 19. Jahrhundert | language=ger = LANGE NEUNZEHNTE JAHRHUNDERT
20.000 pas | language=fre = VINGT MILLE PAS
.624 average = SIX HUNDRED TWENTY FOUR THOUSANDTHS AVERAGE
600.024 grams = SIX HUNDRED AND TWENTY FOUR THOUSANDTHS GRAMS
8 1/2 miles = EIGHT AND ONE HALF MILES
The 1920s = NINETEEN TWENTIES
$5 a day = FIVE DOLLARS A DAY
$5 million idea = FIVE MILLION IDEA
100% wool = ONE HUNDRED PERCENT WOOL
1950 census = NINETEEN FIFTY CENSUS
TRAVEL--Europe | kind=topic = TRAVEL EUROPE
AIDS (Disease) | kind=topic = A I D S DISEASE
De Officiis | kind=title = DE OFFICIIS
De Maria at work | kind=title | language=eng = DEMARIA AT WORK
De Profundis | kind=title = DE PROFUNDIS
The life of Gen. von Lorne | kind=title = LIFE OF GENERAL VON LORNE
De Facto | kind=title = DE FACTO
Van Gogh in Arles = VANGOGH IN ARLES
1914 diaries = NINETEEN FOURTEEN DIARIES
3D kites = THREE D KITES
100 лет | language=rus = STO LET
Annual report for 1999 = ANNUAL REPORT FOR 1999
Twenty-first report = REPORT 21
Tides. Nr. 4 | kind=title | language=ger = TIDES 4
Van Loon's ferry | kind=title = VANLOONS FERRY
Van der Loon, Jan = VANDERLOON JAN
DE LA MER, ANN | kind=surname = DELAMER ANN
De Ponte | language=lat | kind=title = DE PONTE
Ten Little Boats | kind=title = TEN LITTLE BOATS
MCMXX calendar = NINETEEN TWENTY CALENDAR
Safar bi-al-baḥr | language=ara = SAFAR BI AL BAHR
Savvy sailing = SAVVY SAILING
Centre de la ville | language=fre = CENTRE DE LA VILLE
October 1956 in Lorne | kind=title = OCTOBER NINETEEN FIFTY SIX IN LORNE
October 1956 | kind=title = OCTOBER NINETEEN FIFTY SIX
March 3, 1921 | kind=title = MARCH THREE NINETEEN TWENTY ONE
Kites, May 4-June 1, 1920 | kind=title = KITES MAY FOUR JUNE ONE NINETEEN TWENTY
Kites, Oct.-Dec. 1920 | kind=title = KITES OCTOBER DECEMBER NINETEEN TWENTY
Minutes, 4th May 1920 | kind=title = MINUTES 1920 5 4
Minutes, May, 1920 | kind=title = MINUTES 1920 5
Bill, 2497, May 4, 1920 | kind=title = BILL 2497 1920 5 4
Harbor papers, V | kind=title = HARBOR PAPERS 5
Route 660 | kind=title = ROUTE SIX HUNDRED SIXTY
Annual report 660 | kind=title = ANNUAL REPORT 660
Henry V | kind=title = HENRY 5
Carlos V en Lorne | language=spa | kind=title = CARLOS QUINTO EN LORNE
Karl V. in Lorne | language=ger | kind=title = KARL DER FUNFTE IN LORNE
Louis XIV en Lorne | language=fre | kind=title = LOUIS QUATORZE EN LORNE
World War II | kind=title = WORLD WAR TWO
#1 kite = NUMBER ONE KITE
$2.50 dinners = TWO DOLLARS FIFTY DINNERS
Dixième rapport | language=fre = RAPPORT 10
Third annual conference | kind=title = ANNUAL CONFERENCE 3
110 1_ $aArden.$bCourt (Third Circuit) = ARDEN COURT 3
Hale, Alex. = HALE ALEX
100 1_ $aHale, Alex. B. = HALE ALEXANDER B
With the Viet Cong | kind=title = WITH THE VIET CONG
110 1_ $aArden.$b9th Cong. = ARDEN CONGRESS 9
110 2_ $aMolinos, S.A. = MOLINOS S A
651 _0 $aLorne River (Vt. and N.H.) = LORNE RIVER VERMONT AND NEW HAMPSHIRE
Tex. recipes | kind=title = TEXAS RECIPES
245 00 $aHale v. Abbot = HALE VERSUS ABBOT
830 _0 $aHarbor studies ;$vBd. 5 = HARBOR STUDIES 5
Ha. Markos | language=gre | kind=title = HAGIOS MARKOS
Guide to LA Harbor | kind=title = GUIDE TO L A HARBOR
Tales of LITTLE LORNE | kind=title = TALES OF LITTLE LORNE
De Gaulle et la mer | language=fre = DEGAULLE ET LA MER
Al-Anon of Lorne | kind=corporate = AL ANON OF LORNE
Jusqu'à la mer | language=fre = JUSQU A LA MER
"""


@pytest.mark.parametrize("case", CASES.strip().split("\n"))
def test_the_words_file_as(case):
    line, words = case.split(" = ")
    assert re.findall(r"\w+", explained(line, "ala1942").files_as) == words.split()


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Brügel, Jörg", "BRUEGEL, JOERG"),
        ("Argüello, Ana", "ARGUELLO, ANA"),
        ("Hsü, An", "HSU, AN"),
        ("Menü, An", "MENUE, AN"),
    ],
)
def test_only_an_umlaut_is_expanded(name, words):
    assert get_code("ala1942", {"umlaut": "expand"}).files_as(entry(name).heading) == words


@pytest.mark.parametrize(
    ("line", "language", "words"),
    [
        ("110 2_ $aFriends of the Mill & Ferry", "spa", "FRIENDS OF THE MILL AND FERRY"),
        ("110 2_ $aGemeinde St. Olaf", "ger", "GEMEINDE SANKT OLAF"),
        ("650 _4 $aPottery, Pre-Islamic", "ara", "POTTERY, PREISLAMIC"),
        ("100 1_ $aLe Meunier", "chi", "LEMEUNIER"),
        ("100 0_ $aDu Mingli", "chi", "DU, MINGLI"),
    ],
)
def test_the_language_of_the_book_does_not_overrule_a_heading(line, language, words):
    heading = entry(line).heading._replace(language=language, language_given=False)
    assert get_code("ala1942").files_as(heading) == words


@pytest.mark.parametrize(("line", "rule"), [("We'll sail", "6"), ("Rasa'il | language=ara", "8")])
def test_only_a_contraction_is_called_one(line, rule):
    assert [step.rule for step in explained(line, "ala1942").steps] == [rule]


def test_each_step_cites_its_rule():
    steps = explained("The McAdam & Co. story", "ala1942").steps
    assert [step.rule for step in steps] == ["7a", "13b", "3c", "5a"]


@pytest.mark.parametrize(
    ("line", "assumed"),
    [
        ("St. Olaf's ferry", '"St." is assumed to mean Saint, and not Street.'),
        ("1812 ballads", '1812 is read as "eighteen twelve".'),
        ("12 ge gu shi | language=chi", "does not know the numbers in Chinese"),
        ("Voyager 2", "2 is assumed to be a number in a series."),
        ("Hale, John, d. 1820", "60 years before"),
        ("651 _0 $aFrance$xHistory$yRevolution", "1789-1799"),
    ],
)
def test_an_assumption_is_stated(line, assumed):
    assert any(assumed in str(step.assumed) for step in explained(line, "ala1942").steps)


@pytest.mark.parametrize(
    ("table", "row", "line", "words"),
    [
        (
            "spoken-numbers",
            ("eng", "747 tales", "seven four seven tales"),
            "747 tales",
            "SEVEN FOUR",
        ),
        ("spoken-numbers", ("eng", "pier 9", "pier nine"), "Pier 9", "PIER NINE"),
        ("abbreviations", ("Hbr.", "Harbor", "", ""), "Hbr. lights", "HARBOR LIGHTS"),
        ("spellings", ("colour", "colour", ""), "Colour charts", "COLOUR CHARTS"),
        ("prefixes", ("name", "ben"), "Ben Lomond, Ann", "BENLOMOND"),
    ],
)
def test_a_library_can_extend_a_table(table, row, line, words):
    heading = entry(line).heading
    assert not get_code("ala1942").files_as(heading).startswith(words)
    assert get_code("ala1942", {}, Tables(((table, row),))).files_as(heading).startswith(words)
