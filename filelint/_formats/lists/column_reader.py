"""The headings in the cells of one column."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from filelint._formats.lists import names
from filelint._formats.lists.cells import is_placeholder, one_line
from filelint._formats.lists.layout import SERIES_JOINT, Column
from filelint._formats.lists.lines import Remark
from filelint._formats.lists.titles import TitleLanguages, with_article_first
from filelint._headings.heading import TITLES
from filelint._headings.languages import language_code, language_name
from filelint._text.message import Message, Template
from filelint._text.sentences import advised

NameOrder = Literal["direct", "inverted", "mixed"]

_NAME_LANGUAGE = Template("name-language", "To name the language, use --language.")
_NAMES_CACHED = 100_000
_INVERTED_TO_DIRECT = 10  # With this ratio, a column counts as being in catalog form.
# MarcEdit exports a whole field with its indicators: 14$aThe mill.
_INDICATORS_FIRST = re.compile(r"([0-9\\_# ]{1,2}) ?(?=[$‡ǂ][a-z0-9])")
_NEXT_FIELD = re.compile(r";(?=[0-9\\_# ]{2}[$‡ǂ][a-z0-9])|\n")
# In a whole 245 as plain text, the statement of responsibility follows this.
_RESPONSIBILITY = " / "
_CLOSING_PUNCTUATION = re.compile(r"(&#?\w{1,8};)?[ /:;=,]{0,9}$")
_WHOLE_NUMBER_AS_DECIMAL = re.compile(r"(?<=[0-9])[.,]0+$")


class CellHeading(NamedTuple):
    text: str
    kind: str
    language: str


class ColumnReader:
    """Reads each cell in the light of a `sample` of the column's cells."""

    def __init__(self, column: Column, sample: Sequence[str], file: str, remark: Remark) -> None:
        self.column, self._file, self._remark = column, file, remark
        self.name_order = _name_order(column, sample)
        self._has_titles = column.content.kind in TITLES
        self._languages = TitleLanguages(sample if self._has_titles else ())
        self._inverted_names: set[str] = set()
        if column.content.several == "names" and self.name_order != "direct":
            cells = (name for cell in sample for name in names.split_cell(cell, "names"))
            self._inverted_names.update(map(one_line, cells))
        self._without_comma = {
            name.replace(",", "", 1) for name in self._inverted_names if "," in name
        }
        self._told: set[str] = set()
        self._names_in = lru_cache(maxsize=_NAMES_CACHED)(self._split_names)

    def headings(self, cell: Callable[[int], str], language: str) -> list[CellHeading]:
        """Return the headings of one row. `language` is the one that is given for it, if any."""
        pieces = self._pieces(self._joined(cell))
        if self.column.content.several == "names":
            found = [name for piece in pieces for name in self._names_in(piece)]
            return [CellHeading(name, self._kind_of_name(name), language) for name in found]
        if self._has_titles:
            return [self._title(piece, language) for piece in pieces]
        return [CellHeading(piece, self.column.content.kind, language) for piece in pieces]

    def has_inverted_twin(self, name: str) -> bool:
        """Whether a name is in direct order, and the column also has it inverted."""
        return "," not in name and (names.inverted(name) or None) in self._inverted_names

    def has_lost_comma(self, name: str) -> bool:
        """Whether the column also has the name with a comma after its surname."""
        return name in self._without_comma

    def language_in(self, cell: str) -> str:
        """Return the MARC code for a cell of a language column, or "" if it names no language."""
        if is_placeholder(cell):
            return ""
        first, _, region = cell.replace("_", "-").partition("-")
        code = language_code(cell) or (language_code(first) if len(region) == 2 else "")
        if not code and self.column.holds == "title":
            self._tell_once(
                "unknown language",
                f'the language "{one_line(cell)}" is not known, so it is not used for '
                f"{self.column.label}. Give one code or English name, such as swe or Swedish.",
            )
        return code or ""

    def _joined(self, cell: Callable[[int], str]) -> str:
        text = cell(self.column.at)
        for at, joint in self.column.continuations:
            more = cell(at)
            if joint == SERIES_JOINT:
                # Calibre gives the number 1.0 to every book, even one that is in no series.
                is_one_number = text and not is_placeholder(text) and ";" not in more
                more = _WHOLE_NUMBER_AS_DECIMAL.sub("", more) if is_one_number else ""
            if is_placeholder(more):
                continue
            is_punctuated = text[-1:] in f",:;={joint.strip()}"
            text = f"{text} {more}".lstrip() if is_punctuated else text + joint + more
        return text

    def _pieces(self, text: str) -> list[str]:
        tag, several = self.column.tag, self.column.content.several
        if tag and _INDICATORS_FIRST.match(text):
            pieces = [_as_field(tag, piece) for piece in _NEXT_FIELD.split(text)]
        else:
            pieces = names.split_cell(text, several) if several else [text]
            if tag:  # A subfield ends in the punctuation that leads to the next subfield.
                pieces = [_CLOSING_PUNCTUATION.sub(r"\1", piece, count=1) for piece in pieces]
            if tag == "245":
                pieces = [piece.partition(_RESPONSIBILITY)[0] for piece in pieces]
        return [piece for piece in map(one_line, pieces) if not is_placeholder(piece)]

    def _split_names(self, text: str) -> list[str]:
        found = list(filter(None, names.names_in(text, by_commas=self.name_order == "direct")))
        return found if self.name_order == "inverted" else list(map(self._surname_first, found))

    def _surname_first(self, name: str) -> str:
        inverted = names.inverted(name)
        if not inverted or self._is_surname_alone(name) or self.has_lost_comma(name):
            return name
        self._tell_once(
            "inverted",
            f"names in {self.column.label} are filed by surname, "
            f'so "{name}" is read as "{inverted}".',
        )
        return inverted

    def _kind_of_name(self, name: str) -> str:
        # As a surname without a comma, a name in direct order is reported by missing-separator.
        lacks_comma = self.has_inverted_twin(name) or self.has_lost_comma(name)
        is_surname = self._is_surname_alone(name) or lacks_comma
        return "surname" if is_surname else self.column.content.kind

    def _is_surname_alone(self, name: str) -> bool:
        return self.column.has_surnames and names.is_prefixed_surname(name)

    def _title(self, text: str, language: str) -> CellHeading:
        title = text
        if not self.column.tag:
            title, language = with_article_first(text, language)
        if title != text:
            self._tell_once(
                "moved",
                f"an article at the end of a title in {self.column.label} does not file, "
                f'so "{text}" is read as "{title}".',
            )
        if not language and (language := self._languages.of(title)):
            self._tell_once(
                language,
                f'titles in {self.column.label} such as "{title}" seem to be in '
                f"{language_name(language)}, which decides whether their first word is an "
                "article.",
                _NAME_LANGUAGE(),
            )
        return CellHeading(title, self.column.content.kind, language)

    def _tell_once(self, topic: str, sentence: str, advice: Message | None = None) -> None:
        if topic not in self._told:
            self._told.add(topic)
            said = f"{self._file}: {sentence}"
            self._remark(advised(said, advice) if advice else said)


def _name_order(column: Column, sample: Sequence[str]) -> NameOrder:
    """Return how the column gives its names.

    Among names in direct order, a comma separates two names. Among many inverted names, one
    without a comma is a corporate body, or already has its surname first: Mao Zedong.
    """
    if column.in_catalog_form or column.content.several != "names":
        return "inverted"
    openings = [cell[:200].partition(",") for cell in sample]
    direct = sum(bool(names.inverted(lead)) for lead, comma, _ in openings if not comma)
    inverted = sum(bool(comma) and " " not in lead.strip() for lead, comma, _ in openings)
    single_words = sum(lead.strip().isalpha() for lead, comma, _ in openings if not comma)
    if column.has_surnames and single_words > direct:
        return "inverted"  # García Márquez
    if column.holds == "name-list" or (direct and not inverted):
        return "direct"
    return "inverted" if inverted >= _INVERTED_TO_DIRECT * max(direct, 1) else "mixed"


def _as_field(tag: str, text: str) -> str:
    found = _INDICATORS_FIRST.match(text)
    if not found:
        return text
    indicators = re.sub(r"\D", "_", found[1]).rjust(2, "_")
    if len(found[1]) == 1 and tag[1:] in ("00", "10", "11"):  # The blank was the second.
        indicators = indicators[::-1]
    return f"{tag} {indicators} {text[found.end() :]}"
