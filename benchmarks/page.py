"""Time filelint.html in Chromium, beside the command. Run site/build first.

python benchmarks/page.py                   on 2,000 made-up records
python benchmarks/page.py a.mrc b.mrc.gz    on your own binary MARC
python benchmarks/page.py --records 100000  on as many made-up records as the page takes
python benchmarks/page.py --before OLD.html beside a page that was built from an earlier commit
"""

import argparse
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import Page, Playwright, sync_playwright
from run import FILELINT, HERE, catalog_in, cost

PAGE = HERE.parent / "site" / "_built" / "filelint.html"
_PATIENCE = 3_600_000  # milliseconds
_STARTS = 5  # of each page, in turn
# Scrolls down a little at each frame, as a wheel does. It returns the time of each frame, and the
# number of frames in which a line was not ready.
_SCROLLING = """async () => {
    const box = document.getElementById("headings"), times = [];
    let unready = 0;
    for (let last = performance.now(); times.length < 300; last += times.at(-1)) {
        box.scrollTop += 40;
        await new Promise(requestAnimationFrame);
        times.push(performance.now() - last);
        unready += Boolean(box.querySelector(".unread"));
    }
    return [times, unready];
}"""


@contextmanager
def new_page(playwright: Playwright) -> Iterator[Page]:
    with playwright.chromium.launch(executable_path=shutil.which("chromium")) as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 650})
        page.set_default_timeout(_PATIENCE)
        yield page


@contextmanager
def timed(what: str, beside: float = 0) -> Iterator[None]:
    started = time.perf_counter()
    yield
    seconds = time.perf_counter() - started
    ratio = f", {seconds / beside:.1f} times `filelint check`" if beside else ""
    print(f"{what}: {seconds:.2f} s{ratio}", flush=True)


def first_answer(playwright: Playwright, path: Path) -> float:
    """Return the time from opening a link to a question until its answer, in a new browser."""
    with new_page(playwright) as page:
        started = time.perf_counter()
        page.goto(f"{path.resolve().as_uri()}#heading=The+mill+on+the+marsh")
        page.locator("#answer", has_text="MILL ON THE MARSH").wait_for()
        return time.perf_counter() - started


def time_starts(playwright: Playwright, path: Path, before: Path | None) -> None:
    pages = [path, before] if before else [path]
    turns = [[first_answer(playwright, each) for each in pages] for _ in range(_STARTS)]
    now, *earlier = map(median, zip(*turns, strict=True))
    ratio = f", {now / earlier[0]:.2f} of the earlier page's {earlier[0]:.1f} s" if earlier else ""
    print(f"From opening the page to its first answer: {now:.1f} s{ratio}")
    print(f"The page has {path.stat().st_size / 1e6:.1f} MB", flush=True)


def time_work(page: Page, catalog: Path, command: float) -> None:
    page.locator("body:not(.starting)").wait_for()
    with timed("From opening the catalog to its report", command):
        page.locator("#files").set_input_files(catalog)
        page.locator("#review, #refusal:not(:empty)").wait_for()
    if refusal := page.locator("#refusal").inner_text():
        raise SystemExit(refusal)
    with timed("From then until Browse is ready", command):
        page.get_by_role("tab", name="Browse").click()
        page.locator("#headings .line").first.wait_for()
    with timed(f"A jump to the middle of {page.inner_text('#headings-count').lower()}"):
        page.eval_on_selector("#headings", "box => box.scrollTop = box.scrollHeight / 2")
        page.locator("#headings:not(:has(#headings-0, .unread))").wait_for()
    frames, unready = page.evaluate(_SCROLLING)
    print(
        f"Scrolling: {median(frames):.0f} ms a frame, {max(frames):.0f} at most, "
        f"with lines missing in {unready} of {len(frames)} frames"
    )
    with timed("A search for two words"):
        page.fill("#find", " ".join(page.locator(".line bdi").last.inner_text().split()[:2]))
        page.locator("#match-0").wait_for()
    with timed("A heading's details"):
        page.press("#find", "Enter")
        page.locator("#heading-name").wait_for()
    page.get_by_role("tab", name="Changes").click()
    page.locator("#changes-body[aria-busy=false]").wait_for()
    if page.locator("[data-id] [data-take-back]").count():
        with timed("The list of changes, after one is taken back", command):
            page.locator("[data-id] [data-take-back]").first.click()
            page.locator("#taken-back").wait_for()
    largest = max(each.memory_info().rss for each in psutil.Process().children(recursive=True))
    print(f"The tab then holds {largest / 1e6:,.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--records", type=int, default=2_000)
    parser.add_argument("--page", type=Path, default=PAGE)
    parser.add_argument("--before", type=Path)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        time_starts(playwright, given.page, given.before)
        catalog = catalog_in(folder, given.files, given.records)
        command = cost((*FILELINT, "check", catalog, "--no-cache", "--jobs", "1")).seconds
        with new_page(playwright) as page:
            page.goto(given.page.resolve().as_uri())
            time_work(page, catalog, command)


if __name__ == "__main__":
    main()
