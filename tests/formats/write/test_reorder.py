import io

import pymarc
import pytest

from filelint._errors import FilelintError
from filelint._formats.write.reorder import write_in_order
from tests.formats.made_up import (
    CATALOG,
    SAVED,
    WRITERS,
    binary,
    faults,
    marcxml,
    mrk,
    oai_pmh,
    read,
    source_of,
)


def written(sources, order):
    write_in_order(sources, order, out := io.BytesIO())
    return out.getvalue()


@pytest.mark.parametrize("name", [name for name in WRITERS if name != "oai_pmh"])
def test_records_are_written_in_the_order_given_and_unchanged(tmp_path, name):
    source = source_of(tmp_path, WRITERS[name](CATALOG))
    # The holdings record, which is never named, stays behind its book.
    expected = WRITERS[name]([CATALOG[at] for at in (4, 1, 2, 0, 3)])
    assert written([source], [(0, 5), (0, 2), (0, 5), (0, 1), (0, 4)]) == expected


@pytest.mark.parametrize("saved", ["byte-order mark", "UTF-16", "CRLF"])
@pytest.mark.parametrize("name", ["mrk", "aleph", "marcxml", "json_array", "json_lines"])
def test_the_way_of_saving_is_kept(tmp_path, name, saved):
    data = SAVED[saved](WRITERS[name](CATALOG))
    assert written([source_of(tmp_path, data)], []) == data


def test_records_from_wrappers_and_collections_make_one_collection(tmp_path):
    sources = [
        source_of(tmp_path, oai_pmh(CATALOG[:2]), "a"),
        source_of(tmp_path, marcxml(CATALOG[4:]), "b"),
    ]
    data = written(sources, [(1, 1), (0, 2), (0, 1)])
    assert [r["001"].data for r in pymarc.parse_xml_to_array(io.BytesIO(data))] == [
        "b5",
        "b2",
        "b1",
    ]


@pytest.mark.parametrize("name", WRITERS)
def test_files_of_one_record_are_joined(tmp_path, name):
    sources = [source_of(tmp_path, WRITERS[name]([each]), each[1][0][1]) for each in CATALOG[:2]]
    records = read(tmp_path, written(sources, [(1, 1), (0, 1)]))
    assert ([r.id for r in records], faults(records)) == (["b2", "b1"], [])


@pytest.mark.parametrize(
    ("other", "said"), [(mrk(CATALOG), "differ in format"), ("Ash", "heading list")]
)
def test_unlike_files_are_refused(tmp_path, other, said):
    with pytest.raises(FilelintError, match=said):
        written([source_of(tmp_path, binary(CATALOG), "a"), source_of(tmp_path, other, "b")], [])


@pytest.mark.parametrize("lost", [1, 20])
@pytest.mark.parametrize("name", ["binary", "json_lines"])
def test_a_record_that_is_cut_short_stays_last(tmp_path, name, lost):
    write, remarks = WRITERS[name], []
    source = source_of(tmp_path, write(CATALOG).rstrip()[:-lost], remark=remarks.append)
    expected = write([CATALOG[at] for at in (3, 1, 2, 0, 4)]).rstrip()[:-lost]
    assert written([source], [(0, 5), (0, 4), (0, 2), (0, 1)]).rstrip() == expected.rstrip()
    assert "incomplete records were put last" in remarks[0]
