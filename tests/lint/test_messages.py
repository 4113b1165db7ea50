"""What holds of the messages of every check."""

import ast
import json
import re
from collections import Counter
from pathlib import Path

import pytest

from filelint._text.sentences import message_from_json
from tests.exports import export
from tests.lint.linting import findings
from tests.lint.test_every_rule import EXAMPLES

PACKAGE = Path(__file__).parents[2] / "filelint"
FOLDERS = ("_lint", "_formats/marc", "_headings/articles")
FOUND = [finding for name, lines in EXAMPLES.items() for finding in findings(*lines, rule=name)]


def causes_in(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        is_template = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Template"
        if is_template and isinstance(node.args[0], ast.Constant):
            yield node.args[0].value


def test_each_cause_is_worded_in_one_place():
    paths = [path for folder in FOLDERS for path in (PACKAGE / folder).rglob("*.py")]
    counts = Counter(cause for path in paths for cause in causes_in(path))
    assert len(counts) > 200
    assert [cause for cause, count in counts.items() if count > 1] == []


def test_a_finding_says_what_is_wrong_and_what_to_do_in_whole_sentences():
    assert len(FOUND) > 100
    for finding in FOUND:
        for text in (finding.problem, finding.advice):
            assert re.fullmatch(r'[A-Z"$].*\.', text), finding.cause


def test_messages_come_back_whole_from_json():
    for finding in FOUND:
        for message in filter(None, [finding.diagnosis, finding.remedy, finding.in_general]):
            assert message_from_json(json.loads(json.dumps(message))) == message


@pytest.mark.parametrize(
    ("rule", "line", "released"),
    [
        ("empty-key", "700 1_ $d ", "brfxjqdxpf"),
        ("missing-separator", "600 10 $1871-1950", "sgmpnjpprh"),
        ("nonfiling-count", "830 __ $a<U+0098><U+009C>", "rtnhtsfsdq"),
        ("nonsort-marks", "830 _4 $a<U+0098><U+009C>", "hchxttkpcn"),
        ("nonsort-marks", "650 _0 $a<U+009C>", "gsknnhcrkq"),
        ("stray-space", "650 _0 $a <U+00A0>", "pxfrjcbmnx"),
        ("invisible-character", "650 _0 $a<U+2003>", "htbctrpcfd"),
        ("garbled-text", "650 _0 $a<U+0085>", "dstscskkqq"),
    ],
)
def test_a_field_with_no_heading_has_its_released_id(filelint, rule, line, released):
    done = filelint("check", export("a.mrc", [line]), "--select", rule, "--format", "jsonl")
    assert [(row["heading"], row["id"]) for row in done.rows] == [("", released)]
