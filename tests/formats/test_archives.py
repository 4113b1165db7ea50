import gzip
import io
import tarfile
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from filelint._errors import FilelintError
from filelint._formats import archives, limits
from filelint._formats.paths import find_files
from tests.formats.made_up import CATALOG, binary, content, faults, marcxml, mrk, read, record

DELIVERY = {
    "new/books.mrc": binary(CATALOG),
    "new/more.xml.gz": gzip.compress(marcxml(CATALOG)),
    "new/odd name.dat": mrk(CATALOG),
    "README.txt": b"Enjoy the records.\n",
    "__MACOSX/new/._books.mrc": b"\0\5\x16\7",
    "new/.DS_Store": b"\0\0\0\1Bud1",
    "Thumbs.db": b"\xd0\xcf\x11\xe0",
}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(out := io.BytesIO(), "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def tarred(files):
    with tarfile.open(fileobj=(out := io.BytesIO()), mode="w") as archive:
        for name, data in files.items():
            info = tarfile.TarInfo(name)
            info.size = len(data)
            archive.addfile(info, io.BytesIO(data))
    return out.getvalue()


PACKERS = {"zip": zipped, "tar": tarred, "tar.gz": lambda files: gzip.compress(tarred(files))}
each_kind = pytest.mark.parametrize("pack", PACKERS.values(), ids=PACKERS)


def found_in(folder, data):
    (folder / "delivery").write_bytes(data)
    remarks, failures = [], []
    sources = find_files([folder / "delivery"], remark=remarks.append, failed=failures.append)
    return sources, remarks, [str(failure) for failure in failures]


@each_kind
def test_members_are_read_and_clutter_is_passed_over(tmp_path, pack):
    expected = content(read(tmp_path, binary(CATALOG)))
    sources, remarks, failures = found_in(tmp_path, pack(DELIVERY))
    assert [source.name for source in sources] == [
        f"{tmp_path / 'delivery'}/{name}" for name in list(DELIVERY)[:3]
    ]
    for source in [*sources, *reversed(sources)]:
        assert content(source.records()) == expected
        assert sum(batch.size for batch in source.batches()) == source.size
    assert ([remark.rpartition(": ")[2] for remark in remarks], failures) == (["README.txt."], [])
    assert sorted(path.name for path in tmp_path.iterdir()) == ["delivery", "export"]


@each_kind
def test_findings_name_the_member_and_fix_never_rewrites_it(tmp_path, filelint, pack):
    (tmp_path / "in").mkdir()
    (archive := tmp_path / "in" / "v").write_bytes(data := pack({"b.mrc": binary(CATALOG)}))
    assert {row["file"] for row in filelint("check", "in/v", "--format", "jsonl").rows} == {
        "in/v/b.mrc"
    }
    for named in ("in/v", "in"):
        result = filelint("check", named, "--fix")
        assert "an archive is never changed" in " ".join((result.out + result.err).split())
    filelint("check", "in/v", "--fix", "-o", "corrected.mrc")
    (tmp_path / "plain.mrc").write_bytes(binary(CATALOG))
    filelint("check", "plain.mrc", "--fix")
    assert (tmp_path / "corrected.mrc").read_bytes() == (tmp_path / "plain.mrc").read_bytes()
    assert "holds an archive" in filelint("check", "plain.mrc", "--fix", "-o", "in/v").err
    assert archive.read_bytes() == data


@each_kind
def test_names_stay_under_the_archive_and_apart(tmp_path, pack):
    names = ["../../up.mrc", "/up.mrc", "a\x1b[31m\n.mrc"]
    sources, _, _ = found_in(tmp_path, pack(dict.fromkeys(names, binary(CATALOG))))
    assert [s.member.name for s in sources] == ["up.mrc", "up.mrc (no. 2)", "a\ufffd[31m\ufffd.mrc"]


@each_kind
def test_a_lone_member_may_be_a_plain_list(tmp_path, pack):
    assert [row.heading for row in read(tmp_path, pack({"a.txt": b"Ash\nElm\n"}))] == ["Ash", "Elm"]


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (zipped({}), "is a zip archive with no MARC or table"),
        (zipped({"a.pdf": b"%PDF-1", "b.pdf": b"%PDF-1"}), "only a.pdf, b.pdf"),
        (tarred({"in.tar": tarred(DELIVERY)}), "in.tar is a tar archive inside another"),
        (tarred({"in.zip": zipped(DELIVERY)}), "in.zip is a workbook or zip archive inside an"),
        (zipped(DELIVERY)[:-30], "zip archive is damaged or cut short"),
        (zipped({"a.mrc": binary(CATALOG)}, zipfile.ZIP_BZIP2), "a.mrc uses a kind of compression"),
        (zipped({"a.mrc": b"0"}).replace(b"\x14\0\0\0\x08", b"\x14\0\1\0\x08"), "a password"),
        (zipped({"[Content_Types].xml": b"<a/>", "word/a.xml": b"<a/>"}), "not an Excel workbook"),
    ],
    ids=range(8),
)
def test_what_cannot_be_read_is_named(tmp_path, data, said):
    with pytest.raises(FilelintError, match=said):
        read(tmp_path, data)


@pytest.mark.parametrize("pack", [tarred, PACKERS["tar.gz"]])
def test_a_tar_that_is_cut_short_is_read_as_far_as_it_goes(tmp_path, pack):
    many = binary([record(f"b{n}", f"245 00|aMill {n**9}") for n in range(400)])
    data = pack({"a.mrc": binary(CATALOG), "b.mrc": many, "c.mrc": binary(CATALOG)})
    (first, second), _, (failure,) = found_in(tmp_path, data[: len(data) * 2 // 3])
    assert "cut short, so files may be missing" in failure
    records = list(second.records())
    assert (faults(first.records()), faults(records)[-1][:2]) == (
        [],
        (len(records), "damaged-record"),
    )


@pytest.mark.parametrize("pack", [zipped, PACKERS["tar.gz"]])
def test_an_archive_past_the_limit_is_refused_before_it_is_unpacked(tmp_path, monkeypatch, pack):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1_000_000)
    for files in ({"a.mrc": bytes(5_000_000)}, {f"{n}.mrc": bytes(500_000) for n in range(10)}):
        sources, _, (failure,) = found_in(tmp_path, pack(files))
        assert (sources, "unpacks to more than 250 times" in failure) == ([], True)


def test_gzip_inside_counts_towards_the_limit_of_the_archive(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1_000_000)
    inner = gzip.compress(binary(CATALOG) + bytes(900_000))
    _, _, failures = found_in(tmp_path, zipped({f"{n}.mrc.gz": inner for n in range(9)}))
    assert len(failures) == 1
    assert "unpacks to more than 250 times" in failures[0]


def test_too_many_members_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "ARCHIVE_MEMBERS", 3)
    assert "holds more than 3 files" in found_in(tmp_path, tarred(DELIVERY))[2][0]


def test_a_tar_is_not_unpacked_from_its_start_for_each_member(tmp_path, monkeypatch):
    sizes, tape_read = [], archives._Tape.read
    monkeypatch.setattr(archives._Tape, "read", lambda t, n: sizes.append(n) or tape_read(t, n))

    def unpacked(count):
        sizes.clear()
        data = PACKERS["tar.gz"]({f"{n}.mrc": binary(CATALOG) * 20 for n in range(count)})
        assert sum(len(list(s.batches())) for s in found_in(tmp_path, data)[0]) == count
        return sum(sizes)

    assert unpacked(100) < 11 * unpacked(10)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("archives")


@each_kind
@settings(max_examples=60)
@given(chance=st.randoms(use_true_random=True), lost=st.integers(0, 9), added=st.binary(max_size=9))
def test_damage_anywhere_gives_a_plain_error_or_records(folder, pack, chance, lost, added):
    data = pack(DELIVERY)
    at = chance.randrange(len(data))
    sources, _, failures = found_in(folder, data[:at] + added + data[at + lost :])
    assert sources or failures
    for source in sources:
        try:
            assert list(source.records())
        except FilelintError as error:
            failures.append(str(error))
    assert all("delivery" in failure for failure in failures)
