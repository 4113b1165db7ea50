"""Sound headings that a system misfiles, and what other rules' faults do in a system."""

import pytest

from tests.lint.linting import findings, said

RULE = "misfiled-by-system"
MARKED = "245 10 $a<U+0098>Der<U+009C> Damm | language=ger"


@pytest.mark.parametrize(
    ("system", "line", "severity", "words", "suggestion"),
    [
        ("koha", MARKED, "warning", "non-sort marks", "245 14 $aDer Damm"),
        ("vufind", "710 2_ $a<<Die>> Brücke.", "warning", "non-sort", "710 2_ $aBrücke."),
        ("folio", "630 40 $aThe weir.", "warning", "630", "630 00 $aWeir."),
        ("evergreen", "245 04 $aHe<U+0304> thea", "warning", "accent", "245 03 $aHe\u0304 thea"),
        ("koha", "245 00 $a¿Qué?", "note", "at the top", "245 01 $a¿Qué?"),
        ("folio", "245 00 $a¿Qué?", "note", "after Z", "245 01 $a¿Qué?"),
        ("koha", "100 0_ $aʻUmar.", "note", "between H and I", None),
        ("vufind", "245 00 $aŒillets.", "note", "after Z", None),
        ("blacklight", "245 04 $aThe weir.", "note", "lowercase letter", None),
        ("blacklight", "100 1_ $6880-01$aLi, Bo.", "note", "instead of its first word", None),
        ("vufind", "650 _7 $aWeirs.$2fast", "note", "is separated from", None),
        ("vufind", "651 _0 $aYork (England)", "note", "does not browse", None),
        ("vufind", "100 1_ $aLee, Ann,$eartist.", "note", "relator", None),
        ("evergreen", "245 00 $kDeeds.", "note", "only in $k", None),
        ("folio", "245 02 $aA tale of A levels.", "note", "wherever it occurs", None),
    ],
)
def test_what_a_system_misfiles(system, line, severity, words, suggestion):
    (found,) = findings(line, rule=RULE, system=system)
    assert (found.severity, found.suggestion, found.fix) == (severity, suggestion, None)
    assert words in found.problem
    assert found.moves_in_system
    assert not suggestion or not findings(suggestion, rule=RULE, system=system)


@pytest.mark.parametrize(
    ("system", "line"),
    [
        (None, MARKED),
        ("koha", "245 04 $aHe<U+0304> thea"),
        ("koha", "245 00 $aŒillets."),
        ("koha", "245 00 $a& more."),
        ("koha", "245 00 $aВойна и мир."),
        ("koha", "651 _0 $aYork (England)"),
        ("koha", '"Weirs" and locks'),
        ("koha", "100 0_ $aʻUmar. | authority"),
        ("evergreen", "245 04 $a<U+0098>The <U+009C>weir."),
        ("vufind", "245 00 $a¿Qué?"),
        ("vufind", "245 02 $aA tale of A levels."),
        ("folio", "245 04 $aThe tale of the weir."),
        ("blacklight", "245 04 $aThe Weir."),
        ("blacklight", "100 1_ $aLi, Bo.$0n123"),
    ],
)
def test_what_it_files_rightly(system, line):
    assert findings(line, rule=RULE, system=system) == []


def test_a_heading_at_fault_is_left_to_its_own_rule():
    assert said("245 01 $aThe weir.", system="blacklight") == ["error nonfiling-count"]


@pytest.mark.parametrize(
    ("system", "line", "moves", "words"),
    [
        ("koha", "245 03 $aThe weir.", True, 'files as " weir.", at the top'),
        ("vufind", "245 03 $aThe weir.", False, "moves nothing in VuFind's title sort"),
        ("folio", "650 _0 $aWeirs  and locks.", True, "FOLIO's subject browse"),
        ("koha", "650 _0 $aWeirs  and locks.", False, "does not use field 650"),
        ("koha", "700 1_ $aLee,  Ann.", False, "only orders the works"),
        ("vufind", "651 _0 $aNew  York (State)", False, "does not browse"),
        ("koha", "The weir  and the lock", True, 'as "weir  and the lock"'),
    ],
)
def test_a_finding_says_what_its_fault_does_there(system, line, moves, words):
    (found,) = [each for each in findings(line, system=system) if each.rule != RULE]
    assert found.effect.moves is moves
    assert words in found.message
    assert found.in_general is None and "catalog system" not in found.message


def test_without_a_system_the_advice_can_only_surmise():
    (found,) = findings("650 _0 $aWeirs  and locks.")
    assert found.effect is None
    assert found.advice == "Remove the extra space. Some catalog systems sort on it."
