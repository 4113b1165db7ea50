"""What `explain` says, as a page."""

from filelint._output.account import Answer
from filelint._output.html.page import render
from filelint._output.html.rules import Appendix


def explanation_page(answer: Answer) -> str:
    code = answer.accounts[0].explanation.code
    return render("explanation.html", answer=answer, code=code, appendix=Appendix())
