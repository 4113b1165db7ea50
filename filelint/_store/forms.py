"""The forms that the catalog rules compare.

A form is one distinct usage (see _lint/catalog_rule.py). Its id is a checksum of its group's name,
followed by a checksum of its own text, so the forms of a group lie side by side in the table. Two
groups with one checksum are merely fetched together. Two forms would be counted as one only if
they were in the same group and had the same 32-bit checksum as well.

conflicts.py keeps the table up to date, and notes the groups that may give a finding.
"""

from array import array
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import repeat
from operator import itemgetter
from typing import NamedTuple
from zlib import crc32

from filelint._lint.catalog_rule import Usage
from filelint._lint.groups import COMPARING
from filelint._lint.linter import Collected
from filelint._store.database import Store
from filelint._store.values import as_bytes

OWN_BITS = 32
OWN_MASK = (1 << OWN_BITS) - 1
_GROUP_MASK = (1 << 31) - 1  # SQLite's integers have a sign.
_SEPARATOR, _ESCAPED_SEPARATOR = "\0", "\udc00"
_SEPARATORS_BEFORE_DETAIL = 2  # between the rule, the group and the tag
# A form's text begins with one letter that stands for its rule.
_LETTERS = {name: chr(ord("A") + number) for number, name in enumerate(COMPARING)}
_RULES = {letter: name for name, letter in _LETTERS.items()}
_RARE = 3  # uses

FormRow = tuple[int, bytes, int]  # as in the table `forms`


class StoredForm(NamedTuple):
    id: int
    usage: Collected
    silencers: list[str]  # It does not count if one of these rules is run, which explains it.
    uses: int


def group_id_of(name: str) -> int:
    return crc32(as_bytes(name)) & _GROUP_MASK


def group_of(form_id: int) -> int:
    return form_id >> OWN_BITS


def id_range(group_id: int) -> tuple[int, int]:
    return group_id << OWN_BITS, group_id << OWN_BITS | OWN_MASK


def letter_of(rule: str) -> bytes:
    """Return the byte with which the text of this rule's forms begins."""
    return _LETTERS[rule].encode()


def texts_of(usages: Sequence[Collected]) -> list[str]:
    """Return the text that stands for each usage, as yet with no silencers."""
    letters, join = _LETTERS, _SEPARATOR.join
    texts = [
        f"{letters[rule]}\0{group}\0{tag}\0{join(detail)}" for rule, group, tag, detail in usages
    ]
    members = sum(map(len, map(itemgetter(3), usages)))
    if "".join(texts).count(_SEPARATOR) == _SEPARATORS_BEFORE_DETAIL * len(usages) + members:
        return texts
    parts = ((letters[rule], group, tag, *detail) for rule, group, tag, detail in usages)
    return [join([part.replace(_SEPARATOR, _ESCAPED_SEPARATOR) for part in each]) for each in parts]


def with_silencers(text: str, silencers: Sequence[str]) -> str:
    return text[0] + " ".join(silencers) + text[1:]


def encoded(texts: Sequence[str]) -> tuple["array[int]", dict[int, bytes]]:
    """Return the id of each form, and the stored text of each id. Most forms recur."""
    distinct = list(set(texts))
    stored = list(map(str.encode, distinct, repeat("utf-8"), repeat("surrogatepass")))
    ids = [
        (crc32(text.split(b"\0", 2)[1]) & _GROUP_MASK) << OWN_BITS | crc32(text) for text in stored
    ]
    id_of = dict(zip(distinct, ids, strict=True)).__getitem__
    return array("q", map(id_of, texts)), dict(zip(ids, stored, strict=True))


def decoded(row: FormRow) -> StoredForm:
    form_id, stored, uses = row
    head, group, tag, *detail = _parts_of(stored)
    return StoredForm(form_id, (_RULES[head[0]], group, tag, tuple(detail)), head[1:].split(), uses)


def tag_and_detail(stored: bytes) -> tuple[str, list[str]]:
    """Return only these, which is quicker than decoding the whole form."""
    parts = _parts_of(stored)
    return parts[2], parts[3:]


def _parts_of(stored: bytes) -> list[str]:
    """Return a form's rule and silencers, its group, its tag, and then its detail."""
    text = stored.decode("utf-8", "surrogatepass")
    parts = text.split(_SEPARATOR)
    if _ESCAPED_SEPARATOR in text:
        return [part.replace(_ESCAPED_SEPARATOR, _SEPARATOR) for part in parts]
    return parts


def usages_of(forms: Iterable[StoredForm], kind: str = "") -> list[Usage]:
    """Return the usages of one group, sorted so that no verdict depends on the records' order.

    Forms are one usage if only their silencers tell them apart. `kind` is that of a further group.
    """
    usages: dict[tuple[str, tuple[str, ...]], Usage] = {}
    for form_id, (_, _, tag, detail), _, uses in forms:
        if earlier := usages.get((tag, detail)):
            usage = earlier._replace(count=earlier.count + uses, forms=(*earlier.forms, form_id))
        else:
            usage = Usage(tag, detail, uses, 0, 0, (form_id,), kind)
        usages[tag, detail] = usage
    return sorted(usages.values())


def rows_of(store: Store, group_id: int) -> list[FormRow]:
    sql = "SELECT id, text, uses FROM forms WHERE id BETWEEN ? AND ?"
    return list(store.rows(sql, *id_range(group_id)))


def forms_with(store: Store, ids: Iterable[int]) -> dict[int, StoredForm]:
    store.want(ids)
    rows = store.rows("SELECT id, text, uses FROM forms WHERE id IN wanted")
    return {row[0]: decoded(row) for row in rows}


def rare_forms(
    store: Store, rule: str, member: str, among: Collection[int] | None = None
) -> Iterator[StoredForm]:
    """Yield a rule's rare forms that have this member in their detail, and are not silenced."""
    sql = (
        f"SELECT id, text, uses FROM forms WHERE uses BETWEEN 1 AND {_RARE} "
        "AND substr(text, 1, 2) = ? AND instr(text, ?)"
    )
    if among is not None:
        store.want(among)
        sql += " AND id IN wanted"
    opening, inner = letter_of(rule) + b"\0", as_bytes(f"\0{member}\0")
    return map(decoded, store.rows(sql, opening, inner))


def has_group_beginning(store: Store, rule: str, opening: str) -> bool:
    """Does the name of any of the rule's groups begin so?"""
    text = letter_of(rule) + as_bytes(_SEPARATOR + opening)
    sql = "SELECT 1 FROM forms WHERE substr(text, 1, ?) = ? AND uses LIMIT 1"
    return bool(store.value(sql, len(text), text))
