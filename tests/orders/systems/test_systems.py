"""The text that each system compares, step by step."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from filelint._errors import FilelintError
from filelint._orders.systems.collation import collation_key
from filelint._orders.systems.effect import effect_of
from filelint._orders.systems.index import Indexed
from filelint._orders.systems.misfiling import misfiling
from filelint._orders.systems.parting import contrast
from filelint._orders.systems.registry import SYSTEMS, get_system
from filelint._output.rule_pages import pages
from filelint._output.system_pages import system_page
from filelint._record import Field, Record
from tests.lint.linting import field

INDEXES = [index for name in SYSTEMS for index in get_system(name).indexes.values()]


def texts(system, index, *lines):
    record = Record("", [field(line, n) for n, line in enumerate(lines)])
    index = get_system(system).indexes[index]
    return [index.text(Indexed(each, record)) for each in index.fields(record)]


@pytest.mark.parametrize(
    ("line", "expected"),  # in VuFind, Evergreen, FOLIO, Koha and Blacklight
    [
        ("245 13 $aThe weir", "weir|weir|weir| weir|weir"),
        ("245 19 $aThe weir", "||the weir||"),
        ("245 1_ $aThe weir", "the weir|the weir|the weir|The weir|The weir"),
        (
            "245 14 $aThe weir :$bThe tale /$cAnn Lee.",
            "weir the tale|weir|weir : tale /|weir : The tale /|weir : The tale",
        ),
        (
            "245 00 $aWeirs.$nNo. 2,$pOuse.",
            "weirs ouse|weirs|weirs. no. 2, ouse.|Weirs. Ouse.|Weirs",
        ),
        ("245 00 $aŁan’s Œ-9", "lan s œ 9|lans oe 9|lan's oe-9|Łan’s Œ-9|Łan’s Œ-9"),
        ("245 04 $aHe\u0304 thea", "thea|hea|thea|thea|thea"),
        ("245 00 $a[Weir, lock]", "weir lock|weir, lock|[weir, lock]|[Weir, lock]|Weir, lock"),
        ("245 00 $kDeeds,$f1800.", "deeds||deeds, 1800.||Deeds"),
    ],
)
def test_a_title(line, expected):
    assert [texts(system, "title", line)[0] for system in SYSTEMS] == expected.split("|")


def test_a_browse_has_each_name_and_a_sort_one_entry_for_the_record():
    record = (
        "100 1_ $aLee-Ray, A.,$d1901-1980,$eauthor.",
        "245 14 $aThe weir /$cby A. Lee-Ray.",
        "711 2_ $aWeir Congress$n(2nd :$d1950 :$cYork)",
    )
    assert [texts(system, "author", *record) for system in SYSTEMS] == [
        ["LeeRay A 19011980", "Weir Congress"],
        ["lee ray a 1901 1980", "weir congress 1950 york"],
        ["lee-ray, a., 1901-1980", "weir congress (2nd : 1950 : york)"],
        ["Lee-Ray, A., by A. Lee-Ray. Weir Congress"],
        ["Lee-Ray, A., 1901-1980, author.   weir by A. Lee-Ray"],
    ]


def test_koha_sorts_a_record_without_a_main_entry_on_what_comes_next():
    added = "700 1_ $aLee, Ann."
    assert texts("koha", "author", "245 00 $aWeirs /$cedited by Lee.", added) == [
        "edited by Lee. Lee, Ann."
    ]
    assert texts("koha", "author", "245 00 $aWeirs.", added, added) == ["Lee, Ann."]


def test_subjects():
    record = (
        "600 10 $aLee, Ann.$tWeirs$xIndexes.",
        "630 40 $aThe Weir.",
        "650 _7 $aWeirs$zYork.$2fast",
        "651 _0 $aYork (England)",
    )
    assert [texts(system, "subject", *record) for system in SYSTEMS[:3]] == [
        ["Lee Ann Weirs Indexes", "The Weir", "Weirs York fast"],
        ["lee ann", "weirs york", "york england"],
        ["lee, ann. weirs--indexes", "the weir", "weirs--york", "york (england)"],
    ]


def test_the_collation_table():
    ordered = " a|_a|-a|,a|¿a|“a|(a|&a|$a|2|10|a|A|á|Á|à|a b|a-b|ae|æ|af|hz|ʻa|iz|ı|o|ø|ou|zz|þ|α|я"
    keys = [collation_key(text, numeric=True, capitals=True) for text in ordered.split("|")]
    assert keys == sorted(set(keys))
    assert "".join(keys).isascii()
    plain = [collation_key(t, numeric=False, capitals=False) for t in ("10", "2", "É", "e\u0301")]
    assert plain[0] < plain[1] < plain[2] == plain[3]


@pytest.mark.parametrize("name", ["Alma", "primo-ve", "Primo VE", "sierra", "WorldCat"])
def test_the_order_of_a_closed_system_is_not_published(name):
    with pytest.raises(FilelintError, match="is not published"):
        get_system(name)


@pytest.mark.parametrize("name", SYSTEMS)
def test_a_page_has_its_steps_its_evidence_and_true_examples(name):
    assert sorted(page.name for page in pages("systems")) == sorted(SYSTEMS)
    page, system = system_page(name), get_system(name)
    for words in ("**Version.**", "**Observed.**", "**Only read", "default configuration"):
        assert words in page.markdown
    assert all(step.why in page.markdown for i in system.indexes.values() for step in i.steps)
    assert page.examples
    for example in page.examples:
        index = system.indexes[example.options["index"]]
        keys = [index.key(Indexed.alone(field(line))) for line in example.lines]
        assert keys == sorted(set(keys))


AWKWARD = st.text("aAzZ19 -,.[]\"'ʻÆéß\u0301\x98\x9c\x1f\t²٣İ中\U00020000<>¬", max_size=9)


@given(st.sampled_from(INDEXES), st.sampled_from("0249 x²"), AWKWARD, AWKWARD)
def test_any_field_can_be_keyed_judged_and_told_from_another(index, count, one, other):
    fields = [Field(index.tags[-1], count * 2, f"\x1fa{data}") for data in (one, other)]
    misfiling(fields[0], index)
    effect = effect_of(*fields, get_system(index.system), False)
    early, late = sorted((index.text(Indexed.alone(f)) for f in fields), key=index.order.key)
    if index.order.key(early) == index.order.key(late):
        assert not effect.moves
    else:
        assert str(contrast(early, late, index.order).why).endswith(".")


@pytest.mark.parametrize(
    ("system", "proposed", "moves"),
    [
        ("koha", "$aCafé life", False),  # In Koha an accent only breaks a tie.
        ("koha", "$acafe life", False),
        ("koha", "$aCafe lives", True),
        ("blacklight", "$aCafé life", True),
    ],
)
def test_a_change_that_only_breaks_a_tie_moves_nothing(system, proposed, moves):
    fields = field("245 00 $aCafe life"), field(f"245 00 {proposed}")
    effect = effect_of(*fields, get_system(system), False)
    assert effect.files_as != effect.would_file_as
    assert effect.moves is moves
