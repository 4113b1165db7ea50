"""The sentence on what two entries have in common, up to the place where their keys differ."""

import re
from collections.abc import Sequence

from filelint._headings.heading import Heading
from filelint._orders.explanation import KeyPiece
from filelint._orders.reasons.wording import worded
from filelint._text.message import Message

_JOINTS = {"--": "--", ".": ". ", ",": ", "}
_QUOTED_AT_EACH_END = 5  # words


def as_printed(piece: KeyPiece, heading: Heading) -> KeyPiece:
    """Leave out years that the code has supplied, since the reader cannot see them."""
    is_supplied = piece.sort == "date" and piece.shown.partition("-")[0] not in heading.text
    return piece._replace(shown="...") if is_supplied and not piece.about else piece


def in_common(
    shared: Sequence[KeyPiece], early: KeyPiece | None, late: KeyPiece, same_words: list[str]
) -> Message | None:
    """Return what the two entries have in common, up to the pieces that differ."""
    if early and early.sort == late.sort == "words" and bool(early.about) != bool(late.about):
        text = "A title in a heading files among the titles of that author's other works."
        return worded("title-in-heading", text)
    if late.about:
        same = [p.about for p in shared if p.about not in ("", late.about) and not p.rank]
        if same:
            text = "The heading and the {same} are the same, so the {source} decides."
            return worded("same-work", text, same=same[-1], source=late.about)
        text = "The headings are the same, so the {source} decides."
        return worded("same-heading", text, source=late.about)
    common, joint = "", ""
    for piece in shared:
        if piece.rank and piece.rank.stands_for:
            common += f". {piece.rank.stands_for}"
        elif piece.shown and not (piece.rank or piece.about):
            mark = piece.elements[0].mark if piece.elements else ""
            if common and mark == "(" and len(piece.elements) == 1:
                common += f" ({piece.shown})"
            else:
                common += (joint or (common and _JOINTS.get(mark, " "))) + piece.shown
            joint = _JOINTS.get(piece.following.mark, "") if piece.following else ""
    if same_words and early:
        mark = early.elements[0].mark if early.elements else ""
        common += (joint or (common and _JOINTS.get(mark, " "))) + " ".join(same_words)
    if not common:
        return None
    common = re.sub(r"(?<!\.)\.\.(?!\.)", ".", common)  # after N.T.
    return worded("same-opening", 'Both begin with "{words}".', words=abridged(common))


def abridged(text: str) -> str:
    words, most = text.split(), _QUOTED_AT_EACH_END
    return text if len(words) <= 2 * most + 2 else " ".join([*words[:most], "...", *words[-most:]])
