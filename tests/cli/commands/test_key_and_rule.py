from pathlib import Path

import pytest

import filelint as api
from filelint._lint.registry import NAMES


def test_a_pipe_gets_one_key_for_each_heading(filelint):
    done = filelint("key", "The mill", "-", stdin="Owls\nZorn, Ida\n")
    assert done.out.splitlines() == [api.key(text) for text in ("The mill", "Owls", "Zorn, Ida")]


@pytest.mark.parametrize("text", ["-ing forms", "--and then", "-30-", "-o tempora"])
def test_a_heading_may_begin_with_a_dash(filelint, text):
    assert filelint("key", text, "--format", "jsonl").rows[0]["heading"] == text
    assert filelint("explain", text).out.startswith(f'"{text}"')


def test_one_that_looks_like_a_flag_follows_two_dashes(filelint):
    assert filelint("key", "--", "--code").out == api.key("--code") + "\n"


def test_the_settings_choose_the_code_unless_a_flag_does(filelint):
    Path("filelint.toml").write_text('code = "ala1942"\noptions = { umlaut = "expand" }')
    assert filelint("key", "Müller, Ann").out.startswith("MUELLER")
    assert filelint("key", "Müller, Ann", "--code", "lc1971").out.startswith("MULLER")


def test_the_stamp_changes_with_all_that_can_change_a_key(filelint, monkeypatch):
    def stamp(*flags):
        return filelint("key", "--stamp", *flags).out

    stamps = [stamp(), stamp("--code", "ala1942")]
    stamps.append(stamp("--code", "ala1942", "--option", "umlaut=expand"))
    Path("filelint.toml").write_text('fail-on = "error"')
    assert stamp() == stamps[0]
    Path("filelint.toml").write_text('accepted-phrases = ["La Paloma"]')
    stamps.append(stamp())
    monkeypatch.setattr("filelint._orders.stamp.__version__", "99.0.0")
    stamps.append(stamp())
    assert len(set(stamps)) == 5
    assert stamps[0].startswith("keys-1 lc1971 ")


@pytest.mark.parametrize("arguments", [(), ("The mill", "--stamp")])
def test_key_takes_headings_or_stamp(filelint, arguments):
    done = filelint("key", *arguments)
    assert (done.status, done.out) == (2, "")
    assert "Give a heading" in done.err


def test_every_lint_rule_is_listed_and_has_its_page(filelint):
    listed = filelint("rule", "--format", "jsonl").rows
    assert sorted(row["rule"] for row in listed if row["code"] is None) == list(NAMES)
    shown = filelint("rule", "nonfiling-count").out
    assert "What it finds" in shown
    assert "Not reported" in shown


def test_a_sub_rule_is_shown_without_the_rest_of_its_page(filelint):
    shown = filelint("rule", "16.7").out
    # Older releases of Rich centre a heading.
    assert any(line.split()[:1] == ["16.7.2"] for line in shown.splitlines())
    assert "\n16.5 " not in shown
    assert "The nearest is 16.7." in filelint("rule", "16.7.9").err


def test_the_options_in_force_are_marked(filelint):
    shown = filelint("rule", "options", "--code", "ala1942", "--option", "umlaut=expand").out
    assert "ignore, expand*" in shown
    assert "Rule 2." in filelint("rule", "umlaut", "--code", "ala1942").out


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("nonfiling", 'Did you mean "nonfiling-count"?'),
        ("39", 'lc1971 has no rule "39"'),
        ("umlaut", "--code ala1942"),
    ],
)
def test_an_unknown_rule(filelint, name, message):
    done = filelint("rule", name)
    assert done.status == 2
    assert message in done.err


def test_lc1980_lists_a_borrowed_rule_only_where_its_sheet_is_silent(filelint):
    listed = filelint("rule", "--code", "lc1980").out
    assert "8 of 1971" in listed
    assert listed.count("Initial articles") == 1


@pytest.mark.parametrize(
    ("number", "code"), [("31a1", "ala1942"), ("13b", "ala1942"), ("G100.5", "lc1980")]
)
def test_a_rule_of_another_code_is_shown_as_such(filelint, number, code):
    done = filelint("rule", number)
    assert done.out.startswith(f"{code}: Rule")
    assert f"This is from {code}." in done.err


def test_a_sub_rule_says_where_it_is_and_how_to_see_the_rest(filelint):
    done = filelint("rule", "35a2", "--code", "ala1942")
    assert done.err == "Rule 35a2 is the item marked (2) in 35a.\n"
    assert "filelint rule 35 --code ala1942" in done.out


def test_examples_are_described_in_a_catalogers_words(filelint):
    assert "Marlow   [a title]" in filelint("rule", "4").out
