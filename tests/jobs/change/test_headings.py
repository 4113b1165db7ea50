"""What `filelint change` makes of one record. Fields are written as in `tests.lint.linting`."""

from pathlib import Path
from unicodedata import normalize

import pytest

from tests.exports import binary, export

SLAVES = "Slaves", "Enslaved persons"
HULL = "Hull, Jo, 1920-", "Hull, Jo, 1920-2001"


def line_of(fields):
    return " | with=".join([fields] if isinstance(fields, str) else fields)


@pytest.fixture
def changed(filelint):
    def change(fields, old, new, *flags):
        """Change a record, and make sure that a second run changes nothing."""
        path, words = export("a.mrc", [line_of(fields)]), ["--old", old, "--new", new, *flags]
        done = filelint("change", path, *words, "--in-place", "--diff")
        data = path.read_bytes()
        assert done.status < 2, done.err
        filelint("change", path, *words, "--in-place")
        assert path.read_bytes() == data
        return data, " ".join(done.out.split())

    return change


def cases(text):
    """Blocks of "old > new", each followed by lines of "field > field"; or a field that stays."""
    for block in text.strip().split("\n\n"):
        heading, *lines = (line.strip() for line in block.split("\n"))
        for line in lines:
            before, _, after = line.partition(" > ")
            yield pytest.param(
                *heading.split(" > "), before, after or before, id=f"{heading}: {before}"
            )


@pytest.mark.parametrize(
    ("old", "new", "before", "after"),
    list(
        cases("""
    Slaves > Enslaved persons
    650 _0 $aSlaves. > 650 _0 $aEnslaved persons.
    650 _0 $aSlaves$zOhio$vBiography. > 650 _0 $aEnslaved persons$zOhio$vBiography.
    650 _7 $aSLAVES$2local > 650 _7 $aEnslaved persons$2local
    650 _0 $aSlaves' writings.
    650 _0 $aFugitive slaves.
    650 _0 $aArt$xSlaves.
    650 _0 $aSlaves (Roman law)
    245 00 $aSlaves.
    246 30 $aSlaves
    490 0_ $aSlaves
    740 0_ $aSlaves.

    Hull, Jo, 1920- > Hull, Jo, 1920-2001
    100 1_ $aHull, Jo,$d1920- > 100 1_ $aHull, Jo,$d1920-2001.
    700 1_ $aHull, Jo,$d1920-$eeditor.$4edt > 700 1_ $aHull, Jo,$d1920-2001,$eeditor.$4edt
    700 12 $iContains:$aHull, Jo,$d1920-$tPoems. > 700 12 $iContains:$aHull, Jo,$d1920-2001.$tPoems.
    600 10 $aHull, Jo,$d1920-$vDiaries. > 600 10 $aHull, Jo,$d1920-2001$vDiaries.
    800 1_ $aHull, Jo,$d1920-$tTales ;$v3. > 800 1_ $aHull, Jo,$d1920-2001.$tTales ;$v3.
    700 1_ $aHull, Jo$d1920-$eeditor > 700 1_ $aHull, Jo$d1920-2001$eeditor
    100 1_ $aHull, Jo,$d-1920.
    100 1_ $aHull, Jo,$d1920-1950.
    100 1_ $aHull, Jo.

    Hull, Jo > Hull, Jo Ann, Lady, 1920-
    700 1_ $aHull, Jo,$eeditor. > 700 1_ $aHull, Jo Ann,$cLady,$d1920-$eeditor.
    700 1_ $aHull, Jo.$tPoems. > 700 1_ $aHull, Jo Ann,$cLady,$d1920-$tPoems.
    700 1_ $aHull, Jo,$d1850-1890.
    700 1_ $aHull, Jo$q(Josephine)

    Hull, J. (Jo), 1920-2001 > Hull, Jo
    700 1_ $aHull, J.$q(Jo),$d1920-2001,$eeditor. > 700 1_ $aHull, Jo,$eeditor.

    Hull, J. > Hull, Jo
    700 1_ $aHull, J. > 700 1_ $aHull, Jo.
    600 10 $aHull, J.$vDiaries. > 600 10 $aHull, Jo$vDiaries.

    Hull, Jo > Hull, J.
    700 1_ $aHull, Jo.$tPoems. > 700 1_ $aHull, J.$tPoems.
    700 1_ $aHull, Jo,$eeditor. > 700 1_ $aHull, J.,$eeditor.

    Hull, Jo. Poems > Hull, Jo. Verses. Selections
    700 12 $aHull, Jo.$tPoems.$lFrench. > 700 12 $aHull, Jo.$tVerses.$kSelections.$lFrench.
    700 12 $aHull, Jo.$tPlays.

    Hull, Jo > Josephine
    100 1_ $aHull, Jo. > 100 0_ $aJosephine.

    Müller, Jo > Miller, Jo
    100 1_ $aMu<U+0308>ller, Jo. > 100 1_ $aMiller, Jo.
    100 1_ $aMuller, Jo.

    Elm Club > Elm Society (Hull, England)
    710 2_ $aElm Club. > 710 2_ $aElm Society (Hull, England)
    710 2_ $aElm Club.$bJuniors. > 710 2_ $aElm Society (Hull, England).$bJuniors.
    710 2_ $aElm Club,$eissuing body. > 710 2_ $aElm Society (Hull, England),$eissuing body.
    610 20 $aElm Club$xHistory. > 610 20 $aElm Society (Hull, England)$xHistory.
    710 2_ $aElm Club of Hull.

    Elm Club (Hull) > Elm Club
    710 2_ $aElm Club (Hull) > 710 2_ $aElm Club.

    Elm Inc. Sales Dept. > Elm Inc. Marketing Office
    710 2_ $aElm Inc.$bSales Dept.$bLibrary. > 710 2_ $aElm Inc.$bMarketing Office.$bLibrary.

    Ohio State Library > Ohio. State Library
    710 2_ $aOhio State Library. > 710 1_ $aOhio.$bState Library.

    Ohio. State Library > State Library of Ohio
    710 1_ $aOhio.$bState Library.$bBoard. > 710 2_ $aState Library of Ohio.$bBoard.

    Weir Conference > Conference on Weirs
    111 2_ $aWeir Conference$n(3rd :$d1990) > 111 2_ $aConference on Weirs$n(3rd :$d1990)

    Weir Days (1990 : Hull) > Weir Days (3rd : 1990 : Hull)
    111 2_ $aWeir Days$d(1990 :$cHull) > 111 2_ $aWeir Days$n(3rd :$d1990 :$cHull)

    Bible. O.T. > Bible. Old Testament
    630 00 $aBible.$pO.T.$xCriticism. > 630 00 $aBible.$pOld Testament$xCriticism.
    730 0_ $aBible.$pO.T.$lFrench. > 730 0_ $aBible.$pOld Testament.$lFrench.

    The mill papers > Weir papers
    830 _4 $aThe mill papers ;$vno. 3. > 830 _0 $aWeir papers ;$vno. 3.
    730 4_ $aThe mill papers. > 730 0_ $aWeir papers.

    Mill papers > The weir papers
    830 _0 $aMill papers ;$vno. 3. > 830 _4 $aThe weir papers ;$vno. 3.

    Die Mühle > Die alte Mühle
    830 _0 $a<U+0098>Die<U+009C> Mühle$v3 > 830 _0 $a<U+0098>Die<U+009C> alte Mühle$v3

    --Ceylon > --Sri Lanka
    650 _0 $aTea$zCeylon$xHistory. > 650 _0 $aTea$zSri Lanka$xHistory.
    650 _0 $aTea$zCeylon$xTrade$zCeylon. > 650 _0 $aTea$zSri Lanka$xTrade$zSri Lanka.
    651 _0 $aCeylon.
    650 _0 $aTea$zCeylon Sea.

    --Ohio > --United States--Ohio
    650 _0 $aTea$zOhio. > 650 _0 $aTea$zUnited States$zOhio.

    Slaves > Slaves--History
    650 _0 $aSlaves$zOhio. > 650 _0 $aSlaves$xHistory$zOhio.
    650 _0 $aSlaves$xHistory.

    Weirs--Urban use > Urban weirs
    650 _0 $aWeirs$xUrban use$zOhio. > 650 _0 $aUrban weirs$zOhio.
    650 _0 $aWeirs$zOhio.

    Weirs--Ohio > Weirs--History
    650 _0 $aWeirs$zOhio. > 650 _0 $aWeirs$xHistory.

    Marranos > Crypto-Jews--Spain
    650 _0 $aMarranos$zSpain. > 650 _0 $aCrypto-Jews$zSpain.

    Weir War, 2001---Campaigns > Weir War, 2001-2021--Campaigns
    650 _0 $aWeir War, 2001-$xCampaigns. > 650 _0 $aWeir War, 2001-2021$xCampaigns.

    Elm--Weir Park > Ash--Elm--Weir Park
    651 _0 $aElm--Weir Park$vMaps. > 651 _0 $aAsh--Elm--Weir Park$vMaps.

    $xPeriodicals > $vPeriodicals
    650 _0 $aTea$xPeriodicals. > 650 _0 $aTea$vPeriodicals.
    650 _0 $aTea$zPeriodicals.

    $aHull, Jo, 1920- > $aHull, Jo,$d1920-
    100 1_ $aHull, Jo, 1920- > 100 1_ $aHull, Jo,$d1920-

    Tea ǂz Ceylon > Tea ǂz Sri Lanka
    650 _0 $aTea$zCeylon. > 650 _0 $aTea$zSri Lanka.

    C (Language) > C (Script)
    650 _0 $aC++ (Language)

    Ceylon > 651 $aSri Lanka
    650 _0 $aCeylon$xHistory. > 651 _0 $aSri Lanka$xHistory.
    610 10 $aCeylon.$bParliament. > 610 10 $aSri Lanka.$bParliament.
    710 1_ $aCeylon. > 710 1_ $aSri Lanka.

    650 Ceylon > 651 Ceylon
    650 _7 $aCeylon.$2fast > 651 _7 $aCeylon.$2fast
    655 _4 $aCeylon.

    =650  \\4$aCeylon > =651  \\0$aSri Lanka
    650 _4 $aCeylon. > 651 _0 $aSri Lanka.
    650 _2 $aCeylon.

    Weir Days > 111 2_ $aWeir Days
    700 1_ $aWeir Days,$eauthor. > 711 2_ $aWeir Days,$jauthor.

    Beowulf > 630 $aBeowulf
    650 _0 $aBeowulf$vMaps. > 630 00 $aBeowulf$vMaps.

    100 Mile House > 100 Mile Town
    651 _0 $a100 Mile House. > 651 _0 $a100 Mile Town.
    """)
    ),
)
def test_a_field(changed, old, new, before, after):
    assert changed(before, old, new)[0] == binary([after])


def test_a_dollar_sign_can_be_part_of_a_name(filelint):
    path = export("a.mrc", ["100 0_ $aKesha."])
    filelint("change", path, "--old", "Kesha", "--new", "Ke$ha", "--in-place")
    assert b"\x1faKe$ha." in path.read_bytes()


def test_a_record_that_omits_punctuation_gets_none(filelint):
    path = Path("a.mrk")
    path.write_text("=LDR  00000nam a2200000 c 4500\n=100  1\\$aHull, Jo$4aut\n")
    filelint("change", path, "--old", "Hull, Jo", "--new", "Hull, Jo, 1920-2001", "--in-place")
    assert "$aHull, Jo$d1920-2001$4aut\n" in path.read_text()


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_new_accents_are_stored_as_the_file_stores_its_own(filelint, form):
    other = normalize(form, "245 00 $aCafé.")
    path = export("a.mrc", [other, "650 _0 $aMaori."])
    filelint("change", path, "--old", "Maori", "--new", "Māori", "--in-place")
    assert path.read_bytes() == binary([other, normalize(form, "650 _0 $aMāori.")])


def test_one_vocabulary_takes_in_its_names_but_no_series(changed):
    others = ["650 _7 $aElm.$2fast", "650 _2 $aElm.", "650 _4 $aElm.", "830 _0 $aElm."]
    own = ["650 _0 $aElm.", "655 _7 $aElm.$2lcsh", "710 2_ $aElm."]
    data, said = changed(own + others, "Elm", "Ash", "--in-vocabulary", "LCSH")
    assert data == binary([line_of([each.replace("Elm", "Ash") for each in own] + others)])
    assert "4 fields in other vocabularies (1 in fast, 1 in mesh, 1 in local, 1 in naf)" in said


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (["$aSlaves.", "$aEnslaved persons"], ["$aEnslaved persons"]),
        (["$aSlaves.", "$aslaves."], ["$aEnslaved persons."]),
        (["$aSlaves.", "$aOwls.", "$aOwls."], ["$aEnslaved persons.", "$aOwls.", "$aOwls."]),
        (
            ["$aSlaves.$0(X)1", "$aEnslaved persons."],
            ["$aEnslaved persons.$0(X)1", "$aEnslaved persons."],
        ),
    ],
)
def test_only_a_field_that_a_change_makes_a_duplicate_is_removed(changed, before, after):
    before, after = ([f"650 _0 {each}" for each in side] for side in (before, after))
    assert changed(before, *SLAVES)[0] == binary([line_of(after)])


def test_an_880_follows_its_partners_tag_and_keeps_its_own_text(changed):
    before = ["650 _0 $6880-01$aHull, Jo.", "880 _4 $6650-01/(N$aХалл.", "880 _4 $6650-00$aЧай."]
    after = ["600 10 $6880-01$aHull, Jo.", "880 14 $6600-01/(N$aХалл.", before[2]]
    assert changed(before, "Hull, Jo", "600 1_ $aHull, Jo")[0] == binary([line_of(after)])


def test_a_tag_that_changes_in_an_880_takes_the_regular_field_along(changed):
    before = ["650 _0 $6880-01$aTseilon.", "880 _4 $6650-01$aЦейлон."]
    after = ["651 _0 $6880-01$aTseilon.", "880 _4 $6651-01$aЦейлон."]
    assert changed(before, "Цейлон", "651 $aЦейлон")[0] == binary([line_of(after)])


def test_an_880_keeps_its_own_nonfiling_indicator(changed):
    before = ["830 _3 $6880-01$aal-Nahr.", "880 _2 $6830-01$aالنهر."]
    after = ["830 _0 $6880-01$aWeir papers.", before[1]]
    assert changed(before, "al-Nahr", "Weir papers")[0] == binary([line_of(after)])


@pytest.mark.parametrize(("new", "is_doubted"), [("Enslaved persons", True), ("SLAVES", False)])
def test_an_identifier_stays_and_is_doubted_if_the_words_change(changed, new, is_doubted):
    data, said = changed("650 _7 $aSlaves.$2fast$0(X)1", "Slaves", new)
    assert data == binary([f"650 _7 $a{new}.$2fast$0(X)1"])
    assert ("$0 may now point to the wrong authority" in said) == is_doubted


def test_an_authority_record_keeps_its_reference_from_the_old_heading(filelint):
    lines = [
        "150 __ $aSlaves | authority",
        "150 __ $aServitude | with=450 __ $aSlaves | with=550 __ $wh$aSlaves | authority",
    ]
    path = export("a.mrc", lines)
    done = filelint("change", path, "--old", SLAVES[0], "--new", SLAVES[1], "--in-place")
    after = [lines[0].replace(*SLAVES), lines[1].replace("$wh$aSlaves", "$wh$aEnslaved persons")]
    assert (path.read_bytes(), "Check the references" in done.out) == (binary(after), True)


@pytest.mark.parametrize(
    ("field", "new", "reason"),
    [
        ("710 2_ $aElm.", "Elm--History", "a 710 cannot have subdivisions"),
        ("610 20 $aElm.$bBoard.", "Ash--History", "goes on in $b"),
        ("710 2_ $aElm.", "650 $aElms", "650 cannot stand in a 710"),
        ("650 _0 $aElm.", "$aElm$q(Ash)", "a 650 has no $q"),
    ],
)
def test_what_a_field_cannot_take_is_declined(filelint, field, new, reason):
    path = export("a.mrc", [field])
    done = filelint("change", path, "--old", "Elm", "--new", new, "--in-place")
    assert (done.status, path.read_bytes()) == (1, binary([field]))
    assert reason in " ".join(done.out.split())


def test_a_guess_is_pointed_out(changed):
    assert "is a guess" in changed("650 _0 $aElms.", "Elms", "Elms--Whorling")[1]
    assert "is a guess" not in changed("650 _0 $aElms.", "Elms", "Elms--Fiction")[1]
