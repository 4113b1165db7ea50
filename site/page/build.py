"""Make filelint.html, the one file that runs filelint in a browser: build.py OUTPUT"""

import base64
import gzip
import re
import sys
from pathlib import Path

import bundle
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from filelint import __version__
from filelint._browser import limits
from filelint._browser.choices import offered
from filelint._formats.paths import find_files
from filelint._jobs.report.job import review_catalog
from filelint._output.html.page import asset, digest
from filelint._output.html.report import report_page
from filelint._settings import Settings
from filelint._store.entries import Catalog

HERE = Path(__file__).resolve().parent
SAMPLE = bundle.ROOT / "samples" / "catalog.mrk"
MOST_BYTES = 15_000_000


def page() -> str:
    def read(name: str) -> str:
        return (HERE / name).read_text(encoding="utf-8")

    css = asset("page.css") + read("page.css")
    script = "".join(map(read, ("engine.js", "ask.js", "check.js", "sort.js", "page.js")))
    # The report is shown in a frame, which inherits this policy.
    report, _ = report_page(review_catalog(Catalog(find_files([SAMPLE])), Settings()))
    report_css, report_script = re.findall(r"sha256-[\w+/=]+", report)[:2]
    policy = (
        "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; "
        f"worker-src data:; style-src {digest(css)} '{report_css}'; script-src "
        f"{digest(script)} '{report_script}' blob: 'wasm-unsafe-eval'"
    )
    carried = bundle.pyodide_files() | {"packages.zip": bundle.packages()}
    environment = Environment(
        loader=FileSystemLoader(HERE), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    return environment.get_template("page.html").render(
        policy=policy,
        css=css,
        script=script,
        worker=base64.b64encode(read("worker.js").encode()).decode(),
        carried={name: _packed(content) for name, content in carried.items()},
        licences=bundle.licences(),
        limits=limits,
        offered=offered(),
        sample=SAMPLE.read_text(encoding="utf-8"),
        version=__version__,
    )


def _packed(content: bytes) -> str:
    return base64.b64encode(gzip.compress(content, mtime=0)).decode()


if __name__ == "__main__":
    output = Path(sys.argv[1])
    output.parent.mkdir(parents=True, exist_ok=True)
    size = output.write_bytes(page().encode())
    if size > MOST_BYTES:
        sys.exit(f"{output} has {size:,} bytes: too many to send by email.")
    print(f"Wrote {output}: {size / 1e6:.1f} MB.")
