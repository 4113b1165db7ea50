"""Which of the catalog's headings need looking up in the vocabularies. Most pass, and stay so."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from filelint._store import forms
from filelint._store.database import Store
from filelint._store.forms import OWN_BITS, OWN_MASK, FormRow, StoredForm

LOOKED_UP_BY = "unused-form"  # the rule that gathers the headings to look up
_LETTER = forms.letter_of(LOOKED_UP_BY)


def groups_to_look_up(store: Store, vocabularies: str) -> Iterator[tuple[int, list[FormRow]]]:
    """Yield the groups that are not known to pass. `vocabularies` stands for their contents."""
    if store.value("SELECT vocabularies FROM looked_up_in") != vocabularies:
        forget(store)
        store.rows("INSERT INTO looked_up_in VALUES (?)", vocabularies)
        of_rule = f"SELECT DISTINCT id >> {OWN_BITS} FROM forms WHERE substr(text, 1, 1) = ?"
        store.rows(f"INSERT INTO to_look_up {of_rule}", _LETTER)
    return _groups_in(store, "SELECT group_id AS value FROM to_look_up")


def groups_with(store: Store, form_ids: Iterable[int]) -> Iterator[tuple[int, list[FormRow]]]:
    """Yield the groups of those of these forms that are looked up."""
    store.want(map(forms.group_of, form_ids))
    return iter(list(_groups_in(store, "SELECT value FROM wanted")))


def _groups_in(store: Store, group_ids: str) -> Iterator[tuple[int, list[FormRow]]]:
    sql = (
        f"SELECT id, text, uses FROM ({group_ids}) CROSS JOIN forms ON id BETWEEN "
        f"value << {OWN_BITS} AND value << {OWN_BITS} | {OWN_MASK} WHERE substr(text, 1, 1) = ?"
    )
    groups = groupby(store.rows(sql, _LETTER), lambda row: row[0] >> OWN_BITS)
    return ((group_id, list(rows)) for group_id, rows in groups)


def by_name(rows: Iterable[FormRow]) -> list[list[StoredForm]]:
    """Return the forms group by group. Two groups may have one id."""
    named: dict[str, list[StoredForm]] = {}
    for form in map(forms.decoded, rows):
        named.setdefault(form.usage[1], []).append(form)
    return list(named.values())


def note_passed(store: Store, groups: Iterable[int]) -> None:
    """These groups need not be looked up again until they or the vocabularies change."""
    store.write("DELETE FROM to_look_up WHERE group_id = ?", zip(groups))


def note_changed(store: Store, group_id: int, rows: Iterable[FormRow]) -> None:
    if any(text.startswith(_LETTER) for _, text, uses in rows if uses):
        store.rows("INSERT OR IGNORE INTO to_look_up VALUES (?)", group_id)


def forget(store: Store) -> None:
    store.rows("DELETE FROM to_look_up")
    store.rows("DELETE FROM looked_up_in")
