import errno
import tempfile
from operator import itemgetter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from filelint import FilelintError
from filelint._store.spill import Sorter, Spool


@given(st.lists(st.tuples(st.integers(0, 5), st.text(max_size=3))), st.integers(1, 9))
def test_the_order_is_the_same_on_disk_as_in_memory(items, held):
    with Sorter(itemgetter(0), held) as sorter, Spool(held) as spool:
        sorter.extend(items)
        spool.extend(items)
        assert list(sorter) == list(sorter) == sorted(items, key=itemgetter(0))
        assert (list(spool), len(spool)) == (items, len(items))


def test_two_readings_may_go_on_at_once():
    with Sorter(held=1000) as sorter:
        sorter.extend(range(2500, 0, -1))
        assert list(zip(sorter, sorter, strict=True)) == [(n, n) for n in range(1, 2501)]


def test_it_leaves_no_file(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with Spool(2) as spool:
        spool.extend(range(5))
    assert list(tmp_path.iterdir()) == []


def test_a_full_disk_is_explained(monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(tempfile, "TemporaryFile", full)
    with Spool(2) as spool, pytest.raises(FilelintError, match=r"No space left.*TMPDIR"):
        spool.extend(range(5))
