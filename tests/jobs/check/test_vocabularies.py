"""Checking a catalog against the vocabularies that a library supplies."""

import gzip
import json
from pathlib import Path

import pytest

from filelint._jobs.check import vocabulary_files
from filelint._lint.vocabularies import near
from filelint._store import vocabulary_cache
from tests.exports import export

ADDRESS = "http://id.example.org/authorities/subjects/"


def mads(number, label, kind="Topic", variants=(), **more):
    """One line of LC's bulk file."""
    types = ["madsrdf:Authority", f"madsrdf:{kind}"]
    own = {"@id": ADDRESS + number, "@type": types, "madsrdf:authoritativeLabel": {"@value": label}}
    nodes = [
        {"@id": f"_:v{n}", "@type": ["madsrdf:Variant", types[1]], "madsrdf:variantLabel": text}
        for n, text in enumerate(variants)
    ]
    own["madsrdf:hasVariant"] = [{"@id": node["@id"]} for node in nodes]
    neighbour = {"@id": ADDRESS + "sh0", "@type": types, "madsrdf:authoritativeLabel": "Neighbours"}
    return json.dumps({"@graph": [neighbour, own | more, *nodes], "@id": f"/subjects/{number}"})


def cancelled(number, label, **more):
    types = ["madsrdf:DeprecatedAuthority", "madsrdf:Topic"]
    stated = {"@type": types, "madsrdf:authoritativeLabel": None, "madsrdf:variantLabel": label}
    return mads(number, "", **stated, **more)


SUBJECTS = [
    mads("sh1", "Windmills", variants=["Wind pumps", "Mills--Wind power"]),
    mads("sh2", "Linear integrated circuits"),
    mads("sh3", "Sri Lanka", "Geographic", ["Ceylon"]),
    mads("sh3-781", "Sri Lanka--Coast", "HierarchicalGeographic"),
    mads("sh4", "Mumbai (India)", "Geographic", ["Bombay (India)"]),
    mads("sh5", "Weirs", variants=["Low dams"]),
    mads("sh6", "Barrages", variants=["Low dams", "Weirs"]),
    mads("sh7", "Sex offenders"),
    mads("sh8", "Tides--Tables", "ComplexSubject", **{"bflc:marcKey": "150  $aTides$vTables"}),
    mads("sh9", "Mills--Bibliography", "ComplexSubject"),
    mads("sh10", "Scandals"),
    cancelled("sh20", "Fen lore", **{"madsrdf:useInstead": {"@id": ADDRESS + "sh0"}}),
    cancelled("sh21", "Marsh lights"),
    cancelled(
        "sh22", "Old Tom", **{"madsrdf:deletionNote": "covered by an identical name heading"}
    ),
]
AUTHORITIES = {
    "sh1": "150 __ $aWindmills | authority | with=450 __ $aWind pumps",
    "n2": "100 1_ $aLund, Nora,$d1901-1980 | authority | with=400 1_ $aAshby, Nora,$d1901-1980",
}


@pytest.fixture
def checked(filelint):
    Path("subjects.jsonld").write_text("\n".join(SUBJECTS) + "\n")

    def check(*lines, given=("lcsh=subjects.jsonld",), flags=()):
        supplied = [word for each in given for word in ("--vocabulary", each)]
        done = filelint("check", export("a.mrc", lines), *supplied, *flags, "--format", "jsonl")
        assert done.status < 2, done.err
        return done.rows

    return check


@pytest.mark.parametrize(
    ("line", "right", "fix"),
    [
        ("650 _0 $aWind pumps$zKent.", "650 _0 $aWindmills$zKent.", "unsafe"),
        ("650 _0 $aMills$xWind power$vMaps.", "650 _0 $aWindmills$vMaps.", "unsafe"),
        ("651 _0 $aCeylon$vMaps.", "651 _0 $aSri Lanka$vMaps.", "unsafe"),
        ("650 _0 $aWeirs$zCeylon$zKandy.", "650 _0 $aWeirs$zSri Lanka$zKandy.", "unsafe"),
        ("650 _0 $aWeirs$zIndia$zBombay.", "650 _0 $aWeirs$zIndia$zMumbai.", "unsafe"),
        ("650 _0 $aFen lore.", "650 _0 $aNeighbours.", "unsafe"),
        ("650 _0 $aMarsh lights.", None, None),
        ("650 _0 $aLow dams.", None, None),
        ("650 _0 $aSmock mills.$0(DLC)sh 1", "650 _0 $aWindmills.$0(DLC)sh 1", "unsafe"),
        (
            f"650 _0 $aSmock mills$vMaps.$0{ADDRESS}sh1",
            f"650 _0 $aWindmills$vMaps.$0{ADDRESS}sh1",
            "unsafe",
        ),
        ("650 _0 $aLinear intergrated circuits.", "650 _0 $aLinear integrated circuits.", None),
        ("650 _0 $aLinear integrated circuit.", "650 _0 $aLinear integrated circuits.", None),
        ("650 _0 $aWind mills.", "650 _0 $aWindmills.", None),
        ("650 _0 $aWeirs$vBibliogarphy.", "650 _0 $aWeirs$vBibliography.", None),
    ],
)
def test_a_form_that_is_not_authorized_gets_one_warning(checked, line, right, fix):
    (row,) = checked(line)
    assert (row["rule"], row["severity"]) == ("unused-form", "warning")
    assert (row["suggestion"], row["fix"]) == (right, fix)


@pytest.mark.parametrize(
    "line",
    [
        "650 _0 $aWINDMILLS$zKent$xHistory$y19th century.",
        "650 _0 $aWeirs.",
        "650 _0 $aWeirs.$0(DLC)sh1",
        "650 _0 $aTides$zKent.",
        "650 _0 $aOld Tom.",
        "650 _0 $aWeirs$zOhio$zCeylon.",
        "650 _2 $aWind pumps.",
        "650 _7 $aWind pumps.$2fast",
        "690 _0 $aWind pumps.",
        "600 10 $aLund, Nora.",
        "651 _0 $aOhio.",
        "710 2_ $aWind pumps.",
    ],
)
def test_these_pass(checked, line):
    assert checked(line) == []


@pytest.mark.parametrize(
    "term",
    [
        "Ex-offenders",
        "Sandals",
        "Neighbours",
        "Sri Lanka",
        "Linear intergrated circuits. | with=245 00 $aIntergrated things",
    ],
)
def test_a_heading_with_no_match_is_a_note(checked, term):
    (row,) = checked(f"650 _0 $a{term}", flags=["--select", "unused-form,unmatched-heading"])
    assert (row["rule"], row["severity"], row["suggestion"]) == ("unmatched-heading", "note", None)


def test_the_notes_on_one_term_are_one_item(checked):
    rows = checked("650 _0 $aSandals$zKent.", "650 _0 $aSandals.", "650 _0 $aClogs.")
    assert len({row["id"] for row in rows}) == 2


def test_a_whole_vocabulary_shows_that_a_short_word_is_no_word(checked, monkeypatch):
    lines = ["650 _0 $aWeiirs.", "650 _0 $aBarages.", "650 _0 $aWeir."]
    assert [row["suggestion"] for row in checked(*lines)] == ["650 _0 $aWeirs.", None, None]
    monkeypatch.setattr(near, "_WORDS_OF_A_WHOLE_VOCABULARY", 1)
    assert all(row["suggestion"] for row in checked(*lines))


@pytest.mark.parametrize("term", ["Blacks", "Gays", "Freedmen", "Art, Cambodian"])
def test_a_term_that_may_mean_something_else_is_not_replaced(checked, monkeypatch, term):
    monkeypatch.setattr(near, "_WORDS_OF_A_WHOLE_VOCABULARY", 1)
    arts = [f"Art in {place}" for place in ("Kent", "Peru", "Ohio")]
    Path("t.txt").write_text("\n".join(["Black", "Gas", "Freemen", "Arts, Cambodian", *arts]))
    assert [row["suggestion"] for row in checked(f"650 _0 $a{term}", given=["lcsh=t.txt"])] == [
        None
    ]


def test_a_near_match_is_never_applied(filelint, checked):
    checked("650 _0 $aWind mills.", "650 _0 $aWind pumps.")
    filelint("check", "a.mrc", "--vocabulary", "lcsh=subjects.jsonld", "--fix", "--unsafe-fixes")
    data = Path("a.mrc").read_bytes()
    assert b"Wind mills" in data and b"Wind pumps" not in data


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("terms.txt", "Tides\nWindmills\n"),
        ("terms.csv", 'heading,id\n"Art, Modern",sh9\nWindmills,sh1\n'),
        ("changes.csv", "old,new,vocabulary\nWind pumps,Windmills,lcsh\nWindmills,Mills,mesh\n"),
        ("terms.jsonld", SUBJECTS[0]),
        ("terms.mrc", None),
        ("terms.mrk", None),
    ],
)
def test_every_format_is_read(checked, name, content, packed):
    data = content.encode() if content else export(name, AUTHORITIES).read_bytes()
    Path(name := name + ".gz" * packed).write_bytes(gzip.compress(data) if packed else data)
    rows = checked("650 _0 $aWindmills.", "650 _0 $aWindmils.", given=[f"lcsh={name}"])
    assert [row["suggestion"] for row in rows] == ["650 _0 $aWindmills."]


def test_names_are_checked_against_the_file_of_names(checked):
    export("names.mrc", AUTHORITIES)
    lines = ["700 1_ $aAshby, Nora,$d1901-1980.", "700 1_ $aHolt, Ida."]
    assert checked(*lines, given=["lcsh=names.mrc"]) == []
    rows = checked(*lines, given=["names=names.mrc"])
    assert [row["suggestion"] for row in rows] == ["700 1_ $aLund, Nora,$d1901-1980.", None]


def test_several_files_make_one_vocabulary_and_join_authority_records(checked):
    Path("more.txt").write_text("Clogs\n")
    lines = ["650 _0 $aClogs.", "650 _0 $aSandals.", "150 __ $aSandals | authority"]
    assert checked(*lines, given=["lcsh=subjects.jsonld", "LCSH=more.txt"]) == []


def test_a_list_is_checked_against_any_vocabulary(filelint, checked):
    Path("list.txt").write_text("Wind pumps--History\nWindmills\n")
    done = filelint("check", "list.txt", "--vocabulary", "own=subjects.jsonld", "--format", "jsonl")
    assert [row["suggestion"] for row in done.rows] == ["Windmills--History"]


def test_the_settings_name_it_and_every_command_uses_it(filelint, checked):
    (row,) = checked("650 _0 $aWind pumps.")
    flag = ("--vocabulary", "lcsh=subjects.jsonld")
    assert "unused-form" not in filelint("browse", "a.mrc").out
    assert "unused-form" in filelint("browse", "a.mrc", *flag).out
    assert "Windmills" in filelint("report", "a.mrc", *flag).out
    assert filelint("accept", row["id"], "a.mrc", *flag, "--decisions", "d.json").status == 0
    Path("filelint.toml").write_text('[vocabularies]\nlcsh = "subjects.jsonld"')
    assert filelint("check", "a.mrc", "--format", "jsonl").rows == [row]
    assert filelint("check", "a.mrc", "--decisions", "d.json").status == 0
    assert filelint("check", "a.mrc", "-o", "subjects.jsonld").status == 2


def test_a_vocabulary_that_no_heading_belongs_to_is_named(filelint, checked):
    checked("650 _0 $aWind pumps.")
    done = filelint("check", "a.mrc", "--vocabulary", "lsch=subjects.jsonld")
    assert "The vocabulary lsch was not used" in done.out


@pytest.mark.usefixtures("every_store_is_kept")
def test_it_is_loaded_once_for_every_catalog_and_again_when_it_changes(checked, monkeypatch):
    read, real = [], vocabulary_files.entries_in
    monkeypatch.setattr(
        vocabulary_files, "entries_in", lambda *given: read.append(given[0]) or real(*given)
    )
    for flags in ((), ("--code", "ala1942")):
        vocabulary_cache._open.vocabularies.clear()  # as in a new process
        assert len(checked("650 _0 $aClogs.", "650 _0 $aWeirs.", flags=flags)) == 1
    assert len(read) == 1
    Path("subjects.jsonld").write_text(mads("sh1", "Clogs"))
    assert [row["heading"] for row in checked("650 _0 $aClogs.", "650 _0 $aWeirs.")] == ["Weirs."]
    assert len(read) == 2


def test_no_cache_keeps_nothing(checked, cache, every_store_is_kept):
    assert len(checked("650 _0 $aWind pumps.", flags=["--no-cache"])) == 1
    assert not cache.exists()


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (f"{SUBJECTS[0]}\n{SUBJECTS[1][:-9]}\n", "bad, line 2: this is not one whole JSON object"),
        (f'{SUBJECTS[0]}\n\n{{"@graph": 3}}\n', "bad, line 3: this is not a heading in MADS"),
        (SUBJECTS[0].replace("madsrdf", "skos"), "bad, line 1: this is not a heading in MADS"),
        ("<http://example.org/a> <http://example.org/b> 1 .\n", "cannot read this form of RDF"),
        ("old,new\nMills,Weirs\nDams,\n", 'bad, row 3: give both an "old" and a "new"'),
        ("=LDR  00000nam a2200000 a 4500\n=245  00$aOwls\n", "line 1: this is not an authority"),
        (gzip.compress("\n".join(SUBJECTS).encode())[:-30], "The gzip data is cut short"),
        ("", "bad"),
    ],
)
@pytest.mark.usefixtures("every_store_is_kept")
def test_a_bad_file_is_refused_every_time(filelint, content, said):
    Path("bad").write_bytes(content if isinstance(content, bytes) else content.encode())
    for _ in range(2):
        done = filelint("check", export("a.mrc", ["650 _0 $aWeirs."]), "--vocabulary", "lcsh=bad")
        assert (done.status, said in done.err) == (2, True), done.err


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ("subjects.jsonld", "needs a name and a file"),
        ("lcsh=", "needs a name and a file"),
        ("lcsh=missing.txt", "missing.txt: there is no such file"),
        ("lcsh=.", "must be a file"),
        ("lcsh=-", "must be a file"),
    ],
)
def test_a_bad_flag_is_refused(filelint, given, said):
    done = filelint("check", export("a.mrc", ["650 _0 $aWeirs."]), "--vocabulary", given)
    assert (done.status, said in done.err) == (2, True), done.err
