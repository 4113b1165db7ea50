"""What the user has said about how the files are to be read."""

from typing import NamedTuple

from filelint._errors import FilelintError, unknown
from filelint._formats import charsets
from filelint._formats.lists.layout import column_and_kind
from filelint._formats.lists.table import TableOptions
from filelint._formats.recognize import FORMATS
from filelint._headings.languages import language_code


class ReadOptions(NamedTuple):
    format: str = ""  # one of FORMATS, where the content would mislead
    encoding: str = ""
    marc_only: bool = False  # silently skip the files that do not hold MARC
    columns: tuple[str, ...] = ()  # of a table: each a name, letter or number, perhaps with :kind
    sheet: str = ""  # of a workbook: a name or number
    language: str = ""  # of the headings of a table or list, unless a row gives its own
    header_row: int | None = None  # of a table: 0 if it has no header; None to look for it
    sort_columns: tuple[str, ...] = ()  # named by `sort --by`: they help to find the header

    def check(self) -> None:
        if self.format and self.format not in FORMATS:
            raise unknown("input format", self.format, FORMATS)
        if self.encoding:
            charsets.named(self.encoding)
        if (self.header_row or 0) < 0:
            raise FilelintError("--header takes the number of a row, or 0 if there is no header.")
        if self.language and not language_code(self.language):
            raise FilelintError(
                f'There is no language "{self.language}". Give its MARC code (por), '
                "its two-letter code (pt) or its English name (Portuguese)."
            )

    def for_table(self) -> TableOptions:
        named = (*self.sort_columns, *(column_and_kind(each)[0] for each in self.columns))
        language = (language_code(self.language) or "") if self.language else ""
        return TableOptions(self.columns, named, self.sheet, language, self.header_row)
