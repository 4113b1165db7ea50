"""The entries of a vocabulary file: MADS JSON-LD, MARC authority records, a table or a list."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from filelint._errors import FilelintError
from filelint._formats.batches import RecordBatch
from filelint._formats.lists.lines import Remark
from filelint._formats.lists.sheets import SheetRow, rows_in
from filelint._formats.paths import ReadOptions, Source, find_files
from filelint._formats.recognize import HEAD_BYTES
from filelint._formats.streams import Stream, wide_encoding
from filelint._formats.vocabularies.mads import is_json_ld, mads_entries
from filelint._headings.authority_entry import AuthorityEntry, AuthorityHeading, authority_heading
from filelint._headings.entry_fields import is_in_force
from filelint._lint.support.authorities import (
    heading_field,
    is_reference_record,
    vocabulary_of_record,
)
from filelint._lint.vocabularies.names import LC_FILES
from filelint._record import Field, Record, Row
from filelint._text.message import Template
from filelint._text.sentences import advised

_OTHER_VOCABULARY = Template("other-vocabulary", "Give it as: --vocabulary {name}=FILE")
_USE_AGAINST = Template("use-against", "To compare headings with a catalog, use --against.")
_OTHER_RDF = re.compile(rb"\s*(?:<https?:|_:\w+ <|@prefix|(?:<\?xml[^>]*>\s*)?<(?:rdf|mads):)")
_NUMBER_TAGS = frozenset(("010", "016", "024", "035"))


def entries_in(file: str, name: str, remark: Remark) -> Iterator[AuthorityEntry]:
    """Yield the entries that the file has for the vocabulary of this name, as they are read."""
    path = Path(file)
    wide = wide_encoding(Stream(path, file).head(HEAD_BYTES))
    head = Stream(path, file, wide).head(HEAD_BYTES).removeprefix(b"\xef\xbb\xbf")
    if is_json_ld(head):
        return mads_entries(Stream(path, file, wide), file)
    if _OTHER_RDF.match(head):
        raise FilelintError(
            f"{file}: filelint cannot read this form of RDF. Use MADS/RDF in JSON-LD, MARC "
            "authority records, or a list of headings."
        )
    if _may_be_table(head) and (rows := rows_in(path, ("old", "new"), remark)):
        return (_changed_heading(row, file) for row in _of_vocabulary(rows, name))
    sources = find_files([file], ReadOptions(), remark)
    return (entry for source in sources for entry in _entries_of(source, name))


def _may_be_table(head: bytes) -> bool:
    is_workbook = head.startswith(b"PK") and (b"[Content_Types]" in head or b"xl/" in head)
    return is_workbook or (b"\x1e" not in head and bool(re.match(rb"(?is).{0,200}\bold\b", head)))


def _of_vocabulary(rows: Iterable[SheetRow], name: str) -> Iterator[SheetRow]:
    return (row for row in rows if row.cells.get("vocabulary", "").strip().lower() in ("", name))


def _changed_heading(row: SheetRow, file: str) -> AuthorityEntry:
    """In a table for `filelint change`, the old heading is a variant of the new one."""
    old, new = (row.cells.get(column, "").strip() for column in ("old", "new"))
    if row.overflow:
        raise FilelintError(
            f"{file}, row {row.number:,}: the row has more cells than the header. Put quotation "
            "marks around a heading that has a comma."
        )
    if not (old and new):
        raise FilelintError(f'{file}, row {row.number:,}: give both an "old" and a "new" heading.')
    return AuthorityEntry(AuthorityHeading(new), (), (AuthorityHeading(old),))


def _entries_of(source: Source, name: str) -> Iterator[AuthorityEntry]:
    others: Counter[str] = Counter()
    has_own = False
    for item, numbers in _with_numbers(source):
        _refuse_unfit(item, source.name)
        if isinstance(item, Row):
            yield AuthorityEntry(AuthorityHeading(item.heading), (item.id,) if item.id else ())
        elif name in LC_FILES and (other := vocabulary_of_record(item)):
            others[other] += 1  # LC's files of subjects include its headings for children.
        else:
            has_own = True
            yield _record_entry(item, numbers)
    if others and not has_own:
        other = others.most_common(1)[0][0]
        said = f"{source.name}: its records belong to the vocabulary {other}, not {name}."
        raise FilelintError(advised(said, _OTHER_VOCABULARY(name=other)))


def _with_numbers(source: Source) -> Iterator[tuple[Record | Row, list[str]]]:
    for batch in source.batches():
        if not isinstance(batch, RecordBatch):
            yield from ((row, []) for row in batch.records())
            continue
        for record, fields in zip(batch.records(), batch.contents_of(_NUMBER_TAGS), strict=True):
            yield record, [Field(tag, "", content).first("a") for tag, content in fields]


def _refuse_unfit(item: Record | Row, file: str) -> None:
    place = f"{file}, line {item.line:,}" if item.line else f"{file}, record {item.position:,}"
    for fault in item.faults:
        if fault.severity == "error" and fault.rule == "damaged-record":
            raise FilelintError(f"{place}: {fault.problem} {fault.advice}")
    if isinstance(item, Record) and not item.is_authority:
        said = f"{place}: this is not an authority record, so the file is not a vocabulary."
        raise FilelintError(advised(said, _USE_AGAINST()))


def _record_entry(record: Record, numbers: list[str]) -> AuthorityEntry:
    field = heading_field(record)
    heading = authority_heading(field) if field else None
    identifiers = tuple(filter(None, [record.id, *numbers]))
    if not is_in_force(record):
        return AuthorityEntry(heading, identifiers, is_cancelled=True)
    if is_reference_record(record):
        return AuthorityEntry(None, variants=(heading,) if heading else ())
    variants = (authority_heading(each) for each in record.fields if each.tag[0] == "4")
    return AuthorityEntry(heading, identifiers, tuple(filter(None, variants)))
