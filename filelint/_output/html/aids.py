"""The aids to catalog use, as a page to print and cut."""

from filelint._jobs.aids.contents import Aids
from filelint._output.html.page import render


def aids_page(aids: Aids) -> str:
    return render("aids.html", ["aids.css"], aids=aids, code=aids.settings.filing_code())
