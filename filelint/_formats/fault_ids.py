"""The texts from which the ids of faults are made. They are a stored format: never edit them.

Damage to a record has no heading to identify it. Decisions files identify it by the sentence that
the first releases printed, so those sentences are kept here, by cause, and no user is shown them.
A cause that is not listed is identified by its name and values, which must then stay as they are.
"""

from filelint._text.message import Message, Template

_RELEASED = {
    # Any format
    "field-too-long": (
        "Field {tag} has {length:,} characters, past the limit of {limit:,}, and was not read."
    ),
    "no-first-subfield-code": ("Field {tag} has text before any subfield code. It was read as $a."),
    "malformed-indicators": (
        'Field {tag} has "{found}" in place of two indicators. They were read as {read}.'
    ),
    "stray-delimiter": (
        'Field {tag} has a delimiter that opens no subfield, at "{spot}". What follows was read as '
        "text; a catalog may drop it from the heading."
    ),
    "stray-delimiter-sign": (
        'Field {tag} has a {sign} that opens no subfield, at "{spot}". What follows was read as '
        "text; a catalog may drop it from the heading."
    ),
    "invalid-tag": '"{tag}" is not a tag, so its field was not read.',
    "unimarc-coded-data": "Field 100 holds UNIMARC's coded data, not a name, and was passed over.",
    "other-marc-format": (
        "The record is {format}, whose fields differ from those of MARC 21. It was not checked, "
        "and is never changed."
    ),
    # Encodings
    "character-reference": (
        "Field {tag} has a reference (&#...;) in place of a character, though the record is "
        "in Unicode. It was read as the character; a catalog may show and file it as typed."
    ),
    "undecodable-bytes": (
        'Field {tag} has bytes that are no character in its encoding, at "{spot}".'
    ),
    "accents-lost": (
        "The record is in MARC-8, but a faulty conversion has put \ufffd for its accents and signs."
    ),
    "leader-names-other-encoding": (
        "Leader/09 says {claimed}, but the record is in {real}, and was read so. "
        "A system that believes the leader will garble its accents."
    ),
    "unknown-encoding": "The record is not in UTF-8, and makes no sense in Windows-1252.",
    "mixed-encodings": "The record is not in UTF-8, as others are. It was read as Windows-1252.",
    # Binary MARC
    "damaged-directory": (
        'The directory is damaged, so {size:,} bytes that begin "{start}" were not read.'
    ),
    "no-directory": (
        'The leader and directory are not there, so {size:,} bytes that begin "{start}" were not '
        "read."
    ),
    "fields-not-located": "The directory is wrong, and these fields were not read: {tags}.",
    "record-cut-short": "The record is cut short, and these fields were not read: {tags}.",
    "tags-and-others": "{tags} and others",
    "unlisted-data": "The record has data that its directory does not list.",
    "wrong-structure": "{details}. All of it was read.",
    "two-messages": "{first}; {second}",
    "no-terminator": "the record has no terminator",
    "wrong-record-length": 'the leader gives the length "{claimed}" for {size:,} bytes',
    "terminator-inside": "a record terminator stands inside the record",
    "wrong-base-address": "the leader's base address is wrong",
    "wrong-field-positions": "the directory gives wrong places for the fields",
    # MARC as text
    "not-a-field": 'The line "{line}" is not a field, and was not read.',
    "leader-alone": "A leader has no fields after it.",
    "no-fields": "The record has no fields.",
    "no-leader": "The record has no leader. It was read as bibliographic.",
    "malformed-field": (
        "The indicators or subfields of field {tag} are malformed. It was not read."
    ),
    "invalid-xml": "The record's XML is broken ({error}), so it was not read.",
    "nested-fields": "A field holds another, and neither was read.",
    "json-too-deep": "The record is nested more than {limit} deep, so it was not read.",
    "invalid-json": "The record is broken JSON ({error}), so it was not read.",
    "json-without-fields": 'The record has no list of "fields", so it was not read.',
    "invalid-json-field": "A field is not an object with one tag, and was not read.",
    # Tables
    "formula-without-value": (
        "Column {column} holds a formula with no stored value, so the cell was not read."
    ),
    "formula-error": "Column {column} holds the error {error}, so the cell was not read.",
    "too-many-cells-in-list": (
        "The row has more cells than the header, so only its heading was read."
    ),
    "too-many-cells": "The row has more cells than the header, so its columns may have slipped.",
    # Files that end too soon
    "file-cut-short": "{reason} Any records after this one are missing.",
    "no-closing-mark": "The file stops before its closing mark.",
    "damaged-gzip": "The gzip data is damaged.",
    "incomplete-gzip": "The gzip data is cut short.",
    "damaged-wide-text": "The {encoding} text is damaged or cut short.",
    "damaged-zip-member": "The zip data is damaged.",
    "damaged-tar-member": "The archive is damaged or cut short.",
}


def identity_of(diagnosis: Message) -> str:
    """Return the text that identifies a fault, however its message is worded."""
    text = _released_text(diagnosis)
    return text[:1].upper() + text[1:]


def _released_text(message: Message) -> str:
    values = {
        name: _released_text(value) if isinstance(value, Message) else value
        for name, value in message.values
    }
    if message.cause in _RELEASED:
        return str(Template(message.cause, _RELEASED[message.cause])(**values))
    return " ".join([message.cause, *(str(values[name]) for name in sorted(values))])
