"""What --fix makes of a form that was picked, or a heading that was typed."""

from pathlib import Path

import pytest

from filelint._jobs.decisions.decisions import Decision, Decisions, Item, item_of
from filelint._jobs.decisions.file import write_decisions
from tests.exports import binary, export
from tests.lint.linting import findings

DATES = "100 1_ $aReed, Ann,$d1950-1890."
SPLIT = Item("split-heading", "Watermills", "", " ")


@pytest.fixture
def fixed(filelint):
    def fix(lines, *decisions):
        write_decisions(Path("decided.json"), Decisions(decisions))
        path = export("a.mrc", lines)
        done = filelint("check", path, "--decisions", "decided.json", "--fix")
        return path.read_bytes(), done.out

    return fix


def typed(line, rule, text):
    return Decision(item_of(findings(line, rule=rule)[0]), "type", text=text)


def picked(text, *replaces, mark="pick", tag="650", **more):
    return Decision(SPLIT._replace(heading=text), mark, "", text, replaces, tag, **more)


@pytest.mark.parametrize(
    ("line", "rule", "text", "corrected"),
    [
        (DATES, "unreadable-date", "Reed, Ann, $d 1850-1890", "$aReed, Ann,$d1850-1890."),
        (DATES, "unreadable-date", "$aReed, Ann", "$aReed, Ann."),
        (
            "700 1_ $6880-01$aReed, Ann,$0(X)1$d1950-1890,$eeditor.$4edt",
            "unreadable-date",
            "$aReed, Ann,$cLady,$d1850-1890,$eeditor.",
            "$6880-01$aReed, Ann,$0(X)1$cLady,$d1850-1890,$eeditor.$4edt",
        ),
        ("245 00 $aOwls (a study /$cby Jo.", "unbalanced-bracket", "Owls.", "$aOwls /$cby Jo."),
        ("245 00 $6880-01$cby Jo.", "empty-key", "$aOwls /", "$6880-01$aOwls /$cby Jo."),
        ("740 0_ $aCafe\u0301 (owls", "unbalanced-bracket", "Café élan", "$aCafe\u0301 e\u0301lan"),
    ],
)
def test_a_typed_heading_replaces_only_the_heading(fixed, line, rule, text, corrected):
    assert fixed([line], typed(line, rule, text))[0] == binary([line[:7] + corrected])


def test_a_typed_title_gets_its_count_and_may_hold_a_dollar_sign(fixed):
    line = "245 00 $aOwls (a study"
    data, _ = fixed([line], typed(line, "unbalanced-bracket", "The {dollar}5 owl"))
    assert b"04\x1faThe $5 owl\x1e" in data


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Reed, Ann, 1850-1890", "without their $ codes"),
        ("$aReed, Ann,$z1850", "$z has no place"),
        ("$aReed, Ann,$d", "empty subfield"),
        ("$aReed, Ann$", "empty subfield"),
        ("$d1850-1890", "one $a"),
        ("100 1_ $aReed, Ann", "one $a"),
        ("$aReed,\x1eAnn", "control character"),
        ("$aReed, \ud800", "control character"),
        ("$aReed, A" + "n" * 10_000, "Declined to change the 100"),
    ],
    ids=lambda value: ascii(value[:24]),
)
def test_what_the_field_cannot_hold_is_declined(fixed, text, reason):
    data, said = fixed([DATES], typed(DATES, "unreadable-date", text))
    assert (data, "Declined" in said, reason in said) == (binary([DATES]), True, True)


def test_a_picked_form_replaces_the_more_common_in_its_own_vocabulary_alone(fixed):
    common = ["650 _0 $aWater mills.", "650 _0 $aWater Mills$xHistory.", "650 _0 $aWatermills."]
    others = [
        "650 _7 $aWater mills.$2fast",
        "740 0_ $aWater mills.",
        "650 _0 $aWater mills in art.",
    ]
    data, _ = fixed(common + others, picked("$aWatermills", "$aWater mills"))
    corrected = ["650 _0 $aWatermills.", "650 _0 $aWatermills$xHistory.", "650 _0 $aWatermills."]
    assert data == binary(corrected + others)


@pytest.mark.parametrize("vocabulary", ["", "fast"])
def test_a_picked_name_holds_in_every_vocabulary_that_shares_its_names(fixed, vocabulary):
    shared = ["700 1_ $aReed, Ann.", "600 10 $aReed, Ann.", "600 17 $aReed, Ann.$2fast"]
    other = ["600 17 $aReed, Ann.$2gnd"]
    decision = picked("$aReed, Anne", "$aReed, Ann", tag="600", vocabulary=vocabulary)
    corrected = [line.replace("Ann", "Anne") for line in shared]
    assert fixed(shared + other, decision)[0] == binary(corrected + other)


def test_a_typed_form_replaces_both(fixed):
    lines = ["650 _0 $aWater mills."] * 2 + ["650 _0 $aWatermills$vMaps."]
    decision = picked("Mills (Water)", "$aWater mills", "$aWatermills", mark="type")
    corrected = ["650 _0 $aMills (Water)"] * 2 + ["650 _0 $aMills (Water)$vMaps."]
    assert fixed(lines, decision._replace(item=SPLIT))[0] == binary(corrected)


def test_a_name_is_replaced_only_where_it_is_whole(fixed):
    lines = ["700 1_ $aReed, Ann,$eeditor.", "700 1_ $aReed, Ann,$d1701-1760."]
    data, _ = fixed(lines, picked("$aReed, Anne", "$aReed, Ann", tag="100"))
    assert data == binary(["700 1_ $aReed, Anne,$eeditor.", lines[1]])


def test_a_subdivision_and_an_indicator_can_be_picked(fixed):
    lines = ["651 _0 $aOhio$vAtlasses.", "710 2_ $aOhio.$bSenate."]
    decisions = (
        picked("$vAtlases", "$vAtlasses"),
        picked("$aOhio.$bSenate", "$aOhio.$bSenate", tag="110", indicator="1"),
    )
    assert fixed(lines, *decisions)[0] == binary(
        ["651 _0 $aOhio$vAtlases.", "710 1_ $aOhio.$bSenate."]
    )


def test_two_choices_for_one_form_change_nothing(fixed):
    lines = ["650 _0 $aWater mills."]
    data, said = fixed(lines, picked("$aWeirs", "$aWater mills"), picked("$aDams", "$aWater mills"))
    assert (data, "choose both" in said) == (binary(lines), True)


def test_a_form_is_known_whatever_its_accents_but_not_with_other_signs(fixed):
    lines = ["650 _0 $aC (Écriture)", "650 _0 $aC (Ecriture)", "650 _0 $aC++ (Écriture)"]
    data, _ = fixed(lines, picked("$aC (Script)", "$aC (Écriture)"))
    assert data == binary(["650 _0 $aC (Script)"] * 2 + lines[2:])


def test_a_body_is_replaced_above_its_units(fixed):
    lines = ["710 2_ $aHarbor Societe.$bLibrary.", "710 2_ $aHarbor Societe of Hull."]
    data, _ = fixed(lines, picked("$aHarbor Society", "$aHarbor Societe", tag="710"))
    assert data == binary(["710 2_ $aHarbor Society.$bLibrary.", lines[1]])


def test_a_style_of_numbering_is_picked_for_its_own_series(fixed):
    lines = ["830 _0 $aWeir papers ;$vno. 12.", "830 _0 $aMill papers ;$vno. 3."]
    decision = picked("$v#", "$vno. #", tag="830")._replace(
        item=SPLIT._replace(heading="Weir papers")
    )
    assert fixed(lines, decision)[0] == binary(["830 _0 $aWeir papers ;$v12.", lines[1]])
    assert "must end with #" in fixed(lines, decision._replace(text="$vv. 12"))[1]


def test_a_chosen_subdivision_keeps_the_code_that_each_field_gives_it(fixed):
    lines = ["650 _0 $aTea$vPeriodcals.", "650 _0 $aTea$xPeriodcals$xHistory."]
    right = ["650 _0 $aTea$xPeriodicals$xHistory."]
    decision = picked("$vPeriodicals", "$vPeriodcals", "$vPeriodicals", mark="type")
    corrected = [line.replace("dcals", "dicals") for line in lines]
    assert fixed(lines + right, decision)[0] == binary(corrected + right)


@pytest.mark.parametrize("following", ["$bSenate.", "$tLaws."])
def test_the_period_before_a_unit_or_a_title_stays(fixed, following):
    lines = [f"710 1_ $aElm (Provnice).{following}"]
    decision = picked("$aElm (Province)", "$aElm (Provnice)", tag="710")
    assert fixed(lines, decision)[0] == binary([f"710 1_ $aElm (Province).{following}"])
    right = [f"710 1_ $aElm (Province).{following}"] * 6
    (found,) = findings(*right, *lines, rule="split-heading")
    assert found.suggestion == right[0]


def test_an_880_follows_a_chosen_or_fixed_indicator(fixed):
    line = "100 1_ $6880-01$aFarabi. | with=880 1_ $6100-01$aفارابي."
    decision = picked("$aFarabi", "$aFarabi", tag="100", indicator="0")
    assert fixed([line], decision)[0] == binary([line.replace(" 1_", " 0_")])
    line = "100 0_ $6880-01$aLi, Bai. | with=880 0_ $6100-01$a李白."
    approved = Decision(item_of(findings(line, rule="name-type")[0]), "mend")
    assert fixed([line], approved)[0] == binary([line.replace(" 0_", " 1_")])


def test_an_880_that_is_inverted_stays_a_surname(fixed):
    line = "100 1_ $6880-01$aNaṣr ibn Zayd. | with=880 1_ $6100-01$aابن زيد، نصر."
    approved = Decision(item_of(findings(line, rule="name-type")[0]), "mend")
    assert fixed([line], approved)[0] == binary([line.replace(" 1_", " 0_", 1)])


def test_chained_choices_settle_in_one_run_and_a_circle_is_declined(fixed):
    chain = picked("$aBeech", "$aAsh"), picked("$aCedar", "$aBeech")
    assert fixed(["650 _0 $aAsh."], *chain)[0] == binary(["650 _0 $aCedar."])
    data, said = fixed(["650 _0 $aAsh."], *chain, picked("$aAsh", "$aCedar"))
    assert (data, "undo each other" in said) == (binary(["650 _0 $aAsh."]), True)


def test_a_picked_form_leaves_no_duplicate(fixed):
    lines = ["650 _0 $aWater mills. | with=650 _0 $aWatermills."]
    assert fixed(lines, picked("$aWatermills", "$aWater mills"))[0] == binary(
        ["650 _0 $aWatermills."]
    )


def test_a_typed_heading_that_keeps_its_fault_is_no_fix(fixed, filelint):
    decision = typed(DATES, "unreadable-date", "$aReed, Ann,$d1951-1890")
    data, said = fixed([DATES], decision)
    assert data == binary([DATES.replace("1950", "1951")])
    assert ("Changed 1 field in 1 record.\nNot fixed: 1 field" in said, "Fixed" in said) == (
        True,
        False,
    )
    done = filelint("check", export("a.mrc", [DATES]), "--decisions", "decided.json")
    assert ("same fault" in done.out, "can be fixed" in done.out) == (True, False)


def test_one_pair_of_dates_is_one_item_whatever_follows_them():
    closed = ["700 1_ $aReed, Ann,$d1901-1980."] * 3
    found = findings(*closed, "700 1_ $aReed, Ann,$d1901-", "700 1_ $aReed, Ann,$d1901-$eeditor.")
    assert (len(found), len(set(map(item_of, found)))) == (2, 1)


def test_an_approval_is_declined_if_it_would_add_a_subfield_that_the_review_never_saw(fixed):
    lines = ["600 00 $aIbn Marsh,$d1301-1366.", "600 10 $aIbn Marsh, Abu Tom,$d1301-1366."]
    approved = Decision(Item("split-heading", "Ibn Marsh, 1301-1366", "", " Abu Tom,"), "mend")
    data, said = fixed(lines, approved)
    assert (data, "review it again" in said) == (binary(lines), True)
