"""What identifies a finding in a field that has no heading. This is a stored format: never edit it.

Decisions files identify such a finding by the sentence that the first releases printed, so those
sentences are kept here, by cause. _formats/fault_ids.py does the same for damaged records.
"""

from filelint._text.message import Message, Template

_RELEASED = {
    "dates-without-code": 'No code stands before "{dates}", so it is left out of the heading.',
    "indicator-not-digit": "The nonfiling indicator is {found}, where a digit is required.",
    "marks-and-indicator": (
        "The title has non-sort marks and a nonfiling count of {found} as well. "
        "A system that obeys both skips too much."
    ),
    "no-subfield-a": "The heading has nothing to be entered under: its $a is missing or empty.",
    "space-opens-heading": "The heading begins with a space.",
    "unpaired-nonsort-mark": (
        "A non-sort mark has no partner. Some systems ignore it; others skip the rest of the text."
    ),
    "unusual-space": "What looks like a space is another character, {name}.",
    "windows-control-character": (
        "The control character {name} stands where Windows text had a letter or mark."
    ),
}


def released_identity(diagnosis: Message) -> str:
    """Return the released sentence, or an empty string if the wording has not changed."""
    text = _RELEASED.get(diagnosis.cause, "")
    return str(Template(diagnosis.cause, text)(**dict(diagnosis.values)))
