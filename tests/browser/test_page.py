"""The page as a cataloger uses it."""

import csv
import io
import json
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from openpyxl import Workbook, load_workbook

from tests.catalogs import record
from tests.chromium import printed
from tests.formats import made_up

MARKUP = "<img src=x onerror=alert(1)></script><b>'bold'"
TABLE = (
    "Title\tAuthor\tPrice\r\nDune encyclopedia\tÅberg, Sven\t10.50\r\n"
    '"Tides,\nand more"\tZorn, Ann\t9\r\nDune\tAdam, Jo\t007\r\n'
)


def books(*fields, first=1):
    return "".join(record(f"b{n}", "245 00 $aOwls.", f) for n, f in enumerate(fields, first))


MILLS = books(*["650 _0 $aWater mills."] * 3, "650 _0 $aWatermills.")
FAULTY = (
    MILLS
    + books("710 2_ $aThe Harbor Society.", "100 1_ $aReed, Ann,$d1950-1890.", first=5)
    + record("t1", "245 00 $aThe mill.")
)


def test_the_whole_round_gives_the_commands_bytes(user, filelint, tmp_path):
    def by_command(*arguments):
        done = filelint(*arguments, "-o", "out.mrc", "--log", "log.csv")
        assert done.status in (0, 1), done.err
        return (tmp_path / "out.mrc").read_bytes(), (tmp_path / "log.csv").read_bytes()

    def by_page(button="Save the corrected records"):
        return user.saved(button), user.saved("Save its log")

    names = ["Müller, Renée,|d1901-1980."] * 2 + ["Müller, Rénette,|d1901-1980."]
    original = made_up.marc8(
        [
            *(
                made_up.record(f"m{n}", f"100 1 |a{name}", "245 10|aOwls.")
                for n, name in enumerate(names)
            ),
            made_up.record("m3", "245 15|aThe café on the quay.", "710 2 |aThe Harbor Society."),
            made_up.record("m4", "245 00|aBees.", "700 1 |aReed, Ann,|d1950-1890."),
        ]
    )
    (tmp_path / "export.mrc").write_bytes(original)
    user.open({"export.mrc": original})
    assert user.changes() == "1 field in 1 record will change."
    assert by_page() == by_command("check", "export.mrc", "--fix")
    assert user.last_saved == "export-log.csv"

    user.press("Merge into a neighbour", user.find("renette muller"))
    user.press("Müller, Renée", user.page.locator("#neighbours"))
    user.press("Add to the changes")
    user.sees("#heading-pending", "in 1 field")
    user.tab("Changes")
    user.page.uncheck("#safe-fixes")
    assert user.changes() == "1 field in 1 record will change."
    merge = "--old", "600 $aMüller, Rénette,$d1901-1980", "--new", "$aMüller, Renée,$d1901-1980"
    assert by_page() == by_command("change", "export.mrc", *merge)

    user.page.check("#safe-fixes")
    user.press("Apply", user.case("Harbor"))
    user.press("Edit", user.case("Reed"))
    user.page.get_by_label("Correct heading").fill("$aReed, Ann,$d1850-1890")
    (tmp_path / "decided.json").write_bytes(user.saved("Save the decisions"))
    assert user.changes() == "4 fields in 3 records will change."
    corrected, log = by_page()
    (tmp_path / "merged.mrc").write_bytes(by_command("change", "export.mrc", *merge)[0])
    assert corrected == by_command("check", "merged.mrc", "--fix", "--decisions", "decided.json")[0]
    assert len(list(csv.DictReader(io.StringIO(log.decode("utf-8-sig"))))) == 4

    user.press("Check the saved records")
    assert "Now 0 are" in user.sees("#progress-made", "At the last review").inner_text()

    user.open({"export-log.csv": log})
    assert user.changes() == "4 fields in 3 records will be changed back."
    (tmp_path / "corrected.mrc").write_bytes(corrected)
    (tmp_path / "page-log.csv").write_bytes(log)
    undone = by_command("change", "corrected.mrc", "--undo", "page-log.csv")[0]
    assert user.saved("Save the restored records") == undone == original


def test_each_change_can_be_taken_back_and_put_back(user):
    user.open({"a.mrk": FAULTY})
    user.press("Apply", user.case("Harbor"))
    user.change("water mills", "Tide mills")
    assert user.changes().startswith("5 fields")
    for left, words in ((2, "Tide mills"), (1, "Harbor"), (0, "The mill")):
        user.press("Take back", user.sees("#pending .asked", words))
        assert user.changes().startswith(f"{left} field" if left else "Nothing would change")
    assert user.page.is_disabled("#save-records")
    assert user.case("Harbor").get_by_role("button", pressed=True).count() == 0
    assert json.loads(user.saved("Save the decisions"))["items"] == []
    user.tab("Changes")
    user.press("Put back", user.sees("#taken-back .asked", "Harbor"))
    assert user.changes().startswith("1 field")
    assert user.saved("Save the corrected").decode() == FAULTY.replace("The Harbor", "Harbor")
    user.page.check("#only-changed")
    assert user.saved("Save the corrected").decode().count("=LDR") == 1


def test_a_batch_is_checked_against_the_catalog_and_changed_alone(user, filelint, tmp_path):
    batch = books("650 _0 $aWatermills.", first=11) + record("v2", "245 00 $aThe weir.")
    catalog = FAULTY.replace("Watermills", "Water mills")
    for name, text in (("vendor.mrk", batch), ("catalog.mrk", catalog)):
        (tmp_path / name).write_text(text, encoding="utf-8", newline="")
    user.open({"catalog.mrk": catalog})
    user.open({"vendor.mrk": batch}, "Check it as a batch")
    lead = " ".join(user.sees("#review .lead").inner_text().split())
    assert lead.startswith("2 entries are") and "2 records checked, against a catalog of 7" in lead
    assert "Harbor" not in user.page.inner_text("#review")
    user.press("Use this form: Water mills")
    (tmp_path / "decided.json").write_bytes(user.saved("Save the decisions"))
    flags = "--against", "catalog.mrk", "--decisions", "decided.json"
    filelint("check", "vendor.mrk", *flags, "-o", "findings.csv")
    assert user.saved("Save the findings") == (tmp_path / "findings.csv").read_bytes()
    assert "catalog.mrk" in user.find("harbor society").inner_text()
    assert user.changes() == "2 fields in 2 records will change."
    filelint("check", "vendor.mrk", *flags, "--fix", "-o", "out.mrk")
    assert user.saved("Save the corrected") == (tmp_path / "out.mrk").read_bytes()
    assert "Split heading" in user.find("watermills").inner_text()  # The list still has the batch.

    user.page.click("#files-button")
    user.page.get_by_label("What to do with catalog.mrk").select_option("check")
    user.finds_it_accessible()
    user.press("Apply", user.page.locator("#files-dialog"))
    user.sees("#files-size", "9 records")


def test_a_second_catalog_is_untouched_by_the_decisions_on_the_first(user):
    second = books("650 _0 $aWater mills.", "650 _0 $aBees.", first=21)
    user.open({"first.mrk": MILLS})
    user.press("Use this form: Watermills")
    decisions = user.saved("Save the decisions")
    user.open({"decided.json": decisions})
    user.change("watermills", "Mills")
    assert user.changes().startswith("4 fields")
    user.open({"second.mrk": second}, "Open it instead")
    assert "No fault was found" in user.sees("#review").inner_text()
    assert user.changes() == "Nothing would change."
    user.open({"first.mrk": MILLS}, "Open it instead")
    assert user.changes().startswith("4 fields")


def test_a_refusal_another_order_or_an_example_costs_nothing(user):
    user.open({"a.mrk": FAULTY})
    user.press("Apply", user.case("Harbor"))
    user.open({"minutes.pdf": b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n1 0 obj\n<<>>\nendobj\n"})
    assert user.sees("#refusal").inner_text().startswith("minutes.pdf is a PDF")
    user.page.evaluate("""() => {
        const part = new Blob([new Uint8Array(1e6)]);
        return openFiles([new File(Array(251).fill(part), "all.mrc")]);
    }""")
    user.sees("#refusal", "Split the file")
    user.tab("Ask")
    for example in user.page.locator(".examples button").all():
        example.click()
        assert user.answer("file").locator(".refusal").count() == 0
    assert "1971" in user.page.inner_text("#order-button")
    user.choose_order(code="ala1942", system="koha", alphabet="sv")
    assert user.case("Harbor").get_by_role("button", pressed=True).inner_text() == "Apply"
    decisions = user.saved("Save the decisions")
    assert user.changes().startswith("2 fields")
    user.choose_order(code="lc1980", system="", alphabet="en")
    user.open({"decided.json": decisions})
    shown = user.page.inner_text("#order-button")
    assert all(word in shown for word in ("Koha", "A.L.A.", "Swedish"))


def test_with_no_decisions_the_saved_file_is_still_one_of_decisions(user):
    user.open({"a.mrk": books("650 _0 $aBees.")})
    user.open({"none.json": user.saved("Save the decisions")})
    assert user.page.is_hidden("#refusal")


def test_a_vocabulary_is_named_and_what_it_lacks_is_listed(user):
    user.open({"a.mrk": books("650 _0 $aLinear intergrated circuits.", "650 _0 $aFen lore.")})
    user.open({"lcsh.txt": "Linear integrated circuits\nBees\n"}, "Use it as a vocabulary")
    user.press("Apply", user.case("intergrated"))
    assert "Fen lore" in user.page.text_content(".unmatched")
    assert user.changes().startswith("1 field")


def test_the_printed_report_holds_every_item_and_the_saved_one_its_marks(user):
    words = [a + b for a in ("marsh", "tide", "owl") for b in "hill wood gate ford well".split()]
    words += [f"{word}s end" for word in words]
    subjects = [f"650 _0 $aSea{gap}{word}." for word in words for gap in ("", "", " ")]
    bodies = [f"710 2_ $aThe {word} club." for word in words]
    user.open({"a.mrk": books(*subjects, *bodies)})
    assert user.page.get_by_role("button", name="Print").is_visible()
    text = printed(user.page)
    assert [w for w in words if f"Sea {w}" not in text or f"{w} club" not in text] == []
    assert "Browse" not in text
    user.press("Apply all")
    copy = user.page.context.new_page()
    copy.set_content(user.saved("Save the report").decode())
    assert copy.get_by_role("status").inner_text().startswith("1 of 31 decided.")
    assert copy.locator(".drawer").count() > 30
    copy.close()


def test_browse_scrolls_jumps_and_is_one_tab_stop(user):
    page, letters = user.page, "abcdefghij"
    names = [f"Name {a}{b}{c}" for a in letters for b in letters for c in letters]
    authority = made_up.record("a1", "150   |aWeirs", "450   |aLow dams", leader=made_up.AUTHORITY)
    user.open(
        {
            "a.mrk": books(
                *(f"650 _0 $a{name}." for name in names), "710 2_ $aThe Harbor Society."
            ),
            "authorities.mrc": made_up.binary([authority]),
        }
    )
    user.tab("Browse")
    assert "see Weirs" in user.sees("#headings .line", "Low dams").inner_text()
    assert page.locator("#headings .line").count() < 60
    page.locator("#headings").evaluate("box => box.scrollTop = 502 * 30")
    assert user.sees("#headings-502.line").inner_text().startswith(names[500])
    page.get_by_role("radio", name="All").press("Tab")
    page.keyboard.press("End")
    user.sees("#detail:not([inert])", "Used for")
    page.keyboard.press("Home")
    user.sees("#detail:not([inert]) .finding", "Initial article")
    page.keyboard.press("Tab")
    assert page.evaluate("document.activeElement.closest('#detail') !== null")
    page.keyboard.press("Enter")
    assert "Harbor" in page.evaluate("document.activeElement.closest('#check .case').innerText")

    user.tab("Browse")
    page.locator("#headings").press_sequentially("Name jj")
    user.sees("#headings .line", "Name jja")
    page.fill("#find", "qqq zzz")
    user.sees("#matches-title", "No heading has these words")
    page.get_by_role("radio", name="Titles").check()
    assert "nothing to change everywhere" in user.find("owls").inner_text()
    user.press("Show more records")
    user.sees("#heading-records li", "b50")


def test_a_pasted_table_comes_back_whole(user):
    def copied():
        user.press("Copy the rows")
        return page.evaluate("navigator.clipboard.readText()").replace("\r\n", "\n")

    page = user.page
    header, aberg, zorn, adam = (f"{row}\n" for row in TABLE.split("\r\n")[:4])
    user.tab("Sort")
    page.fill("#rows", TABLE)
    page.get_by_label("Sort by").select_option(label="Title")
    assert copied() == header + adam + aberg + zorn
    page.get_by_label("Sort by").select_option(label="Author")
    page.locator("#sort").get_by_label("Alphabet").select_option(label="Swedish")
    assert copied() == header + adam + zorn + aberg
    page.get_by_role("button", name="Copy the rows").press("Tab")
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    assert "Swedish" in user.sees("tr[aria-selected=true] + .reason .panel").inner_text()
    sheet = load_workbook(io.BytesIO(user.saved("Save as an Excel workbook"))).active
    assert [row[0].value for row in sheet] == [
        "Title",
        "Dune",
        "Tides,\nand more",
        "Dune encyclopedia",
    ]
    # Until the new rows are sorted, the old ones cannot be copied.
    assert (
        page.evaluate("""() => {
        byId("rows").value = "Owls\\nBees";
        byId("rows").dispatchEvent(new InputEvent("input"));
        return byId("copy-sorted").matches(":disabled") && byId("sort-status").textContent;
    }""")
        == "Sorting…"
    )
    assert copied() == "Bees\nOwls\n"


def test_a_dropped_workbook_is_sorted_and_leaves_the_catalog_alone(user):
    workbook, stored = Workbook(), io.BytesIO()
    for row in (["Title", "Copies"], ["The weir", 10], ["Owls", 2.5]):
        workbook.active.append(row)
    workbook.save(stored)
    user.open({"a.mrk": MILLS})
    user.tab("Sort")
    user.drop({"books.xlsx": stored.getvalue()})
    user.page.get_by_label("Sort by").select_option(label="Copies")
    user.sees("#sorted[aria-busy=false]")
    sheet = load_workbook(io.BytesIO(user.saved("Save as an Excel workbook"))).active
    assert list(sheet.values)[1:] == [("Owls", 2.5), ("The weir", 10)]
    assert (user.last_saved, user.page.inner_text("#files-name")) == ("books-sorted.xlsx", "a.mrk")
    user.tab("Check")
    user.open({"books.xlsx": stored.getvalue()}, "Open it instead")
    user.tab("Changes")
    user.sees("#only-lists", "changes only MARC records")
    assert "line 2" in user.find("weir").inner_text()


def test_a_typed_heading_gives_the_commands_explanation(user, filelint, tmp_path):
    heading = "245 14 $aThe McAdam & Co. story"
    filelint("explain", heading, "-o", "by-command.html")
    by_command = user.page.context.new_page()
    by_command.set_content((tmp_path / "by-command.html").read_text(encoding="utf-8"))
    expected = by_command.locator("main .panel").first.inner_text()
    by_command.close()
    assert user.ask(heading, "MCADAM").locator(".panel").first.inner_text() == expected
    user.page.locator("#answer a[data-rule-page]").first.click()
    user.sees("#rule-page .prose")


def test_a_link_gives_the_senders_answer_whatever_the_receiver_chose(user):
    page = user.page
    user.ask("Die Hard", "as written")
    page.get_by_label("Language").select_option(label="German")
    sent = user.answer("“HARD”").inner_text()
    user.press("Copy a link")
    link = page.evaluate("navigator.clipboard.readText()")
    user.open({"a.mrk": FAULTY})
    user.choose_order(code="ala1942", system="koha")
    user.ask("Owls", "a.mrk")
    user.tab("Check")
    page.goto(link)
    assert user.answer("“HARD”").inner_text() == sent
    assert "Koha" in page.inner_text("#order-button")
    user.press("Use my order and files")
    user.answer("Koha")


def test_markup_stays_text(user):
    assert user.ask(MARKUP, MARKUP).locator("img, script").count() == 0
    user.tab("Sort")
    user.page.fill("#rows", f"{MARKUP}\nOwls")
    user.sees("#sorted[aria-busy=false] td", MARKUP).click()
    user.sees(".reason", MARKUP)
    user.open({"<img src=x>.mrk": books(f"710 2_ $aThe {MARKUP} club.")})
    assert MARKUP in user.sees("#review").inner_text()
    user.change("onerror club", f"{MARKUP} guild")
    user.changes()
    user.press("Take back")
    user.sees("#taken-back", MARKUP)
    assert user.page.locator("img, main script, b:text-is(\"'bold'\")").count() == 0


@pytest.mark.parametrize("size", [(390, 760), (1366, 650)], ids=["phone", "laptop"])
def test_every_tab_fits_and_is_accessible_in_both_themes(user, size):
    def fits():
        assert user.page.evaluate("document.documentElement.scrollWidth") == size[0]
        user.finds_it_accessible()

    user.page.set_viewport_size({"width": size[0], "height": size[1]})
    fits()
    user.open({"a-catalog-with-rather-a-long-name.mrk": FAULTY})
    user.case("Harbor").locator("summary").click()
    user.sees("#check .drawer")
    fits()
    user.tab("Browse")
    user.page.fill("#find", "water")
    user.sees("#match-0")
    fits()
    user.change("watermills", "Water mills")
    fits()
    user.changes()
    fits()
    user.tab("Sort")
    user.page.fill("#rows", TABLE)
    user.sees("#sorted[aria-busy=false] td").click()
    user.sees(".reason .panel")
    fits()
    user.ask("The mill", "misfiled")
    fits()
    user.drop({"b.mrk": MILLS})
    user.sees("#purpose")
    fits()


def test_cancelling_keeps_the_catalog_and_the_decisions(user):
    user.open({"a.mrk": FAULTY})
    user.press("Apply", user.case("Harbor"))
    user.drop({"many.mrk": "".join(record(n, f"245 00 $aA tale of {n}.") for n in range(30_000))})
    user.press("Open it instead")
    user.sees("#progress-text", "records")
    user.press("Cancel", user.page.locator("#working"))
    user.sees("#news", "as they were")
    assert user.page.inner_text("#files-name") == "a.mrk"
    assert user.changes().startswith("2 fields")
    assert "Records" in user.find("harbor").inner_text()


def test_the_file_can_be_sent_by_email_and_carries_its_licences(built, user):
    assert built.stat().st_size <= 15_000_000
    listed = user.page.locator(".licences").text_content()
    texts = "Mozilla Public License Version 2.0", "PYTHON SOFTWARE FOUNDATION LICENSE VERSION 2"
    assert all(text in listed for text in (*texts, "pymarc", "GNU GENERAL PUBLIC"))
    assert user.page.get_by_role("link", name="Manual").get_attribute("href") == "browser.html"


def test_it_runs_from_a_server_too_and_opens_at_a_link(visit, built):
    handler = partial(SimpleHTTPRequestHandler, directory=built.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/{built.name}"
        page, complaints = visit(f"{address}#heading=1001+nights&code=ala1942")
        page.locator("#answer", has_text="THOUSAND").wait_for()
        server.shutdown()
    assert complaints == []
