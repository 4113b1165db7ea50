import re
import unicodedata
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from filelint._headings.from_marc import entries_of
from filelint._headings.heading import KINDS, ROLES
from filelint._headings.typed.from_text import entry_of
from filelint._orders.codes.ala1942 import code as ala1942
from filelint._orders.codes.registry import get_code
from filelint._orders.reasons.decision import decide
from filelint._output.rule_pages import filing_rule, pages
from filelint._record import Field, Record, Row
from filelint._tables import SHIPPED
from tests.orders.codes.ordering import entry, explained

EXAMPLES = [example for page in pages("ala1942") for example in page.examples]
LINES = sorted({line for example in EXAMPLES for line in example.lines})
VALUES = [(option, value) for option, values in ala1942.OPTIONS.items() for value in values]

fragments = st.sampled_from(
    [
        *["Bible", "O.T.", "St.", "Co.", "Mc", "De ", "al-", "Sir ", "king of ", "Dept. of "],
        *["1st ", "Cong.", "1812", "0", "IV", "½", "3.5", "d. ", "Works", "English", "U.S."],
        *[", ", ". ", " (", ")", "--", "-", " ", "'", "&", "$", "*", "ü", "The "],
    ]
)
texts = st.lists(fragments | st.text(max_size=3), max_size=8).map("".join)
options = st.fixed_dictionaries({o: st.sampled_from(v) for o, v in ala1942.OPTIONS.items()})
rows = st.builds(
    Row,
    texts,
    kind=st.sampled_from(["", *KINDS]),
    role=st.sampled_from(["", *ROLES]),
    language=st.sampled_from(["", "ger", "chi"]),
    main=texts,
    title=texts,
)


def filed(code):
    return sorted(LINES, key=lambda line: code.key(*entry(line)[:2]))


@given(rows, options)
def test_any_text_gets_one_key_under_any_options(row, chosen):
    code, given_entry = get_code("ala1942", chosen), entry_of(row, SHIPPED)
    key = code.key(given_entry.heading, given_entry.work)
    assert re.fullmatch("[!-~]+", key)
    explanation = code.explain(given_entry)
    assert explanation.key == key == "".join(piece.marks for piece in explanation.pieces)
    decomposed = entry_of(row._replace(heading=unicodedata.normalize("NFD", row.heading)), SHIPPED)
    assert code.key(decomposed.heading, decomposed.work) == key


@pytest.mark.parametrize(("option", "value"), VALUES)
def test_every_value_of_an_option_files_differently(option, value):
    others = [other for other in ala1942.OPTIONS[option] if other > value]
    order = filed(get_code("ala1942", {option: value}))
    assert len(order) > 200
    assert all(filed(get_code("ala1942", {option: other})) != order for other in others)


def test_order_sets_places_and_subjects_unless_they_are_chosen():
    chosen = get_code("ala1942", {"order": "alphabetic", "places": "two-group"}).options
    assert (chosen["places"], chosen["subjects"]) == ("two-group", "single-alphabet")
    assert get_code("ala1942-small", {"order": "classed"}).options["places"] == "three-group"


@pytest.mark.parametrize("name", ["ala1942", "ala1942-small"])
def test_every_decision_agrees_with_the_keys_and_cites_a_rule(name):
    for first, second in pairwise(explained(line, name) for line in filed(get_code(name))):
        decision = decide(first, second)
        assert decision.order == (-1 if first.key < second.key else 0)
        assert "  " not in decision.why and " ." not in decision.why
        assert filing_rule(name, decision.rule) or "filelint's choice" in decision.why


def test_every_rule_that_is_cited_has_its_page():
    source = "".join(
        p.read_text(encoding="utf-8") for p in Path(ala1942.__file__).parent.glob("*.py")
    )
    cited = set(re.findall(r'"(\d\d?[a-f]\d?[a-c]?)"', source))
    assert len(cited) > 80
    assert [rule for rule in cited if not filing_rule("ala1942", rule)] == []


@pytest.mark.parametrize(
    ("first", "second", "rule"),
    [
        ("Stone-Reed, Ann", "Stone bridges", "20a"),
        ("Stone, Wilma", "Stone bridges", "24a1"),
        ("Art--History | kind=topic", "Art and war", "24a3"),
        ("Stone, Wilma", "Stone-Reed, Ann", "20a"),
        ("Stone, Wilma", "Stone, Artificial | kind=topic", "24a1"),
        ("McAdam, Flora", "Mace, Tom", "13b"),
        ("Hale, John | title=Barns", "Hale, John | title=Cider", "25a1"),
        ("Hale, John | title=Cider | date=1921", "Hale, John | title=Cider | date=1938", "25a6"),
        ("Bees | kind=topic | main=Abbot, Ruth", "Bees | kind=topic | main=Hale, John", "33"),
        ("Art--Periodicals | kind=topic", "Art, Modern | kind=topic", "34a7"),
        ("650 _0 $aArt$vPeriodicals", "650 _0 $aArt$zAustria", "34a5"),
        ("650 _0 $aArt$vPeriodicals", "650 _0 $aArt$y19th century", "34a3"),
        ("650 _0 $aArt$zAustria", "650 _0 $aArt$xMedieval", "34a7"),
        # Rule 35 is not in force, though these subdivisions share one alphabet.
        ("600 10 $aHale, Jo$xArt", "600 10 $aHale, Jo$xHomes", "25b2"),
        ("610 20 $aTide Club$zAustria", "610 20 $aTide Club$xHistory", "27b"),
        ("651 _0 $aPeru$xArt", "651 _0 $aPeru$xHistory", "31a2"),
        ("651 _0 $aPeru$xArt", "651 _0 $aPeru$y1945-", "34a3"),
        ("630 00 $aBible$xArt", "630 00 $aBible$xHistory", "28b2"),
    ],
)
def test_the_rule_that_decides(first, second, rule):
    decision = decide(explained(first, "ala1942"), explained(second, "ala1942"))
    assert (decision.order, decision.rule) == (-1, rule)


def test_a_saint_with_no_other_designation_comes_first():
    code = get_code("ala1942", {"forenames": "cutter"})
    lines = "$cSaint,$d400-461", "$cSaint, apostle", "$cof Catania, Saint", "$bX,$cPope"
    keys = [code.key(entry(f"100 0_ $aLeo,{line}").heading) for line in lines]
    assert keys == sorted(set(keys))


def test_a_period_follows_the_whole_alphabet():
    lines = "Poetry today", "Poetry--19th century | kind=topic"
    decision = decide(*(explained(line, "ala1942-small") for line in lines))
    assert (decision.order, decision.why, decision.rule) == (
        -1,
        'A period subdivision comes after every other heading that begins with "POETRY".',
        "35a3",
    )


def record_key(level, *fields, **chosen):
    fields = [Field.of(tag, marks, subfields) for tag, marks, subfields in fields]
    first = next(
        entries_of(Record(leader=f"00000na{level} a2200000 a 4500", fields=fields), SHIPPED)
    )
    return get_code("ala1942", chosen).key(first.heading, first.work)


def test_only_a_periodical_loses_its_subtitle():
    long = "245", "00", [("a", "Ferry :"), ("b", "a monthly.")]
    short = "245", "00", [("a", "Ferry.")]
    assert record_key("s", long) == record_key("s", short)
    assert record_key("m", long) > record_key("m", short)


def test_a_translation_can_file_by_its_240():
    author = "100", "1 ", [("a", "Roux, Anne.")]
    original = author, ("245", "13", [("a", "Le moulin.")])
    uniform = "240", "10", [("a", "Moulin."), ("l", "English")]
    english = author, uniform, ("245", "14", [("a", "The mill.")])
    assert record_key("m", *english) < record_key("m", *original)
    chosen = {"translations": "by-language"}
    assert record_key("m", *english, **chosen) > record_key("m", *original, **chosen)
