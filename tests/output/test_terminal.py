import csv
import io
import json
import sys

import pytest

from filelint._output import progress
from filelint._output.tabular import write_rows
from filelint._output.terminal import terminal_of, visible, width_of, wrapped


class Screen(io.StringIO):
    def isatty(self):
        return True


def test_colour_is_for_terminals_that_want_it(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert terminal_of(Screen()).paint("x", "bold") == "\x1b[1mx\x1b[0m"
    assert terminal_of(io.StringIO()).paint("x", "bold") == "x"
    monkeypatch.setenv("NO_COLOR", "1")
    assert terminal_of(Screen()).paint("x", "bold") == "x"


def test_controls_are_shown_and_the_marks_of_arabic_are_kept():
    assert visible("a\x1b[2J\n\x9b\u202e") == "a<U+001B>[2J<U+000A><U+009B><U+202E>"
    assert visible("\u200fمی\u200cروم") == "\u200fمی\u200cروم"


def test_wrapping_goes_by_columns():
    assert (width_of("e\u0301"), width_of("図書")) == (1, 4)
    assert wrapped("図書館 の 目録", 11, "> ") == ["> 図書館 の", "  目録"]


@pytest.mark.parametrize("text", ["=SUM(A1)", "+1", "-ing", "@home", " =1", "0012", "9" * 16])
def test_a_spreadsheet_keeps_text_as_text(text):
    out = io.StringIO()
    write_rows([{"a": text, "b": "Mill, 1", "c": None}], "csv", "abc", out)
    assert out.getvalue().startswith("\ufeffa,b,c\r\n")
    assert list(csv.reader(out.getvalue().splitlines()))[1] == ["'" + text, "Mill, 1", ""]


@pytest.mark.parametrize("rows", [[], [{"a": "é\x9b\u2028"}, {"a": None}]])
def test_json_is_whole_and_cannot_act_on_a_terminal(rows):
    out = io.StringIO()
    write_rows(rows, "json", "a", out)
    assert json.loads(out.getvalue()) == rows
    assert out.getvalue().replace("\n", "").isprintable()


@pytest.mark.parametrize(
    ("stream", "seconds", "drawn"),
    [(Screen, 10, True), (Screen, 0.5, False), (io.StringIO, 10, False)],
)
def test_progress_is_for_long_work_on_a_terminal(monkeypatch, stream, seconds, drawn):
    monkeypatch.setattr(sys, "stderr", stream())
    monkeypatch.setattr(progress.time, "monotonic", iter([0, seconds]).__next__)
    with progress.progress_bar("Sorting") as show:
        show(5000, 0.25)
    line = "Sorting [#####---------------]  25%  5,000 records, 500/s, 0:30 left"
    assert [part.strip() for part in sys.stderr.getvalue().split("\r")[1::2]] == [line, ""] * drawn
