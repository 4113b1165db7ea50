"""Where each case files among the catalog's own headings, and how far it would move."""

from collections.abc import Callable
from typing import NamedTuple

from filelint._headings.heading import Entry, Heading
from filelint._headings.shown import shown_text
from filelint._jobs.check.gain import gain_of, heading_in, keys_of, makes_entry, reach_of
from filelint._jobs.decisions.decisions import Item
from filelint._jobs.report.agenda import AgendaItem, Case, in_order
from filelint._orders.codes.code import Code
from filelint._orders.reasons.explanation import Explanation
from filelint._store.database import Store
from filelint._store.listing import AtKey, Listing

_REACH = 2  # headings on each side in a drawer
_MOST_EXHIBITS = 300  # beside the first of each item


class Drawer(NamedTuple):
    """A heading among the catalog's own."""

    before: list[str]
    explanation: Explanation
    files_as: str  # in the heading's own script, where its romanization is too rough to read
    after: list[str]
    joins: int  # other entries that stand under it


class Exhibit(NamedTuple):
    now: Drawer
    mended: Drawer | None  # None without a suggestion
    departs: bool  # `now` is where catalog systems file it, and the code files it elsewhere


class Placed(NamedTuple):
    items: list[AgendaItem]  # ordered anew, now that the distances are known
    passed: dict[Item, int]  # the other entries that a suggestion would take its heading past
    exhibits: dict[Item, Exhibit]


def placed(items: list[AgendaItem], store: Store, code: Code) -> Placed:
    listing = Listing(store, code)
    cases = [(turn, c) for item in items for turn, c in enumerate(item.cases) if c.finding.defined]
    later = sorted((each for each in cases if each[0]), key=lambda each: each[0])
    drawn = [case for turn, case in cases if not turn] + [c for _, c in later[:_MOST_EXHIBITS]]
    moving = [case for _, case in cases if case.part == "decide" and case.misfiled]
    passed = {case.item: _passed(case, listing, code) for case in moving}
    return Placed(
        in_order(_measured(item, passed) for item in items),
        {case.item: passed[case.item] for case in moving if case.finding.proposed},
        {case.item: _exhibit(case, listing, code) for case in drawn},
    )


def _passed(case: Case, listing: Listing, code: Code) -> int:
    """Count the entries between where a heading files and where it would.

    With no suggestion, it is taken to be beside its rival if it has one, and else anywhere.
    """
    now, then = keys_of(case.finding, code)
    assert now is not None, "only a heading misfiles"
    if then is None:
        return 0 if case.finding.forms else listing.entries // 3
    low, high = sorted((now, then))
    between = listing.entries_before(high) - listing.entries_before(low + "\0")
    heading = heading_in(case.finding.field, case.finding, code)
    is_among_them = makes_entry(case.finding) and heading and low < code.key(heading) < high
    return max(between - case.copies * bool(is_among_them), 0)


def _measured(item: AgendaItem, passed: dict[Item, int]) -> AgendaItem:
    def measured(case: Case) -> Case:
        if case.item not in passed:
            return case
        moves = gain_of(case.finding, reach_of(passed[case.item]))
        stays = gain_of(case.finding, None)
        return case._replace(gain=case.misfiled * moves + (case.fields - case.misfiled) * stays)

    cases = sorted(map(measured, item.cases), key=lambda case: -case.gain)
    left_out = item.gain - sum(case.gain for case in item.cases) if item.left_out else 0
    return item._replace(cases=cases, gain=left_out + sum(case.gain for case in cases))


def _exhibit(case: Case, listing: Listing, code: Code) -> Exhibit:
    finding = case.finding
    by_code, mended = (
        heading_in(each, finding, code) for each in (finding.field, finding.proposed)
    )
    assert by_code, "only a heading is drawn"
    now, said, own = finding.filed or by_code, finding.placed(code), _own(case, by_code, code)

    def drawer(heading: Heading, files_as: str) -> Drawer:
        def others(neighbours: list[AtKey]) -> list[str]:
            return [each.text for each in neighbours if each.entries > own(each)]

        # One more than is shown, as the heading may be found among its own neighbours.
        near = listing.around(code.key(heading), _REACH + 1)
        joins = near.same.entries - own(near.same) if near.same else 0
        before, after = others(near.before)[-_REACH:], others(near.after)[:_REACH]
        return Drawer(before, code.explain(Entry(heading)), files_as, after, joins)

    return Exhibit(
        drawer(now, said.files_as),
        mended and drawer(mended, said.would_file_as),
        code.key(now) != code.key(by_code),
    )


def _own(case: Case, heading: Heading, code: Code) -> Callable[[AtKey], int]:
    """How many of a neighbour's entries are the case's own.

    The drawer shows where systems file the heading, which need not be where the code does.
    """
    finding = case.finding
    if not makes_entry(finding):
        return lambda _: 0
    key, text = code.key(heading), shown_text(heading, code.tables)

    def own(neighbour: AtKey) -> int:
        # The title of a serial may file elsewhere than the field alone would.
        is_it = neighbour.key == key or (finding.tag == "245" and neighbour.text == text)
        return min(case.copies, neighbour.entries) if is_it else 0

    return own
