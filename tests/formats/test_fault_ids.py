"""A fault keeps the id that it had when it was released, however it is worded now."""

import gzip
import io
import json
import tarfile
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook

from filelint._formats import fault_ids
from filelint._record import Fault
from filelint._text.message import Template
from filelint._text.sentences import in_sequence
from tests.exports import CLEAN, binary

RELEASED = json.loads((Path(__file__).parent / "released_fault_ids.json").read_text())

GOOD = binary([CLEAN])
LEADER = "=LDR  00000nam a2200000 a 4500\n"
MRK = f"{LEADER}=001  r1\n=245  00$aOwls.\n\n".encode()
XML = '<record><leader>00000nam a2200000 a 4500</leader><datafield tag="245" ind1="0" ind2="0">'
XML += '<subfield code="a">Owls.</subfield></datafield></record>'
JSON = '{"leader": "00000nam a2200000 a 4500", "fields": [{"001": "r1"}]}\n'
SCREEN = "LEADER 00000nam a2200000 a 4500\n"
# Enough text, too varied to pack well, for some records to be read before any damage.
MANY = b"".join(MRK.replace(b"r1", b"%d" % 7**number) for number in range(400))


def titled(title, coding=b"a"):
    """A binary record whose title has these five bytes."""
    return (GOOD[:9] + coding + GOOD[10:]).replace(b"Owls.", title)


def mrk(*lines):
    return MRK + (LEADER + "\n".join(lines)).encode()


def xml(second):
    return f"<collection>{XML}{second}</collection>".encode()


def zip_with_wrong_checksum():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("a.mrk", MANY * 4)
    return file.getvalue().replace(b"Owls", b"Awls", 1)


def tar_cut_short():
    file, member = io.BytesIO(), tarfile.TarInfo("a.mrk")
    member.size = len(MANY)
    with tarfile.open(fileobj=file, mode="w") as archive:
        archive.addfile(member, io.BytesIO(MANY))
    return file.getvalue()[: 512 + MANY.index(b"=LDR", 9000)]


def workbook(*rows):
    file, book = io.BytesIO(), Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


DAMAGED = {
    "field-too-long": mrk("=245  00$a" + "Owls " * 2100),
    "no-first-subfield-code": mrk("=245  00Owls."),
    "malformed-indicators": mrk("=245  0$aOwls."),
    "stray-delimiter": GOOD + titled(b"Ow\x1f s"),
    "stray-delimiter-sign": mrk("=245  04$aThe $5 supper."),
    "invalid-tag": mrk("=2 5  00$aOwls."),
    "unimarc-coded-data": mrk("=100  \\\\$a19990101d1999    m  y0frey50", "=245  00$aOwls."),
    "other-marc-format": mrk("=200  1\\$aLes hiboux", "", f"{LEADER}=200  1\\$aLes oies"),
    "character-reference": mrk("=245  00$aCaf&#xE9;."),
    "undecodable-bytes": GOOD + titled("éé".encode() + b"\xff"),
    "accents-lost": GOOD + titled("O\ufffds".encode(), b" "),
    "leader-names-other-encoding": GOOD + titled("Café".encode(), b" "),
    "unknown-encoding": mrk("=245  00$a") + "Совы и чайки".encode("cp1251"),
    "mixed-encodings": mrk("=245  00$aÉté, été.\n\n") + MRK.replace(b"Owls", b"Caf\xe9"),
    "damaged-directory": GOOD + GOOD[:30] + GOOD[31:],
    "no-directory": GOOD + b"Transfer complete.",
    "fields-not-located": GOOD + titled(b"Ow\x1els"),
    "record-cut-short": GOOD + GOOD[:-5],
    "tags-and-others": GOOD + binary([CLEAN + " | with=650 _0 $aOwls." * 12])[:260],
    "unlisted-data": GOOD + GOOD[:-1] + b"more\x1e\x1d",
    "no-terminator": GOOD + GOOD[:-1],
    "wrong-record-length": GOOD + b"00050" + GOOD[5:],
    "terminator-inside": GOOD + titled(b"Ow\x1dls"),
    "wrong-base-address": GOOD + GOOD[:12] + b"00099" + GOOD[17:],
    "wrong-field-positions": GOOD + GOOD[:27] + b"0009" + GOOD[31:],
    "two-messages": GOOD + b"00050" + GOOD[5:12] + b"00099" + GOOD[17:27] + b"0009" + GOOD[31:],
    "not-a-field": mrk("=001  r2", "wool", "flax", "silk", "hemp", "=2 5  00$aOwls."),
    "leader-alone": f"{SCREEN}{SCREEN}245 00 Owls :|ba guide.\n".encode(),
    "no-fields": mrk(),
    "no-leader": MRK + b"=001  r2\n=245  00$aOwls.",
    "malformed-field": xml(XML.replace("<subfield", "loose<subfield")),
    "invalid-xml": xml(XML.replace("Owls", "Owls & larks")),
    "nested-fields": xml(XML.replace("</datafield>", '<controlfield tag="001"/></datafield>')),
    "json-too-deep": (JSON + JSON.replace('"r1"', "[" * 200 + "]" * 200)).encode(),
    "invalid-json": (JSON + JSON.replace('"r1"', "r1")).encode(),
    "json-without-fields": (JSON + JSON.replace('[{"001": "r1"}]', "1")).encode(),
    "invalid-json-field": (JSON + JSON.replace('{"001": "r1"}', "1")).encode(),
    "formula-without-value": workbook(["heading"], ["=B2"], ["Owls"]),
    "formula-error": workbook(["heading"], ["#N/A"], ["Owls"]),
    "too-many-cells-in-list": b"heading,kind\nOwls,title\n,title,Larks\n",
    "too-many-cells": b"Title,Author\nOwls, larks,Hull\n",
    "no-closing-mark": f"<collection>{XML}".encode(),
    "damaged-gzip": gzip.compress(MANY)[:-8] + bytes(8),
    "incomplete-gzip": gzip.compress(MANY)[:-8],
    "damaged-wide-text": MANY.decode().encode("utf-16") + b"=",
    "damaged-zip-member": zip_with_wrong_checksum(),
    "damaged-tar-member": tar_cut_short(),
}


@pytest.mark.parametrize("cause", DAMAGED)
def test_a_fault_has_its_released_id(filelint, cause):
    Path("export").write_bytes(DAMAGED[cause])
    done = filelint(
        "check", "export", "--select", "damaged-record,wrong-encoding", "--format", "jsonl"
    )
    assert sorted(json.loads(line)["id"] for line in done.out.splitlines()) == RELEASED[cause]


def test_every_released_cause_has_a_sample():
    around_others = {"wrong-structure", "file-cut-short"}
    assert DAMAGED.keys() | around_others == fault_ids._RELEASED.keys()


def test_a_later_cause_keeps_its_id_when_it_is_reworded():
    before, after = (Template("later", text)(tag="245") for text in ("Bad {tag}.", "{tag} is bad."))
    assert fault_ids.identity_of(before) == fault_ids.identity_of(after)
    assert fault_ids.identity_of(before) != fault_ids.identity_of(before.template(tag="100"))


def test_a_fault_comes_back_whole_from_json():
    part = Template("part", "Field {tag} has {count:byte/bytes}.")
    diagnosis = in_sequence(part(tag="245", count=1), part(tag="100", count=2))
    fault = Fault("damaged-record", "error", diagnosis, Template("export", "Export it.")())
    rebuilt = Fault.from_json(json.loads(json.dumps(fault)))
    assert (rebuilt, rebuilt.problem) == (fault, "Field 245 has 1 byte. Field 100 has 2 bytes.")
