"""Where each case files among the catalog's own headings, and how far it would move."""

from collections.abc import Callable

from filelint._headings.heading import Entry, Heading
from filelint._headings.shown import shown_text
from filelint._jobs.check.gain import gain_of, heading_in, keys_of, makes_entry, reach_of
from filelint._jobs.decisions.decisions import Item
from filelint._jobs.report.cases import Case
from filelint._jobs.report.groups import Group, in_order
from filelint._jobs.report.review import PlaceInOrder, Places, Review
from filelint._orders.codes.code import Code
from filelint._store.database import Store
from filelint._store.listing import AtKey, Listing

_NEIGHBOURS = 2  # on each side
_MOST_PLACED = 150  # cases in a report. Each costs as much as a dozen without their places.


def with_distances(review: Review, store: Store) -> Review:
    """Order the decisions by how far their entries move. The store must have its keys."""
    code = review.settings.filing_code()
    listing, groups = Listing(store, code), review.grouping.groups
    moving = [c for group in groups if group.part == "decide" for c in group.cases if c.moved]
    passed = {case.item: _passed(case, listing, code) for case in moving}
    return review._replace(
        grouping=review.grouping._replace(groups=in_order(_weighed(g, passed) for g in groups)),
        distances={case.item: passed[case.item] for case in moving if case.finding.proposed},
    )


def with_places(review: Review, store: Store) -> Review:
    """Add the places of the first case of each group, and of as many others as there is room."""
    code = review.settings.filing_code()
    listing = Listing(store, code)
    turns = [
        (turn, case)
        for group in review.grouping.groups
        for turn, case in enumerate(group.cases)
        if case.finding.defined
    ]
    turns.sort(key=lambda each: (not each[1].misfiled, each[0]))
    chosen = [case for _, case in turns[:_MOST_PLACED]]
    return review._replace(places={case.item: places_of(case, listing, code) for case in chosen})


def _passed(case: Case, listing: Listing, code: Code) -> int:
    """Count the entries between where a heading files and where it would.

    With no suggestion, it is assumed to be beside its rival if it has one, and else anywhere.
    """
    now, then = keys_of(case.finding, code)
    assert now is not None, "only a heading misfiles"
    if then is None or case.other_form:
        return 0 if case.finding.forms else listing.entries // 3
    low, high = sorted((now, then))
    between = listing.entries_before(high) - listing.entries_before(low + "\0")
    heading = heading_in(case.finding.field, case.finding, code)
    is_among_them = makes_entry(case.finding) and heading and low < code.key(heading) < high
    return max(between - case.copies, 0) if is_among_them else max(between, 0)


def _weighed(group: Group, passed: dict[Item, int]) -> Group:
    def weighed(case: Case) -> Case:
        if case.item not in passed:
            return case
        moves = gain_of(case.finding, reach_of(passed[case.item]))
        if case.other_form:
            return case._replace(gain=moves * min(form.entries for form in case.finding.forms))
        stays = gain_of(case.finding, None)
        return case._replace(gain=case.moved * moves + (case.fields - case.moved) * stays)

    cases = sorted(map(weighed, group.cases), key=lambda case: -case.gain)
    left_out = group.gain - sum(case.gain for case in group.cases) if group.left_out else 0
    return group._replace(cases=cases, gain=left_out + sum(case.gain for case in cases))


def places_of(case: Case, listing: Listing, code: Code) -> Places:
    finding = case.finding
    by_code = heading_in(finding.field, finding, code)
    assert by_code, "only a heading has a place"
    corrected = heading_in(finding.proposed, finding, code)
    now, placed = finding.filed or by_code, finding.placed(code)
    own_entries = _own_entries(case, by_code, code)

    def place(heading: Heading, files_as: str) -> PlaceInOrder:
        def others(neighbours: list[AtKey]) -> list[str]:
            return [each.text for each in neighbours if each.entries > own_entries(each)]

        # One more than is shown, as the heading may be found among its own neighbours.
        near = listing.around(code.key(heading), _NEIGHBOURS + 1)
        joins = near.same.entries - own_entries(near.same) if near.same else 0
        before, after = others(near.before)[-_NEIGHBOURS:], others(near.after)[:_NEIGHBOURS]
        return PlaceInOrder(before, code.explain(Entry(heading)), files_as, after, joins)

    return Places(
        place(now, placed.files_as),
        place(corrected, placed.would_file_as) if corrected else None,
        code.key(now) != code.key(by_code),
    )


def _own_entries(case: Case, heading: Heading, code: Code) -> Callable[[AtKey], int]:
    """Return a function that counts how many of a neighbour's entries are the case's own.

    The heading is shown where systems file it, which need not be where the code does.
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
