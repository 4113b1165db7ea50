"""A batch that is checked against a catalog has the findings that a check of both would give it."""

import random
import zipfile
from itertools import product
from pathlib import Path

import pymarc
import pytest

import filelint as api
from filelint._jobs.check import verdicts
from filelint._store import conflicts
from tests.catalogs import record, write_catalog
from tests.exports import CLEAN, MILL, MILL_CORRECTED, binary, export, records

USUAL, SLIP = "650 _0 $aLighthouse keepers.", "650 _0 $aLighthouse kepeers."
HEADINGS = [
    [USUAL, SLIP, "650 _0 $aLighthouse keeprs.", "650 _0 $aLight house keepers."],
    ["650 _0 $aMills$xManagement.", "650 _0 $aMills$xManagment.", "650 _0 $aWeirs$xMannagement."],
    [f"100 1_ $aOrmerod, Winifred,$d{dates}" for dates in ("1901-1988.", "1901-", "1902-1988.")],
    [f"700 1_ $a{name},$d1931-" for name in ("Thistlewood, Ann", "Thistlewod, Ann", "Tarn, Ann")],
    ["700 1_ $aMcAllister, Iain.", "700 1_ $aMacAllister, Iain.", "700 0_ $aMcAllister, Iain."],
    ["710 2_ $aSt. Olave Guild.", "710 2_ $aSaint Olave Guild.", "710 2_ $aSt. Olave GuildÃ©."],
    [f"830 _0 $aMarsh papers ;$v{volume}" for volume in ("no. 3.", "v. 4.", "5.")],
    ["700 1_ $aQuill, Ada.$0(X)77", "700 1_ $aQuill, Ada Mary.$0(X)77"],
    ["650 _0 $aMillworks.", "650 _0 $aMills."],
    ["245 00 $aWeirs and keepers.", "650 _0 $aInn kepeers.", "650 _0 $aLighthuose lenses."],
    [
        f"100 1_ $aTarn, {n},$d1874-1951. | with=245 10 $aWeirs /$cUna Tarn."
        for n in ("Unna", "Una")
    ],
]
AUTHORITIES = [
    "150 __ $aMills | authority | with=450 __ $aMillworks",
    "150 __ $aMillworks | authority",
    "150 __ $aWeirs | authority | with=550 __ $aMills",
    "150 __ $aDams | authority | with=550 __ $aMillworks",
    "150 __ $aLighthouse keepers | authority",
]


def made_up(draw, numbers, authorities):
    def line():
        if draw.random() < authorities:
            return draw.choice(AUTHORITIES)
        forms = draw.choice(HEADINGS)
        return forms[int(len(forms) * draw.random() ** 3)]

    return {f"r{number}": line() for number in numbers}


def coded(name, *made):
    """Each record is its control fields and 035s by tag, its title, and a heading."""
    with Path(name).open("wb") as file:
        for numbers, title, line in made:
            (record,) = records({"": f"{line} | with=245 00 $a{title}"})
            for tag, value in numbers.items():
                parts = {"subfields": [pymarc.Subfield("a", value)], "indicators": [" ", " "]}
                field = pymarc.Field(tag, data=value) if tag < "010" else pymarc.Field(tag, **parts)
                record.add_ordered_field(field)
            file.write(str(record).encode() + b"\n" if name.endswith("k") else record.as_marc())


@pytest.fixture
def found(filelint):
    def check(*arguments):
        done = filelint("check", *arguments, "--format", "jsonl")
        assert done.status < 2, done.err
        return done.rows

    return check


@pytest.fixture
def catalog(filelint):
    return export("catalog.mrc", {f"c{number}": USUAL for number in range(5)})


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.usefixtures("every_store_is_kept")
def test_the_findings_are_those_of_a_check_of_both(filelint, found, seed):
    draw = random.Random(seed)
    authorities = draw.choice((0, 0.1))
    old = made_up(draw, range(120), authorities * draw.randrange(2))
    batch = made_up(draw, range(108, 140), authorities)
    is_replaced = {
        n: ("authority" in old[n]) == ("authority" in batch[n]) for n in old if n in batch
    }
    batch = {n: line for n, line in batch.items() if is_replaced.get(n, True)}
    batch |= {n: old[n] for n in batch if n in old and "authority" in old[n]}
    export("catalog.mrc", old)
    export("rest.mrc", {number: line for number, line in old.items() if number not in batch})
    export("batch.mrk", batch)
    flags = draw.choice(([], ["--ignore", "garbled-text,name-type"], ["--code", "ala1942"]))
    if seed % 2:
        Path("terms.csv").write_text("old,new\nLight house keepers,Keepers\nLocks,Millworks\n")
        flags = [*flags, "--vocabulary", "lcsh=terms.csv"]
    if seed % 3 == 0:
        filelint("check", "catalog.mrc", "--write-baseline", "known.jsonl", *flags)
        flags = [*flags, "--baseline", "known.jsonl"]
    both = [row for row in found("rest.mrc", "batch.mrk", *flags) if row["file"] == "batch.mrk"]
    assert both != found("batch.mrk", *flags)
    for way in ([], [], ["--no-cache"]):
        assert found("batch.mrk", "--against", "catalog.mrc", *flags, *way) == both


def test_only_the_groups_that_the_batch_has_are_judged(found, monkeypatch):
    name = "100 1_ $a{}, Ann,$d{}".format
    words = ["B" + "".join(letters) for letters in product("aeiou", "klmnprst", "aeiou")]
    split = [name(word, dates) for word in words for dates in ("1901-", "1901-1988.")]
    export("catalog.mrc", {f"c{number}": line for number, line in enumerate(split + [USUAL] * 5)})
    export("batch.mrc", ["650 _0 $aLighthouse kepeers."])
    both = [row for row in found("catalog.mrc", "batch.mrc") if row["file"] == "batch.mrc"]
    sizes, real = [], verdicts.judge
    monkeypatch.setattr(
        verdicts, "judge", lambda *given: sizes.append(len(given[1])) or real(*given)
    )
    assert found("batch.mrc", "--against", "catalog.mrc") == both != []
    assert 0 < sum(sizes) < 10


def test_of_a_crowd_of_like_headings_few_are_judged(found, monkeypatch):
    name, draw = "710 2_ $a{} University Press.".format, random.Random(1)
    words = {"B" + "".join(draw.choices("aeiouklmnprst", k=7)) for _ in range(600)}
    crowd = [*map(name, sorted(words)), *[name("Brantham")] * 5]
    export("catalog.mrc", {f"c{number}": line for number, line in enumerate(crowd)})
    export("batch.mrc", [name("Brnatham"), name("Byzyxzzq")])
    both = [row for row in found("catalog.mrc", "batch.mrc") if row["file"] == "batch.mrc"]
    sizes, real = [], conflicts._Stage.judge_changed

    def counting(stage):
        with monkeypatch.context() as patch:
            judge = conflicts._conflicts_in
            patch.setattr(
                conflicts,
                "_conflicts_in",
                lambda settings, groups: (
                    sizes.extend(len(rows) for *_, rows in groups) or judge(settings, groups)
                ),
            )
            real(stage)

    monkeypatch.setattr(conflicts._Stage, "judge_changed", counting)
    assert found("batch.mrc", "--against", "catalog.mrc") == both != []
    assert 0 < sum(sizes) < len(words) / 4


def test_in_a_tie_with_the_catalog_only_the_batch_is_flagged(filelint):
    export("catalog.mrc", {"c": USUAL})
    done = filelint("check", export("batch.mrc", [SLIP]), "--against", "catalog.mrc")
    assert (done.status, "Lighthouse kepeers" in done.out) == (1, True)
    assert "would be at fault" not in done.out


def test_a_number_that_a_whole_set_shares_replaces_nothing(found):
    old = ({"035": "(Cd)set"}, "Lamps", "100 1_ $aOrmerod, Winifred,$d1901-1988.")
    coded("catalog.mrc", *[old] * 60)
    coded("batch.mrc", (*old[:2], "100 1_ $aOrmerod, Winifred,$d1901-"))
    (row,) = found("batch.mrc", "--against", "catalog.mrc", "--select", "split-heading")
    assert "(60 entries)" in row["message"]


def test_a_serial_is_told_from_one_in_the_catalog(found):
    def serial(number, imprint):
        return record(number, "245 00 $aMarsh notes.", f"260 __ {imprint}").replace("nam", "nas")

    write_catalog(Path("catalog.mrk"), serial("a", "$aLeeds :$bFen Trust,$c1950-"))
    write_catalog(Path("batch.mrk"), serial("b", "$aYork :$bMill Guild,$c1970-"))
    (finding,) = found("batch.mrk", "--against", "catalog.mrk")
    assert (finding["rule"], "record a" in finding["message"]) == ("indistinct-serial", True)


@pytest.mark.parametrize(("sound", "expected"), [(20, 0), (150, 1)])
def test_whether_it_is_only_part_of_an_authority_file_goes_by_the_whole(found, sound, expected):
    line = "150 __ $a{} | authority | with=550 __ $a{}".format
    blind = [line(f"Weir {n}", f"Dam {n}") for n in range(10)]
    export(
        "catalog.mrc", [AUTHORITIES[0], *blind, *(line(f"Mill {n}", "Mills") for n in range(sound))]
    )
    export("batch.mrc", {"new": line("Locks", "Canals")})
    for _ in range(2):
        rows = found("batch.mrc", "--against", "catalog.mrc", "--select", "blind-reference")
        assert len(rows) == expected


def test_a_better_form_in_the_batch_is_no_finding_but_is_told(filelint):
    export("catalog.mrc", {"c1": "100 1_ $aOrmerod, Winifred,$d1901-", "c2": USUAL})
    export("batch.mrc", ["100 1_ $aOrmerod, Winifred,$d1901-1988."])
    done = filelint("check", "batch.mrc", "--against", "catalog.mrc")
    assert done.status == 0
    assert "Compared with 2 records in 1 file of the catalog." in done.out
    assert '1 heading of the catalog would be at fault:\n  catalog.mrc, record c1: "Orm' in done.out


def test_a_new_copy_of_an_authority_record_brings_no_old_fault_to_light(filelint):
    export("catalog.mrc", {"a": AUTHORITIES[0], "b": "650 _0 $aMillworks."})
    export("batch.mrc", {"a": AUTHORITIES[0].replace("$aMills", "$aMills.")})
    assert "at fault" not in filelint("check", "batch.mrc", "--against", "catalog.mrc").out


def test_a_fault_that_the_catalog_had_anyway_is_not_told(filelint):
    export("catalog.mrc", {"a": USUAL, "b": USUAL, "c": USUAL, "d": SLIP})
    export("batch.mrc", [USUAL])
    assert "at fault" not in filelint("check", "batch.mrc", "--against", "catalog.mrc").out


@pytest.mark.parametrize("ending", ["mrc", "mrk"])
@pytest.mark.parametrize(
    ("old", "new", "title", "is_one"),
    [
        ({"001": "7", "003": "Ab"}, {"001": "7", "003": "Ab"}, "Retitled", True),
        ({"001": "7", "003": "Ab"}, {"001": "7", "003": "Cd"}, "Lamps", False),
        ({"001": "7", "003": "Ab"}, {"001": "7"}, "Lamps", True),
        ({"001": "7"}, {"001": "7"}, "Lamps and lenses", True),
        ({"001": "7"}, {"001": "7"}, "Another vendor's book", False),
        (
            {"001": "b1", "035": "(OCoLC)123"},
            {"001": "v9", "035": "(OCoLC)ocm00123"},
            "Lamps",
            True,
        ),
        ({"001": "b1", "035": "(OCoLC)123"}, {"001": "ocm00000123"}, "Lamps", True),
        ({"001": "b1", "035": "(Cd)v9"}, {"001": "v9", "003": "Cd"}, "Lamps", True),
        ({"035": "(Cd)9"}, {"035": "(Cd)9"}, "Lamps", True),
        ({"001": "b1", "035": "(Cd)set"}, {"001": "v9", "035": "(Cd)set"}, "Buoys", False),
        (
            {"001": "1", "003": "Ab", "035": "(Cd)9"},
            {"001": "2", "003": "Ab", "035": "(Cd)9"},
            "Lamps",
            False,
        ),
        ({}, {}, "Lamps", False),
    ],
)
def test_a_record_in_both_counts_once(found, old, new, title, is_one, ending):
    coded(f"catalog.{ending}", (old, "Lamps", "100 1_ $aOrmerod, Winifred,$d1901-1988."))
    coded("batch.mrc", (new, title, "100 1_ $aOrmerod, Winifred,$d1901-"))
    rows = found("batch.mrc", "--against", f"catalog.{ending}", "--select", "split-heading")
    assert len(rows) == (0 if is_one else 1)


def test_the_parts_of_a_folder_find_together_what_the_whole_does(found):
    Path("records").mkdir()
    for number, line in enumerate(made_up(random.Random(1), range(60), 0.1).values()):
        export(f"records/{number:02}.mrk", {f"r{number % 50}": line})
    names = sorted(map(str, Path("records").iterdir()))
    parts = [found(*names[at : at + 7], "--against", "records") for at in range(0, 60, 7)]
    whole = found("records")
    assert any(row["rule"] == "split-heading" for row in whole)
    assert [row for part in parts for row in part] == whole
    assert found("records", "--against", "records") == whole


def test_several_catalogs_and_an_archive_are_consulted(found):
    with zipfile.ZipFile("old.zip", "w") as archive:
        for number in range(3):
            archive.writestr(f"{number}.mrc", binary({f"c{number}": USUAL}))
    export("authorities.mrc", {"a1": AUTHORITIES[0]})
    export("batch.mrc", [SLIP, "650 _0 $aMillworks."])
    rows = found("batch.mrc", "--against", "old.zip", "--against", "authorities.mrc")
    assert [row["rule"] for row in rows] == ["split-heading", "unused-form"]
    assert "(3 entries)" in rows[0]["message"]


def test_lists_are_compared_too(found):
    Path("old.txt").write_text("Ormerod, Winifred, 1901-1988\n")
    Path("new.txt").write_text("Ormerod, Winifred, 1901-\n")
    assert [row["rule"] for row in found("new.txt", "--against", "old.txt")] == ["split-heading"]


def test_the_settings_name_it_from_their_own_folder(found, catalog, monkeypatch):
    Path("filelint.toml").write_text('against = ["catalog.mrc"]')
    Path("new").mkdir()
    monkeypatch.chdir("new")
    export("batch.mrc", [SLIP])
    export("other.mrc", {"o": CLEAN})
    assert len(found("batch.mrc")) == 1
    assert found("batch.mrc", "--no-against") == found("batch.mrc", "--against", "other.mrc") == []


def test_every_door_has_the_finding(filelint, found, catalog):
    export("batch.mrc", [SLIP])
    against = ("batch.mrc", "--against", catalog)
    (row,) = found(*against)
    assert [f.message for f in api.check_file("batch.mrc", against=catalog)] == [row["message"]]
    assert "Lighthouse keepers" in filelint("report", *against).out
    assert filelint("accept", row["id"], *against, "--decisions", "d.json").status == 0
    assert found(*against, "--decisions", "d.json") == []


def test_only_the_batch_is_corrected(filelint):
    Path("records").mkdir()
    old, new = export("records/old.mrc", {"c": MILL}), export("records/new.mrc", [MILL])
    assert filelint("check", new, "--against", "records", "--fix").status == 0
    assert (old.read_bytes(), new.read_bytes()) == (binary({"c": MILL}), binary([MILL_CORRECTED]))


@pytest.mark.parametrize(
    ("command", "status"),
    [
        ("new.mrc records/old.mrc --against records/old.mrc --fix", 0),
        (". --against records --fix", 0),
        ("records --against records --fix", 2),
        ("new.mrc --against records --fix -o records/old.mrc", 2),
        ("new.mrc --against records/old.mrc --fix -o records/old.mrc", 2),
        ("new.mrc --against records -o records/old.mrc", 2),
        (". --fix --config against.toml", 2),
    ],
)
def test_the_catalog_is_never_changed(filelint, command, status):
    Path("records").mkdir()
    Path("against.toml").write_text('against = "records"')
    old, _ = export("records/old.mrc", {"c": MILL}), export("new.mrc", [MILL])
    assert filelint("check", *command.split()).status == status
    assert (old.read_bytes(), list(old.parent.iterdir())) == (binary({"c": MILL}), [old])


@pytest.mark.parametrize("name", ["missing.mrc", "empty.mrc", "folder", "-"])
def test_a_catalog_that_cannot_be_read_stops_the_run(filelint, name):
    Path("empty.mrc").touch()
    Path("folder").mkdir()
    batch = export("batch.mrc", [MILL])
    done = filelint("check", batch, "--against", name, "--fix")
    assert (done.status, name in done.err, batch.read_bytes()) == (2, True, binary([MILL]))


def test_damage_in_the_catalog_is_told_each_time(filelint, catalog):
    catalog.write_bytes(catalog.read_bytes()[:-20])
    export("batch.mrc", [CLEAN])
    for _ in range(2):
        done = filelint("check", "batch.mrc", "--against", catalog)
        assert "1 record of the catalog could not be read in full" in done.out
