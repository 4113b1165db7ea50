"""One series that is numbered in two styles."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from filelint._headings.from_marc import heading_of
from filelint._headings.marc_fields import definition, heading_text
from filelint._lint.catalog_rule import Usage, Wording
from filelint._lint.rule import AccessPoint, Form, Problem
from filelint._lint.spelling.words import split
from filelint._lint.splits import messages
from filelint._lint.splits.grouping import NUMBERING
from filelint._lint.splits.variants import CLEAR_MAJORITY, data_of, sorted_into
from filelint._lint.support.forms import one_form
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field
from filelint._text.message import Message


class _Style(NamedTuple):
    """The volumes whose captions file together."""

    caption: str  # the most common
    volumes: int
    is_known: bool  # A baseline has it at fault.
    usages: list[Usage]


def numbering_styles(usages: Sequence[Usage], code: Code) -> list[_Style]:
    """Return the styles of a series, the usual one first; none if it has only one."""
    if len({tuple(split(data_of(usage).lower())) for usage in usages}) < 2:
        return []
    styles = [
        _Style(
            data_of(max(same, key=lambda usage: usage.count)),
            sum(usage.count for usage in same),
            any(usage.known for usage in same),
            same,
        )
        for same in sorted_into(usages, lambda usage: _key_with(data_of(usage), code)).values()
    ]
    styles.sort(key=lambda style: (style.is_known, -style.volumes, not style.caption))
    return styles if len(styles) > 1 else []


def _key_with(caption: str, code: Code) -> str:
    """Return the key of a volume with this caption, in any series."""
    defined = definition("830")
    assert defined
    field = Field("830", " 0", f"{DELIMITER}aPapers ;{DELIMITER}v{caption} 2")
    return code.key(heading_of(field, defined, "", code.tables))


def numbering_verdicts(usages: Sequence[Usage], code: Code) -> Iterator[tuple[Usage, Wording]]:
    if not (styles := numbering_styles(usages, code)):
        return
    usual, second = styles[:2]
    pairs = [(style, usual) for style in styles[1:]]
    is_tie = usual.volumes == second.volumes and usual.is_known == second.is_known
    for own, rival in [*pairs, (usual, second)] if is_tie else pairs:
        if is_tie and _is_in_batch(rival) and not _is_in_batch(own):
            continue
        wording = partial(_problem, own.volumes, rival._replace(usages=[]), is_tie)
        yield from ((usage, wording) for usage in own.usages)


def _is_in_batch(style: _Style) -> bool:
    return any(usage.new for usage in style.usages)


def _problem(volumes: int, usual: _Style, is_tie: bool, point: AccessPoint) -> Problem:
    data = point.field.data
    found = NUMBERING.search(data)
    assert found, "it was found when the heading was collected"
    series = heading_text(point.field.spliced(found.start(), len(data), ""), point.defined)
    series, own = one_form(series).rstrip(" ;,."), found["caption"]
    diagnosis = messages.TWO_NUMBERINGS.diagnosis(
        series=series,
        own=_described(own),
        own_count=volumes,
        rival=_described(usual.caption),
        rival_count=usual.volumes,
    )
    start = found.start() + 2
    number = start + len(re.split(r"\d", data[start:], maxsplit=1)[0])
    proposed = point.field.spliced(start, number, f"{usual.caption} " if usual.caption else "")
    # Two captions, each used a few times, may belong to two series of one name.
    is_sure = usual.volumes >= CLEAR_MAJORITY or (
        usual.volumes > volumes and not (own and usual.caption)
    )
    return Problem(
        "warning" if is_sure else "note",
        diagnosis,
        messages.TWO_NUMBERINGS.remedy(),
        (start, found.end()),
        proposed if is_sure and not is_tie and usual.volumes != volumes else None,
        about=series,
        forms=(_form(series, own, volumes), _form(series, usual.caption, usual.volumes)),
    )


def _described(caption: str) -> Message:
    return (
        messages.WITH_CAPTION(caption=one_form(caption)) if caption else messages.WITHOUT_CAPTION()
    )


def _form(series: str, caption: str, count: int) -> Form:
    """Decisions files store this text, so it must not be reworded."""
    style = f'with "{one_form(caption)}"' if caption else "with no caption"
    return Form(f"{series} ({style})", count)
