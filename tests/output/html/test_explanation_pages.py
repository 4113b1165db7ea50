from filelint._orders.codes.registry import get_code
from tests.catalogs import record, write_catalog


def test_the_page_of_an_explanation_has_the_notes_on_its_first_word(filelint):
    page = filelint("explain", "245 00 $aThe mill", "--format", "html").out
    assert "nonfiling-count" in page


def test_a_comparison_names_both_codes(filelint, tmp_path):
    write_catalog(tmp_path / "catalog.mrk", record(1, "245 00 $aOwls"))
    page = filelint("compare", "catalog.mrk", "--to", "ala1942", "--format", "html").out
    assert "<h1>What moves from lc1971 to ala1942</h1>" in page
    assert all(get_code(name).title in page for name in ("lc1971", "ala1942"))
