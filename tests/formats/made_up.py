"""Made-up records, written in every format without the help of the code under test."""

import gzip
import json
from unicodedata import normalize
from xml.sax.saxutils import escape

from filelint._formats.paths import ReadOptions, find_files

BOOK, AUTHORITY, HOLDINGS = (f"00000n{kind} a2200000 a 4500" for kind in ("am", "z ", "x "))
FIXED = "000101s2000    xx            000 0 eng d"
_ANSEL = {"\u0301": 0xE2, "\u0308": 0xE8, "\u0304": 0xE5, "Ł": 0xA1, "\x98": 0x88, "\x9c": 0x89}
_MNEMONICS = {0xE2: "acute", 0xE8: "uml", 0xE5: "macr", 0xA1: "Lstrok", 0x88: "88", 0x89: "89"}


def record(number, *fields, leader=BOOK):
    """Fields are typed as `245 14|aThe mill`; accents are stored decomposed."""
    typed = [f"001 {number}", f"008 {FIXED}", *fields]
    return leader, [(f[:3], normalize("NFD", f[4:]).replace("|", "\x1f")) for f in typed]


CATALOG = [
    record("b1", "100 1 |aMüller, Renée,|d1901-1980.", "245 10|aThe mill & the <marsh> /|cby R."),
    record(
        "b2", '245 04|aThe "$5" ferry {a} \\ tale.', "500   |aA note.", "650  0|aFerries|zPeru."
    ),
    record("h3", "852 0 |bStacks", leader=HOLDINGS),
    record("a4", "100 1 |aMcAdam, José", "500 1 |wnnnn|aAdam, J. M.", leader=AUTHORITY),
    record("b5", "245 13|aA café by the weir.", "710 2 |aIBM Rowing Club.|bJuniors."),
]


def _subfields(content):
    return [(part[0], part[1:]) for part in content.split("\x1f")[1:]]


def ansel(text):
    stored = []
    for character in text:
        code = _ANSEL.get(character, ord(character))
        stored.insert(len(stored) - (code >= 0xE0), code)
    return bytes(stored)


def packed(fields, leader=BOOK):
    """One binary record from (tag, bytes) pairs."""
    directory = body = b""
    for tag, data in fields:
        directory += b"%s%04d%05d" % (tag.encode(), len(data) + 1, len(body))
        body += data + b"\x1e"
    base = 25 + len(directory)
    head = f"{base + len(body) + 1:05}{leader[5:12]}{base:05}{leader[17:]}"
    return head.encode() + directory + b"\x1e" + body + b"\x1d"


def as_marc8(leader):
    return f"{leader[:9]} {leader[10:]}"


def titled(title, leader=BOOK):
    """A binary record whose 245 is these bytes."""
    return packed([("001", b"t1"), ("008", FIXED.encode()), ("245", title)], leader)


def binary(records):
    return b"".join(packed([(t, c.encode()) for t, c in f], leader) for leader, f in records)


def marc8(records):
    return b"".join(packed([(t, ansel(c)) for t, c in f], as_marc8(ldr)) for ldr, f in records)


def mrk(records):
    names = {"$": "{dollar}", "{": "{lcub}", "}": "{rcub}", "\\": "{bsol}", "\x1f": "$"}

    def line(tag, content):
        text = content.translate(str.maketrans(names))
        blanks = len(text) if tag < "010" else 2
        return f"={tag}  " + text[:blanks].replace(" ", "\\") + text[blanks:] + "\n"

    lines = (f"=LDR  {leader}\n" + "".join(line(*f) for f in fs) for leader, fs in records)
    return "\n".join(lines).encode()


def mnemonics(records):
    stored = ansel(mrk([(as_marc8(leader), fields) for leader, fields in records]).decode())
    return "".join(f"{{{_MNEMONICS[b]}}}" if b > 127 else chr(b) for b in stored).encode()


def aleph(records):
    lines = []
    for leader, fields in records:
        number = f"{int(fields[0][1][1:]):09}"
        lines += [f"{number} FMT   L BK", f"{number} LDR   L {leader.replace(' ', '^')}"]
        for tag, content in fields:
            head, data = (
                ("  ", content.replace(" ", "^")) if tag < "010" else (content[:2], content[2:])
            )
            lines.append(f"{number} {tag}{head} L " + data.replace("\x1f", "$$"))
    return "\n".join([*lines, ""]).encode()


def xml_record(leader, fields, prefix=""):
    text = f"<record>\n  <leader>{leader}</leader>\n"
    for tag, content in fields:
        if tag < "010":
            text += f'  <controlfield tag="{tag}">{content}</controlfield>\n'
            continue
        text += f'  <datafield tag="{tag}" ind1="{content[0]}" ind2="{content[1]}">\n'
        for code, value in _subfields(content):
            text += f'    <subfield code="{code}">{escape(value)}</subfield>\n'
        text += "  </datafield>\n"
    return f"{text}</record>".replace("<", f"<{prefix}").replace(f"<{prefix}/", f"</{prefix}")


def marcxml(records):
    body = "\n".join(xml_record(*each) for each in records)
    start = '<?xml version="1.0"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">'
    return f"{start}\n{body}\n</collection>\n".encode()


def oai_pmh(records):
    body = "".join(
        f"<record><header/><metadata>{xml_record(*each, 'mx:')}</metadata></record>"
        for each in records
    )
    start = '<OAI-PMH xmlns="urn:oai" xmlns:mx="info:lc/xmlns/marcxchange-v1"><ListRecords>'
    return f"{start}{body}</ListRecords></OAI-PMH>".encode("ascii", "xmlcharrefreplace")


def json_record(leader, fields):
    def value(content):
        subfields = [{code: text} for code, text in _subfields(content)]
        return {"ind1": content[0], "ind2": content[1], "subfields": subfields}

    return {"leader": leader, "fields": [{t: c if t < "010" else value(c)} for t, c in fields]}


def json_array(records):
    return json.dumps([json_record(*r) for r in records], indent=1, ensure_ascii=False).encode()


def json_lines(records):
    return "".join(json.dumps(json_record(*each)) + "\n" for each in records).encode()


WRITERS = {
    write.__name__: write
    for write in (binary, marc8, mrk, mnemonics, aleph, marcxml, oai_pmh, json_array, json_lines)
}
TEXT_FORMATS = [name for name in WRITERS if name not in ("binary", "marc8")]
SAVED = {
    "byte-order mark": lambda data: b"\xef\xbb\xbf" + data,
    "UTF-16": lambda data: ("\ufeff" + data.decode()).encode("utf-16-le"),
    "UTF-16 unmarked": lambda data: data.decode().encode("utf-16-be"),
    "CRLF": lambda data: data.replace(b"\n", b"\r\n"),
    "CR": lambda data: data.replace(b"\n", b"\r"),
    "Windows-1252": lambda data: normalize("NFC", data.decode()).encode("cp1252"),
    "gzip": lambda data: gzip.compress(data, mtime=0),
}


def source_of(folder, data, name="export", remark=lambda _: None, **options):
    path = folder / name
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    (source,) = find_files([path], ReadOptions(**options), remark)
    return source


def read(folder, data, name="export", **options):
    return list(source_of(folder, data, name, **options).records())


def content(records):
    """What was read, apart from where it stood and how its accents are composed."""
    return [
        (r.leader[5:8], [(f.tag, f.indicators, normalize("NFD", f.data)) for f in r.fields])
        for r in records
    ]


def faults(records):
    return [(r.position, fault.rule, fault.severity) for r in records for fault in r.faults]
