import gzip

import pytest

from tests.formats.made_up import (
    BOOK,
    CATALOG,
    as_marc8,
    binary,
    content,
    faults,
    packed,
    read,
    titled,
)

MARC8 = as_marc8(BOOK)
RECORDS = [binary([each]) for each in CATALOG]
DAMAGED = "damaged-record"


def with_second(second):
    return b"".join([RECORDS[0], second, *RECORDS[2:]])


def replaced(raw, at, new):
    return raw[:at] + new + raw[at + len(new) :]


@pytest.mark.parametrize("between", [b"\n", b"\r\n", b"\0\0", b" ", b"\x1d", b"\x1a"])
def test_padding_between_records_is_no_fault(tmp_path, between):
    records = read(tmp_path, b"\xef\xbb\xbf" + between.join([*RECORDS, b""]))
    assert (content(records), faults(records)) == (content(read(tmp_path, binary(CATALOG))), [])


@pytest.mark.parametrize(
    ("second", "said"),
    [
        (replaced(RECORDS[1], 0, b"00050"), 'length as "00050"'),
        (replaced(RECORDS[1], 0, b"99999"), 'length as "99999"'),
        (replaced(RECORDS[1], 0, b"     "), "length"),
        (replaced(RECORDS[1], 0, b"%05d" % len(RECORDS[1] + RECORDS[2])), "length"),
        (replaced(RECORDS[1], 12, b"00024"), "base address"),
        (replaced(RECORDS[1], 24 + 24 + 3, b"0007"), "directory"),
        (replaced(RECORDS[1], 24 + 36 + 7, b"0x000"), "directory"),
        (RECORDS[1][:-1], "no record terminator"),
        (RECORDS[1][:-2] + b"\x1d", "directory"),
        (RECORDS[1].replace(b"A note", b"A\x1dnote"), "terminator in the middle"),
    ],
)
def test_wrong_lengths_are_reported_and_all_is_read(tmp_path, second, said):
    records = read(tmp_path, with_second(second))
    assert content(records) == content(read(tmp_path, binary(CATALOG)))
    assert faults(records) == [(2, DAMAGED, "warning")]
    assert said in records[1].faults[0].problem


@pytest.mark.parametrize(
    ("second", "number", "said"),
    [
        (RECORDS[1][:-30], "b2", "missing, with these fields: 500, 650"),
        (RECORDS[1][:40], None, "skipped"),
        (RECORDS[1][:11] + b"\x1d", None, "skipped"),
        (replaced(RECORDS[1], 24 + 24, b"2 5"), "b2", '"2 5" is not a valid tag'),
        (RECORDS[1][:30] + RECORDS[1][31:], None, "directory is damaged"),
        (b"Transfer complete.\n", None, '"Transfer complete.'),
    ],
)
def test_what_cannot_be_read_is_an_error_and_spares_the_rest(tmp_path, second, number, said):
    records = read(tmp_path, with_second(second))
    assert [r.id for r in records] == ["b1", number, "h3", "a4", "b5"]
    assert faults(records) == [(2, DAMAGED, "error")]
    assert said in records[1].faults[0].problem


def test_fields_may_be_stored_in_another_order_than_the_directory(tmp_path):
    raw = packed([("100", b"1 \x1faAsh"), ("245", b"10\x1faElm")])
    (record,) = read(tmp_path, raw[:24] + raw[36:48] + raw[24:36] + raw[48:])
    assert ([str(f) for f in record.fields], record.faults) == (
        ["245 10 $aElm", "100 1_ $aAsh"],
        (),
    )


def test_a_record_too_long_for_its_leader_is_read(tmp_path):
    notes = [("505", b"0 \x1fa" + b"x" * 9000)] * 11
    raw = packed([("245", b"10\x1faElm"), *notes, ("505", b"0 \x1fa" + b"x" * 9000)])
    records = read(tmp_path, b"99999" + raw[6:] + RECORDS[0])
    assert [r.first("245").first("a")[:3] for r in records] == ["Elm", "The"]
    assert faults(records) == [(1, DAMAGED, "warning")]


@pytest.mark.parametrize(
    ("stored", "leader", "title", "said"),
    [
        ("Café".encode(), MARC8, "Café", "is in UTF-8, but Leader/09 says MARC-8"),
        (b"Caf\xe2e", BOOK, "Cafe\u0301", "is in MARC-8, but Leader/09 says UTF-8"),
        (b"\x1b(NmIR\x1b(B", BOOK, "Мир", "is in MARC-8, but Leader/09 says UTF-8"),
        (b"Caf\xe9 M\xfcller", BOOK, "Café Müller", "Windows-1252"),
        (b"Caf\xe9 M\xfcller", MARC8, "Café Müller", "Windows-1252"),
        (b"Caf\xef\xbf\xbde", MARC8, "Caf\ufffde", "faulty conversion"),
        (b"Caf&#xE9; &#8217;", BOOK, "Café ’", "numeric code"),
    ],
)
def test_a_wrong_encoding_is_seen_through(tmp_path, stored, leader, title, said):
    (record,) = read(tmp_path, titled(b"00\x1fa" + stored, leader))
    assert record.first("245").first("a") == title
    severity = "note" if said == "faulty conversion" else "warning"
    assert faults([record]) == [(1, "wrong-encoding", severity)]
    assert said in record.faults[0].problem


@pytest.mark.parametrize(
    ("stored", "leader", "title"),
    [
        (b"Plain", MARC8, "Plain"),
        (b"Plain &#x1F; & #5;", BOOK, "Plain &#x1F; & #5;"),
        (b"Don\xe1t", MARC8, "Dont\u0300"),
        (b"\xe2&#x0259;l", MARC8, "ə\u0301l"),
        (b"\x88The \x89mill", MARC8, "\x98The \x9cmill"),
        ("\x88The \x89mill".encode(), BOOK, "\x98The \x9cmill"),
        ("MuÌ\x88ller Ã\x89".encode(), BOOK, "MuÌ\x88ller Ã\x89"),
    ],
)
def test_sound_records_are_not_nagged(tmp_path, stored, leader, title):
    (record,) = read(tmp_path, titled(b"00\x1fa" + stored, leader))
    assert (record.first("245").first("a"), record.faults) == (title, ())


def test_a_stray_byte_in_utf8_is_marked(tmp_path):
    (record,) = read(tmp_path, titled("00\x1faÉté à ".encode() + b"\xff"))
    assert record.first("245").first("a") == "Été à \ufffd"
    assert faults([record]) == [(1, "wrong-encoding", "error")]


def test_the_encoding_can_be_named(tmp_path):
    (record,) = read(tmp_path, titled("00\x1faМир".encode("cp1251")), encoding="windows-1251")
    assert record.first("245").first("a") == "Мир"


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        (b"\x1faElm", "245 __ $aElm"),
        (b"1\x1faElm", "245 1_ $aElm"),
        (b"14 \x1faElm", "245 14 $aElm"),
        (b" 14\x1faElm", "245 14 $aElm"),
        (b"\r\n14\x00\x1faElm", "245 14 $aElm"),
        (b"14The elm\x1fcby me", "245 14 $aThe elm$cby me"),
    ],
)
def test_stray_bytes_around_indicators(tmp_path, stored, shown):
    (record,) = read(tmp_path, titled(stored))
    assert (str(record.first("245")), faults([record])) == (shown, [(1, DAMAGED, "warning")])


def test_joined_gzip_files_are_one(tmp_path):
    data = gzip.compress(RECORDS[0]) + gzip.compress(RECORDS[1]) + b"\0" * 9
    assert [(r.id, r.faults) for r in read(tmp_path, data)] == [("b1", ()), ("b2", ())]


def test_gzip_that_is_cut_short_gives_what_it_has(tmp_path):
    records = read(tmp_path, gzip.compress(binary(CATALOG))[:-8])
    assert (len(records), faults(records)) == (5, [(5, DAMAGED, "error")])
    assert "cut short" in records[-1].faults[0].problem


def test_a_wrong_gzip_checksum_loses_no_record(tmp_path):
    data = gzip.compress(binary(CATALOG))
    records = read(tmp_path, data[:-8] + b"\0\0\0\0" + data[-4:])
    assert (len(records), faults(records)) == (5, [(5, DAMAGED, "error")])
