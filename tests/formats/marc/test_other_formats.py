"""Records that are not MARC 21 are named and left alone; its near relatives are read."""

import pymarc
import pytest

import filelint as api
from filelint._errors import FilelintError
from tests.formats.made_up import BOOK, CATALOG, WRITERS, binary, faults, read, record

CODED = "100   |a20010305d1998    m  y0engy01      ba"


def bare(number, *fields, leader=BOOK):
    leader, (first, _fixed, *rest) = record(number, *fields, leader=leader)
    return leader, [first, *rest]


UNIMARC = bare("u7", CODED, "200 1 |aSalt roads|fAnn Reed")
INTERMARC = record("i8", "245 1 |aLe moulin|dTexte imprime", leader="00000n0 m 2200000   45a ")
FOREIGN = [
    ("UNIMARC", UNIMARC),
    ("UNIMARC", record("u7", CODED, "200 1 |aSalt roads")),
    ("UNIMARC", record("u7", CODED, "200 1 |aSalt roads", "245 10|aThe salt roads")),
    ("UNIMARC", record("u7", "100   |a        d1998    m  y0engy01      ba")),
    ("UNIMARC", bare("u7", "100   |bd|c1998|hslv", "200 1 |aSol")),
    ("UNIMARC", bare("u7", "100   |a20010305afrey50      ba0", leader="00000nx  a2200000   45  ")),
    ("INTERMARC", INTERMARC),
    ("INTERMARC", ("00000n0 ma2200000   4500", INTERMARC[1])),
    ("MAB2", bare("m9", "100   |aReed, Ann", leader="00000nM2.01200000      h")),
]
RELATIVES = [
    bare("r1", "245 00|aNo fixed field", leader="00000nam  2200000   450 "),
    bare("r1", "100 1 |aReed, Ann"),
    bare("r1", "245 00|aA leader out of step", leader="000000nam 2200000 a 4500"),
    record("r1", "100  0|aLie, Tor|d1901-|jn.", "245 10|a100 fjell|whundre", "600   |aLie|1839.82"),
    record("r1", "200   |aA local field", "245 00|aSalt roads"),
    record("r1", "100 0 |a19841984 (Street artist and poet)", "245 10|aWalls"),
    record("r1", "100 1 |aReed, Ann", "200   |aLocal", leader="00000nz  a2200000n  4500"),
]


@pytest.mark.parametrize("form", ["binary", "mrk", "marcxml", "json_lines"])
@pytest.mark.parametrize(("name", "foreign"), FOREIGN)
def test_each_record_is_judged(tmp_path, form, name, foreign):
    records = read(tmp_path, WRITERS[form]([foreign] * 4 + CATALOG))
    assert faults(records) == [(at, "damaged-record", "error") for at in (1, 2, 3, 4)]
    assert records[0].faults[0].diagnosis.value("format") == name
    assert all(field.tag < "010" for field in records[0].fields)


def test_a_file_of_nothing_else_is_refused_unless_it_passes_for_marc_21(tmp_path):
    with pytest.raises(FilelintError, match="export is INTERMARC and UNIMARC, and"):
        read(tmp_path, binary([UNIMARC, INTERMARC]))
    half_converted = binary([record("u7", CODED, "200 1 |aSalt roads")])
    assert faults(read(tmp_path, half_converted)) == [(1, "damaged-record", "error")]


def test_danmarc_is_known_by_the_subfields_of_its_fixed_field(tmp_path):
    data = binary([bare("d1", "008 00|tm|a1998|ldan", "245 00|aSaltveje")])
    with pytest.raises(FilelintError, match="danMARC2"):
        read(tmp_path, data)


@pytest.mark.parametrize("relative", RELATIVES)
def test_relatives_and_sparse_records_are_read(tmp_path, relative):
    (found,) = read(tmp_path, binary([relative]))
    assert (found.faults, len(found.fields)) == ((), len(relative[1]))


def test_they_are_reported_once_and_never_corrected(tmp_path, filelint):
    data = binary([CATALOG[4], UNIMARC, INTERMARC, *[UNIMARC] * 12])
    (tmp_path / "mixed.mrc").write_bytes(data)
    rows = filelint("check", "mixed.mrc", "--fix", "--unsafe-fixes", "--format", "jsonl").rows
    told = [(row["position"], row["message"]) for row in rows if row["rule"] == "damaged-record"]
    assert [position for position, _ in told] == [2, 3]
    assert (
        "12 more records have the same fault: nos. 4, 5, 6, 7, 8, 9, 10, 11, 12, 13 and others."
        in told[0][1]
    )
    assert (tmp_path / "mixed.mrc").read_bytes().split(b"\x1d")[1:] == data.split(b"\x1d")[1:]


def test_coded_data_that_a_conversion_left_is_no_name(tmp_path):
    (found,) = read(tmp_path, binary([record("c1", CODED, "245 10|aSalt roads")]))
    assert [field.tag for field in found.fields] == ["001", "008", "245"]
    assert faults([found]) == [(1, "damaged-record", "warning")]


def test_the_api_leaves_them_alone_too():
    data = binary([UNIMARC])
    (given,) = pymarc.MARCReader(data)
    assert [finding.rule for finding in api.check(given)] == ["damaged-record"]
    assert api.fix(given, unsafe=True).as_marc() == data
