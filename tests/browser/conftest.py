"""filelint.html, built afresh and opened in a real Chromium."""

import subprocess
import sys
from pathlib import Path

import pytest

from filelint._browser.door import Door
from tests.browser.caller import Caller
from tests.browser.user import User
from tests.chromium import browser  # noqa: F401

SITE = Path(__file__).parents[2] / "site"
PATIENCE = 90_000  # milliseconds; Python has to start in the page
# Closes every file and forgets the work, without starting Python again.
_AS_NEW = """async () => {
    for (const dialog of all("dialog")) dialog.close();
    await inTurn(() => changeDesk({ ...DEFAULT_ORDER, files: [] }));
    workByRecords.clear();
    for (const id of ["rows", "heading", "other", "find"]) byId(id).value = "";
    byId("sort-alphabet").value = DEFAULT_ORDER.alphabet;
    byId("only-changed").checked = false;
    useForSort(null);
    askAsIn("", false);
    notify("");
    openTab("check");
}"""


@pytest.fixture
def call(filelint, tmp_path):
    """The door changes the working folder, which `filelint` puts back."""
    return Caller(Door(str(tmp_path / "desk")))


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    if not list(SITE.glob("_downloads/pyodide-*.tgz")):
        pytest.skip("Pyodide has not been fetched. Run site/build once.")
    path = tmp_path_factory.mktemp("page") / "filelint.html"
    subprocess.run([sys.executable, SITE / "page" / "build.py", path], check=True)
    return path


@pytest.fixture(scope="module")
def visit(browser):  # noqa: F811
    """Open an address. Return the page, and a list of what goes wrong in it."""
    contexts = []

    def open_page(address):
        context, complaints = browser.new_context(viewport={"width": 1366, "height": 650}), []
        contexts.append(context)
        context.set_default_timeout(PATIENCE)
        context.grant_permissions(["clipboard-read", "clipboard-write"])
        own = (address.partition("#")[0], "data:", "blob:")
        context.on("request", lambda sent: sent.url.startswith(own) or complaints.append(sent.url))
        context.on("console", lambda said: said.type == "error" and complaints.append(said.text))
        context.on("weberror", lambda failure: complaints.append(failure.error))
        page = context.new_page()
        page.on("dialog", lambda dialog: (complaints.append(dialog.message), dialog.dismiss()))
        page.goto(address)
        page.locator("body:not(.starting)").wait_for()
        return page, complaints

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture(scope="module")
def started(visit, built):
    """One page for all the tests of a module, as it is slow to start."""
    return visit(built.as_uri())


@pytest.fixture
def user(started):
    """A test fails on any console error, dialog or request."""
    page, complaints = started
    complaints.clear()
    page.set_viewport_size({"width": 1366, "height": 650})
    page.evaluate(_AS_NEW)
    yield User(page)
    assert complaints == []
