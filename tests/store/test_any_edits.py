"""After any edits, a store that was kept gives exactly what a fresh reading gives."""

import random
from pathlib import Path

import pytest

from tests.exports import export

HEADINGS = (
    *["650 _0 $aLighthouse keepers$vDirectories."] * 6,
    "650 _0 $aLighthouse kepeers.",
    "650 _0 $aLight house keepers$vDirectoires.",
    *["100 1_ $aOrmerod, Winifred,$d1901-1988."] * 3,
    "100 1_ $aOrmerod, Winifred,$d1901-",
    "100 0_ $aOrmerod, Winifred,$d1901-",
    "700 1_ $aMcGill, Ann,$eeditor.",
    "700 1_ $aMacGill, Ann.",
    "100 1_ $aMarsh, Ida.",
    "245 00 $aThe mill on the marsh.",
    "245 04 $aThe mill on the marsh. | with=880 04 $6245-01$aМельница",
    "245 00 $aCafÃ© life.",
    # What is said of these depends on the words and the titles of other records.
    *["245 00 $a" + "Directories, keepers, " * 6] * 2,
    "650 _0 $aInn kepeers$zCeylon.",
    "650 _0 $aWeirs$vDirecotries.",
    "100 1_ $aOrmerod, Winifrid,$d1901-1988. | with=245 10 $aWeirs /$cWinifrid Ormerod.",
    "700 1_ $aHolt, Winfired. | with=245 10 $aDams /$cWinifred Holt.",
    "700 1_ $aHolt, W.$0(X)7",
    "700 1_ $aHolt, Winifred.$0(X)7",
)
AUTHORITIES = (
    "100 1_ $aFenwick, Ida | with=400 1_ $aMarsh, Ida | authority",
    "150 __ $aLighthouses | with=550 __ $aLighthouse keepers | authority",
)
TERMS = ("Ceylon,Sri Lanka", "Locks,Weirs", "Weirs,Dams", "Lamps,Inn keepers", "Lamps,Lighthouses")
JSONL = ("--format", "jsonl")
JOBS = (
    ("check", *JSONL),
    ("check", *JSONL, "--ignore", "name-type,garbled-text"),
    ("check", "--select", "split-heading"),
    ("check", "--diff", "--unsafe-fixes"),
    ("check", "batch.mrk", "--against"),
    ("browse", *JSONL),
    ("browse", *JSONL, "--index", "author", "--start", "Mc"),
    ("browse", *JSONL, "--find", "lighthouse keeper"),
    ("explain", "Winifred Ormerod", "--format", "json", "--in"),
    ("explain", "--record", "r3", "--in"),
    ("report",),
    ("check", *JSONL, "--select", "mistyped-term,mistyped-name"),
    ("check", *JSONL, "--vocabulary", "lcsh=terms.csv"),
    ("check", *JSONL, "--vocabulary", "naf=terms.csv", "--select", "unmatched-heading"),
    ("check", "batch.mrk", "--vocabulary", "lcsh=terms.csv", "--against"),
    ("browse", *JSONL, "--vocabulary", "lcsh=terms.csv"),
)


class Library:
    """Some files of records, which change as a library's exports do."""

    def __init__(self, draw):
        self.draw, self.made = draw, 0
        self.headings = HEADINGS + AUTHORITIES * draw.randrange(2)
        self.files = {"records/a.mrc": self.records(25), "records/b.mrk": self.records(15)}

    def records(self, count):
        self.made += count
        numbers = range(self.made - count, self.made)
        return [(f"r{number}", self.draw.choice(self.headings)) for number in numbers]

    def edit(self):
        draw, name = self.draw, self.draw.choice(list(self.files))
        records = self.files[name]
        at = draw.randrange(len(records))
        match draw.choice(("add", "remove", "change", "shuffle", "copy", "rename", "drop")):
            case "add":
                records[at:at] = self.records(draw.randint(1, 4))
            case "remove":
                self.files[name] = records[: at + 1] + records[at + draw.randint(2, 20) :]
            case "change":
                records[at] = records[at][0], draw.choice(self.headings)
            case "shuffle":
                draw.shuffle(records)
            case "copy":
                self.files[f"records/{draw.randrange(3)}{name[-4:]}"] = records[at:]
            case "rename":
                self.files[f"records/z{draw.randrange(3)}{name[-4:]}"] = self.files.pop(name)
            case "drop" if len(self.files) > 1:
                del self.files[name]

    def write(self):
        for path in Path("records").iterdir():
            if f"records/{path.name}" not in self.files:
                path.unlink()
        for name, records in self.files.items():
            export(name, dict(records))


@pytest.mark.usefixtures("every_store_is_kept")
@pytest.mark.parametrize("seed", range(8))
def test_a_kept_store_gives_what_no_cache_gives(filelint, cache, seed):
    draw = random.Random(seed)
    library = Library(draw)
    Path("records").mkdir()
    export("batch.mrk", {"r1": HEADINGS[6], "new": HEADINGS[8]})
    for _ in range(12):
        for _ in range(draw.randint(1, 3)):
            library.edit()
        library.write()
        if draw.random() < 0.3 or not Path("terms.csv").exists():
            Path("terms.csv").write_text("\n".join(["old,new", *draw.sample(TERMS, 3)]))
        # Only some jobs run each time, so the layers of the others fall behind.
        for job in draw.sample(JOBS, 3):
            kept = filelint(*job, "records")
            assert kept == filelint(*job, "records", "--no-cache"), job
            assert kept.status < 2 or "--record" in job
    assert list(cache.rglob("*.sqlite"))
