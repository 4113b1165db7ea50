"""The form of a heading: its name or term alone, and the putting of another in its place."""

import re
from functools import cache

from filelint._headings.marc_fields import Definition, heading_text
from filelint._record import DELIMITER, Field

# The subfields that go with $a. A title, a subdivision, a relator or a meeting's date ends them.
_WITH_A = {
    "surname": "bcdgjq",
    "corporate": "bg",
    "meeting": "eq",
    "uniform-title": "dgnp",
    "title": "np",
    "place": "bcdfg",
    "topic": "bg",
}
_LEADS_ON = " ,;:/،"


def codes_of_form(defined: Definition) -> str:
    return "a" + _WITH_A[defined.kind]


@cache
def form_pattern(kind: str) -> re.Pattern[str]:
    """Finds the form in the data of a field of this kind."""
    return re.compile(rf"\x1fa[^\x1f]*(?:\x1f[{_WITH_A[kind]}][^\x1f]*)*")


def form_text(data: str, defined: Definition) -> str:
    """These subfields as a cataloger would quote them: with no mark that only ends the field."""
    text = heading_text(Field(defined.tag, "", data), defined).rstrip(_LEADS_ON)
    return text[:-1] if _ends_in_full_stop(text) else text


def _ends_in_full_stop(text: str) -> bool:
    """A short word's period may be an abbreviation's, and is kept."""
    last = re.split(r"[ .\x1f]", text[-7:-1])[-1]
    return text.endswith(".") and (len(last) > 4 or (last != "" and not last.isalpha()))


def with_form(field: Field, span: tuple[int, int], form: str) -> Field:
    """The field with `form` in place of a stretch of subfields, whose closing mark stays."""
    old = field.data[span[0] : span[1]].rstrip()
    closing = old[len(old.rstrip(_LEADS_ON)) :] or "." * old.endswith(".")
    new = form.rstrip(_LEADS_ON)
    if _ends_in_full_stop(new):
        new = new[:-1]
    if new.endswith("-") or (closing == "." and new.endswith((".", ")", "?", "!"))):
        closing = ""
    elif not closing and old.endswith(("-", ")")) and not new.endswith((".", ")")):
        closing = "," if field.data.startswith(DELIMITER + "e", span[1]) else ""
    return field.spliced(*span, new + closing)
