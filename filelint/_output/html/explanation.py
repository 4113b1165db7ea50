"""What `explain` says, as a page."""

from filelint._jobs.explain.answer import Answer
from filelint._orders.reasons.wording import with_spaces_shown
from filelint._output import standing
from filelint._output.explanation import records_named
from filelint._output.html.page import render
from filelint._output.html.rules import Appendix


def explanation_page(answer: Answer) -> str:
    # A system's steps are cited by name, and the rules beside them are those of the code.
    return render(
        "explanation.html",
        answer=answer,
        code=answer.code.name,
        title=answer.code.title,
        record=records_named(answer) if answer.is_record else "",
        words=standing,
        spaced=with_spaces_shown,
        appendix=Appendix(),
    )
