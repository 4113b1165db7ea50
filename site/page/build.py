"""Make filelint.html, the one file that runs filelint in a browser.

python site/page/build.py OUTPUT [ADDRESS OF THE MANUAL]

By default the page expects the manual in its own folder.
"""

import base64
import gzip
import sys
from pathlib import Path

import bundle
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from filelint import __version__
from filelint._browser import limits
from filelint._browser.choices import offered
from filelint._output.html.page import asset, digest, render_part
from filelint._output.html.report import SCRIPTS as REPORT_SCRIPTS

HERE = Path(__file__).resolve().parent
SAMPLE = bundle.ROOT / "samples" / "catalog.mrk"
MOST_BYTES = 15_000_000
STYLES = ("page.css", "tabs.css")
# They share one scope, and each uses only those before it until the page has started.
SCRIPTS = (
    *("engine.js", "shell.js", "catalog.js", "files.js", "check.js", "long_list.js", "browse.js"),
    *("heading.js", "changes.js", "sort.js", "ask.js", "start.js"),
)


def page(manual: str) -> str:
    def read(name: str) -> str:
        return (HERE / name).read_text(encoding="utf-8")

    css = "".join([*map(asset, ("page.css", "report.css")), *map(read, STYLES)])
    script = "".join([*map(asset, REPORT_SCRIPTS.split()), *map(read, SCRIPTS)])
    policy = (
        "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; worker-src data:; "
        f"style-src {digest(css)}; script-src {digest(script)} blob: 'wasm-unsafe-eval'"
    )
    environment = Environment(
        loader=FileSystemLoader(HERE), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    return environment.get_template("page.html").render(
        policy=policy,
        css=css,
        script=script,
        worker=base64.b64encode(read("worker.js").encode()).decode(),
        carried={name: _packed(content) for name, content in bundle.carried().items()},
        licences=bundle.licences(),
        limits=limits,
        offered=offered(),
        manual=manual,
        rule_dialog=render_part("rule_dialog.html"),
        sample=SAMPLE.read_text(encoding="utf-8"),
        version=__version__,
    )


def _packed(content: bytes) -> str:
    return base64.b64encode(gzip.compress(content, mtime=0)).decode()


if __name__ == "__main__":
    output = Path(sys.argv[1])
    output.parent.mkdir(parents=True, exist_ok=True)
    size = output.write_bytes(page(sys.argv[2] if sys.argv[2:] else "browser.html").encode())
    if size > MOST_BYTES:
        sys.exit(f"{output} has {size:,} bytes: too many to send by email.")
    print(f"Wrote {output}: {size / 1e6:.1f} MB.")
