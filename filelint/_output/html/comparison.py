"""What `compare` says, as a page."""

from itertools import islice
from typing import NamedTuple

from filelint._jobs.compare.comparing import Comparison, MovedHeading, MovesOfRule
from filelint._output.html.page import render
from filelint._output.html.rules import Appendix
from filelint._output.listing import named
from filelint._output.moves import example_in, held_by, reason_for, summary_of, title_of

_MOST_HEADINGS = 1200  # shared among the rules
_LEAST_FOR_A_RULE = 5


class Shown(NamedTuple):
    group: MovesOfRule
    title: str
    headings: list[MovedHeading]
    left_out: int


def comparison_page(comparison: Comparison, show_all: bool = False) -> str:
    share = max(_MOST_HEADINGS // max(len(comparison.groups), 1), _LEAST_FOR_A_RULE)
    return render(
        "comparison.html",
        comparison=comparison,
        summary=summary_of(comparison),
        groups=[_shown(group, None if show_all else share) for group in comparison.groups],
        appendix=Appendix(),
        named=named,
        held_by=held_by,
        example_in=example_in,
        reason_for=reason_for,
    )


def _shown(group: MovesOfRule, most: int | None) -> Shown:
    listed = list(islice(group.headings(), most))
    return Shown(group, title_of(group), listed, group.heading_count - len(listed))
