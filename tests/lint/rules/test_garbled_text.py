"""Text that a conversion has spoiled."""

import pytest

from tests.lint.linting import findings, proposed, said, spot

RULE = "garbled-text"


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("100 1_ $aGÃ³mez, JosÃ©.", "100 1_ $aGómez, José."),
        ("100 1_ $aBjÃƒÂ¶rk, Nora.", "100 1_ $aBjörk, Nora."),
        ("100 1_ $aMÃœLLER, ANNE.", "100 1_ $aMÜLLER, ANNE."),
        ("100 1_ $aÃ<U+009C>ber, Anne.", "100 1_ $aÜber, Anne."),
        ("100 1_ $aBjA<U+0303>¶rk, Nora.", "100 1_ $aBjörk, Nora."),
        ("245 10 $aMillerâ€™s tale.", "245 10 $aMiller’s tale."),
        ("245 10 $aÐ<U+00A0>ÐµÐºÐ°", "245 10 $aРека"),
        ("100 1_ $aM©ơller, Ren©♭.", "100 1_ $aMüller, René."),
        ("245 10 $aMiller<U+0092>s tale.", "245 10 $aMiller’s tale."),
        ("245 10 $aSalt &amp; caf&eacute;s.", "245 10 $aSalt & cafés."),
        ("245 10 $aThe 49 <U+030A>parallel.", "245 10 $aThe 49° parallel."),
        ("245 10 $a<i>Salmo</i> at weirs.", "245 10 $aSalmo at weirs."),
    ],
)
def test_a_doubtful_fix_waits_to_be_asked_for(line, right):
    assert [found.fix for found in findings(line, rule=RULE)] == ["unsafe"]
    assert proposed(line, unsafe=True, rule=RULE) == right


@pytest.mark.parametrize(
    ("line", "severity", "marked"),
    [
        ("100 1_ $aBj<U+FFFD>rk, Nora.", "warning", "�"),
        ("100 1_ $aBj?rk, Nora.", "warning", "?"),
        ("100 1_ $aDupr{acute}e, Anne.", "warning", "{acute}"),
        ("245 10 $aLe cafe <U+0301>du port.", "warning", "́"),
        ("880 10 $6245-01$aمفتاp", "warning", "p"),
    ],
)
def test_it_is_marked_with_no_fix(line, severity, marked):
    [found] = findings(line, rule=RULE)
    assert (found.severity, spot(found).strip(), found.fix) == (severity, marked, None)


@pytest.mark.parametrize(
    "line",
    [
        "245 10 $aSÃO PAULO, “IRMÃ” E CAFÉ®.",
        "245 10 $a„Zu Fuß“ PÅ–AV.",
        "245 10 $aVÝŠKA, Úžice, PROHLÍŠ.",
        "245 10 $aVoilà<U+00A0>» dit-il.",
        "245 10 $aPictures ©Øystein Lund.",
        "245 10 $aWhy? Who?Where.",
        "245 10 $aArchi<b> and {x}.",
        "245 10 $a<U+0098>Hē <U+009C>thalassa.",
    ],
)
def test_near_misses_stay_quiet(line):
    assert said(line, rule=RULE) == []


def test_the_cause_is_reported_once():
    assert said("100 1_ $aGarcÃ<U+00AD>a, Ã<U+009C>. N.") == ["error garbled-text"]


@pytest.mark.parametrize("dates", ["", "$d1201-1260."])
def test_a_spoiled_comma_is_not_reported_as_a_lost_one(dates):
    name = "نساج، سالم".encode().decode("latin-1")
    assert said(f"100 1_ $a{name}{dates}") == ["error garbled-text"]


@pytest.mark.parametrize(
    ("garbled", "right"),
    [
        ("Bj√∂rk", "Björk"),
        ("Bj├╢rk", "Björk"),
        ("Bjèork", "Björk"),
        ("Duprâe", "Dupré"),
        ("Garcâia", "García"),
        ("âEluard", "Éluard"),
        ("Franðcois", "François"),
    ],
)
def test_other_misreadings_are_worked_out(garbled, right):
    [found] = findings(f"100 1_ $a{garbled}, Nora.", rule=RULE)
    assert (found.suggestion, found.fix) == (f"100 1_ $a{right}, Nora.", "unsafe")


@pytest.mark.parametrize("line", ["100 1_ $aBj\\u00f6rk, Nora.", "100 1_ $aBj%C3%B6rk, Nora."])
def test_a_programs_code_is_reported(line):
    assert said(line, rule=RULE) == [f"warning {RULE}"]


@pytest.mark.parametrize(
    "line",
    [
        "245 10 $aPâine și sare. | language=rum",
        "245 10 $aCâu chuyện mèo.",
        "100 1_ $aHâeri, Nora. | language=per",
        "245 10 $aLo bèu temps.",
        "245 10 $a√2 and √π.",
    ],
)
def test_true_spellings_are_not_misreadings(line):
    assert said(line, rule=RULE) == []
