"""Sorted rows or records as a printed list: one paragraph each, with every cell in it."""

from itertools import zip_longest

from filelint._formats.lists.cells import letter_of
from filelint._jobs.sort.sorted_list import SortedList
from filelint._output.aligned import with_period
from filelint._output.html.lettered_list import EntryPiece, lettered_list_page
from filelint._text.message import counted

_NAME_PARTS = ("surname", "forenames")
_AUTHORS = ("author", "inverted-author", "person", "body")
_FOLLOWERS = {"surname": "forenames", "title": "subtitle", "series": "series-number"}
_JOINTS = {
    ("surname", "forenames"): ",",
    ("title", "subtitle"): ":",
    ("series", "series-number"): ",",
}


def sorted_list_page(listed: SortedList) -> str:
    layout = _Layout(listed)
    leading = _name_of(listed, listed.sorted_by[0])
    is_english = leading.lower() in ("author", "title", "series", "subject", "date", "year")
    unfilled = f"No {leading.lower()}" if is_english else f"Nothing in “{leading}”"
    entries = (
        (unfilled if line.letter == "" else line.letter, layout.parts(line.cells))
        for line in listed.lines
    )
    by = ", then by ".join(_name_of(listed, at) for at in listed.sorted_by)
    summary = f"{counted(listed.length, 'entry', 'entries')}, sorted by {by}."
    above = [" ".join(filter(str.strip, cells)) for cells in listed.above]
    below = [layout.footer(cells) for cells in listed.below]
    title = above.pop(0) if above else listed.title
    return lettered_list_page(title, summary, entries, above=above, below=below)


def _name_of(listed: SortedList, at: int) -> str:
    return "".join(listed.names[at : at + 1]) or f"column {letter_of(at)}"


class _Layout:
    """The sorted column leads. The author, title and date follow as in a bibliography."""

    def __init__(self, listed: SortedList) -> None:
        self._names, self._holds = listed.names, listed.holds
        self._unprinted = listed.unprinted
        first: dict[str, int] = {}
        for at, holds in sorted(listed.holds.items()):
            first.setdefault("author" if holds in _AUTHORS else holds, at)
        usual = ("author", *_NAME_PARTS, "title", "subtitle", "date")
        leading = listed.sorted_by[0]
        leads = listed.holds.get(leading, "")
        follower = first.get(_FOLLOWERS.get(leads, ""))
        self._leading = [leading] if follower is None else [leading, follower]
        # An export may give the author twice, in direct order and inverted.
        cited = [first[each] for each in usual if each in first]
        if leads in _AUTHORS:
            cited = [at for at in cited if self._holds[at] not in _AUTHORS]
        self._cited = list(dict.fromkeys([*self._leading, *cited]))

    def parts(self, cells: list[str]) -> list[EntryPiece]:
        filled = {at: cell.strip() for at, cell in enumerate(cells) if cell.strip()}
        cited = [at for at in self._cited if at in filled]
        parts = []
        for at, following in zip_longest(cited, cited[1:]):
            text = filled[at]
            joint = _JOINTS.get((self._holds.get(at, ""), self._holds.get(following, "")))
            after = joint or with_period(text).removeprefix(text)
            # A record with no author files under its title, which then leads.
            is_lead = at in self._leading or (at == cited[0] and self._leading[0] not in filled)
            is_title = self._holds.get(at) in ("title", "subtitle")
            styles = [name for name, is_so in (("lead", is_lead), ("title", is_title)) if is_so]
            parts.append(EntryPiece(text, "-".join(styles), after=after))
        details = [at for at in filled if at not in cited and at not in self._unprinted]
        return parts + [
            EntryPiece(
                filled[at],
                "detail",
                self._label(at),
                "" if at == details[-1] else "\N{NO-BREAK SPACE}·",
            )
            for at in details
        ]

    def footer(self, cells: list[str]) -> str:
        first, *others = (at for at, cell in enumerate(cells) if cell.strip())
        return " · ".join([cells[first], *(self._label(at) + cells[at] for at in others)])

    def _label(self, at: int) -> str:
        name = "".join(self._names[at : at + 1]).rstrip(":")
        return f"{name}: " if name else ""
