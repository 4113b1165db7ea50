"""Faults that one record shows alone, each with near misses, and what is proposed for them."""

from collections import Counter

import pytest

from filelint._record import Record
from tests.lint.linting import findings, item, linter, proposed
from tests.lint.test_every_rule import EXAMPLES

OTHER_RULES = " | with=040 __ $aXX$bger"


def outcome(line, rule):
    return [(each.cause, each.suggestion) for each in findings(line, rule=rule)]


@pytest.mark.parametrize(
    ("dates", "cause", "right"),
    [
        ("b. 1834-1911.", "event-with-range", "1834-1911."),
        ("d. 1834-1911,$eauthor.", "event-with-range", "1834-1911,$eauthor."),
        ("b. 1950-", "event-with-range", "1950-"),
        ("d. -1911.", "event-with-range", "-1911."),
        ("d. 1911-", "event-with-range", None),
        (". 1872.", "malformed-dates", None),
        ("1872 .d.", "malformed-dates", None),
        ("1834-1911-1912.", "malformed-dates", None),
        ("1834 or 1910 or 1911.", "malformed-dates", None),
        ("1834-1911. 1911.", "malformed-dates", None),
        ("1955.", "year-alone", None),
    ],
)
def test_dates_that_break_the_grammar(dates, cause, right):
    name = "100 1_ $aAshby, Nora,$d"
    assert outcome(name + dates, "unreadable-date") == [(cause, right and name + right)]


@pytest.mark.parametrize(
    "dates",
    [
        *("b. 1834.", "d. ca. 1500.", "d. 1067-8.", "b. 1099-1100.", "fl. 1500-1520.", "fl. 1500-"),
        *("600 (ca.)-661.", "1900 Jan. 5-", "1900 November 6-1980 May 27.", "-1064?", "1834-?"),
        *("43 B.C.-17 A.D. or 18 A.D.", "active approximately 1500.", "961 or 2-1037 or 8."),
        *("19..-....", "194.-1997.", "18--", "1950-03-12-", "(1950- )", "[1834-1911]", "*1950"),
        *("m. 1872.", "geb. 1834-1911", "حوالي 600-661.", "1834\u05be1911", "active 12th century."),
        "1955" + OTHER_RULES,
    ],
)
def test_dates_that_follow_it_or_are_in_another_notation(dates):
    assert outcome(f"100 1_ $aAshby, Nora,$d{dates}", "unreadable-date") == []


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        (
            "100 1_ $aAshby, T. R.$cSir,$q(Tom Rowan),$d1881-1960.",
            "100 1_ $aAshby, T. R.$q(Tom Rowan),$cSir,$d1881-1960.",
        ),
        (
            "700 1_ $aAshby, Nora,$ecompiler.$d1907-1955,",
            "700 1_ $aAshby, Nora,$d1907-1955,$ecompiler.",
        ),
        ("700 1_ $aAshby, Nora,$eed.,$d1950-$4edt", "700 1_ $aAshby, Nora,$d1950-$eed.$4edt"),
        (
            "100 1_ $aAshby, N. J.$d1877-1951,$eauthor.$q(Nora Jane),",
            "100 1_ $aAshby, N. J.$q(Nora Jane),$d1877-1951,$eauthor.",
        ),
        ("700 12 $aAshby, Nora,$tLooms.$d1883-1923.", "700 12 $aAshby, Nora,$d1883-1923.$tLooms."),
        (
            "600 10 $aAshby, Nora$xBibliography$d1883-1923",
            "600 10 $aAshby, Nora$d1883-1923$xBibliography",
        ),
        (
            "240 10 $aSonatas,$nop. 27,$mpiano,$rC minor",
            "240 10 $aSonatas,$mpiano,$nop. 27,$rC minor",
        ),
        (
            "700 12 $aAshby, Nora.$tQuartets,$rD major,$nop. posth.,$mstrings;$oarr.",
            "700 12 $aAshby, Nora.$tQuartets,$mstrings,$nop. posth.,$rD major;$oarr.",
        ),
        ("730 0_ $aSymphonies,$rC major,$nno. 2.", "730 0_ $aSymphonies,$nno. 2,$rC major."),
    ],
)
def test_subfields_are_put_in_order(wrong, right):
    assert [suggestion for _, suggestion in outcome(wrong, "element-order")] == [right]
    assert outcome(right, "element-order") == []


@pytest.mark.parametrize(
    "line",
    [
        "100 1_ $aAshby, T. R.,$cJr.$q(Tom Rowan),$d1927-2005.",
        "100 1_ $aAshby,$cMiss$q(Nora),$d1795-1852.",
        "100 1_ $aAshby, T. R.,$cMrs.$q(Nora Jane)",
        "100 1_ $aAshby, Nora,$d1902-1985$c(Spirit)",
        "600 10 $aAshby, T.R.$d1885-1930$jeng.$qTom Rowan",
        "100 1_ $aAshby, T. R.$cSir,$q(Tom Rowan)" + OTHER_RULES,
        "240 10 $aSonatas,$mviolin,$nop. 5,$rD major.$nNo. 3",
        "240 10 $aConcertos,$mviolin,$rA minor$n(1903)",
        "240 10 $aPieces,$nop. 5.$pAir,$mviolin",
    ],
)
def test_other_orders_are_right(line):
    assert outcome(line, "element-order") == []


@pytest.mark.parametrize(
    ("rule", "wrong", "right"),
    [
        (
            "wrong-subfield",
            "600 10 $aAshby, Nora,$y1867-1950.",
            "600 10 $aAshby, Nora,$d1867-1950.",
        ),
        ("wrong-subfield", "700 1_ $aReed, Ann Editor", "700 1_ $aReed, Ann,$eEditor"),
        ("wrong-subfield", "700 1_ $aReed, Ann J. ed.", "700 1_ $aReed, Ann J.,$eed."),
        ("wrong-subfield", "710 2_ $aLoom Museum,$hvenue.", "710 2_ $aLoom Museum,$evenue."),
        ("wrong-subfield", "440 _0 $aTide papers, no. 7", "440 _0 $aTide papers ;$vno. 7"),
        (
            "wrong-subfield",
            "650 _0 $aFerries$zRules and practice.",
            "650 _0 $aFerries$xRules and practice.",
        ),
        ("wrong-tag", "651 _0 $aFishers$zNorway.", None),
        ("unreadable-date", "650 _0 $aPoetry$y21 century.", "650 _0 $aPoetry$y21st century."),
        ("lookalike-character", "100 0_ $aHenry$bVlll,$cKing", "100 0_ $aHenry$bVIII,$cKing"),
        ("leftover-data", "650 _0 $aPottery, Roman85640.", "650 _0 $aPottery, Roman."),
        ("leftover-data", "830 _0 $af!012345678!$vBand 8", None),
        (
            "missing-separator",
            "710 2_ $aMill.$http://x.example/1",
            "710 2_ $aMill.$0http://x.example/1",
        ),
        ("missing-separator", "100 1_ $aHarpocration; Moeris", None),
        ("missing-separator", "100 1_ $aMa. Luisa Ashby", None),
        ("missing-separator", "100 1_ $aAshby. Nora", "100 1_ $aAshby, Nora"),
        ("garbled-text", "700 1_ $aAshby, Joaqun\u0315.", None),
        ("garbled-text", "710 2_ $aBibliothq\u0308ue des moulins.", None),
        ("invisible-character", "245 00 $aOwls \x1b(Bof Kent.", None),
        ("initial-article", "246 30 $aal-ʻilm al-qadīm | language=ara", "246 30 $aʻIlm al-qadīm"),
        ("stray-punctuation", "100 1_ $aAshby, Nora S,", "100 1_ $aAshby, Nora S."),
        ("stray-punctuation", "100 1_ $aAshby,,Nora.", "100 1_ $aAshby, Nora."),
        (
            "stray-punctuation",
            "700 1_ $aAshby, Nora, :,$eeditor.",
            "700 1_ $aAshby, Nora,$eeditor.",
        ),
        ("stray-space", "651 _0 $aDover( Del.)", "651 _0 $aDover (Del.)"),
        ("stray-space", "245 00 $aSalt  :$ba history.", "245 00 $aSalt :$ba history."),
        ("unbalanced-bracket", "100 1_ $aAshby, Nora(", None),
        ("unbalanced-bracket", "245 00 $aOwls$b[sound [sound recording] | with=040 __ $erda", None),
    ],
)
def test_a_fault_is_found_and_only_a_sound_change_is_proposed(rule, wrong, right):
    assert [suggestion for _, suggestion in outcome(wrong, rule)] == [right]


@pytest.mark.parametrize(
    "line",
    [
        "100 1_ $aSTD 2613-1993",
        "100 1_ $aISO 1913-1993",
        "100 1_ $aSteel, STD, 2613-1993",
        "600 30 $aAshby family$y1800-1900.",
        "600 10 $aAshby, Nora$xStage history$y1800-1900.",
        "100 1_ $aAshby, John Singer.",
        "100 1_ $aAshby, Thomas Ed.",
        "100 1_ $aReed, John,$cprinter.",
        "830 _0 $aTide papers, no. 7 ;$v2.",
        "830 _0 $aCensus, 2002.",
        "650 _0 $aFerries$zTrinidad and Tobago.",
        "651 _7 $aNorway$zOslo.$2fast",
        "651 _0 $aFrance$xColonies$zAfrica.",
        "651 _0 $aOstrov okrug--Tarnia (Russia)$vMaps.",
        "100 1_ $aMu\u0308ller, Anton\u030c.",
        "100 1_ $aRāzī. Quṭb ibn Muḥammad.",
    ],
)
def test_near_misses_draw_no_warning(line):
    assert [each.cause for each in findings(line) if each.severity != "note"] == []


@pytest.mark.parametrize(
    "line",
    [
        "245 00 $aLos i przypadek. | language=pol",
        "245 00 $aLas i woda. | language=pol",
        "245 00 $aLes a voda. | language=cze",
        "245 00 $aLes v zimě. | language=cze",
        "245 00 $aLos zand. | language=dut",
        "245 00 $aDer Hirten Abendlied. | language=ger",
        "245 04 $aDer Garten Eden. | language=ger",
    ],
)
def test_the_coded_language_and_indicator_stand(line):
    assert [each.cause for each in findings(line) if each.severity != "note"] == []


@pytest.mark.parametrize(
    "line",
    [
        "245 04 $aTh orchard book.",
        "245 04 $aTe orchard book.",
        "245 04 $ahe orchard book.",
        '245 05 $a"Th orchard" and other poems.',
        "245 04 $aDi Kunst der Weberei. | language=ger",
        "245 03 $aL maison du tisserand. | language=fre",
        "245 00 $aDer Schwestern Heimkehr. | language=ger",
        "245 00 $aDer Kinder frohe Botschaft. | language=ger",
        "245 00 $aA cappella. | language=por",
    ],
)
def test_no_safe_fix_for_a_mistyped_article_or_a_genitive(line):
    assert proposed(line) == line.partition(" | ")[0]


@pytest.mark.parametrize(
    ("line", "indicator"),
    [
        ("245 00 $aA borboleta verde. | language=por", "2"),
        ("245 00 $aDer Kölner Dom. | language=ger", "4"),
        ("245 00 $aDer Garten meiner Mutter. | language=ger", "4"),
        ("245 00 $aDer Schatten des Windes. | language=ger", "4"),
        ("245 04 $aOld orchards.", "0"),
    ],
)
def test_a_plain_case_is_still_fixed(line, indicator):
    assert proposed(line)[5] == indicator


def test_a_title_is_not_told_that_it_may_be_in_another_language_without_cause():
    (found,) = findings("245 00 $aA ema. | language=por")
    assert found.diagnosis.value("reason").cause == "article-in-records-language"


def test_a_suggestion_fixes_its_fault_and_makes_no_other():
    checker, tried = linter(), 0
    records = [item(line) for lines in EXAMPLES.values() for line in lines]
    for record in (each for each in records if isinstance(each, Record)):
        found = checker.inspect(record, "")
        for finding in (each for each in found if each.proposed and not each.is_reference):
            fields = [finding.proposed if each == finding.field else each for each in record.fields]
            after = checker.inspect(record._replace(fields=fields), "")
            left = Counter(each.cause for each in after if each.severity != "note")
            assert left <= Counter(each.cause for each in found if each is not finding), finding
            tried += 1
    assert tried > 80
