import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from filelint._headings.heading import KINDS
from filelint._headings.typed.clues import kind_clues
from filelint._headings.typed.from_text import entry_of
from filelint._headings.typed.readings import other_readings
from filelint._headings.typed.weights import ANSWERS, _weights, known_words, weigh
from filelint._orders.codes.registry import get_code
from filelint._record import Row
from filelint._tables import SHIPPED, Tables

CODE = get_code("lc1971")
PIECES = "Reed|Ann|the|Die|XIV|1900-|(|)|Ohio|Society|, |. | |--| - | > | : |é|أدب|[|&|J.".split(
    "|"
)


def forms(text, about, **given):
    entry = entry_of(Row(text, **given), SHIPPED)
    others = [other for guess, other in other_readings(entry, SHIPPED) if guess.about == about]
    return [each.heading for each in (entry, *others)]


def test_a_bare_word_may_be_almost_anything():
    assert {h.kind for h in forms("Marlow", "kind")} >= {"surname", "place", "topic", "title"}


@pytest.mark.parametrize("text", ["Reed, Ann, 1900-1980", "The mill : a tale", "245 00 $aMarlow"])
def test_some_text_leaves_no_doubt(text):
    assert len(forms(text, "kind")) == 1


def test_no_reading_contradicts_what_is_given():
    assert len(forms("Marlow", "kind", kind="place")) == 1
    assert "title" not in {h.kind for h in forms("Marlow", "kind", role="subject")}


@pytest.mark.parametrize("language", ["", "eng"])
@pytest.mark.parametrize(
    ("text", "filed"),
    [("Die Poor", ["DIE POOR", "POOR"]), ("Il Postino", ["POSTINO", "IL POSTINO"])],
)
def test_a_doubtful_article_is_read_both_ways(text, filed, language):
    assert list(map(CODE.files_as, forms(text, "element", language=language))) == filed


def test_a_german_ending_does_not_hide_an_english_reading():
    assert "DIE YOUNG" in map(CODE.files_as, forms("Die Young", "element"))


@pytest.mark.parametrize("text", ["War and peace", "I, Claudius", "Goodbye, Marlow!"])
def test_what_reads_like_a_topic_or_a_name_may_be_a_title(text):
    assert "title" in {h.kind for h in forms(text, "kind")}


def test_an_unknown_subdivision_is_read_both_ways():
    parts = {h.subdivisions[0].part for h in forms("Bees--Quorn", "element")}
    assert parts == {"topical", "geographic"}


@pytest.mark.parametrize("text", ["Dogs", "Marlow", "Winter orchard", "Reed, Ann", "Bees--Quorn"])
def test_a_final_period_moves_nothing(text):
    assert CODE.key(forms(text, "")[0]) == CODE.key(forms(text + ".", "")[0])


@pytest.mark.parametrize(
    ("text", "table", "row", "kind"),
    [
        ("Marlow Guildhall", "word-classes", ("corporate", "guildhall"), "corporate"),
        ("Valdor--Maps", "places", ("name", "Valdor"), "place"),
        ("Odo, Negus of Valdor", "arrangement-words", ("sovereign", "negus"), "forename"),
    ],
)
def test_the_words_that_a_library_adds_are_weighed(text, table, row, kind):
    assert entry_of(Row(text), Tables(((table, row),))).heading.kind == kind


def test_the_weights_are_those_of_the_present_clues():
    assert {row[0] for row in SHIPPED.rows("typed-weights")} == set(ANSWERS)
    clues = kind_clues("Reed, Ann, 1900-", (), False, known_words(SHIPPED))
    assert sum(weigh("kind", [clue]) != weigh("kind", []) for clue in clues) > len(clues) / 2


def test_the_tables_name_single_words_and_no_headings():
    quoted = [clue.partition(" = ")[2] for _, clue, _ in SHIPPED.rows("typed-weights")]
    listed = [word for _, words in SHIPPED.rows("typed-words") for word in words.split(", ")]
    assert [word for word in quoted + listed if " " in word] == []


def test_marc_is_filed_and_checked_without_the_weights(filelint, monkeypatch, request):
    asked, rows = set(), Tables.rows
    monkeypatch.setattr(Tables, "rows", lambda self, name: asked.add(name) or rows(self, name))
    known_words.cache_clear()
    _weights.cache_clear()
    catalog = str(request.config.rootpath / "samples" / "catalog.mrk")
    assert filelint("sort", catalog).out
    assert filelint("check", catalog).out
    assert asked.isdisjoint(("typed-weights", "typed-words"))
    filelint("key", "Quorn ferries")
    assert asked.issuperset(("typed-weights", "typed-words"))


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=9).map("".join))
def test_any_text_has_readings_that_can_be_filed(text):
    headings = forms(text, "kind") + forms(text, "element")
    assert all(h.kind in KINDS and CODE.key(h) for h in headings)
