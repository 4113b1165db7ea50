"""In every format: the preview, the log and the file agree, changes settle, and undo restores."""

import csv
import gzip
import json
from collections import Counter
from pathlib import Path
from random import Random
from unicodedata import normalize

import pytest

from filelint._jobs.change.log import field_text
from tests.formats.made_up import SAVED, WRITERS, read, record
from tests.formats.marc.test_field_lines import STYLES

TABLE = """old,new,vocabulary
Elms,Ashes
Ashes,Äsh & <oak> trees
Ferries,651 $aFerry Point
Weirs,Weirs--History,lcsh
--Peru,--Chile--Renée Valley
"Müller, Renée, 1901-","Miller, R. (Renée), 1901-1980"
Rowing Club,Elm Rowers (Hull)
"""
TERMS = ["Elms", "Ashes", "Äsh & <oak> trees", "Ferries", "Weirs", "Owls", "Elms in art"]
SUBDIVISIONS = ["", "", "|zPeru", "|xHistory", "|zPeru|vMaps"]
NAMES = ["1 |aMüller, Renée,|d1901-", "1 |aReed,  Ann."]
FORMATS = {
    **WRITERS,
    # The other styles are only ever copied from a screen, and may leave out an indicator.
    **{name: STYLES[name] for name in ("flat", "yaz", "sierra", "connexion")},
    **{
        f"{name}, {saved}": lambda records, name=name, saved=saved: SAVED[saved](
            WRITERS[name](records)
        )
        for name, saved in [
            ("binary", "gzip"),
            ("mrk", "CRLF"),
            ("mrk", "Windows-1252"),
            ("marcxml", "UTF-16"),
            ("json_array", "byte-order mark"),
        ]
    },
}


def made_up(number, chance):
    fields = [f"100 {chance.choice(NAMES)}", f"245 1{chance.choice('04')}|aThe mill {number}."]
    fields += ["500   |aA note on elms."] * chance.randrange(2)
    for _ in range(chance.randrange(6)):
        heading = chance.choice(TERMS) + chance.choice(SUBDIVISIONS)
        fields.append(
            chance.choice([f"650  0|a{heading}."] * 3 + [f"650  7|a{heading}|2fast|0(X)1"])
        )
    if chance.random() < 0.3:
        fields += ["650  0|6880-01|aFerries.", "710 2 |aRowing Club.|bJuniors."]
        fields += ["880  4|6650-01|aParomy."]
    return record(f"1{number}", *fields)


def fields_in(data):
    """How often each record has each field."""
    records = read(Path(), data, "read")
    return Counter((r.position, normalize("NFC", field_text(f))) for r in records for f in r.fields)


def side(rows, name):
    return Counter((int(row["position"]), normalize("NFC", row[name])) for row in rows if row[name])


def unpacked(data):
    return gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("command", ["change", "fix"])
@pytest.mark.parametrize("name", FORMATS)
def test_changes_agree_settle_and_are_undone(filelint, name, command, seed):
    chance = Random(f"{name} {seed}")
    original = FORMATS[name]([made_up(number, chance) for number in range(8)])
    path = Path("export")
    path.write_bytes(original)
    Path("t.csv").write_text(TABLE, encoding="utf-8")
    if command == "change":
        preview = ["change", path, "--table", "t.csv", "--diff"]
        apply = [*preview, "--in-place"]
    else:
        preview, apply = ["check", path, "--diff"], ["check", path, "--fix"]

    shown = filelint(*preview, "--log", "preview.csv").out.splitlines()
    assert path.read_bytes() == original
    assert "Declined" not in filelint(*apply, "--log", "log.csv").out
    changed = path.read_bytes()
    assert Path("log.csv").read_bytes() == Path("preview.csv").read_bytes()
    with Path("log.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert rows
    logged = [
        sign + row[n] for row in rows for sign, n in (("-", "before"), ("+", "after")) if row[n]
    ]
    assert [line for line in shown if line[:1] in ("-", "+") and line[1:2].isdigit()] == logged
    assert fields_in(changed) + side(rows, "before") == fields_in(original) + side(rows, "after")
    assert all(fields_in(changed)[each] == 1 for each in side(rows, "after"))

    filelint(*apply)
    assert path.read_bytes() == changed

    assert filelint("change", path, "--undo", "log.csv", "--in-place").status == 0
    assert unpacked(path.read_bytes()) == unpacked(original)

    # Without the old bytes, as in a later export, the fields still come back in their places.
    path.write_bytes(changed)
    with Path("fields.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(row | {"undo": ".".join(row["undo"].split(".")[:8])} for row in rows)
    done = filelint("change", path, "--undo", "fields.csv", "--in-place", "--format", "json")
    assert [row["status"] for row in json.loads(done.out)] == ["changed"] * len(rows)
    restored, wanted = (read(Path(), data, "read") for data in (path.read_bytes(), original))
    assert [[f[:4] for f in r.fields] for r in restored] == [
        [f[:4] for f in r.fields] for r in wanted
    ]
