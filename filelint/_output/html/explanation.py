"""What `explain` says, as a page."""

from typing import Any

from markupsafe import Markup

from filelint._jobs.explain.answer import Answer
from filelint._output import standing
from filelint._output.html.page import render, render_part
from filelint._output.html.rules import Appendix
from filelint._text.sentences import text_of


def explanation_page(answer: Answer) -> str:
    return render("explanation.html", **_values(answer))


def explanation_part(answer: Answer) -> Markup:
    """Return the explanation for filelint.html, which fetches the rule pages as it needs them."""
    return Markup(render_part("explanation.html", is_part=True, **_values(answer)))


def _values(answer: Answer) -> dict[str, Any]:
    return {"answer": answer, "words": standing, "text_of": text_of, "appendix": Appendix()}
