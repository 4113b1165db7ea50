"""indistinct-serial: different serials that file alike for want of a qualifier (LCRI 25.5B)."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from filelint._headings.marc_fields import definition
from filelint._headings.punctuation import trimmed
from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.rule import AccessPoint, Problem
from filelint._lint.support.authorities import comparison_forms, fixed_element, heading_field
from filelint._lint.support.naco import comparison_form
from filelint._lint.support.wording import follows_lc_practice
from filelint._record import Field, Record
from filelint._text.message import Template

_SAME_ENTRY = Template(
    "serials-file-together",
    "A different serial has the same title, so the two file together. The other one is: {other}.",
)
_ADD_UNIFORM_TITLE = Template(
    "add-uniform-title",
    "Give this serial a uniform title, qualified by its issuing body, place or first year.",
)

# Each is compared with no more than so many of the earliest of its title.
_MOST_COMPARED = 50


class _Serial(NamedTuple):
    """What tells one serial from another. Whatever the record does not say is empty."""

    began: str
    record: str
    issn: str
    place: str
    publisher: str
    carrier: str  # 008/23
    practice: str  # "lc", if the record was made by rules that ask for the qualifier

    def __str__(self) -> str:
        facts = [self.place, self.publisher, self.began, self.issn and f"ISSN {self.issn}"]
        return ", ".join(filter(None, [*facts, self.record and f"record {self.record}"]))


def _collect(point: AccessPoint) -> list[tuple[str, tuple[str, ...]]]:
    record = point.record
    if record.leader[7:8] != "s" or point.field.tag != "245":
        return []
    main = heading_field(record)
    title = record.first("130") or record.first("240") or point.field
    # The same title under another body files elsewhere.
    entry = [title] if main in (None, title) else [main, title]
    group = "".join(_entry_form(field, point) for field in entry if field)
    return [(group, tuple(_serial(record)))] if group else []


def _entry_form(field: Field, point: AccessPoint) -> str:
    defined = definition(field.tag)
    forms = comparison_forms(point._replace(field=field, defined=defined)) if defined else []
    # Other title information does not tell two titles apart.
    return "".join(form for form in forms if field.tag != "245" or form[1] != "b")


def _serial(record: Record) -> _Serial:
    fixed, number = record.first("008"), record.first("022")
    imprint = record.first("260") or record.first("264") or Field("260", "", "")
    began = re.search(r"\d{4}", imprint.first("c") + " " + (fixed.data[7:11] if fixed else ""))
    return _Serial(
        began[0] if began else "",
        record.id or "",
        (number.first("l") or number.first("a")).strip() if number else "",
        _stated(imprint.first("a")),
        _stated(imprint.first("b")),
        fixed_element(record, 23).strip("|r"),
        "lc" if follows_lc_practice(record) else "",
    )


def _stated(imprint: str) -> str:
    text = trimmed(re.sub(r"[\[\]?]", "", imprint))
    return "" if re.match(r"(?i)s\. ?[ln]\b|.* not identified", text) else text


def _differ(one: _Serial, other: _Serial) -> bool:
    """A second record for one serial, or for its microform or online copy, needs no qualifier."""
    if (one.record and one.record == other.record) or (one.issn and one.issn == other.issn):
        return False
    signs = sum(
        bool(a and b) and comparison_form("b", a) != comparison_form("b", b)
        for a, b in (
            (one.began, other.began),
            (one.place, other.place),
            (one.publisher, other.publisher),
        )
    )
    if one.carrier != other.carrier:
        return signs == 3
    return signs >= 2 or bool(one.issn and other.issn)


def _judge(usages: Sequence[Usage], *_: object) -> Iterator[tuple[Usage, Wording]]:
    """The later serial takes the qualifier. Usages come sorted, and so by year."""
    serials = [_Serial(*usage.detail) for usage in usages]
    for number, (usage, serial) in enumerate(zip(usages, serials, strict=True)):
        earlier = serials[: min(number, _MOST_COMPARED)]
        if other := next((each for each in earlier if _differ(each, serial)), None):
            yield usage, partial(_problem, serial, other)


def _problem(serial: _Serial, other: _Serial, point: AccessPoint) -> Problem:
    _, title, start = next((span for span in point.spans() if span[0] == "a"), ("a", "", 0))
    return Problem(
        "warning" if serial.practice else "note",
        _SAME_ENTRY(other=str(other)),
        _ADD_UNIFORM_TITLE(),
        (start, start + len(title)),
    )


RULE = CatalogRule(
    "indistinct-serial",
    _collect,
    _judge,
    applies=lambda defined: defined.tag == "245",
    reads_record=True,
)
