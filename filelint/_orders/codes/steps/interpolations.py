"""The step that leaves out a cataloger's [sic] or [i.e. ...]."""

import re

from filelint._orders.codes.steps.step import NO_RULE, WordStep
from filelint._orders.reasons.wording import worded

_INTERPOLATION = re.compile(r"\[(?:sic|i\. ?e\.[^\[\]]*)\]")


def without_interpolations(text: str) -> str:
    return _INTERPOLATION.sub(" ", text)


INTERPOLATIONS = WordStep(
    NO_RULE,
    worded("interpolation", "A cataloger's [sic] or [i.e. ...] is ignored."),
    lambda text: "[" in text,
    lambda text, _: without_interpolations(text),
)
