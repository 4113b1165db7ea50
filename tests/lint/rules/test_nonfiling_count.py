import pytest

from tests.lint.linting import findings, proposed

RULE = "nonfiling-count"
PARTNER = " | language=ara | with=245 03 $6880-01$aal-Nasīj"


@pytest.mark.parametrize(
    ("line", "indicators"),
    [
        ("245 10 $aThe loom.", "14"),
        ("245 13 $aThe loom.", "14"),
        ("245 15 $aThe loom.", "14"),
        ("245 1_ $aThe loom.", "14"),
        ("245 1_ $aLooms.", "10"),
        ("245 19 $aLooms.", "10"),
        ("245 13 $aOn looms.", "10"),
        ("245 13 $aIn the shed.", "10"),
        ("245 11 $a[Looms]", "10"),
        ("245 12 $aA to Z of looms.", "10"),
        ("245 12 $aA.D. 900.", "10"),
        ("245 14 $aLos Angeles and its looms.", "10"),
        ('245 14 $aThe "loom" again.', "15"),
        ("245 10 $aThe ... report.", "18"),
        ("245 13 $aL'e<U+0301>toffe. | language=fre", "12"),
        ("245 10 $aHe<U+0304> techne<U+0304>. | language=gre", "14"),
        ("245 10 $aal-ʻAmal. | language=ara", "13"),
        ("245 10 $aLa France au travail. | language=fre", "13"),
        ("245 10 $aLe Valais ancien. | language=fre | with=651 _0 $aValais (Switzerland)", "13"),
        ("242 10 $aA loom.$yeng | language=fre", "12"),
        ("730 02 $aThe wanderer.", "42"),
        ("130 _0 $aThe wanderer | authority", "_4"),
        ("880 13 $6245-01$aالنسيج" + PARTNER, "12"),
        ("880 10 $6245-01$aالنسيج" + PARTNER, "12"),
        ("880 10 $6245-01$aהנול | language=heb | with=245 13 $6880-01$aha-Nol", "11"),
    ],
)
def test_a_safe_fix_changes_only_the_indicator(line, indicators):
    (finding,) = findings(line, rule=RULE)
    assert finding.fix == "safe"
    assert proposed(line, rule=RULE) == f"{line[:4]}{indicators}{finding.shown[6:]}"


@pytest.mark.parametrize(
    "line",
    [
        "245 1_ $aLa Cumbre. | language=spa",
        "245 14 $aLos Angeles looms.",
        "245 14 $aSix looms.",
        "880 12 $6245-01$aءلنسيج | language=ara",
        "430 _0 $aThe wanderer | authority",
    ],
)
def test_doubt_makes_the_fix_unsafe(line):
    assert [(f.severity, f.fix) for f in findings(line, rule=RULE)] == [("warning", "unsafe")]


@pytest.mark.parametrize(
    "line",
    [
        "245 13 $aal-ʻAmal. | language=ara",
        "245 14 $aal-ʻAmal. | language=ara",
        "245 13 $aHē technē. | language=gre",
        "245 14 $aHē technē. | language=gre",
        "245 14 $aThe £5 loom.",
        "245 14 $aThe  loom.",
        "245 14 $aDem Weber. | language=ger",
        "245 10 $aDem Weber. | language=ger",
        "245 10 $a<<The>> loom.",
        "245 10 $aA Philip Weaver reader. | with=600 10 $aWeaver, A. Philip.",
        "245 10 $aDe vulgari textura. | with=246 3_ $aVulgari textura",
        "245 10 $aA chi tesse. | language=ita | with=041 0_ $aita$aeng",
        "245 10 $aLA conference on weaving.",
        "245 14 $kPapers.",
        "245 12 $aLâ€™atelier. | language=fre",
        "245 12 $aL<U+FFFD>atelier. | language=fre",
        "880 12 $6245-01$a<U+200F>النسيج" + PARTNER,
        "880 13 $6245-01$a<U+200F>النسيج" + PARTNER,
        "The loom | kind=title",
    ],
)
def test_quiet(line):
    assert findings(line, rule=RULE) == []


@pytest.mark.parametrize(
    ("line", "meant"),
    [
        ("245 14 $aThe.loom.", "the"),
        ("245 15 $aThhe loom.", "the"),
        ("245 14 $aTeh loom.", "the"),
        ("245 14 $aTheLoom.", "the"),
        ("245 12 $aL etoffe. | language=fre", "l'"),
        ("245 12 $aLusine. | language=fre", "l'"),
    ],
)
def test_a_mistyped_article_keeps_its_count(line, meant):
    (finding,) = findings(line, rule=RULE)
    assert (finding.severity, finding.suggestion) == ("warning", None)
    assert finding.diagnosis.value("meant") == meant


def test_a_count_in_a_language_without_a_word_list_draws_only_a_note():
    (finding,) = findings("245 13 $aXa tanga. | language=zul", rule=RULE)
    assert (finding.severity, finding.fix) == ("note", "unsafe")


def test_the_message_gives_both_places():
    (finding,) = findings("245 15 $aThe loom.", rule=RULE)
    assert (finding.severity, finding.files_as, finding.would_file_as) == ("error", "OOM", "LOOM")
    assert (finding.problem, finding.advice) == (
        'The nonfiling indicator is 5 and should be 4, so the title files under "oom".',
        "Change the second indicator to 4.",
    )


def test_a_count_over_nine_cannot_be_corrected():
    (finding,) = findings('245 10 $a"... The ... loom"', rule=RULE)
    assert (finding.severity, finding.fix) == ("warning", None)
    assert findings('245 19 $a"... The ... loom"', rule=RULE) == []


def test_uncoded_indicators_are_a_note_unless_an_article_files():
    assert [(f.severity, f.fix) for f in findings("245 __ $aLooms.")] == [("note", "safe")]
    assert [(f.severity, f.fix) for f in findings("245 __ $aThe loom.")] == [("error", "safe")]


@pytest.mark.parametrize(
    "line",
    [
        "245 00 $aA reculons.",
        "245 00 $aA tierra caliente. | with=041 1_ $aeng$hspa",
        "245 00 $aA marea alta.",
        "245 00 $aA minor sonata.",
        "245 00 $aA level biology.",
    ],
)
def test_an_a_that_may_not_be_the_english_article_is_not_fixed(line):
    assert [(f.rule, f.fix) for f in findings(line)] == [("ambiguous-article", None)]


@pytest.mark.parametrize(
    "title", ["A memoir.", "A minor miracle.", "A few looms.", "A genius.", "A Welsh saga."]
)
def test_a_short_english_title_is_fixed(title):
    assert [found.fix for found in findings(f"245 00 $a{title}")] == ["safe"]


@pytest.mark.parametrize(
    "line",
    [
        "245 14 $a \u0310ưEl telar de la abuela. | language=spa",
        "245 11 $a \u0310ưQue teje la abuela? | language=spa",
        "245 12 $a&quot;A loom.",
        "245 12 $a√Ä la carte.",
    ],
)
def test_the_count_of_a_garbled_opening_is_never_fixed(line):
    assert "garbled-text" in [found.rule for found in findings(line)]
    assert [found for found in findings(line, rule=RULE) if found.fix == "safe"] == []


def test_garbling_further_on_leaves_the_fix_safe():
    assert [f.fix for f in findings("245 10 $aThe loom of M√ºller.", rule=RULE)] == ["safe"]


def test_a_blank_indicator_before_a_doubtful_word_names_both_values():
    [found] = findings("740 __ $aI Tarnlia | language=und", rule="nonfiling-count")
    assert "indicator to 2. If not, change it to 0." in found.advice
    assert "should be" not in found.problem
