"""How much a finding matters to a person, so that what misfiles an entry is shown first."""

from enum import IntEnum
from typing import NamedTuple

from filelint._jobs.check.gain import weighed
from filelint._jobs.decisions.decisions import Item, item_of
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code


class Seriousness(IntEnum):
    """The most serious comes first."""

    UNREADABLE = 0
    MISFILED = 1
    HARMLESS = 2  # an error or warning that leaves its entry where it belongs
    NOTE = 3


class Ranked(NamedTuple):
    finding: Finding  # not yet placed: few are shown
    standing: Seriousness
    gain: float


def ranked(finding: Finding, code: Code) -> Ranked:
    """For `check` to render findings with."""
    if finding.severity == "note":
        return Ranked(finding, Seriousness.NOTE, 0)
    if not finding.field:
        is_lost = finding.severity == "error"
        return Ranked(finding, Seriousness.UNREADABLE if is_lost else Seriousness.HARMLESS, 0)
    weight = weighed(finding, code)
    standing = Seriousness.MISFILED if weight.is_misfiled else Seriousness.HARMLESS
    return Ranked(finding, standing, weight.gain)


def ranked_unless_plain_note(finding: Finding, code: Code) -> Ranked | None:
    """Render a finding for the first screen, which only counts most notes."""
    return None if is_plain_note(finding) else ranked(finding, code)


def is_plain_note(finding: Finding) -> bool:
    """Is it a note on a MARC field, with no rival form in the catalog to make it matter?"""
    return finding.severity == "note" and bool(finding.tag and finding.field) and not finding.forms


def question_of(finding: Finding) -> Item:
    """Return its item. Two forms that are each flagged for the other are one question."""
    if finding.rule != "split-heading" or finding.proposed or not finding.forms:
        return item_of(finding)
    first, second = sorted(form.text for form in finding.forms[:2])
    return Item(finding.rule, first, "", second)
