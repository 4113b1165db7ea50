"""Which fields of a record make entries."""

import pytest

from filelint._headings.entries import entries_in, unlisted_entries_in
from filelint._headings.entry_fields import entry_fields, why_no_entry
from filelint._orders.codes.registry import get_code
from filelint._record import Record
from filelint._tables import SHIPPED, Tables
from tests.lint.linting import field, findings, said

RUSSIAN = Tables(alphabet="ru")
CYRILLIC_WITH_READING = "245 00 $6880-01$aМельница", "880 00 $6245-01/(B$aMelnitsa"


def record(*lines, leader="00000nam"):
    return Record(leader, [field(line, number) for number, line in enumerate(lines)])


def listed(*lines, leader="00000nam", tables=SHIPPED):
    return [entry.heading.text for entry in entries_in(record(*lines, leader=leader), tables)]


def key(*lines):
    return get_code("lc1971").key(entries_in(record(*lines), SHIPPED)[-1].heading)


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("440 _4 $aThe tide papers ;$vno. 3$x1234-5678", "The tide papers ; no. 3"),
        ("410 20 $aTide Society.$tPapers ;$v3", "Tide Society. Papers ; 3"),
        ("246 1_ $iCover title:$aTides$f1990-", "Tides"),
        ("246 30 $aTides", "Tides"),
        ("246 0_ $aTides", None),
        ("246 2_ $aTides", None),
        ("246 __ $aTides", None),
        ("246 31 $a", None),
        ("247 10 $aTide news", "Tide news"),
        ("247 00 $aTide news", None),
        ("242 14 $aThe tides.$yeng", "The tides."),
        ("242 04 $aThe tides.$yeng", None),
        ("240 10 $aPoems", None),
        ("690 __ $aTheses$zMarlow.$5XY", "Theses--Marlow."),
        ("691 __ $aMarlow", "Marlow"),
        ("699 __ $9batch 12", None),
        ("720 1_ $aReed, Ann$eeditor", "Reed, Ann editor"),
        ("654 __ $cf$bGothic$cv$aportraits$cz$bKent.$2aat", "Gothic portraits--Kent."),
        ("655 07 $cv$aSea charts.$2aat", "Sea charts."),
    ],
)
def test_the_tag_and_the_indicator_decide(line, text):
    assert listed(line) == ([text] if text else [])
    assert len(unlisted_entries_in(record(line), SHIPPED)) == (0 if text else 1)


@pytest.mark.parametrize(
    ("line", "same"),
    [
        ("440 _4 $aThe tide papers ;$vno. 3", "830 _0 $aTide papers ;$vno. 3."),
        ("655 07 $ck$bCarved$cv$achests.$2aat", "655 _7 $aCarved chests.$2aat"),
        ("696 1_ $aReed, Ann,$d1900-", "600 10 $aReed, Ann,$d1900-"),
        ("699 4_ $aThe mill", "630 00 $aMill"),
        ("699 __ $aMills", "650 _0 $aMills"),
        ("720 2_ $aTide Society", "710 2_ $aTide Society"),
        ("400 11 $aHer$tWorks ;$v3", "800 1_ $aReed, Ann.$tWorks ;$v3"),
    ],
)
def test_a_heading_files_with_its_standard_form(line, same):
    assert key("100 1_ $aReed, Ann,$eauthor.", line) == key(same)


def test_deleted_records_and_suppressed_references_are_not_listed():
    lines = "150 __ $aMills", "450 __ $wnne$aMill", "450 __ $wnnea$aMilles", "550 __ $wnnnc$aDams"
    assert listed(*lines, leader="00000cz") == ["Mills", "Mill"]
    for status in "dosx":
        deleted = record(*lines, leader=f"00000{status}z")
        assert entry_fields(deleted) == []
        assert why_no_entry(deleted.fields[0], deleted, SHIPPED) == "deleted"


@pytest.mark.parametrize(
    ("lines", "texts"),
    [
        (("245 00 $6880-01$aMelnitsa", "880 00 $6245-01$aМельница"), ["Melnitsa"]),
        (("245 00 $6880-01$a<>.", "880 00 $6245-01$aМельница"), ["Мельница"]),
        (CYRILLIC_WITH_READING, ["Melnitsa"]),
        (("245 00 $6880-01$a山", "880 00 $6245-01$aヤマ", "880 00 $6245-01$aYama"), ["Yama"]),
        (("245 00 $6880-01$a山", "880 00 $6245-01$aヤマ"), ["山"]),
        (("245 00 $6880-01$aTides /$c山田", "880 00 $6245-01$aTides /$cYamada"), ["Tides"]),
        (("880 00 $6245-00$aМельница", "880 1_ $6100-00$aРид, Анна"), ["Мельница", "Рид, Анна"]),
        (("245 00 $aMelnitsa", "880 00 $6245-00$aМельница"), ["Melnitsa"]),
        (("700 1_ $aReed, Ann", "880 1_ $6700-00$aБор, Иван"), ["Reed, Ann", "Бор, Иван"]),
        (("700 1_ $aRid, Anna", "880 1_ $6700-02$aРид, Анна"), ["Rid, Anna"]),
        (("246 0_ $6880-02$aМельница", "880 3_ $6246-02$aMelnitsa"), []),
        (("700 1_ $6880-01$aA", "700 1_ $6880-01$aB", "880 1_ $6700-01$aБ"), ["A", "B"]),
    ],
)
def test_one_of_a_field_and_its_880s_makes_the_entry(lines, texts):
    assert listed(*lines) == texts
    assert len(entry_fields(record(*lines), RUSSIAN)) == len(texts)


def test_a_heading_in_the_chosen_alphabet_is_not_replaced():
    assert listed(*CYRILLIC_WITH_READING, tables=RUSSIAN) == ["Мельница"]
    assert listed("245 00 $6880-01$a山", "880 00 $6245-01$aYama", tables=RUSSIAN) == ["Yama"]


def test_the_880_also_stands_for_the_title_beneath_other_headings():
    author, title = entries_in(record("100 1_ $aReed, Ann.", *CYRILLIC_WITH_READING), SHIPPED)
    assert (author.work.title.text, title.tag, title.field.tag) == ("Melnitsa", "245", "880")


def test_a_finding_knows_whether_its_field_is_listed():
    lines = "246 3_ $aTide  news", "246 0_ $aTide  news", "880 00 $6245-00$aНовая  мельница"
    assert [f.makes_entry for f in findings(*lines, rule="stray-space")] == [True, False, True]


@pytest.mark.parametrize(
    "line",
    [
        "180 __ $xHistory | authority | with=480 __ $xAnnals",
        "181 __ $zKent | authority",
        "182 __ $y20th century | authority",
        "185 __ $vMaps | authority | with=485 __ $vAtlases",
        "720 1_ $aAnn B. Reed",
        "720 __ $aThe Tide Society, Board of",
        "699 _1 $aReed, Ann$cauthor$d1900-1950",
        "690 __ $9batch 12",
        "246 3_ $aSt. Ann's 3 mills",
    ],
)
def test_correct_fields_get_no_finding(line):
    assert said(line) == []


def test_local_subjects_are_compared_only_within_their_tag():
    lines = ["690 _0 $aTide mills", "690 _0 $aTide mills"]
    assert said(*lines, "690 __ $aTidemills") == ["warning split-heading"]
    assert said(*lines, "650 _0 $aTidemills", "691 __ $aTidemills") == []
