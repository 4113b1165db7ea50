"""What filelint.html carries: Pyodide, the package, its pure dependencies, and their licences."""

import base64
import hashlib
import io
import json
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from importlib.metadata import Distribution, distribution
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from filelint._output.html.page import COMPILED_TEMPLATES, environment

_HERE = Path(__file__).resolve().parent
ROOT = _HERE.parents[1]
PYODIDE = "314.0.8"
_PYODIDE_SHA512 = (
    "74Wq1kXOC+CCEzAfxuRAO701nAcCMLjf8NrwvWpu8S41dVMXwXmLQ05dYB+F4e46AdnGo0oq7YHSVUpHsoarLQ=="
)
_PYODIDE_FILES = (
    "pyodide.mjs pyodide.asm.mjs pyodide.asm.wasm python_stdlib.zip pyodide-lock.json".split()
)
_DOWNLOADS = ROOT / "site" / "_downloads"
# What the jobs import, with what those import. Only the commands need Typer and Rich.
LIBRARIES = (
    "et_xmlfile jinja2 markdown-it-py markupsafe mdurl num2words openpyxl pymarc rapidfuzz "
    "unidecode"
).split()
_COPYLEFT = ("num2words/", "unidecode/")
_TABLE = re.compile(r"unidecode/x\w+\.py")
_LEFT_OUT = frozenset(["__pycache__", "_cli", "templates"])
# Large parts of the standard library that are only for programmers, mail or servers.
_NEVER_IMPORTED = re.compile(
    r"(_pyrepl|_pydecimal|_pydatetime|_pyio|doctest|pdb|pydoc\w*|pickletools|unittest|imaplib"
    r"|mailbox|smtplib|ftplib|poplib|wsgiref|xmlrpc|optparse|trace|profile|pstats|venv|dbm)[./]"
)
_LICENCE_FILE = re.compile(r"LICEN[CS]E|COPYING", re.IGNORECASE)


class Licence(NamedTuple):
    name: str
    version: str
    terms: str
    text: str


def pyodide_files() -> dict[str, bytes]:
    """Return them from its makers' npm package, which is fetched once."""
    archive = _DOWNLOADS / f"pyodide-{PYODIDE}.tgz"
    if not archive.exists():
        if not (npm := shutil.which("npm")):
            sys.exit("filelint.html needs npm to fetch Pyodide. `mkdocs build` needs none.")
        _DOWNLOADS.mkdir(exist_ok=True)
        fetch = [npm, "pack", "--silent", f"pyodide@{PYODIDE}"]
        subprocess.run(fetch, cwd=_DOWNLOADS, check=True, stdout=subprocess.DEVNULL)
    if base64.b64encode(hashlib.sha512(archive.read_bytes()).digest()).decode() != _PYODIDE_SHA512:
        sys.exit(f"{archive} is not Pyodide {PYODIDE} as published. Delete it, and build again.")
    with tarfile.open(archive) as package:
        members = {name: package.extractfile(f"package/{name}") for name in _PYODIDE_FILES}
        return {name: file.read() for name, file in members.items() if file}


def carried() -> dict[str, bytes]:
    """Return the files for the worker, with all their Python compiled.

    Compiling at every start took most of the time to the first answer. The libraries join Python's
    own in its zip file. filelint is unpacked, since it reads its tables as files.
    """
    files = pyodide_files()
    with zipfile.ZipFile(io.BytesIO(files["python_stdlib.zip"])) as standard:
        names = (name for name in standard.namelist() if not _NEVER_IMPORTED.match(name))
        libraries = {name: standard.read(name) for name in names if not name.endswith("/")}
    libraries |= _library_files()
    # Those who receive the page are owed these sources. The tables need no compiling.
    sources = {name: text for name, text in libraries.items() if name.startswith(_COPYLEFT)}
    to_compile = {name: text for name, text in libraries.items() if not _TABLE.match(name)}
    own = dict(sorted(_compiled(_own_files(), "filelint", files).items()))
    return files | {
        "python_stdlib.zip": _zipped(_compiled(to_compile, "libraries", files) | sources),
        # The worker writes these files far sooner than Python would unpack a zip file.
        "filelint.json": json.dumps(
            [(name, len(content)) for name, content in own.items()]
        ).encode(),
        "filelint.bin": b"".join(own.values()),
    }


def _compiled(sources: dict[str, bytes], name: str, pyodide: dict[str, bytes]) -> dict[str, bytes]:
    """The result is kept among the downloads until a source changes."""
    packed, script = _zipped(sources), _HERE / "compile.mjs"
    digest = hashlib.sha256(packed + script.read_bytes() + PYODIDE.encode()).hexdigest()[:16]
    kept = _DOWNLOADS / f"compiled-{name}-{digest}.zip"
    if not kept.exists():
        if not (node := shutil.which("node")):
            sys.exit("filelint.html needs Node to compile its Python. `mkdocs build` needs none.")
        with TemporaryDirectory(dir=_DOWNLOADS) as temporary:
            folder = Path(temporary)
            for file, content in (pyodide | {"sources.zip": packed}).items():
                (folder / file).write_bytes(content)
            subprocess.run(
                [node, script, folder, folder / "sources.zip", folder / "out"], check=True
            )
            for stale in _DOWNLOADS.glob(f"compiled-{name}-*.zip"):
                stale.unlink()
            (folder / "out").replace(kept)
    with zipfile.ZipFile(kept) as compiled:
        return {file: compiled.read(file) for file in compiled.namelist()}


def _zipped(files: dict[str, bytes]) -> bytes:
    """The files are only stored, since the page compresses the whole."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(name), content)
    return packed.getvalue()


def _own_files() -> dict[str, bytes]:
    files = {}
    for folder, place in (("filelint", "filelint"), ("rule_docs", "filelint/_rule_docs")):
        for path in (ROOT / folder).rglob("*"):
            inner = path.relative_to(ROOT / folder)
            if path.is_file() and _LEFT_OUT.isdisjoint(inner.parts):
                files[f"{place}/{inner.as_posix()}"] = path.read_bytes()
    with TemporaryDirectory() as folder:
        environment().compile_templates(folder, zip=None, ignore_errors=False)
        place = COMPILED_TEMPLATES.resolve().relative_to(ROOT).as_posix()
        return files | {
            f"{place}/{path.name}": path.read_bytes() for path in Path(folder).iterdir()
        }


def _library_files() -> dict[str, bytes]:
    return {
        file.as_posix(): file.read_binary()
        for library in map(distribution, LIBRARIES)
        for file in library.files or ()
        if (file.suffix == ".py" or file.name == "METADATA") and ".." not in file.parts
    }


def licences() -> list[Licence]:
    """Pyodide's package has no licence texts, so those of its parts are kept in licences/."""

    def kept(name: str, version: str, terms: str, more: str) -> Licence:
        text = (_HERE / "licences" / f"{name.lower()}.txt").read_text(encoding="utf-8")
        return Licence(name, version, terms, f"{more}\n\n{text}")

    return [
        kept("Pyodide", PYODIDE, "MPL-2.0", "Its source is at https://github.com/pyodide/pyodide"),
        kept(
            "Python",
            "in Pyodide",
            "PSF-2.0",
            "Its standard library is compiled, and some unused modules are left out. The licences "
            "of the software that it incorporates are at https://docs.python.org/3/license.html",
        ),
        kept(
            "Emscripten", "in Pyodide", "MIT", "See https://github.com/emscripten-core/emscripten"
        ),
        *(_licence(distribution(name)) for name in LIBRARIES),
    ]


def _licence(library: Distribution) -> Licence:
    about = library.metadata
    classified = (c for c in about.get_all("Classifier") or () if c.startswith("License ::"))
    terms = (
        about.get("License-Expression")
        or ", ".join(each.rpartition(":: ")[2] for each in classified)
        or about["License"].partition("\n")[0]
    )
    files = [file for file in library.files or () if _LICENCE_FILE.match(file.name)]
    text = "\n\n".join(file.read_text(encoding="utf-8") for file in files)
    return Licence(about["Name"], library.version, terms, text or about.get("License") or terms)
