"""The tables of a store. Each release makes its own store, so nothing here needs a migration.

Text from users' files is stored as bytes (see values.py), since it may not be valid Unicode.
"""

from typing import NamedTuple


class LayerTables(NamedTuple):
    kept: str
    working: str  # New rows wait here, as it is far quicker to add them in the order of their keys.


_RECORDS = """
-- A file, or a member of an archive. `stamp` and `digest` are its State when it was read.
CREATE TABLE sources (
    id INTEGER PRIMARY KEY AUTOINCREMENT, rank, file, member, options, stamp, digest,
    opened_as, remarks, counts
);
-- Where each record or row stands today. Its id lasts for as long as its bytes stay the same.
CREATE TABLE records (
    id INTEGER PRIMARY KEY AUTOINCREMENT, source, position, line, digest,
    number, system_number, kind, entries, damage
);
-- The record as it was parsed, and the fields that hold its other numbers and its call number.
CREATE TABLE contents (record INTEGER PRIMARY KEY, item, extras);
-- Records that are gone. Their contents stay until every layer has forgotten them.
CREATE TABLE removals (id INTEGER PRIMARY KEY AUTOINCREMENT, record);
-- How far each layer has followed the records and the removals.
CREATE TABLE layers (name PRIMARY KEY, signature, last_record, last_removal) WITHOUT ROWID;
"""

_REMEMBERED = """
-- Answers about the whole catalog. They are dropped when any record changes.
CREATE TABLE remembered (name PRIMARY KEY, value) WITHOUT ROWID;
"""

_EXAMINED = """
-- What the checks found in a record alone, and the forms that its fields use.
CREATE TABLE examined (record INTEGER PRIMARY KEY, problems, forms, fields);
-- Each distinct form that a check compares across the catalog. Its id begins with its group's.
CREATE TABLE forms (id INTEGER PRIMARY KEY, text, uses);
-- Each form in each of its further groups. The id begins with that group's.
CREATE TABLE members (id INTEGER PRIMARY KEY, form, kind, is_across);
-- The groups about which a check may have something to say, and the forms that it needs.
CREATE TABLE conflicts (group_id, rule, kind, at_fault, passed, suspects);
CREATE INDEX conflicts_by_group ON conflicts (group_id);
-- The groups that the vocabularies are not known to pass. `looked_up_in` says which vocabularies.
CREATE TABLE to_look_up (group_id INTEGER PRIMARY KEY);
CREATE TABLE looked_up_in (vocabularies);
CREATE TABLE word_counts (word PRIMARY KEY, uses) WITHOUT ROWID;
"""

_HEADINGS = """
-- Each distinct heading of each index, under the code or in the system. `variant` is a digest of
-- its text, index and role, which tells it from the others with its key.
CREATE TABLE headings (
    id INTEGER PRIMARY KEY AUTOINCREMENT, sequence, key, variant, text, index_name, role,
    records, entries
);
CREATE UNIQUE INDEX headings_in_order ON headings (sequence, key, variant);
-- `is_counted` is 0 for a heading's second use in one record, and for one in an authority record.
CREATE TABLE uses (
    heading INTEGER, record INTEGER, field, is_counted, PRIMARY KEY (heading, record, field)
) WITHOUT ROWID;
-- The findings of each heading, as of the last check that a list asked for.
CREATE TABLE marks (
    heading INTEGER, severity, rule, PRIMARY KEY (heading, severity, rule)
) WITHOUT ROWID;
"""

_NUMBERS = """
-- The numbers by which a record of a batch is known to be a new form of one in the catalog.
CREATE TABLE numbers (number, record INTEGER, PRIMARY KEY (number, record)) WITHOUT ROWID;
"""

_WORKING = """
CREATE TEMP TABLE gone (record INTEGER PRIMARY KEY);
CREATE TEMP TABLE wanted (value PRIMARY KEY) WITHOUT ROWID;
CREATE TEMP TABLE new_forms (id, text, uses);
CREATE TEMP TABLE new_members (id, form, kind, is_across);
CREATE TEMP TABLE changed_forms (id INTEGER PRIMARY KEY);
CREATE TEMP TABLE changed_groups (id INTEGER PRIMARY KEY);
CREATE TEMP TABLE new_uses (
    sequence, key, variant, text, index_name, role, record, field, is_counted
);
CREATE TEMP TABLE new_numbers (number, record);
CREATE TEMP TABLE marked_fields (
    source, position, field, severity, rule, cell,
    PRIMARY KEY (source, position, field, severity, rule, cell)
) WITHOUT ROWID;
CREATE TEMP TABLE marked_uses (
    record INTEGER, field, severity, rule, PRIMARY KEY (record, field, severity, rule)
) WITHOUT ROWID;
"""

CATALOG = LayerTables(_RECORDS + _REMEMBERED + _EXAMINED + _HEADINGS + _NUMBERS, _WORKING)

_VOCABULARY = """
-- Each authorized heading, variant and so on under its key, with the heading to use for it.
CREATE TABLE terms (
    key, standing, family, text, tag, indicators, data, PRIMARY KEY (key, standing, family, text)
) WITHOUT ROWID;
-- The numbers by which a $0 may name a heading.
CREATE TABLE numbered (number, key, PRIMARY KEY (number, key)) WITHOUT ROWID;
-- A checksum of each half of a key, by which the keys that are one typo away are found.
CREATE TABLE halves (half, key, PRIMARY KEY (half, key)) WITHOUT ROWID;
CREATE TABLE word_counts (word PRIMARY KEY, uses) WITHOUT ROWID;
"""

_VOCABULARY_WORKING = """
CREATE TEMP TABLE new_terms (key, standing, family, text, tag, indicators, data);
CREATE TEMP TABLE new_numbered (number, key);
CREATE TEMP TABLE new_halves (half, key);
CREATE TEMP TABLE new_words (word, uses);
"""

VOCABULARY = LayerTables(_VOCABULARY + _REMEMBERED, _VOCABULARY_WORKING)
