import pytest

from tests.lint.linting import findings, proposed, spot

RULE = "initial-article"


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("246 1_ $iCover title:$aThe loom", "246 1_ $iCover title:$aLoom"),
        ('246 3_ $aThe "loom" again', '246 3_ $a"Loom" again'),
        ("246 3_ $a[The loom]", "246 3_ $a[Loom]"),
        ("246 3_ $aThe iLoom book", "246 3_ $aiLoom book"),
        ("700 12 $aRoy, A.$tL'étoffe. | language=fre", "700 12 $aRoy, A.$tÉtoffe."),
        ("711 2_ $aThe Loom Congress", "711 2_ $aLoom Congress"),
    ],
)
def test_only_an_unsafe_fix_removes_the_article(line, expected):
    assert [(f.severity, f.fix) for f in findings(line, rule=RULE)] == [("warning", "unsafe")]
    assert proposed(line, unsafe=True, rule=RULE) == expected


@pytest.mark.parametrize(
    ("line", "now", "then"),
    [
        ("246 3_ $aThe loom", "THE LOOM", "LOOM"),
        ("710 2_ $aThe Loom Club.", "THE LOOM CLUB", "LOOM CLUB"),
        ("700 12 $aRoy, Ann.$tThe loom.", "ROY, ANN. THE LOOM", "ROY, ANN. LOOM"),
    ],
)
@pytest.mark.parametrize("code", ["lc1971", "lc1980"])
def test_the_place_is_where_a_catalog_system_files_it(line, now, then, code):
    (finding,) = findings(line, rule=RULE, code=code)
    assert (spot(finding), finding.files_as, finding.would_file_as) == ("The", now, then)


@pytest.mark.parametrize(
    "line",
    [
        "410 2_ $aThe Loom Club | authority",
        "246 3_ $aالنسيج القديم | language=ara",
        "246 3_ $aLes tisserands",
        "The Loom Club | kind=corporate",
    ],
)
def test_an_article_that_may_be_meant_is_a_note(line):
    assert [(f.severity, f.fix) for f in findings(line, rule=RULE)] == [("note", None)]


@pytest.mark.parametrize(
    "line",
    [
        "710 2_ $aLa Mesa Loom Club.",
        "710 2_ $aA & B Looms.",
        "710 2_ $aUN Weaving Institute.",
        "710 1_ $aThe Dalles (Or.)",
        "246 3_ $aDie cutting",
        "245 00 $aThe loom.",
    ],
)
def test_quiet(line):
    assert findings(line, rule=RULE) == []
