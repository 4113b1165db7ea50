"""What the index holds for `explain`: each heading by its terms, and each entry by its key."""

from collections.abc import Iterable
from functools import lru_cache, partial

from filelint._formats.batches import Batch
from filelint._headings.heading import Heading
from filelint._jobs.explain.question import form_of, questions_in
from filelint._jobs.explain.terms import terms_of
from filelint._jobs.index.database import PLACES, Contents, Part, Rows, Table
from filelint._jobs.index.stored import as_bytes, encoded, number_for, packed_item, written
from filelint._orders.systems.registry import INDEXES
from filelint._record import Record, Row
from filelint._settings import Settings
from filelint._store.entries import Read, work_on_batch
from filelint._tables import Tables

# A system has an order for each index. The code has one, which a divided catalog splits in three.
DIVISIONS = {name: number for number, name in enumerate(INDEXES, 1)}
BY_CODE = 0
_TABLES = (
    Table("terms", ("term", "form")),
    Table("forms", ("form", "place"), ("line",)),
    Table("entries", ("ordering", "key", "division"), ("times", "place")),
    Table("numbers", ("number", "place")),
)


def headings_under(settings: Settings) -> Contents:
    options = tuple(sorted(settings.options))
    plain = Settings(settings.code, options, settings.tables, system=settings.system)
    return Contents(_TABLES, partial(_part_of, plain), ("headings", *plain[:3], plain.system))


def number_of(item: Record | Row) -> str | None:
    """What a finding calls a record by, unless it is its position."""
    return item.id or (item.system_number if isinstance(item, Record) else None)


def _part_of(settings: Settings, file: str, batch: Batch) -> Part:
    rows, tally = work_on_batch(partial(_rows_of, settings), settings.tables, "", file, batch)
    return Part(*rows, tally)


def _rows_of(settings: Settings, reads: Iterable[Read]) -> tuple[Rows, dict[str, Rows]]:
    tables, key_of, order = settings.tables, settings.filing_code().key, settings.order()
    indexes = [order.within(name) for name in order.index_names] if settings.system else []
    records: Rows = []
    forms: Rows = []
    numbers: Rows = []
    terms: dict[int, list[int]] = {}
    keys: dict[tuple[int, str, int], list[int]] = {}
    for file, item, entries in reads:
        first, number = len(records) * PLACES, number_of(item)
        records.append((first, item.position, encoded(number), packed_item(item)))
        numbers.append((number_for((number or str(item.position)).casefold()), first))
        for place, question in enumerate(questions_in(item, tables, file, entries), first):
            form, terms[form] = _numbered(form_of(question), tables)
            forms.append((form, place, question.entry.line or item.line))
        for place, entry in enumerate(entries, first):
            key = BY_CODE, key_of(entry.heading), DIVISIONS[entry.index_name]
            keys.setdefault(key, [0, place])[0] += 1
        for index in indexes:
            for place, entry in enumerate(index.entries(item, entries), first):
                key = DIVISIONS[index.index_name], index.heading_key(entry), 0
                keys.setdefault(key, [0, place])[0] += 1
    return records, {
        "terms": [(term, form) for form, own in terms.items() for term in own],
        "forms": forms,
        "entries": [(at, as_bytes(key), part, *each) for (at, key, part), each in keys.items()],
        "numbers": numbers,
    }


@lru_cache(maxsize=1 << 13)
def _numbered(form: tuple[str | None, str, Heading], tables: Tables) -> tuple[int, list[int]]:
    return number_for(written(form)), list(map(number_for, terms_of(form[2], tables)))
