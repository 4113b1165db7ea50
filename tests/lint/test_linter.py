"""The linter, with rules made for the purpose."""

import pytest

from filelint._errors import FilelintError
from filelint._jobs.check.request import Request
from filelint._lint import linter as linter_module
from filelint._lint.catalog_rule import CatalogRule
from filelint._lint.groups import COMPARING
from filelint._lint.linter import Linter
from filelint._lint.registry import NAMES, chosen, rule_names
from filelint._lint.rule import Problem, Rule
from filelint._orders.codes.registry import get_code
from filelint._record import Fault, Record
from filelint._text.message import Template
from filelint._text.sentences import as_message
from tests.lint.linting import catalog_findings, fixed, has_fix, item, spot


def replacing(name, old, new, severity="error", fix="safe", **more):
    def check(point):
        if (at := point.field.data.find(old)) >= 0:
            span = (at, at + len(old))
            yield Problem(
                severity,
                as_message("Wrong."),
                as_message("Fix it."),
                span,
                point.field.spliced(*span, new),
                fix,
            )

    return Rule(name, check, **more)


@pytest.fixture
def linter(monkeypatch):
    def made(*rules, severities=None):
        monkeypatch.setattr(linter_module, "RULES", rules)
        return Linter(get_code(), [*(rule.name for rule in rules), "damaged-record"], severities)

    return made


def test_a_finding_has_its_place_its_spot_and_both_filings(linter):
    (found,) = linter(replacing("x", "Oxls", "Owls")).findings(item("245 00 $aSnowy Oxls"), "a.mrc")
    assert (found.file, found.record, found.tag, spot(found)) == ("a.mrc", "r1", "245", "Oxls")
    assert found.suggestion == "245 00 $aSnowy Owls"
    assert found.message == (
        "Wrong. Fix it. The entry files as SNOWY OXLS; after the change, as SNOWY OWLS."
    )


def test_a_listed_heading_is_shown_as_typed_and_has_no_fix(linter):
    (found,) = linter(replacing("x", "l902", "1902")).findings(item("Mu\u0308ller, Ida, l902-1980"))
    assert (found.tag, found.fix, spot(found)) == (None, None, "l902")
    assert found.suggestion == "Müller, Ida, 1902-1980"


@pytest.mark.parametrize("column", ["kind", "role", "language"])
def test_a_bad_cell_in_a_row_is_a_finding_with_its_line(linter, column):
    (found,) = linter().findings(item(f"Owls | {column}=nonesuch", 7))
    assert (found.rule, found.severity, found.line) == ("damaged-record", "error", 7)
    assert f'no {column} "nonesuch"' in found.problem


def test_faults_of_the_chosen_rules_become_findings(linter):
    diagnosis, remedy = Template("cut", "Cut short.")(), Template("export", "Export it.")()
    faults = (
        Fault("damaged-record", "error", diagnosis, remedy),
        Fault("wrong-encoding", "warning", diagnosis, remedy),
    )
    (found,) = linter().findings(Record("", [], 3, 40, faults))
    assert (found.message, found.position, found.line) == ("Cut short. Export it.", 3, 40)


def test_a_rule_runs_only_on_its_tags_and_cue(linter):
    rule = replacing("x", "O", "", applies=lambda d: d.tag == "245", cue=lambda data: "w" in data)
    lines = ["245 00 $aOwls", "880 00 $6245-01$aOwls", "245 00 $aOaks", "650 _0 $aOwls"]
    assert [len(linter(rule).findings(item(line))) for line in lines] == [1, 1, 0, 0]


def test_a_holdings_record_is_passed_over(linter):
    assert not linter(replacing("x", "O", "")).findings(item("245 00 $aOwls | leader=x "))


@pytest.mark.parametrize(("reads_record", "calls"), [(False, 2), (True, 3)])
def test_an_answer_serves_equal_fields_in_one_language(linter, reads_record, calls):
    asked = []
    checker = linter(Rule("x", lambda point: asked.append(point) or (), reads_record=reads_record))
    for line in ["245 00 $aOwls", "245 00 $aOwls", "245 00 $aOwls | language=ger"]:
        checker.findings(item(line))
    assert len(asked) == calls


def test_a_reused_answer_corrects_the_field_that_asked(linter):
    record = item("650 _0 $aOxls | with=650 _0 $aOaks | with=650 _0 $aOxls")
    fields = fixed(record, linter(replacing("x", "x", "w"))).record.fields
    assert [field.first("a") for field in fields[2:]] == ["Owls", "Oaks", "Owls"]


@pytest.mark.parametrize(("severity", "rules"), [("warning", ["a"]), ("note", ["a", "b"])])
def test_one_cause_is_reported_once(linter, severity, rules):
    checker = linter(replacing("a", "x", "", severity, explains=("b",)), replacing("b", "x", ""))
    assert [found.rule for found in checker.findings(item("245 00 $aOxls"))] == rules


def test_the_settings_can_set_a_rules_severity(linter):
    checker = linter(replacing("x", "x", ""), severities={"x": "note"})
    assert checker.findings(item("245 00 $aOxls"))[0].severity == "note"


def test_fixing_goes_on_until_it_settles_and_keeps_unsafe_fixes_back(linter):
    checker = linter(replacing("b", "1", "2"), replacing("c", "2", "3", fix="unsafe"))
    proposed = fixed(item("245 00 $a1 1"), checker)
    assert proposed.record.fields[2].first("a") == "2 2"
    assert [found.rule for found in checker.findings(proposed.record)] == ["c"]
    assert fixed(item("245 00 $a1 1"), checker, has_fix).record.fields[2].first("a") == "3 3"


def test_two_rules_cannot_undo_each_other(linter):
    checker = linter(replacing("b", "1", "2"), replacing("c", "2", "1"))
    settled = fixed(item("245 00 $a1"), checker)
    assert (settled.fixes, settled.declined[0].why.value("names")) == ([], "b and c")


def refuse(_):
    return Problem("note", "No.")


@pytest.mark.parametrize(("owls", "reported"), [(["Owls"], 0), (["Owls", "Otters"], 1)])
def test_a_catalog_rule_can_withdraw_its_findings(linter, monkeypatch, owls, reported):
    def judge(usages, *_):
        for each in usages:
            yield each, refuse if each.detail[0] == "Elks" else None

    rule = CatalogRule(
        "blind-reference",
        lambda point: [(point.text, (point.text,))],
        judge,
        least=1,
        unless=lambda at_fault, passed: "Too many." if at_fault >= passed else "",
    )
    items = [item(f"650 _0 $a{topic}") for topic in ["Elks", *owls]]
    made = linter(rule)
    monkeypatch.setattr("filelint._store.examined.linter_for", lambda *_: made)
    monkeypatch.setattr(Request, "linter", lambda _: made)
    monkeypatch.setitem(COMPARING, rule.name, rule)
    monkeypatch.setattr("filelint._store.examined.NEED_AUTHORITIES", frozenset())
    assert len(catalog_findings(items, made)) == reported


def test_rules_are_chosen_by_name():
    assert chosen() == set(NAMES)
    assert chosen(["damaged-record, wrong-encoding"], ["wrong-encoding"]) == {"damaged-record"}
    with pytest.raises(FilelintError, match='Did you mean "damaged-record"'):
        rule_names(["damaged-recrod"])
