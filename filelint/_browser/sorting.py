"""Sort: a pasted list in order, and the reason for any two of its lines."""

import re

from filelint._browser.limits import MOST_LINES
from filelint._errors import FilelintError
from filelint._formats.lists.plain import index_rows
from filelint._jobs.explain.job import answer_for
from filelint._jobs.explain.question import question_of
from filelint._jobs.sort.sorting import entries_in_order
from filelint._output.html.explanation import explanation_page
from filelint._output.html.page import main_part, render_part
from filelint._record import Row
from filelint._settings import Settings
from filelint._store.entries import Catalog
from filelint._store.held import held
from filelint._text.message import counted

_LINE_END = re.compile(r"\r\n?|\n")


def sort(text: str, kind: str, settings: Settings) -> dict[str, str]:
    if not text.strip():
        return {"html": ""}
    rows = _rows_of(text, kind)
    catalog = Catalog([held(rows)], 1)
    with entries_in_order(catalog, settings) as in_order:
        entries = list(in_order)
    remarks = [f"Line {each.line}: {each.problem}" for each in catalog.tally.damage]
    lines = dict.fromkeys(entry.line for entry in entries)
    if unplaced := [row for row in rows if row.line not in lines]:
        lines |= dict.fromkeys(row.line for row in unplaced)
        remarks += [
            f"{counted(len(unplaced), 'line')} could not be placed, and will be saved last."
        ]
        remarks += catalog.tally.left_out
    html = render_part("browser/sorted.html", entries=entries, remarks=remarks)
    typed = dict(enumerate(_LINE_END.split(text), 1))  # Cells from Excel keep their tabs.
    return {"html": html, "text": "".join(typed[line or 0] + "\r\n" for line in lines)}


def reason(text: str, kind: str, positions: list[int], settings: Settings) -> dict[str, str]:
    rows = {row.position: row for row in _rows_of(text, kind)}
    one, other = (rows[position] for position in positions)
    # Subentries of different headings stand as those headings do.
    lines = zip(*(row.outline or [("", row.position)] for row in (one, other)), strict=False)
    parting = next(((a[1], b[1]) for a, b in lines if a[1] != b[1]), None)
    if parting is None:
        return {
            "html": render_part("browser/said.html", sentences=["A subentry follows its heading."])
        }
    questions = [question_of(rows[at]._replace(outline=()), settings.tables) for at in parting]
    html = main_part(explanation_page(answer_for(questions, settings)))
    # Ask may be showing the same rules' pages.
    return {"html": re.sub(r'(<[^<>]*? (?:id="|href="#|aria-labelledby="))', r"\1sort-", html)}


def _rows_of(text: str, kind: str) -> list[Row]:
    if text.count("\n") > MOST_LINES:
        raise FilelintError(
            f"This page sorts up to {MOST_LINES:,} lines. The filelint command takes any number."
        )
    lines = enumerate(_LINE_END.split(text), 1)
    return [row._replace(kind=kind) for row in index_rows(lines, "The list", lambda _: None)]
