from filelint._headings.from_marc import entries_of
from filelint._record import Field, Record
from filelint._tables import SHIPPED


def entries(leader, *lines):
    fields = [Field("008", "", "000101s1999" + " " * 24 + "fre d")]
    fields += [Field(line[:3], line[4:6], line[7:].replace("$", "\x1f")) for line in lines]
    return list(entries_of(Record(leader, fields), SHIPPED))


def test_a_bibliographic_record_has_an_entry_for_each_heading():
    found = entries(
        "00000nam",
        "100 1  $aRoux, Anne,$eauthor.$0n123",
        "240 10 $aMoulin.$lEnglish",
        "245 14 $aThe mill :$ba tale /$cAnne Roux.",
        "246 3  $aMill",
        "650  0 $aMills$zFrance.",
        "653    $aflour",
        "830  0 $aRiver tales ;$v4.$x1234-5678",
    )
    assert [(e.tag, e.heading.text, e.heading.role, e.heading.language) for e in found] == [
        ("100", "Roux, Anne, author.", "main", "fre"),
        ("245", "The mill : a tale", "added", "fre"),
        ("246", "Mill", "added", "fre"),
        ("650", "Mills--France.", "subject", "eng"),
        ("830", "River tales ; 4.", "added", "fre"),
    ]
    work = found[0].work
    assert (work.main, work.uniform_title.text) == (found[0].heading, "Moulin. English")
    assert work.date == "1999"


def test_an_authority_record_has_its_references():
    found = entries("00000nz", "150    $aMills", "450    $aGristmills", "550    $wg$aFactories")
    assert [(e.heading.text, e.heading.role) for e in found] == [
        ("Mills", "subject"),
        ("Gristmills", "see"),
        ("Factories", "subject-see-also"),
    ]


def test_a_field_without_its_first_subfield_still_has_a_heading():
    found = entries("00000nam", "100 1  $eauthor.", "245 00 $cby me", "700 1  $tPoems", "650  0 ")
    assert [entry.heading.elements[0].text for entry in found] == ["", "", "", ""]
