"""Damage a sound file anywhere: the records clear of it are still read, and no byte is lost."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from filelint._readers.rewrite import rewrite
from tests.readers.made_up import CATALOG, WRITERS, content, read, source_of

MARKS = [bytes([byte]) for byte in b'\x00\x1b\x1d\x1e\x1f\n\r "\\$=&<>/{}[],:09\xe2\xff']


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("damage")


@pytest.mark.parametrize("name", WRITERS)
@settings(max_examples=40)
@given(
    chance=st.randoms(use_true_random=True),
    lost=st.integers(0, 30),
    added=st.lists(st.sampled_from(MARKS) | st.binary(max_size=3), max_size=4).map(b"".join),
)
def test_records_clear_of_the_damage_are_read(folder, name, chance, lost, added):
    data = WRITERS[name](CATALOG)
    sound = source_of(folder, data)
    expected, stored = content(sound.records()), [piece.record for piece in sound.pieces()][:-1]
    at = chance.randrange(len(data))
    # The line end on each side of a record is part of it.
    clear = [
        record
        for record, raw in zip(expected, stored, strict=True)
        if at + lost < data.index(raw) - 2 or at > data.index(raw) + len(raw) + 2
    ]
    damaged = data[:at] + added + data[at + lost :]
    (batch,) = source_of(folder, damaged).batches()
    found = content(batch.records())
    assert [record for record in clear if record not in found] == []
    if not batch.ending:
        rewrite(source_of(folder, damaged), [], output=folder / "copy")
        assert (folder / "copy").read_bytes() == damaged


@pytest.mark.parametrize("name", WRITERS)
def test_a_file_cut_off_inside_a_record_keeps_those_before(folder, name):
    data = WRITERS[name](CATALOG)
    expected = content(read(folder, data))
    for end in range(data.index(b"b5"), len(data), 17):
        assert content(read(folder, data[:end]))[:4] == expected[:4]
