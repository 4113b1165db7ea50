"""What holds of every rule, tried on the examples of its page and on slips made in them."""

import random
import re
from unicodedata import normalize

import pytest

from filelint._jobs.check.request import Request
from filelint._lint import linter as linter_module
from filelint._lint.registry import RULES
from filelint._lint.rule import Rule
from filelint._lint.rules import missing_separator, wrong_tag
from filelint._lint.support import delimiters
from filelint._output.rule_pages import pages
from tests.lint.linting import findings, item, linter

EXAMPLES = {
    page.name: [line for example in page.examples for line in example.lines]
    for page in pages("lint")
}
SINGLE = [rule for rule in RULES if isinstance(rule, Rule)]
SLIPS = [*" ,.;:-()[]'\\1lAé", "  ", "$b", "$c", "$d", "$x", "The ", "<U+200B>"]
CONTEXTS = [
    " | language=ger",
    " | language=",
    " | authority",
    " | leader=as",
    " | with=040 __ $beng$erda",
    " | with=040 __ $beng",
    " | with=040 __ $beng$erakwb",
    " | with=040 __ $bger",
    " | with=041 1_ $aeng$hfre",
    " | with=246 3_ $aLooms",
    " | with=880 13 $6245-01$aal-Nasīj",
]
ACCENTED = {"a": "āä", "e": "éē", "o": "ö", "u": "ü", "c": "č", "A": "Á", "E": "É", "S": "Š"}
# The two halves of a ligature tie, and the one mark that spans both letters.
HALVES, WHOLE = "\\1\ufe20\\2\ufe21", "\\1\u0361\\2"


def by_name(rule):
    return rule.name


def parts(line):
    """A line as its tag and indicators, its text, and what follows the first bar."""
    return re.fullmatch(r"(\d{3} .. \$.|)(.*?)((?: \| .*)?)", line).groups()


def slipped(lines, each):
    chance = random.Random(1971)
    for head, text, rest in map(parts, lines):
        text = re.findall(r"<U\+\w+>|.", text)
        for _ in range(each):
            at = chance.randrange(len(text) + 1)
            before, after = "".join(text[:at]), "".join(text[at + chance.randrange(2) :])
            yield head + before + chance.choice(SLIPS) + after + rest


def said(checker, lines):
    return [checker.inspect(item(line), "") for line in lines]


def assert_cue_hides_nothing(name, remove_cue):
    lines = [line for lines in EXAMPLES.values() for line in lines]
    lines += slipped(EXAMPLES[name], 40)
    lines += [normalize("NFD", line) for line in lines if not line.isascii()]
    cued = said(linter(name), lines)
    remove_cue()
    uncued = said(linter(name), lines)
    assert [line for line, a, b in zip(lines, cued, uncued, strict=True) if a != b] == []
    assert any(cued)


@pytest.mark.parametrize("rule", [r for r in SINGLE if r.cue or r.cue_from], ids=by_name)
def test_a_cue_never_hides_a_finding(rule, monkeypatch):
    uncued = [rule._replace(cue=None, cue_from=None)]
    assert_cue_hides_nothing(rule.name, lambda: monkeypatch.setattr(linter_module, "RULES", uncued))


@pytest.mark.parametrize(
    ("name", "module", "cue"),
    [
        ("missing-separator", missing_separator, "_MARK_AGAINST_WORD"),
        ("missing-separator", missing_separator, "_DATES"),
        ("missing-separator", delimiters, "_CUE"),
        ("wrong-tag", wrong_tag, "_MAY_BE_FIRM"),
    ],
)
def test_nor_does_a_cue_within_a_rule(name, module, cue, monkeypatch):
    assert_cue_hides_nothing(name, lambda: monkeypatch.setattr(module, cue, re.compile("")))


@pytest.mark.parametrize("rule", RULES, ids=by_name)
def test_a_reused_answer_never_changes_a_finding(rule, monkeypatch):
    fields = [line for line in EXAMPLES[rule.name] if parts(line)[0]]
    # Equal fields in unlike records, and the same words typed.
    lines = EXAMPLES[rule.name] + [line + context for line in fields for context in CONTEXTS]
    lines += [line.partition(" | ")[0] for line in fields]
    reused = findings(*lines, rule=rule.name)
    afresh = [each._replace(reads_record=True) for each in RULES]
    monkeypatch.setattr(linter_module, "RULES", afresh)
    made = linter(rule.name)
    monkeypatch.setattr(Request, "linter", lambda _: made)  # The job would keep its last one.
    assert reused == findings(*lines, rule=rule.name)


def accented(lines, each):
    """Each line with some letters accented, and perhaps two tied. Articles keep their length."""
    chance = random.Random(1942)
    for head, text, rest in map(parts, lines):
        pieces = re.findall(r"<U\+\w+>|\$.|.", text)
        is_counted = re.match(r"\d{3} (?:[1-9].|.[1-9])", head) and head[1:3] in ("30", "40", "45")
        first = 9 if is_counted or head[:3] in ("240", "880") else 0
        for _ in range(each):
            letters = [
                chance.choice(ACCENTED[piece])
                if at >= first and piece in ACCENTED and chance.random() < 0.3
                else piece
                for at, piece in enumerate(pieces)
            ]
            ties = [at for at in range(first, len(pieces) - 1) if is_pair(letters[at : at + 2])]
            if ties and chance.random() < 0.5:
                letters[chance.choice(ties)] += "\u0361"
            yield head + "".join(letters) + rest


def is_pair(letters):
    return all(len(each) == 1 and each.isascii() and each.isalpha() for each in letters)


def one_form(text):
    return normalize("NFC", re.sub("(.)\ufe20(.)\ufe21", WHOLE, text or ""))


@pytest.mark.parametrize("rule", SINGLE, ids=by_name)
def test_no_finding_depends_on_how_accents_and_ties_are_stored(rule):
    def outcome(line):
        found = checker.inspect(item(line), "")
        return [(f.severity, f.fix, one_form(f.suggestion)) for f in found]

    checker, differing = linter(rule.name), []
    for line in accented(EXAMPLES[rule.name], 12):
        halved = re.sub("(.)\u0361(.)", HALVES, one_form(line))
        forms = [one_form(line), normalize("NFD", one_form(line)), halved, normalize("NFD", halved)]
        if any(outcome(form) != outcome(forms[0]) for form in forms[1:]):
            differing.append(line)
    assert differing == []
