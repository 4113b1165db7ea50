"""What a cataloger does in the page."""

import json
from base64 import b64encode
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe

_DROP = """(target, files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) {
        const bytes = Uint8Array.from(atob(text), (c) => c.charCodeAt(0));
        dataTransfer.items.add(new File([bytes], name));
    }
    target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


class User:
    def __init__(self, page):
        self.page = page

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()

    def press(self, name, within=None):
        (within or self.page).get_by_role("button", name=name).first.click()

    def sees(self, selector, text=None):
        found = self.page.locator(selector, has_text=text).first
        found.wait_for()
        return found

    def drop(self, files):
        """Drop the files on the middle of the page, and do not wait."""
        data = {
            name: each.encode() if isinstance(each, str) else each for name, each in files.items()
        }
        encoded = [[name, b64encode(content).decode()] for name, content in data.items()]
        self.page.locator("main").evaluate(_DROP, encoded)

    def open(self, files, purpose=None):
        self.drop(files)
        if purpose:
            self.press(purpose, self.page.locator("#purpose"))
        self.waits()

    def waits(self):
        """Until the files are open, or have been refused."""
        self.page.evaluate("lastTurn")

    def choose_order(self, **chosen):
        self.page.click("#order-button")
        for name, value in chosen.items():
            self.page.select_option(f"#{name}", value)
        self.press("Apply", self.page.locator("#order-dialog"))
        self.waits()

    def case(self, words):
        """Return the heading in Check that has these words, with its list open."""
        self.tab("Check")
        case = self.page.locator(".case", has=self.page.locator(".field", has_text=words)).first
        case.evaluate("e => e.closest('.item').querySelector('.members')?.setAttribute('open', '')")
        return case

    def find(self, words):
        self.tab("Browse")
        self.page.fill("#find", words)
        self.page.press("#find", "Enter")
        # Until the search has answered, the pane still shows the heading before.
        self.page.locator("#find:not(:focus)").wait_for(state="attached")
        return self.sees("#detail:not([inert]):has(#heading-name)")

    def change(self, words, new):
        self.press("Change everywhere", self.find(words))
        self.page.fill("#new-heading", new)
        self.page.press("#new-heading", "Enter")
        self.sees("#heading-pending")

    def changes(self):
        """Return the first line of Changes, once the list is up to date."""
        self.tab("Changes")
        return self.sees("#changes-body[aria-busy=false] .lead").inner_text()

    def ask(self, heading, until):
        self.tab("Ask")
        self.page.get_by_label("Heading", exact=True).fill(heading)
        return self.answer(until)

    def answer(self, until):
        return self.sees("#answer:not([aria-busy])", until)

    def saved(self, button):
        """Return the bytes that a button saves. It may be in the menu called Save."""
        if not self.page.get_by_role("button", name=button).count():
            self.page.locator(".menu > summary:visible", has_text="Save").click()
        with self.page.expect_download() as download:
            self.press(button)
        self.last_saved = download.value.suggested_filename
        return Path(download.value.path()).read_bytes()

    def saved_decisions(self):
        """Return the mark of each heading in the decisions that Check saves."""
        self.tab("Check")
        items = json.loads(self.saved("Save the decisions"))["items"]
        return {each["heading"]: each["decision"] for each in items}

    def finds_it_accessible(self):
        for theme in ("dark", "light"):
            self.page.emulate_media(color_scheme=theme)
            results = Axe().run(self.page)
            assert results.violations_count == 0, results.generate_report()
