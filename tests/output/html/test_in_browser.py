"""The pages as a reviewer uses them."""

import csv
import json
import os
import re
from math import ceil
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe

from filelint._jobs.decisions.file import as_stored, read_decisions
from filelint._orders.codes.registry import CODES
from tests.catalogs import record, write_catalog
from tests.chromium import printed

MARKUP = "<img src=x onerror=alert(1)></script><b>'bold'"
MANUAL = Path(__file__).parents[3] / "site" / "_built" / "index.html"
CARD = (480, 312)  # 5 by 3 1/4 inches


@pytest.fixture
def catalogs(tmp_path):
    first = write_catalog(
        tmp_path / "first.mrk",
        record("a1", "245 00 $aThe mill on the marsh.", "100 1_ $aMcAdam, Jean."),
        record("a2", "245 00 $aThe Öland ferry."),
        record("a3", "245 00 $aOwls.", "710 2_ $aThe Harbor Society."),
        record("a 4/&", f"245 00 $aThe {MARKUP} story."),
    )
    second = write_catalog(
        tmp_path / "second.mrk",
        record("b1", "245 00 $aTides.", "710 2_ $aThe Harbor Society."),
        record("b2", "245 00 $aBees.", "100 1_ $aReed, Ann,$d1950-1890."),
        record("b3", "245 00 $aKitab.", "880 1_ $6700-01/r$aمحمود،،, علي", language="ara"),
    )
    (tmp_path / "filelint.toml").write_text('record-url = "https://catalog.example/{record}"')
    return first, second


@pytest.fixture
def report(filelint, catalogs):
    assert filelint("report", *catalogs, "-o", "report.html").status == 0
    return "report.html"


def item(page, words, part=""):
    """The heading with these words, in view."""
    case = page.locator(f"{part} .case", has=page.locator(".field", has_text=words))
    case.evaluate("e => e.closest('.item').querySelector('.members')?.setAttribute('open', '')")
    return case


def press(within, name):
    within.get_by_role("button", name=name, exact=True).first.click()


def showing(page):
    cases = page.locator(".case:not([hidden])").all()
    return sorted(json.loads(each.get_attribute("data-case"))["item"][1] for each in cases)


def downloaded(page, button, path):
    with page.expect_download() as download:
        press(page, button)
    download.value.save_as(path)
    return path


def saved(page, path):
    decisions = read_decisions(downloaded(page, "Save decisions", path))
    # The script and the package write one file.
    assert json.loads(json.dumps(as_stored(decisions))) == json.loads(path.read_bytes())
    return {each.item.heading: each.mark for each in decisions.all}


def status(page):
    return page.get_by_role("status").inner_text()


def assert_accessible(page):
    for theme in ("dark", "light"):
        page.emulate_media(color_scheme=theme)
        results = Axe().run(page)
        assert results.violations_count == 0, results.generate_report()


def choose(page, facet, *value, **label):
    page.locator(".menu").first.evaluate("menu => menu.open = true")
    page.select_option(f"[data-facet={facet}]", *value, **label)
    page.locator(f"[data-facet={facet}]").press("Escape")


def open_all(page):
    page.evaluate("document.querySelectorAll('.members, .more').forEach(e => e.open = true)")


def test_search_and_filters(visit, report):
    page = visit(report)
    everything = showing(page)
    page.get_by_label("Search the report").fill("FERRY oland")
    assert showing(page) == ["The Öland ferry"]
    assert f"1 of {len(everything)} headings" in status(page)
    assert page.locator(".case:visible").count() == 1
    page.fill("#search", "b1")
    assert showing(page) == ["The Harbor Society"]
    page.fill("#search", "")
    choose(page, "severity", "note")
    assert "McAdam" in showing(page)
    assert "The Harbor Society" not in showing(page)
    choose(page, "severity", "")
    choose(page, "file", label="second.mrk")
    assert "The Harbor Society" in showing(page)
    choose(page, "rule", "nonfiling-count")
    assert showing(page) == []
    choose(page, "file", label="first.mrk")
    assert len(showing(page)) == 3
    # A link to a rule takes the place of the filters.
    page.get_by_role("link", name="Initial article", exact=True).click()
    assert showing(page) == ["The Harbor Society"]


@pytest.fixture
def reviewed(tmp_path):
    subjects = ["Water mills.", "Water mills$xHistory.", "Water mills.", "Watermills."]
    works = ["The ferry", "The weir", "The tide", "The marsh"]
    return write_catalog(
        tmp_path / "catalog.mrk",
        *(record(f"s{n}", "245 00 $aMills.", f"650 _0 $a{s}") for n, s in enumerate(subjects)),
        *(
            record(f"w{n}", "245 00 $aPoems.", f"700 12 $aHull, Jo.$t{w}.")
            for n, w in enumerate(works)
        ),
        record("d1", "245 10 $aBees.", "100 1_ $aReed, Ann,$d1950-1890,$eauthor.$4aut"),
        record("007", "245 00 $a=Owls.", "710 2_ $aThe Harbor Society."),
        record("t1", "245 00 $aThe mill."),
    )


def test_the_round_trip_of_a_review(visit, filelint, reviewed, tmp_path):
    filelint("report", reviewed, "-o", "report.html")
    page = visit("report.html")
    assert status(page) == "0 of 4 decided."
    press(page, "Use this form: Watermills")
    reed = item(page, "Reed")
    press(reed, "Edit")
    typed = reed.get_by_label("Correct heading")
    assert typed.input_value() == "$aReed, Ann,$d1950-1890,$eauthor."
    typed.fill("$aReed, Ann,$z1850")
    assert "Leave out $z" in reed.get_by_role("alert").inner_text()
    typed.fill("100 1_ $aReed, Ann,$d1850-1890")
    assert "Leave out the tag" in reed.get_by_role("alert").inner_text()
    typed.fill(f"$aReed, Ann {MARKUP},$d1850-1890,$eauthor.")
    harbor = item(page, "Harbor")
    press(harbor, "Correct by hand")
    press(harbor, "Comment")
    page.keyboard.type(f"=Ask {MARKUP}")
    cause = page.locator(".cause")
    press(cause, "Apply all")
    press(cause, "Comment")
    page.keyboard.type("Our practice")
    press(item(page, "weir"), "Leave as is")
    press(item(page, "tide"), "Apply")  # pressed already, so it is left undecided
    page.reload()
    assert status(page) == "3 of 4 decided."
    open_all(page)
    assert_accessible(page)
    assert sorted(saved(page, tmp_path / "decided.json").values()) == [
        *("accept", "hand", "mend", "mend", "open", "pick", "type")
    ]
    text = downloaded(page, "Work list", tmp_path / "work.csv").read_text(encoding="utf-8")
    assert text.startswith("\ufeff")
    first, *others = csv.DictReader(text[1:].splitlines())
    wanted = ["By hand", "Harbor Society.", f"'=Ask {MARKUP}", "'007", "'=Owls.", "710"]
    names = ("Decision", "Change to", "Comment", "Record", "Title", "Tag")
    assert [first[name] for name in names] == wanted
    [picked] = [row for row in others if row["Decision"].startswith("Form chosen")]
    assert (picked["Heading"], picked["Change to"]) == ("$aWater mills", "$aWatermills")
    others.remove(picked)
    assert sorted(row["Record"] for row in others) == ["d1", "w0", "w1", "w2", "w3"]

    before = (tmp_path / reviewed).read_text(encoding="utf-8")
    filelint("check", reviewed, "--decisions", "decided.json", "--fix")
    for old, new in {
        "Water mills": "Watermills",
        "Ann,$d1950": f"Ann {MARKUP},$d1850",
        "The ferry": "Ferry",
        "The marsh": "Marsh",
        "00$aThe mill": "04$aThe mill",
    }.items():
        before = before.replace(old, new)
    assert (tmp_path / reviewed).read_text(encoding="utf-8") == before

    filelint("report", reviewed, "--decisions", "decided.json", "-o", "next.html")
    page = visit("next.html")
    assert page.inner_text("#credit") == "6"  # three subjects, two works and a name
    assert page.locator("#credited tr", has_text="Watermills").get_by_text("Use").count()
    assert MARKUP in page.locator("#credited tr", has_text="Edited").inner_text()
    assert "Our practice" in page.locator("#accepted tr", has_text="weir").text_content()
    harbor = item(page, "Harbor", "#earlier")
    assert harbor.get_by_role("button", pressed=True).inner_text() == "Correct by hand"
    assert harbor.get_by_label("Comment", exact=True).input_value() == f"=Ask {MARKUP}"
    assert page.locator("img").count() == 0
    open_all(page)
    assert_accessible(page)
    saved(page, tmp_path / "again.json")
    again, decided = (read_decisions(tmp_path / name) for name in ("again.json", "decided.json"))
    assert again.all == decided.all
    assert again.header.summary.misfiled < decided.header.summary.misfiled == 8
    page.locator("#accepted summary").click()
    press(page.locator("#accepted"), "Leave as is")
    assert saved(page, tmp_path / "again.json")["Hull, Jo. The weir"] == "open"


def test_a_typed_form_replaces_both_forms_of_a_split(visit, filelint, reviewed, tmp_path):
    filelint("report", reviewed, "-o", "report.html")
    page = visit("report.html")
    split = item(page, "Water mills")
    press(split, "Edit")
    assert status(page) == "0 of 4 decided."
    split.get_by_label("Correct heading").fill("Tide mills")
    saved(page, tmp_path / "decided.json")
    filelint("check", reviewed, "--decisions", "decided.json", "--fix")
    assert (tmp_path / reviewed).read_text(encoding="utf-8").count("$aTide mills") == 4


TIES = {
    "spelling": ("650 _0 $aWater mills.", "650 _0 $aWatermills."),
    "dates": ("700 1_ $aReed, Ann,$d1850-1890.", "700 1_ $aReed, Ann,$d1850-1891."),
    "indicator": ("710 2_ $aVelmora.", "710 1_ $aVelmora."),
}


@pytest.mark.parametrize("chosen", [0, 1])
@pytest.mark.parametrize("kind", TIES)
def test_two_forms_that_are_both_flagged_are_one_question(visit, filelint, tmp_path, kind, chosen):
    def catalog(name, fields):
        records = (record(f"r{n}", "245 00 $aOwls.", field) for n, field in enumerate(fields))
        return write_catalog(tmp_path / name, *records)

    name = catalog("catalog.mrk", TIES[kind])
    filelint("report", name, "-o", "report.html")
    page = visit("report.html")
    assert (status(page), page.inner_text("#misfiled-count")) == ("0 of 1 decided.", "1")
    assert page.get_by_role("button", name="Edit").count() == (kind != "indicator")
    page.get_by_role("button", name="Use this form").nth(chosen).click()
    text = downloaded(page, "Work list", tmp_path / "work.csv").read_text(encoding="utf-8-sig")
    [row] = csv.DictReader(text.splitlines())
    assert (row["Record"], row["Heading"] == row["Change to"]) == (f"r{1 - chosen}", False)
    saved(page, tmp_path / "decided.json")

    filelint("report", name, "--decisions", "decided.json", "-o", "next.html")
    assert "filelint can fix it now." in visit("next.html").inner_text("main")
    filelint("check", name, "--decisions", "decided.json", "--fix")
    wanted = catalog("wanted.mrk", [TIES[kind][chosen]] * 2)
    assert (tmp_path / name).read_bytes() == (tmp_path / wanted).read_bytes()


def test_keep_both_settles_both_forms(visit, filelint, tmp_path):
    fields = [*(field for pair in TIES.values() for field in pair)]
    fields += ["610 20 $aMarsh Valley Trust.", "651 _0 $aMarsh Valley Trust."]
    records = (record(n, "245 00 $aOwls.", field) for n, field in enumerate(fields))
    name = write_catalog(tmp_path / "catalog.mrk", *records)
    filelint("report", name, "-o", "report.html")
    page = visit("report.html")
    for button in page.get_by_role("button", name="Keep both").all():
        button.click()
    assert status(page) == "4 of 4 decided."
    saved(page, tmp_path / "decided.json")
    assert "split-heading" not in filelint("check", name, "--decisions", "decided.json").out


def test_two_forms_picked_for_one_heading_are_objected_to(visit, filelint, tmp_path):
    forms = ["Water mill dams"] * 3 + ["Watermill dams", "Water milldams"]
    records = (record(n, "245 00 $aMills.", f"650 _0 $a{f}.") for n, f in enumerate(forms))
    filelint("report", write_catalog(tmp_path / "catalog.mrk", *records), "-o", "report.html")
    page = visit("report.html")
    open_all(page)
    objections = page.get_by_text("Another decision chooses")
    for form, count in [("Watermill dams", 0), ("Water milldams", 2), ("Watermill dams", 0)]:
        press(page, f"Use this form: {form}")
        assert objections.count() == count


def test_what_the_field_cannot_hold_changes_nothing_and_comes_back(
    visit, filelint, reviewed, tmp_path
):
    filelint("report", reviewed, "-o", "report.html")
    page = visit("report.html")
    press(item(page, "Reed"), "Edit")
    page.get_by_label("Correct heading").fill("$aReed, Ann,$z1850")
    assert status(page) == "0 of 4 decided."
    assert "By hand: filelint cannot" in downloaded(page, "Work list", tmp_path / "w").read_text()
    saved(page, tmp_path / "decided.json")
    before = (tmp_path / reviewed).read_bytes()
    flags = "--decisions", "decided.json", "--select", "unreadable-date"
    assert "Declined to change the 100" in filelint("check", reviewed, *flags, "--fix").out
    assert (tmp_path / reviewed).read_bytes() == before
    filelint("report", reviewed, *flags, "-o", "next.html")
    page = visit("next.html")
    assert "Leave out $z" in page.locator("#earlier").get_by_role("alert").inner_text()
    assert page.locator("#credit").count() == 0


def test_a_long_report_with_a_system_is_accessible_and_prints_whole(visit, filelint, tmp_path):
    words = [a + b for a in ("Marsh", "Tide", "Owl") for b in "hill wood gate ford well".split()]
    words += [f"{word}s end" for word in words]
    fields = [f"650 _0 $aSea{gap}{word.lower()}." for word in words for gap in ("", "", " ")]
    records = (record(n, "245 00 $aThe mill.", field) for n, field in enumerate(fields))
    name = write_catalog(tmp_path / "catalog.mrk", *records)
    filelint("report", name, "--system", "koha", "-o", "report.html")
    page = visit("report.html")
    assert (status(page), page.locator("article:visible").count()) == ("0 of 30 decided.", 20)
    text = printed(page)
    assert [word for word in words if f"Sea {word.lower()}" not in text] == []
    open_all(page)
    assert_accessible(page)


def test_a_cause_is_decided_and_undone_without_losing_an_exception(
    visit, filelint, reviewed, tmp_path
):
    filelint("report", reviewed, "-o", "report.html")
    page = visit("report.html")
    assert page.locator(".cause .case:visible").count() == 3
    press(item(page, "weir"), "Leave as is")
    for name, marks in [
        ("Apply all", {"accept", "mend"}),
        ("Correct all by hand", {"accept", "hand"}),
        ("Correct all by hand", {"accept"}),
    ]:
        press(page.locator(".cause"), name)
        assert set(saved(page, tmp_path / "decided.json").values()) == marks


def test_an_item_is_found_by_its_number(visit, filelint, reviewed):
    filelint("report", reviewed, "-o", "report.html")
    page = visit("report.html")
    for query in ("Item 3", "#3 ", "3"):
        page.fill("#search", query)
        assert page.locator("article:visible").evaluate_all("all => all.map(e => e.id)") == [
            "item-3"
        ]
    page.fill("#search", "007")  # no such item: a search like any other
    assert showing(page) == ["The Harbor Society"]


def test_the_first_screen_has_the_first_heading_and_a_figure_leads_on(visit, report):
    page = visit(report, viewport={"width": 1280, "height": 720})
    box = page.locator("#item-1").bounding_box()
    assert box["y"] + box["height"] < 720
    page.fill("#search", "McAdam")
    page.get_by_role("link", name="of them").click()
    assert page.locator("#safe").is_visible() and page.input_value("#search") == ""


@pytest.mark.parametrize(
    "storage",
    [
        "Storage.prototype.setItem = () => { throw new Error('full') }",
        "Object.defineProperty(window, 'localStorage', {get() { throw new Error('denied') }})",
    ],
)
def test_a_browser_that_keeps_nothing_says_so(visit, report, tmp_path, storage):
    page = visit(report, before=storage)
    press(item(page, "ferry"), "Leave as is")
    assert "will not keep your marks" in status(page)
    assert saved(page, tmp_path / "decisions.json") == {"The Öland ferry": "accept"}


def test_apply_all_leaves_alone_what_a_filter_hides(visit, filelint, reviewed, tmp_path):
    filelint("report", reviewed, "-o", "report.html")
    page = visit("report.html")
    page.fill("#search", "weir")
    press(page, "Apply all (1 shown)")
    assert saved(page, tmp_path / "decided.json") == {"Hull, Jo. The weir": "mend"}
    press(page, "Show all")
    assert status(page) == "0 of 4 decided."
    press(page, "Apply all")
    assert list(saved(page, tmp_path / "decided.json").values()) == ["mend"] * 4


def test_the_work_list_gives_each_record_its_own_change(visit, filelint, tmp_path):
    subjects = ["Water mills."] * 3 + ["Watermills$zOhio.", "Watermills$xHistory."]
    records = (record(n, "245 00 $aOwls.", f"650 _0 $a{s}") for n, s in enumerate(subjects))
    filelint("report", write_catalog(tmp_path / "catalog.mrk", *records), "-o", "report.html")
    page = visit("report.html")
    press(page, "Correct by hand")
    text = downloaded(page, "Work list", tmp_path / "work.csv").read_text(encoding="utf-8-sig")
    rows = [(r["Record"], r["Heading"], r["Change to"]) for r in csv.DictReader(text.splitlines())]
    assert rows == [
        ("3", "Watermills--Ohio.", "Water mills--Ohio."),
        ("4", "Watermills--History.", "Water mills--History."),
    ]


def test_saving_keeps_what_was_added_by_hand_and_names_the_order(
    visit, filelint, reviewed, tmp_path
):
    harbor = {"heading": "The Harbor Society", "old": "The ", "new": "", "by": "Jo"}
    cause = {"rule": "initial-article", "cause": "x", "decision": "hand", "ticket": 7}
    header = {"format": "filelint-decisions", "version": 2, "library": {"name": "Ansel"}}
    (tmp_path / "old.json").write_text(
        json.dumps(header | {"items": [cause | {"items": [harbor]}]})
    )
    flags = "--decisions", "old.json", "--code", "lc1980", "--system", "koha"
    filelint("report", reviewed, *flags, "-o", "report.html")
    page = visit("report.html")
    press(item(page, "Harbor"), "Leave as is")
    assert saved(page, tmp_path / "new.json") == {"The Harbor Society": "accept"}
    stored = json.loads((tmp_path / "new.json").read_text())
    assert (stored["code"], stored["system"], stored["library"]) == (
        "lc1980",
        "koha",
        {"name": "Ansel"},
    )
    assert (stored["items"][0]["ticket"], stored["items"][0]["items"][0]["by"]) == (7, "Jo")


def test_keyboard_and_accessibility(visit, report):
    def focused(what="textContent"):
        return page.evaluate(f"document.activeElement.{what}")

    page = visit(report)
    page.get_by_role("button", name="Save decisions").press("Tab")
    assert focused("id") == "item-1"
    page.keyboard.press("ArrowDown")
    assert focused("id") == "item-2"
    stops = page.locator("#findings [tabindex='0']").count()
    assert stops == page.locator("#item-2 :is(a, button, summary)").count() + 1
    while focused("value") != "accept":
        page.keyboard.press("Tab")
        assert focused("closest('#item-2') !== null")
    page.keyboard.press("Space")
    assert status(page).startswith("1 of")
    item(page, "Harbor").get_by_role("link", name="About this check").press("Enter")
    assert "What it finds" in page.get_by_role("dialog", name="initial-article").inner_text()
    page.keyboard.press("Escape")
    assert focused() == "About this check"

    assert_accessible(page)
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert_accessible(page)
    page.set_viewport_size({"width": 320, "height": 640})
    assert page.evaluate("document.documentElement.scrollWidth") == 320


def test_catalog_text_stays_text_and_the_page_reads_without_a_script(visit, report):
    page = visit(report, java_script_enabled=False)
    page.locator("#safe .members summary", has_text="Nonfiling indicator").click()
    story = page.locator("#safe .case", has=page.locator(".field", has_text="story"))
    assert MARKUP in story.locator(".field").first.text_content()
    assert page.locator("img").count() == 0
    assert page.locator("script").count() == 1
    link = story.locator(".records a")
    assert link.get_attribute("href") == "https://catalog.example/a%204%2F%26"
    story.locator("summary").press("Enter")
    assert story.locator(".drawer:visible").count() == 2
    assert page.locator("button:visible, select:visible").count() == 0


def test_right_to_left_text_and_print(visit, report):
    page = visit(report)
    directions = page.evaluate(
        """[...document.querySelectorAll('.field bdi')].filter(e => e.textContent.includes('محمود'))
        .map(e => [e, e.parentNode].map(each => getComputedStyle(each).direction))"""
    )
    assert directions[0] == ["rtl", "rtl"]
    # The tag is on the left, and $a stands on the right of its text, where that begins.
    field = item(page, "محمود").locator(".field").first
    parts = field.locator("i").first, field.locator("[dir] bdi"), field.locator("[dir] i")
    tag, text, code = (part.bounding_box()["x"] for part in parts)
    assert tag < text < code
    choose(page, "rule", "initial-article")
    item(page, "Harbor").locator("summary").click()
    page.emulate_media(media="print")
    assert page.locator("#tools").is_hidden()
    assert page.locator("#filtered:visible").inner_text().startswith("Printed with a filter: 1 of")
    assert item(page, "Harbor").locator(".drawer:visible").count() == 2


@pytest.mark.parametrize(
    "command",
    [
        ("explain", f"The McAdam {MARKUP}", "Macbeth", "--in", "first.mrk"),
        ("compare", "first.mrk", "list.txt", "--to", "ala1942"),
    ],
)
def test_explanations_and_comparisons(visit, filelint, catalogs, tmp_path, command):
    (tmp_path / "list.txt").write_text(f"Madness\nMaps\nMcAdam {MARKUP}\n")
    assert filelint(*command, "--format", "html", "-o", "page.html").status == 0
    page = visit("page.html")
    assert MARKUP in page.locator("main").text_content()
    assert page.locator("img, script").count() == 0
    assert page.locator(".drawer li[aria-current]").count() >= 2
    assert_accessible(page)


def test_a_cited_rule_opens_without_a_script(visit, filelint):
    filelint("explain", "The mill", "--format", "html", "-o", "page.html")
    page = visit("page.html")
    page.get_by_role("link", name="rule 13").click()
    assert page.evaluate("document.querySelector('.rules .prose').checkVisibility()")


@pytest.mark.parametrize("code", CODES)
def test_the_aids_print_one_sheet_and_three_whole_cards_to_a_page(visit, filelint, tmp_path, code):
    long_name = "McWhirter" + "-Farquharson" * 9
    subjects = ["Art", "Art$xTechnique", "Art$zFrance", "Art$y19th century", "Art, Modern"] * 3
    name = write_catalog(
        tmp_path / "catalog.mrk",
        record(1, "245 00 $a10 ships.", f"100 1_ $a{long_name}, Ann.", "710 2_ $aIBM."),
        record(2, "245 00 $aIbis days.", "700 1_ $aIanni, Rosa.", f"740 0_ $aMaps {MARKUP}"),
        *(record(n, "245 00 $aSketches.", f"650 _0 $a{s}.") for n, s in enumerate(subjects, 3)),
    )
    assert filelint("aids", name, "--code", code, "-o", "aids.html").status == 0
    page = visit("aids.html")
    assert "McWhirter" in page.inner_text("main")
    assert "onerror" not in page.content()
    assert_accessible(page)
    page.emulate_media(media="print")
    sizes = page.evaluate(
        "[...document.querySelectorAll('.card')].map(e => [e.offsetWidth, e.offsetHeight])"
    )
    assert len(sizes) >= 3
    assert set(map(tuple, sizes)) == {CARD}
    page.emulate_media(media="screen")
    page.get_by_role("checkbox").first.uncheck()
    page.emulate_media(media="print")
    sizes.pop()
    assert page.locator(".card:visible").count() == len(sizes)
    for paper in ("Letter", "A4"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 1 + ceil(
            len(sizes) / 3
        )


def test_the_manual_is_searched_from_disk_with_no_network(browser):
    if not MANUAL.exists():
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("The manual is not built: mkdocs build -f site/mkdocs.yml")
    with browser.new_context() as context:
        page, asked = context.new_page(), []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(MANUAL.as_uri())
        page.click("input[name=query]")
        page.keyboard.type("umlaut")
        page.locator(".md-search-result__item", has_text="Modified letters").first.wait_for()
        page.fill("input[name=query]", "")
        page.keyboard.type("silence a finding")
        page.locator(".md-search-result__item:first-child", has_text="Silence a finding").wait_for()
        page.emulate_media(color_scheme="dark")
        page.reload()
        assert page.get_attribute("body", "data-md-color-scheme") == "slate"
    assert {url.partition(":")[0] for url in asked} == {"file"}
