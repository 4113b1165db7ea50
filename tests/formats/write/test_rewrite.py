import errno
import gzip
import os
import signal
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from filelint._errors import FilelintError
from filelint._formats.write.patching import FieldEdit
from tests.formats.made_up import (
    BOOK,
    CATALOG,
    FIXED,
    SAVED,
    TEXT_FORMATS,
    WRITERS,
    as_marc8,
    binary,
    content,
    faults,
    packed,
    read,
    record,
    source_of,
    titled,
)
from tests.formats.write.editing import rewrite_fields as rewrite

MARC8 = as_marc8(BOOK)
CHANGED = [
    record(
        "b1",
        "100 1 |aMüller, Renée,|q(R. & <B>)|d1901-1980.",
        "245 14|aThe mill & the <marsh> /|cby R.",
    ),
    record(
        "b2", '245 04|aThe "$50" ferry {a} \\ tale', "500   |aA note.", "650  0|zPeru|aFerries."
    ),
    *CATALOG[2:4],
    record("b5", "245 12|aA cafe by the weir.", "710   |aI.B.M. Rowing Club."),
]


def edits_to(source, wanted):
    return [
        (old.position, [b for a, b in zip(old.fields, new.fields, strict=True) if a[:3] != b[:3]])
        for old, new in zip(source.records(), wanted, strict=True)
    ]


def retitled(source, old="", new="", indicators=None, position=1):
    field = list(source.records())[position - 1].first("245")
    assert old in field.data
    data = field.data.replace(old, new, 1)
    return [(position, [field._replace(data=data, indicators=indicators or field.indicators)])]


@pytest.mark.parametrize(
    ("name", "saved"),
    [(name, None) for name in WRITERS]
    + [("binary", "gzip")]
    + [(name, saved) for name in ("mrk", "marcxml", "json_array") for saved in SAVED],
)
def test_a_changed_file_is_what_its_maker_would_have_written(tmp_path, name, saved):
    def written(records):
        return SAVED.get(saved, bytes)(WRITERS[name](records))

    wanted = read(tmp_path, written(CHANGED), "wanted")
    source = source_of(tmp_path, written(CATALOG))
    assert rewrite(source, edits_to(source, wanted)) == []
    assert content(source.records()) == content(wanted)
    unpack = gzip.decompress if saved == "gzip" else bytes
    assert unpack(source.path.read_bytes()) == unpack(written(CHANGED))


@pytest.mark.parametrize(
    ("stored", "old", "new", "result"),
    [
        (b"\x1b,NmIR  I\x1b,B \xe2e", "  ", " ", b"\x1b,NmIR I\x1b,B \xe2e"),
        (b"\x1b(NmR\x1b(B", "Мр", "Мир", b"\x1b(NmIR\x1b(B"),
        (b"\x1b(NmIR\x1b(B", "и", "w", b"\x1b(Nm\x1b(Bw\x1b(NR\x1b(B"),
        (b"Cafe &#x0259;", "Cafe", "Café", b"Caf\xe2e &#x0259;"),
        (b"Cafe", "Cafe", "Cafe\u0301", b"Caf\xe2e"),
        (b"\x88The \x89mill", "\x9c", "", b"\x88The mill"),
        ("Été  1".encode(), "  ", " ", "Été 1".encode()),
    ],
)
def test_marc8_keeps_its_escapes_and_references(tmp_path, stored, old, new, result):
    source = source_of(tmp_path, titled(b"00\x1fa" + stored, MARC8))
    rewrite(source, retitled(source, old, new))
    assert source.path.read_bytes() == titled(b"00\x1fa" + result, MARC8)


@pytest.mark.parametrize(
    "stored",
    [
        f"=LDR  {MARC8}\n=245  0%s$aThe {{eacute}}t{{E2}}e%s{{24}}\n",
        f"<record><leader>{BOOK}</leader><datafield ind2 = '%s' ind1='0' tag='245'>"
        "<subfield code='a'>The &#233;<!-- so --><![CDATA[t]]>%s&apos;</subfield>"
        "</datafield></record>",
        '{"fields":[{"245":{"ind2":"%s","ind1":"0","subfields":[{"a":"The \\u00E9%s\\/"}]}}],'
        f'"leader":"{BOOK}"}}',
    ],
)
def test_text_keeps_its_own_spelling(tmp_path, stored):
    source = source_of(tmp_path, stored % ("0", "  "))
    rewrite(source, retitled(source, "  ", " ", "04"))
    assert source.path.read_text() == stored % ("4", " ")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("rewrite")


@pytest.mark.parametrize("name", WRITERS)
@settings(max_examples=20)
@given(start=st.integers(2, 16), lost=st.integers(0, 4), text=st.text('a é<&"\\{Łм', max_size=4))
def test_any_edit_reads_back_and_spares_the_other_records(folder, name, start, lost, text):
    source = source_of(folder, WRITERS[name](CATALOG))
    records, pieces = list(source.records()), list(source.pieces())
    field = records[4].fields[2] = records[4].fields[2].spliced(start, start + lost, text)
    assert rewrite(source, [(5, [field])]) == []
    assert content(source.records()) == content(records)
    assert list(source.pieces())[:4] == pieces[:4]


@pytest.mark.parametrize(
    ("new", "stored"),
    [("O’Elm", b"O'Elm"), ("“Elm”—…", b'"Elm"--...'), ("Elt\u0361s", b"El\xebt\xecs")],
)
def test_marc8_gets_its_own_marks_and_no_escape(tmp_path, new, stored):
    source = source_of(tmp_path, titled(b"00\x1faElm", MARC8))
    assert rewrite(source, retitled(source, "Elm", new)) == []
    assert source.path.read_bytes() == titled(b"00\x1fa" + stored, MARC8)


@pytest.mark.parametrize("name", WRITERS)
def test_a_field_is_retagged_removed_and_put_back_as_its_maker_would(tmp_path, name):
    fields = ["245 00|aElms.", "650  0|aPeru.", "650  0|aElms & ashes|zPeru.", "650  7|aOwls|2x"]
    whole = WRITERS[name]([record("b1", *fields)])
    source = source_of(tmp_path, whole)
    peru, elms, owls = next(source.records()).fields[3:]
    edits = [
        FieldEdit(peru, peru._replace(tag="651")),
        FieldEdit(elms, None),
        FieldEdit(owls, None),
    ]
    assert rewrite(source, [(1, edits)]) == []
    assert source.path.read_bytes() == WRITERS[name]([record("b1", fields[0], "651  0|aPeru.")])
    edits = [
        FieldEdit(peru, peru),
        FieldEdit(None, elms),
        FieldEdit(None, owls._replace(number=elms.number)),
    ]
    assert rewrite(source, [(1, edits)]) == []
    assert source.path.read_bytes() == whole


def nearly_full():
    fields = [("008", FIXED.encode()), ("245", b"00\x1faElm"), *[("505", b"x" * 9000)] * 11]
    return packed([*fields, ("505", b"x" * (99_999 - len(packed(fields)) - 13))])


@pytest.mark.parametrize(
    ("data", "new", "reason"),
    [
        (titled(b"00\x1faElm", MARC8), "Elm ☃", "MARC-8 has no character ☃ (U+2603)"),
        (titled(b"00\x1faElm", MARC8), "Elm™", "MARC-8 has no character ™"),
        (titled(b"00\x1faElm"), "é" * 6000, "the field would pass binary MARC's 9,999 bytes"),
        (nearly_full(), "Elms", "the record would pass binary MARC's 99,999 bytes"),
        (b"00001" + titled(b"00\x1faElm")[5:], "Elms", "the record is damaged"),
        (titled(b"00\x1faElm"), "E\x1elm", "would not read back"),
        (f"=LDR  {BOOK}\n=245  00$aElm é".encode("cp1252"), "Ł", "Windows-1252 has no character Ł"),
        (WRITERS["aleph"]([record("b1", "245 00|aElm")]), "$$5", "would not read back"),
    ],
    ids=lambda value: ascii(value[:12]),
)
def test_what_cannot_be_held_is_declined_with_the_reason(tmp_path, data, new, reason):
    source = source_of(tmp_path, data)
    before, edits = source.path.stat(), retitled(source, "Elm", new)
    (declined,) = rewrite(source, edits)
    assert reason in declined
    assert (source.path.stat().st_ino, source.path.read_bytes()) == (before.st_ino, data)
    assert list(tmp_path.iterdir()) == [source.path]


def test_nothing_to_change_leaves_the_file_untouched(tmp_path):
    source = source_of(tmp_path, binary(CATALOG))
    assert rewrite(source, []) == rewrite(source, retitled(source)) == []
    before = source.path.stat()
    source.require_unchanged()
    assert (before.st_size, source.path.read_bytes()) == (source.size, binary(CATALOG))


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such modes")
def test_the_mode_and_a_symbolic_link_are_kept(tmp_path):
    real = tmp_path / "real"
    (tmp_path / "export").symlink_to(real)
    real.touch(0o640)
    source = source_of(tmp_path, binary(CATALOG))
    rewrite(source, retitled(source, indicators="14"))
    assert (source.path.is_symlink(), real.stat().st_mode & 0o777) == (True, 0o640)
    assert b"14\x1faThe mill" in real.read_bytes()


def test_extended_attributes_are_kept(tmp_path):
    source = source_of(tmp_path, binary(CATALOG))
    try:
        os.setxattr(source.path, "user.vendor", b"Elm Books")
    except (AttributeError, OSError):
        pytest.skip("this system or disk has no extended attributes")
    source.note_state()
    rewrite(source, retitled(source, indicators="14"))
    assert b"14\x1faThe mill" in source.path.read_bytes()
    assert os.getxattr(source.path, "user.vendor") == b"Elm Books"


@pytest.mark.parametrize(("locked", "said"), [("export", "it is"), ("", "its folder is")])
def test_what_is_read_only_is_named_and_left(tmp_path, monkeypatch, locked, said):
    source = source_of(tmp_path, binary(CATALOG))
    # Modes would not stop an administrator, who may be running the tests.
    monkeypatch.setattr(os, "access", lambda path, _: not path.samefile(tmp_path / locked))
    with pytest.raises(FilelintError, match=f"{said} read-only"):
        rewrite(source, retitled(source, indicators="14"))
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [binary(CATALOG)]


@pytest.mark.parametrize("name", ["binary", *TEXT_FORMATS])
def test_only_the_changed_records_go_to_another_file(tmp_path, name):
    wanted = read(tmp_path, WRITERS[name](CHANGED), "wanted")
    source = source_of(tmp_path, WRITERS[name](CATALOG))
    rewrite(source, edits_to(source, wanted), output=tmp_path / "out.gz", only_changed=True)
    changed = read(tmp_path, gzip.decompress((tmp_path / "out.gz").read_bytes()), "changed")
    assert (content(changed), faults(changed)) == (content([*wanted[:2], wanted[4]]), [])
    assert source.path.read_bytes() == WRITERS[name](CATALOG)


def test_the_changed_records_never_replace_the_whole_file(tmp_path):
    source = source_of(tmp_path, binary(CATALOG))
    with pytest.raises(FilelintError, match="another file"):
        rewrite(source, retitled(source, indicators="14"), output=source.path, only_changed=True)


def test_a_file_that_changes_meanwhile_is_left_to_whoever_changed_it(tmp_path):
    source = source_of(tmp_path, binary(CATALOG))

    def edits():
        yield from retitled(source, indicators="14")
        source.path.write_bytes(binary(CATALOG[:2]))

    with pytest.raises(FilelintError, match="changed while it was being read"):
        rewrite(source, edits())
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [binary(CATALOG[:2])]


def test_a_file_that_is_cut_short_is_not_rewritten(tmp_path):
    data = gzip.compress(binary(CATALOG))[:-8]
    source = source_of(tmp_path, data)
    with pytest.raises(FilelintError, match="cut short"):
        rewrite(source, retitled(source, indicators="14"))
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [data]


@pytest.mark.parametrize(
    ("mishap", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left"), FilelintError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_full_disk_or_an_interruption_leaves_the_original(tmp_path, monkeypatch, mishap, raised):
    def fail(_):
        raise mishap

    source = source_of(tmp_path, binary(CATALOG))
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        rewrite(source, retitled(source, indicators="14"))
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [binary(CATALOG)]


# The real command, made to wait at its 150th changed record until its input ends.
STALLING = """
import itertools, signal, sys
from filelint._cli.app import main
from filelint._formats.write import rewrite

with_delta, calls = rewrite.with_delta, itertools.count()

def stall(*arguments):
    if next(calls) == 150:
        print("stalled", flush=True)
        sys.stdin.read()
    return with_delta(*arguments)

rewrite.with_delta = stall
signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background ignores it
main()
"""


MILLS = binary([record(f"b{n}", "245 00|aThe mill on the marsh.") for n in range(200)])


@pytest.fixture
def stalled(tmp_path):
    (tmp_path / "export.mrc").write_bytes(MILLS)
    command = [sys.executable, "-c", STALLING, "check", "--fix", "--jobs", "1", "export.mrc"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, cwd=tmp_path, text=True, **pipes) as process:
        assert "stalled\n" in process.stdout
        yield process


def test_killing_fix_part_way_leaves_the_original_whole(tmp_path, stalled):
    stalled.kill()
    stalled.wait()
    (unfinished,) = tmp_path.glob(".export.mrc.*")
    assert b"04\x1faThe mill" in unfinished.read_bytes()
    assert (tmp_path / "export.mrc").read_bytes() == MILLS


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such signals")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_stopping_fix_part_way_is_quiet_and_leaves_only_the_original(tmp_path, stalled, stop):
    stalled.send_signal(stop)
    assert stalled.communicate()[1].strip() == ""
    assert stalled.returncode == 128 + stop
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [MILLS]


def test_a_file_that_is_added_to_during_fix_keeps_the_addition(tmp_path, stalled):
    with (tmp_path / "export.mrc").open("ab") as file:
        file.write(binary(CATALOG))
    assert "changed while it was being read" in stalled.communicate()[1]
    assert stalled.returncode == 2
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [MILLS + binary(CATALOG)]


@pytest.mark.parametrize("keeps_its_date", [False, True])
def test_an_edit_of_the_same_size_during_fix_is_noticed(tmp_path, keeps_its_date):
    if keeps_its_date and sys.platform == "win32":
        pytest.skip("Windows has no time of last change apart from the date")
    source = source_of(tmp_path, binary(CATALOG))
    edited, was = binary(CATALOG).replace(b"weir", b"pier"), source.path.stat()

    def edits():
        yield from retitled(source, indicators="14")
        # Until the file system's clock has ticked.
        while (now := source.path.stat())[8:] == was[8:] and now.st_ctime_ns == was.st_ctime_ns:
            source.path.write_bytes(edited)
            later = 0 if keeps_its_date else 2 * 10**9
            os.utime(source.path, ns=(was.st_atime_ns, was.st_mtime_ns + later))

    with pytest.raises(FilelintError, match="changed while it was being read"):
        rewrite(source, edits())
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [edited]
