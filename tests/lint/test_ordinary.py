"""An ordinary heading is spared only rules that would have had nothing to say of it."""

import random

import pytest

from filelint._lint import linter as linter_module
from filelint._lint.ordinary import SPARED, are_unusual
from filelint._lint.registry import NAMES
from tests.lint.linting import field, item, linter

WORDS = (
    "Reed Ann mills of the A B I V M Mc Mʻ St Jr xHistory d e j x y4 eauthor editor dactive fast "
    "lcsh 0 1 4 20th 21st 1950 871 000 ʻAbd Ḥasan Ã© âe èo é ä š Y\u0308 a\u0303 s\u030c ʻ ʼ ال "
    "محمد IBM II www com amp Jr. L ß ç Ā a\u0301"
).split()
GAPS = [*" " * 12, *[", "] * 4, ". ", "-", "، ", "", ".", ",", " (", ")", "--", "  ", " ; ", "'"]
ENDS = [*[""] * 6, ".", ",", ".,", "-", "-,", " :", " ;", " /", ")", ").", "..", "،", " "]
TAGS = ["100 1_", "700 0_", "600 10", "110 2_", "711 2_", "650 _0", "651 _0", "245 10", "830 _0"]


def made_up(chance):
    text = ""
    for code in ["a", *chance.choices("bcdeqtvxy1", k=chance.choice((0, 0, 1, 2)))]:
        words = chance.choices(WORDS, k=chance.choice((1, 2, 2, 3)))
        text += f"${code}{chance.choice(['', '', '', '', '', '(', '-'])}{words[0]}"
        text += "".join(chance.choice(GAPS) + word for word in words[1:]) + chance.choice(ENDS)
    return f"{chance.choice(TAGS)} {text}"


def is_ordinary(line):
    heading = field(line)
    return not are_unusual([heading.data], "surname" if heading.tag[1:] == "00" else "")[0]


def test_sparing_changes_no_finding(monkeypatch):
    chance = random.Random(7)
    lines = [line for line in (made_up(chance) for _ in range(20_000)) if is_ordinary(line)]
    assert len(lines) > 1_000 and SPARED.issubset(NAMES)
    monkeypatch.setattr(linter_module, "SPARED", frozenset())
    spared = linter(",".join(SPARED))
    examined = spared.examine([item(line) for line in lines])
    assert [(f.rule, f.shown) for each in examined for f in spared.findings_in(each, "")] == []


@pytest.mark.parametrize(
    "line",
    [
        "100 1_ $aReed, Ann B.$q(Ann Beth),$d1950-$eauthor.",
        "650 _0 $aMills and mill-work$zKent (England)$y20th century.",
        "245 10 $aḤayāt al-Imām ʻAlī :$bsīrah /",
    ],
)
def test_usual_headings_are_ordinary(line):
    assert is_ordinary(line)
