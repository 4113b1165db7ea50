"""What `explain` says, as a page."""

from filelint._jobs.explain.answer import Answer
from filelint._output import standing
from filelint._output.html.page import render
from filelint._output.html.rules import Appendix
from filelint._text.sentences import text_of


def explanation_page(answer: Answer) -> str:
    return render(
        "explanation.html", answer=answer, words=standing, text_of=text_of, appendix=Appendix()
    )
