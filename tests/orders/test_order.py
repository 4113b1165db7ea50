"""What every order offers, whether it is a filing code or a catalog system."""

from bisect import bisect_left

import pytest

from filelint._errors import FilelintError
from filelint._orders.codes.registry import CODES
from filelint._orders.reasons.decision import decide
from filelint._orders.systems.registry import SYSTEMS
from filelint._record import Record, Row
from filelint._settings import Settings
from filelint._tables import Tables
from tests.lint.linting import field

EVERY = [*(Settings(code) for code in CODES), *(Settings(system=name) for name in SYSTEMS)]
every_order = pytest.mark.parametrize("settings", EVERY, ids=[*CODES, *SYSTEMS])


def record(*lines):
    return Record("", [field(line, number) for number, line in enumerate(lines)])


def book(author, title):
    return record(f"100 1_ $a{author}", f"245 10 $a{title}", "650 _0 $aWeirs.")


@every_order
def test_an_entry_has_its_index_and_its_field(settings):
    order = settings.order()
    made = {(e.index_name, e.field_number) for e in order.entries(book("Lee, Ann", "Weirs"))}
    expected = {("author", 0), ("title", 1), ("subject", 2)}
    assert made == {each for each in expected if each[0] in order.index_names}
    titles = order.within("title").entries(book("Lee, Ann", "Weirs"))
    assert [entry.heading.text for entry in titles] == ["Weirs"]
    assert [entry.index_name for entry in order.entries(Row("Lee, Ann, 1900-1980"))] == ["author"]


@every_order
def test_the_heading_key_leaves_out_the_work(settings):
    order = settings.order().within("author")
    books = book("Lee, Ann", "Ash"), book("Lee, Ann", "Elm"), book("Lee, Bea", "Ash")
    ash, elm, other = (order.entries(each)[0] for each in books)
    assert order.heading_key(ash) == order.heading_key(elm) < order.heading_key(other)
    assert order.sort_key(ash) <= order.sort_key(elm) < order.sort_key(other)


@every_order
def test_the_reason_agrees_with_the_keys(settings):
    order = settings.order().within("title")
    ash, elm = (order.explain(order.entries(book("Lee, Ann", t))[0]) for t in ("Ash", "Elm"))
    assert ash.key == order.entry_key(ash.entry)
    assert (decide(ash, elm).order, decide(elm, ash).order) == (-1, 1)
    assert "ash" in str(decide(ash, elm).why).lower()


@every_order
@pytest.mark.parametrize(
    ("text", "first"),
    [("L", "Lea, Zoe"), ("Lee", "Lee, Ann"), ("Lee, B", "Lee, Bea"), ("Leek, Al", "Leek, Al")],
)
def test_typed_text_finds_its_place(settings, text, first):
    order = settings.order().within("author")
    names = ["Kay, Jo", "Lea, Zoe", "Lee, Ann", "Lee, Bea", "Leek, Al", "Moss, Al"]
    keys = [order.heading_key(order.entries(book(name, "Ash"))[0]) for name in names]
    assert keys == sorted(keys)
    assert names[bisect_left(keys, order.start_key(text))] == first


def test_the_stamp_tells_orders_with_other_keys_apart():
    letters = Tables((("letters", ("ŋ", "ng", "special", "")),))
    variants = Settings("ala1942", (("umlaut", "expand"),)), Settings(tables=letters)
    stamps = [settings.order().stamp for settings in (*EVERY, *variants)]
    assert len(set(stamps)) == len(stamps)
    assert Settings().order().stamp == Settings(index_name="title").order().stamp


def test_labels_and_indexes():
    assert (
        Settings("ala1942", (("umlaut", "expand"),)).order().label == "ala1942 with umlaut=expand"
    )
    koha = Settings(system="koha").order()
    assert (koha.label, koha.index_names) == ("Koha", ("title", "author"))
    assert Settings().order().has_dictionary_order and not koha.has_dictionary_order
    with pytest.raises(FilelintError, match="no subject index"):
        koha.within("subject")
