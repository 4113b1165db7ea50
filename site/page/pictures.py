"""Renew the pictures of the README and the manual from the sample catalog. Run site/build first.

python site/page/pictures.py [PAGE]
"""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, sync_playwright

SITE = Path(__file__).resolve().parents[1]
DOCS = SITE / "docs"


def take_pictures(page: Page, folder: Path) -> None:
    page.get_by_role("button", name="Try a sample catalog").first.click()
    page.locator("#changes-body[aria-busy=false]").wait_for(state="attached")
    page.screenshot(path=DOCS / "check.png")

    page.locator("#tools summary", has_text="Save").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Save the report").click()
    download.value.save_as(folder / "report.html")
    page.get_by_role("button", name="Close").click()

    page.get_by_role("tab", name="Browse").click()
    page.get_by_label("Find a heading").fill("winter orchard")
    page.keyboard.press("Enter")
    page.locator("#heading-name").wait_for()
    page.evaluate("document.activeElement.blur()")
    page.screenshot(path=DOCS / "browser.png")

    page.goto((folder / "report.html").as_uri())
    page.screenshot(path=DOCS / "report.png")


def main() -> None:
    built = Path(sys.argv[1]) if sys.argv[1:] else SITE / "_built" / "filelint.html"
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 640})
        page.set_default_timeout(90_000)  # milliseconds; Python has to start in the page
        page.goto(built.resolve().as_uri())
        take_pictures(page, Path(folder))


if __name__ == "__main__":
    main()
