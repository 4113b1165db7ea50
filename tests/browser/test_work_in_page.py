"""The user's work is never lost, and every tab shows it as it stands."""

from tests.browser.test_page import FAULTY, MILLS, books

CLUBS = books(*(f"710 2_ $aThe {name} Club." for name in ("Harbor", "Bee", "Owl")))
BATCH = books("650 _0 $aBees.", first=21)


def close(user, name):
    user.page.click("#files-button")
    user.press(f"Close {name}")
    user.press("Apply", user.page.locator("#files-dialog"))
    user.waits()


def with_saved_decision(user):
    """Open a catalog with a file that has one decision on it, and with no other work."""
    user.open({"a.mrk": FAULTY})
    user.press("Apply", user.case("Harbor"))
    decisions = user.saved("Save the decisions")
    close(user, "a.mrk")
    user.page.evaluate("workByRecords.clear()")
    user.open({"a.mrk": FAULTY, "decided.json": decisions})


def test_decisions_and_tables_come_back_with_their_catalog(user):
    with_saved_decision(user)
    user.open({"table.csv": "old,new\nWatermills,Mills\n"})
    user.press("Leave as is", user.case("Reed"))
    user.change("water mills", "Tide mills")
    before = user.saved_decisions(), user.changes()
    user.open({"batch.mrk": BATCH}, "Check it as a batch")
    user.sees("#news", "decided.json and table.csv")
    assert user.changes() == "Nothing would change."
    close(user, "batch.mrk")
    assert (user.saved_decisions(), user.changes()) == before

    user.open({"batch.mrk": BATCH}, "Check it as a batch")
    user.page.click("#files-button")
    user.page.get_by_label("What to do with a.mrk").select_option("check")
    user.press("Apply", user.page.locator("#files-dialog"))
    user.waits()
    assert (user.saved_decisions(), user.changes()) == before
    close(user, "batch.mrk")
    assert (user.saved_decisions(), user.changes()) == before

    close(user, "decided.json")
    user.open({"batch.mrk": BATCH}, "Open it instead")
    user.open({"a.mrk": FAULTY}, "Open it instead")
    assert list(user.saved_decisions().values()) == ["accept"]


def test_saving_the_decisions_says_what_they_do_not_hold(user):
    user.open({"a.mrk": FAULTY})
    user.saved_decisions()
    assert user.page.inner_text("#news").endswith("Downloads.")
    user.change("water mills", "Tide mills")
    user.changes()
    user.press("Take back", user.sees("#pending .asked", "The mill"))
    user.saved_decisions()
    said = user.page.inner_text("#news")
    assert "changed in Browse (1)" in said and "that you took back (1)" in said


def test_check_shows_that_an_earlier_decision_was_taken_back(user):
    with_saved_decision(user)
    user.changes()
    user.press("Take back", user.sees("#pending .asked", "Harbor"))
    user.tab("Check")
    user.sees("#withdrawn .case", "Harbor")
    assert user.page.is_hidden("#for-filelint") and user.page.is_hidden("#can-fix")
    user.finds_it_accessible()
    user.changes()
    user.press("Put back")
    user.tab("Check")
    user.sees("#for-filelint .case", "Harbor")
    assert user.page.is_hidden("#withdrawn") and user.page.is_visible("#can-fix")


def test_apply_all_is_not_pressed_once_one_change_is_taken_back(user):
    user.open({"a.mrk": CLUBS})
    user.press("Apply all")
    user.changes()
    user.press("Take back", user.sees("#pending .asked", "Bee"))
    user.tab("Check")
    assert user.page.get_by_role("button", name="Apply all", pressed=True).count() == 0
    user.press("Apply all")
    assert user.page.get_by_role("button", name="Apply all", pressed=True).count() == 1
    assert user.changes().startswith("3 fields")


def test_a_main_heading_is_changed_from_one_of_its_subdivisions(user):
    user.open({"a.mrk": books("651 _0 $aCeylon$xHistory.", "651 _0 $aCeylon$vMaps.")})
    user.press("Change everywhere", user.find("ceylon"))
    user.page.get_by_label("Old heading").fill("Ceylon")
    assert user.page.input_value("#new-heading") == "Ceylon"
    user.page.fill("#new-heading", "Sri Lanka")
    user.page.press("#new-heading", "Enter")
    user.sees("#headings .changed", "Sri Lanka--Maps")
    user.press("Take back", user.sees("#heading-pending", "in 2 fields"))
    user.page.locator("#headings .changed").first.wait_for(state="detached")


def test_the_search_finds_a_heading_that_was_left_as_is(user):
    user.open({"a.mrk": FAULTY})
    user.press("Leave as is", user.case("Harbor"))
    user.open({"decided.json": user.saved("Save the decisions")})
    user.page.fill("#search", "harbor")
    user.sees("#accepted tr", "Harbor")
    assert user.page.is_hidden("#no-match")
    user.page.fill("#search", "zebra")
    assert user.page.is_hidden("#outcomes") and user.page.is_visible("#no-match")


def test_an_example_and_a_refusal_end_when_the_user_moves_on(user):
    user.open({"a.mrk": MILLS})
    user.open({"a.png": b"\x89PNG\r\n\x1a\n\0\0"})
    user.sees("#refusal", "picture")
    user.tab("Ask")
    assert user.page.is_hidden("#notice")
    user.press("Where Koha puts it")
    user.answer("Koha")
    assert "Koha" not in user.ask("Water wheels", "a.mrk").inner_text()
