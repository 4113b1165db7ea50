"""The page as a cataloger uses it."""

import json
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe

from tests.catalogs import record
from tests.formats import made_up

MARKUP = "<img src=x onerror=alert(1)></script><b>'bold'"
FAULTY = [
    *made_up.CATALOG,
    made_up.record("b6", "100 1 |aMüller, Renée.", "245 15|aThe café on the quay."),
    made_up.record("b7", f"245 00|aThe {MARKUP} story.", "710 2 |aThe Harbor Society."),
]


def ask(page, heading, until):
    page.get_by_role("tab", name="Ask").click()
    page.get_by_label("Heading", exact=True).fill(heading)
    return answer(page, until)


def answer(page, until):
    shown = page.locator("#answer:not([aria-busy])", has_text=until)
    shown.wait_for()
    return shown


def give(page, name, data):
    page.get_by_role("tab", name="Check").click()
    page.locator("#files").set_input_files({"name": name, "mimeType": "", "buffer": data})
    page.locator("#held", has_text=name).wait_for()


def report_on(page, name, data):
    give(page, name, data)
    report = page.frame_locator("#results:not([hidden]) #report")
    report.locator("body", has_text=name).wait_for()
    return report


def saved(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return Path(download.value.path()).read_bytes()


def assert_accessible(page):
    """The report's frame has its own tests, and axe cannot see into it."""
    results = Axe().run(page, context={"exclude": ["#report"]})
    assert results.violations_count == 0, results.generate_report()


def test_the_file_can_be_sent_by_email_and_names_its_licences(built, page):
    assert built.stat().st_size <= 15_000_000
    listed = page.locator(".licences").text_content()
    assert all(name in listed for name in ("Pyodide", "pymarc", "Unidecode", "GNU General"))


def test_a_typed_heading_gives_the_commands_explanation(page, filelint, tmp_path):
    heading = "The McAdam & Co. story"
    filelint("explain", heading, "-o", "by-command.html")
    by_command = page.context.new_page()
    by_command.set_content((tmp_path / "by-command.html").read_text(encoding="utf-8"))
    expected = by_command.locator("main .panel").first.inner_text()
    by_command.close()
    assert "MCADAM" in expected
    assert ask(page, heading, "MCADAM").locator(".panel").first.inner_text() == expected
    assert_accessible(page)


def test_a_pair_a_code_and_an_overruled_guess_travel_in_the_address(page):
    page.get_by_label("Compare with").fill("Mace, Ann")
    ask(page, "McAdam, Flora", "“Mace, Ann” files before “McAdam, Flora”")
    page.get_by_label("Filing code").select_option("ala1942")
    answer(page, "“McAdam, Flora” files before “Mace, Ann”")
    page.get_by_role("button", name="uniform title").first.click()
    answer(page, "guess the kind again")
    link = page.url
    page.goto(link.partition("#")[0] + "#heading=Owls&code=lc1971")
    answer(page, "OWLS")
    page.goto(link)
    assert "Mace, Ann" in answer(page, "guess the kind again").inner_text()
    assert page.get_by_label("Filing code").input_value() == "ala1942"
    assert_accessible(page)


def test_every_example_is_answered(page):
    for button in page.locator(".examples button").all():
        button.click()
        assert answer(page, " file").locator(".refusal").count() == 0


def test_markup_stays_text(page):
    assert ask(page, MARKUP, MARKUP).locator("img, script").count() == 0
    page.get_by_role("tab", name="Sort").click()
    page.get_by_label("List").fill(f"{MARKUP}\nOwls")
    page.get_by_role("button", name="Why here?").click()
    page.locator("#reason", has_text=MARKUP).wait_for()
    report = report_on(page, "<img src=x>.mrk", made_up.mrk(FAULTY))
    assert MARKUP in report.locator("body").text_content()
    assert page.locator("img").count() == report.locator("img").count() == 0


def test_mended_marc8_is_what_the_command_writes(page, filelint, tmp_path):
    data = made_up.marc8(FAULTY)
    (tmp_path / "export.mrc").write_bytes(data)
    filelint("check", "export.mrc", "--fix", "-o", "mended.mrc")
    filelint("check", "export.mrc", "--fix", "--only-changed", "-o", "changed.mrc")
    report_on(page, "export.mrc", data)
    assert data != saved(page, "mended") == (tmp_path / "mended.mrc").read_bytes()
    assert saved(page, "only the changed") == (tmp_path / "changed.mrc").read_bytes()
    assert b"nonfiling-count" in saved(page, "findings for Excel")
    assert_accessible(page)
    assert "b6" in ask(page, "the cafe on the quay", "export.mrc").inner_text()


def test_what_is_decided_in_the_report_is_mended_and_saved(page):
    catalog = record("d1", "245 00 $aOwls.", "710 2_ $aThe Harbor Society.").encode()
    report = report_on(page, "decide.mrk", catalog)
    assert saved(page, "mended") == catalog
    report.locator("button[value=mend]:visible").first.click()
    page.wait_for_function("decided.includes('Harbor')")
    assert saved(page, "mended") == catalog.replace(b"The Harbor", b"Harbor")
    assert page.evaluate("isUnsaved")
    assert json.loads(saved(page, "Save the decisions"))["format"] == "filelint-decisions"
    assert "filelint-decisions.json" in page.inner_text("#saved") and not page.evaluate("isUnsaved")
    copy = page.context.new_page()
    copy.set_content(saved(page, "Save the report").decode())
    assert copy.get_by_role("status").inner_text().startswith("1 of 1 decided.")
    assert copy.get_by_role("button", name="Save decisions").is_visible()
    copy.close()


def test_a_pdf_gets_a_plain_refusal(page):
    give(page, "minutes.pdf", b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n1 0 obj\n<<>>\nendobj\n")
    said = page.locator("#outcome").get_by_role("alert").inner_text()
    assert said.startswith("minutes.pdf") and "PDF" in said and "Error" not in said
    assert page.locator("#results").is_hidden()


def test_a_file_past_the_limit_is_refused_unread(page):
    page.evaluate("""() => {
        const dataTransfer = new DataTransfer(), part = new Blob([new Uint8Array(1e6)]);
        dataTransfer.items.add(new File(Array(251).fill(part), "all.mrc"));
        dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }""")
    page.locator("#refused", has_text="Split the file").wait_for()
    assert "all.mrc" not in page.locator("#held").inner_text()


def test_sort_gives_the_order_and_the_reason_by_keyboard(page):
    page.get_by_role("tab", name="Ask").press("ArrowLeft")
    page.keyboard.press("Tab")
    page.keyboard.press("Control+A")
    page.keyboard.insert_text("Newark\nThe new yard\nAdams, Jo")
    page.locator("#sorted", has_text="3 lines").wait_for()
    assert page.locator("#sorted label").all_inner_texts() == [
        "Adams, Jo",
        "The new yard",
        "Newark",
    ]
    page.get_by_role("button", name="Why here?").last.press("Enter")
    page.locator("#reason", has_text="“The new yard” files before “Newark”").wait_for()
    assert_accessible(page)


def test_a_check_can_be_cancelled(page):
    many = "".join(record(f"n{n}", f"245 00 $aThe tale of {n} owls.") for n in range(30_000))
    give(page, "many.mrk", many.encode())
    page.locator("#progress-text", has_text="records").wait_for()
    page.get_by_role("button", name="Cancel").click()
    page.locator("#outcome", has_text="cancelled").wait_for()
    assert "many.mrk" not in ask(page, "The mill on the marsh", "MILL ON THE MARSH").inner_text()
