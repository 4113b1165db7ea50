"""A real Chromium: the one that FILELINT_CHROMIUM names, or else the one on PATH."""

import os
import shutil
import subprocess

import pytest

_NAMES = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="module")
def browser():
    """It starts once for a module, and is gone before any test that forks."""
    named = os.environ.get("FILELINT_CHROMIUM")
    path = next(filter(None, map(shutil.which, [named] if named else _NAMES)), None)
    if not path:
        _give_up("No browser: install chromium, or name one in FILELINT_CHROMIUM.")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=_FLAGS)
        yield chromium
        chromium.close()


def printed(page):
    """Return the text of the PDF that the page prints, with its lines run together."""
    if not shutil.which("pdftotext"):
        _give_up("No pdftotext: install poppler-utils.")
    read = subprocess.run(
        ["pdftotext", "-", "-"], input=page.pdf(), capture_output=True, check=True
    )
    return " ".join(read.stdout.decode().split())


def _give_up(reason):
    (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
