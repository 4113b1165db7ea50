import pytest
from markupsafe import Markup

from filelint._lint.finding import Finding
from filelint._output.html.marked_field import as_changed, as_found, as_suggested, before_and_after
from filelint._record import Field

START = len("245 00 $a")


def finding(text, span, corrected=None, indicators="00"):
    field = Field.of("245", "00", [("a", text), ("c", "Ann Reed.")])
    new = Field.of("245", indicators, [("a", corrected or text), ("c", "Ann Reed.")])
    place = ("", "warning", "", "", "", None, 1, None, "245")
    return Finding(*place, text, str(field), span, "", "", str(new), None, field, new)


def spot(text, start, end):
    html = str(as_found(finding(text, (START + start, START + end))))
    return Markup(
        html.partition("<bdi>")[2].partition("</bdi>")[0].replace("mark>", "|")
    ).unescape()


@pytest.mark.parametrize(
    ("text", "start", "end", "shown"),
    [
        ("The mill", 0, 3, "<|The</| mill"),
        ("Save $5 a day", 8, 9, "Save $5 <|a</| day"),
        ("Mill\u200brace", 4, 5, "Mill<|<U+200B></|race"),
        ("Mill\u00a0race", 4, 5, "Mill<|<U+00A0></|race"),
        ("Cafe\u0301s", 3, 4, "Caf<|e\u0301</|s"),
        ("Cafe\u0301s", 4, 5, "Caf<|e\u0301</|s"),
        ("Cafe \u0301s", 5, 6, "Cafe<| \u25cc\u0301</|s"),
        ("Reed,Ann", 5, 5, "Reed,<|</|Ann"),
        ("Mill\x1b race", 6, 10, "Mill<U+001B> <|race</|"),
    ],
)
def test_the_spot_is_marked_so_that_it_can_be_seen(text, start, end, shown):
    assert spot(text, start, end) == shown


def test_a_long_heading_is_cut_around_its_spot():
    shown = spot("word " * 2000 + "SPOT" + " word" * 2000, 10_000, 10_004)
    assert "<|SPOT</|" in shown
    assert len(shown) < 200


def test_a_suggestion_marks_the_indicator_or_whole_words():
    assert "245 0<ins>4</ins> " in as_suggested(finding("The mill", (4, 6), indicators="04"))
    html = as_suggested(finding("The mill race", (4, 6), "Mill race"))
    assert "<i>$a</i><bdi><ins>Mill</ins> race</bdi>" in html


@pytest.mark.parametrize(
    ("old", "new", "shown"),
    [
        ("The old wat    ermill road", "The old wat ermill road", "…wat <ins>ermill</ins> road"),
        ("The Elm Street band", "Elm Street band", "<ins>Elm</ins> Street…"),
        ("Elms\x1fxNew Hope", "Elms\x1fzNew Hope", "<ins>$zNew</ins> Hope"),
    ],
)
def test_a_change_is_shown_with_the_words_beside_it(old, new, shown):
    assert as_changed(finding(old, (0, 0), new)) == f"<bdi>{shown}</bdi>"


def test_a_removed_space_shows_as_a_narrower_gap():
    fields = (Field.of("245", "00", [("a", text)]) for text in ("Owls  / Jo", "Owls / Jo"))
    before, after = before_and_after(*fields)
    assert ("Owls<mark>  </mark>/" in before, "Owls<ins> </ins>/" in after) == (True, True)
