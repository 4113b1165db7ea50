"""Which columns of a table are read, and as what."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from filelint._errors import FilelintError, unknown
from filelint._formats.lists.cells import letter_of
from filelint._formats.lists.column_names import Meaning, folded, meaning_of, meanings_in
from filelint._text.enumerations import first_few


class Content(NamedTuple):
    """What a column of headings holds."""

    kind: str  # of a Row
    role: str
    description: str  # for the user
    several: str = ""  # what a cell may hold several of: names, subjects or series


_CONTENTS = {
    "heading": Content("", "", "headings"),
    "title": Content("title", "main", "titles"),
    "other-title": Content("title", "added", "other titles"),
    "uniform-title": Content("uniform-title", "added", "uniform titles"),
    "series": Content("uniform-title", "added", "series", "series"),
    "author": Content("name", "main", "authors", "names"),
    "name": Content("name", "main", "names", "names"),
    "added-name": Content("name", "added", "added names", "names"),
    "person": Content("person", "main", "personal names", "names"),
    "forename": Content("forename", "main", "names under a forename", "subjects"),
    "surname": Content("surname", "main", "names under a surname", "subjects"),
    "family": Content("family", "main", "families", "subjects"),
    "body": Content("body", "main", "corporate bodies", "subjects"),
    "corporate": Content("corporate", "main", "corporate bodies", "subjects"),
    "meeting": Content("meeting", "added", "meetings", "subjects"),
    "subject": Content("", "subject", "subjects", "subjects"),
    "topic": Content("topic", "subject", "topics", "subjects"),
    "place": Content("place", "subject", "places", "subjects"),
}
_CONTENTS |= {"inverted-author": _CONTENTS["author"], "name-list": _CONTENTS["added-name"]}
_DETAILS = {"id": "the row's id", "language": "the title's language", "date": "the date"}
# What --column takes after its colon.
KINDS = (
    *("title", "author", "subject", "series", "name", "person", "body", "heading", "forename"),
    *("surname", "family", "place", "corporate", "meeting", "topic", "uniform-title"),
    *_DETAILS,
)
_ROLES = {"1": "main", "6": "subject", "7": "added", "8": "added"}
SERIES_JOINT = " ; "
# What a column continues, and the punctuation that joins the two.
_CONTINUATIONS = {
    "subtitle": ("title", " : "),
    "forenames": ("surname", ", "),
    "series-number": ("series", SERIES_JOINT),
}
# The subfields of a field that is not repeated can be put together again.
_SUBFIELD_JOINTS = {
    "100": {"b": " ", "c": ", ", "d": ", ", "q": " "},
    "110": {"b": ". "},
    "245": {"b": " : ", "n": ". ", "p": ". "},
} | {tag: {"v": SERIES_JOINT} for tag in ("440", "490", "830")}
# A column may be asked for by what it holds. These count as the same.
_ASKED_AS = {"author": ("author", "inverted-author", "person", "surname", "body")}
_NAMES_LISTED = 100


class Column(NamedTuple):
    at: int
    name: str  # as in the header; empty if there is none
    content: Content
    holds: str
    tag: str = ""
    in_catalog_form: bool = False  # so a name without a comma is not one in direct order
    # The columns that continue it, such as a subtitle, each with the punctuation before it.
    continuations: tuple[tuple[int, str], ...] = ()

    @property
    def label(self) -> str:
        return f'"{self.name}"' if self.name else f"column {letter_of(self.at)}"

    @property
    def has_surnames(self) -> bool:
        """KBART asks for the last name alone, though some vendors give the whole."""
        return folded(self.name) in ("firstauthor", "firsteditor")


class Layout(NamedTuple):
    columns: list[Column]
    details: dict[str, int]  # where the id, language and date are
    names: list[str]
    is_chosen: bool  # by the user, whose first column then gives a row's place in the order

    def described(self) -> str:
        parts = [
            (column.at, f"{labels_of(column, self.names)} as {column.content.description}")
            for column in self.columns
        ]
        parts += [
            (at, f"{label_of(self.names, at)} as {_DETAILS[detail]}")
            for detail, at in self.details.items()
        ]
        return ", ".join(text for _, text in sorted(parts))

    def places(self) -> set[int]:
        """Return the index of every column that is read."""
        continuing = (at for column in self.columns for at, _ in column.continuations)
        return {*(column.at for column in self.columns), *continuing, *self.details.values()}


def label_of(names: Sequence[str], at: int) -> str:
    name = names[at] if at < len(names) else ""
    return f'"{name}"' if name else f"column {letter_of(at)}"


def labels_of(column: Column, names: Sequence[str]) -> str:
    """Return the label of a column with those that continue it: "Title" with "Subtitle"."""
    places = [column.at, *(at for at, _ in column.continuations)]
    return " with ".join(label_of(names, at) for at in places)


def column_and_kind(asked: str, kinds: Sequence[str] = KINDS) -> tuple[str, str]:
    """Split Author:corporate or Author=corporate. A name may have its own colon: dc:title."""
    found = re.fullmatch(r"(.+)[:=] *([A-Za-z_ -]+)", asked.strip())
    kind = "-".join(found[2].lower().replace("_", " ").split()) if found else ""
    if found and kind in kinds and found[1].lower() not in ("dc", "dcterms"):
        return found[1].strip(), kind
    return asked.strip(), ""


def layout_of(names: list[str], width: int, asked: Sequence[str], file: str) -> Layout:
    """`names` is empty if the table has no header. `asked` is what --column gave."""
    meanings = meanings_in(names)
    details = {each: at for each in _DETAILS if (at := _best(meanings, each)) is not None}
    if not asked:
        return Layout(_usual_columns(names, meanings), details, names, False)
    columns: dict[int, Column] = {}
    for each in asked:
        name, kind = column_and_kind(each)
        at = locate(name, names, width, file)
        if kind in _DETAILS:
            details[kind] = at
            continue
        meaning = meanings.get(at)
        if kind or not (meaning and meaning.is_heading):
            meaning = Meaning(kind or "heading")
        columns[at] = _column(at, names, meaning)
    chosen = list(columns.values()) or _usual_columns(names, meanings)
    if not chosen:
        raise FilelintError(
            f"{file}: name a column of headings too, with another --column. "
            f"{_columns_listed(names, width)}"
        )
    details = {detail: at for detail, at in details.items() if at not in columns}
    return Layout(chosen, details, names, bool(columns))


def whole_column(at: int, names: list[str], meaning: Meaning) -> Column:
    """Return one column of headings, with any columns that continue it."""
    meanings = meanings_in(names)
    usual = {column.at: column for column in _usual_columns(names, meanings)}
    if at in usual and usual[at].holds == meaning.holds:
        return usual[at]
    column = _column(at, names, meaning)
    if meaning.holds == "series":  # Its name was unknown, but that of its number may be known.
        return _with_continuations({at: column}, meanings)[0]
    return column


def language_column(names: list[str], width: int, asked: Sequence[str], file: str) -> int | None:
    """Return where the titles' language is: as --column says, or else going by the header."""
    for name, kind in map(column_and_kind, asked):
        if kind == "language":
            return locate(name, names, width, file)
    return _best(meanings_in(names), "language")


def description_of(holds: str) -> str:
    """Return what such a column holds, for people; or "" if it holds no headings."""
    return _CONTENTS[holds].description if holds in _CONTENTS else ""


def _best(meanings: dict[int, Meaning], holds: str) -> int | None:
    ranked = [(m.rank, at) for at, m in meanings.items() if m.holds == holds and _opens(m)]
    return min(ranked)[1] if ranked else None


def _opens(meaning: Meaning) -> bool:
    """Whether a heading can begin in the column, as it cannot in 245$b."""
    return not meaning.codes or "a" in meaning.codes or not meaning.is_heading


def _usual_columns(names: list[str], meanings: dict[int, Meaning]) -> list[Column]:
    title = _best(meanings, "title")
    # Goodreads and Calibre give each author twice: in direct order, and inverted.
    has_inverted_copy = any(
        meaning.holds == "inverted-author" and "author" in names[at].lower()
        for at, meaning in meanings.items()
    )
    replaced = _best(meanings, "author") if has_inverted_copy else None
    columns = {
        at: _column(at, names, meaning)
        for at, meaning in meanings.items()
        if meaning.is_heading and _opens(meaning) and at != replaced
        # Beside a title, a publication title is that of the journal in which it appeared.
        if meaning.holds != "title" or at == title
    }
    return _with_continuations(columns, meanings)


def _with_continuations(columns: dict[int, Column], meanings: dict[int, Meaning]) -> list[Column]:
    first_with: dict[str, int] = {}  # by tag, and by what the column holds
    for at, column in columns.items():
        first_with.setdefault(column.tag, at)
        first_with.setdefault(column.holds, at)
    for at, meaning in meanings.items():
        continued, joint = _CONTINUATIONS.get(meaning.holds) or (
            meaning.tag,
            _SUBFIELD_JOINTS.get(meaning.tag, {}).get(meaning.codes[:1], ""),
        )
        if joint and continued in first_with:
            first = columns[first_with[continued]]
            columns[first.at] = first._replace(continuations=(*first.continuations, (at, joint)))
    return list(columns.values())


def _column(at: int, names: list[str], meaning: Meaning) -> Column:
    content = _CONTENTS[meaning.holds]
    if tag := meaning.tag:
        repeats = content.several or ("series" if tag > "245" else "")
        content = content._replace(
            kind="topic" if meaning.holds == "subject" else content.kind,
            role=_ROLES.get(tag[0], content.role),
            several="" if tag <= "245" else "subjects" if repeats == "names" else repeats,
        )
    # Zotero inverts the names of persons itself, and leaves the rest as they should be.
    is_zotero = {"key", "itemtype"} <= set(map(folded, names))
    in_catalog_form = is_zotero or bool(tag) or meaning.holds == "inverted-author"
    name = names[at] if at < len(names) else ""
    return Column(at, name, content, meaning.holds, tag, in_catalog_form)


def locate(name: str, names: list[str], width: int, file: str, kinds: Sequence[str] = KINDS) -> int:
    """Return the index of the column with this name, number or letter, or this usual content."""
    for simplified in (str.strip, folded):
        if simplified(name) and simplified(name) in (compared := list(map(simplified, names))):
            return compared.index(simplified(name))
    if re.fullmatch("[0-9]{1,5}", name) and 1 <= int(name) <= width:
        return int(name) - 1
    if name.upper() in (letters := list(map(letter_of, range(width)))):
        return letters.index(name.upper())
    if (meaning := meaning_of(name)) and meaning.holds != "other" and not meaning.tag:
        for holds in _ASKED_AS.get(meaning.holds, [meaning.holds]):
            if (at := _best(meanings_in(names), holds)) is not None:
                return at
    # The lower half of a header of two rows: "Paid", for "Price Paid".
    endings = [at for at, each in enumerate(names) if each.lower().endswith(f" {name.lower()}")]
    if len(endings) == 1:
        return endings[0]
    column, _, kind = name.replace("=", ":").rpartition(":")
    if column and (len(column) <= 2 or folded(column) in map(folded, names)):
        raise FilelintError(f"{name}: {unknown('kind', kind.strip(), kinds)}")
    error = unknown("column", name, filter(None, names), listed=False)
    raise FilelintError(f"{file}: {error} {_columns_listed(names, width)}")


def _columns_listed(names: Sequence[str], width: int) -> str:
    if any(names):
        return f"Its columns are {listed(names)}."
    letters = f"A to {letter_of(width - 1)}" if width > 1 else "A"
    return f"No header was found, so give the column by its letter: {letters}."


def listed(names: Sequence[str]) -> str:
    filled = [f'{letter_of(at)} "{name[:40]}"' for at, name in enumerate(names) if name]
    return first_few(filled, _NAMES_LISTED)
