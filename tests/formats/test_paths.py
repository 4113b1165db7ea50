import errno
import gc
import gzip
import io
import sys
import zipfile

import pytest

from filelint._errors import FilelintError
from filelint._formats import limits
from filelint._formats.paths import ReadOptions, find_files
from tests.formats.made_up import (
    BOOK,
    CATALOG,
    WRITERS,
    binary,
    faults,
    marcxml,
    mrk,
    read,
    record,
    source_of,
)

OTHER_FILES = {
    "README.md": b"# Records\n\nLike this:\n\n" + mrk(CATALOG[:1]),
    "package.json": b'{"name": "x", "fields": ["leader"]}',
    "pom.xml": b'<?xml version="1.0"?><project><record><leader>Ann</leader></record></project>',
    "style.xsl": b'<xsl:stylesheet xmlns:xsl="x"><datafield tag="245"/></xsl:stylesheet>',
    "empty.txt": b"",
    "names.txt": b"Ash, Ann\n",
    "logo.png": b"\x89PNG\r\n",
}


def zipped():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("export.mrc", binary(CATALOG))
    return file.getvalue()


def fill(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(data)


def test_a_format_is_known_by_content_and_not_by_name(tmp_path):
    found = [source_of(tmp_path, write(CATALOG), "export.csv").format for write in WRITERS.values()]
    assert " ".join(found) == "marc marc mrk mrk aleph marcxml marcxml json json"


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n", "is empty"),
        (gzip.compress(b""), "is empty"),
        (b"%PDF-1.7\n", "is a PDF"),
        (gzip.compress(zipped(), mtime=0), "inside gzip"),
        (bytes(range(32)) * 9, "neither MARC nor text"),
        (b"<!DOCTYPE html><html><body>Not found</body></html>", "no MARCXML record"),
        (b"<collection></collection>", "no MARCXML record"),
        (b"<a><recordData>&lt;record&gt;&lt;leader&gt;</recordData></a>", "recordPacking=xml"),
        (b"[]", "no MARC-in-JSON record"),
        (f"LDR {BOOK}\nTIT Elms\n", "printed for display"),
        (b"heading,id\n", "holds no headings"),
        (b"\x1f\x8b\x08garbage, garbage", "gzip data"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_what_is_not_a_catalog_gets_a_plain_answer(tmp_path, data, said):
    with pytest.raises(FilelintError, match=f"export.* {said}"):
        read(tmp_path, data)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"format": "mark"}, "Did you mean"),
        ({"encoding": "rot13"}, "no encoding"),
        ({"encoding": "utf-7"}, "no encoding"),
    ],
)
def test_a_wrong_option_lists_right_ones(tmp_path, options, said):
    with pytest.raises(FilelintError, match=said):
        read(tmp_path, "Ash", **options)


def test_a_folder_gives_marc_and_tables_and_says_what_it_left(tmp_path):
    wanted = {"a.dat": binary(CATALOG), "b.txt": b"heading\nAsh\n", "sub/c.xml": marcxml(CATALOG)}
    fill(tmp_path, {**OTHER_FILES, **wanted, ".git/d.mrc": binary(CATALOG)})
    remarks = []
    sources = find_files([tmp_path, tmp_path / "a.dat"], remark=remarks.append)
    assert [source.path for source in sources] == [tmp_path / name for name in wanted]
    assert len(remarks) == 1
    assert remarks[0].endswith(
        "README.md, empty.txt, logo.png, names.txt, package.json and 2 more."
    )


def test_a_folder_with_nothing_to_read_is_not_all_clear(tmp_path):
    fill(tmp_path, OTHER_FILES)
    with pytest.raises(FilelintError, match="holds no MARC file"):
        find_files([tmp_path])


def test_marc_only_quietly_leaves_other_files_alone(tmp_path):
    marc = {f"{name}.txt": write(CATALOG) for name, write in WRITERS.items()}
    fill(tmp_path, files := {**OTHER_FILES, "table.csv": b"heading\nAsh\n", **marc})
    remarks = []
    sources = find_files([tmp_path / n for n in files], ReadOptions(marc_only=True), remarks.append)
    assert ([source.path.name for source in sources], remarks) == (list(marc), [])


def test_a_file_named_as_marc_is_never_passed_over(tmp_path):
    fill(tmp_path, {"a.mrc": b"", "b.mrc": binary(CATALOG)})
    errors = []
    paths = [tmp_path, tmp_path / "gone"]
    assert len(find_files(paths, ReadOptions(marc_only=True), failed=errors.append)) == 1
    assert [str(error) for error in errors] == [
        f"{tmp_path / 'a.mrc'} is empty.",
        f"{tmp_path / 'gone'}: there is no such file or folder.",
    ]


def test_standard_input_can_be_read_twice_and_leaves_nothing_behind(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(mrk(CATALOG)))))
    (source,) = find_files(["-", "-"])
    assert [len(list(source.records())) for _ in range(2)] == [5, 5]
    copy = source.path
    del source
    gc.collect()
    assert not copy.exists()


@pytest.mark.parametrize("name", ["binary", "mrk", "aleph", "marcxml", "json_lines"])
def test_a_record_past_the_limit_is_refused(tmp_path, monkeypatch, name):
    monkeypatch.setattr(limits, "RECORD_BYTES", limits.MEGABYTE)
    data = WRITERS[name](CATALOG).replace(b"A note", b"x" * 2 * limits.MEGABYTE)
    with pytest.raises(FilelintError, match="record 2 is larger than the limit of 1 MB"):
        read(tmp_path, data)


def test_a_heading_past_the_limit_is_refused(tmp_path):
    long = "x" * (limits.HEADING_CHARACTERS + 1)
    records = read(tmp_path, mrk([record("b1", f"245 00|a{long}"), *CATALOG]))
    assert (records[0].first("245"), faults(records)) == (None, [(1, "damaged-record", "error")])
    with pytest.raises(FilelintError, match="line 2: 10,001 characters"):
        read(tmp_path, f"Ash\n{long}\n")


def test_nesting_past_the_limit_is_refused(tmp_path):
    with pytest.raises(FilelintError, match="nested more than 100 levels deep"):
        read(tmp_path, b"<a>" * 200 + marcxml(CATALOG))
    deep = WRITERS["json_lines"](CATALOG).replace(b'"A note."', b"[" * 9000 + b"]" * 9000)
    assert "nested more than 100 levels deep" in read(tmp_path, deep)[1].faults[0].problem


def test_a_file_that_unpacks_too_far_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", limits.MEGABYTE)
    with pytest.raises(FilelintError, match="unpacks to more than 250 times"):
        read(tmp_path, gzip.compress(b"a\n" * limits.MEGABYTE))


def test_records_that_start_far_into_a_file_are_read_with_the_flag_that_is_named(tmp_path):
    data = marcxml(CATALOG).replace(b"<record>", b" " * 600_000 + b"<record>", 1)
    with pytest.raises(FilelintError, match="--input-format marcxml"):
        read(tmp_path, data)
    assert len(read(tmp_path, data, format="marcxml")) == len(CATALOG)


def test_no_room_for_a_copy_of_standard_input_is_said_to_be_that(monkeypatch, tmp_path):
    def fail(*_):
        raise OSError(errno.ENOSPC, "No space left")

    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(binary(CATALOG))))
    monkeypatch.setattr("shutil.copyfileobj", fail)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    with pytest.raises(FilelintError, match=r"temporary folder .*: No space left"):
        find_files(["-"])
    assert list(tmp_path.iterdir()) == []
