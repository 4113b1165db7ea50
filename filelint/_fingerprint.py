"""A fingerprint of the rules and tables that make keys, which also change between releases."""

import hashlib
from functools import cache
from pathlib import Path

KEY_MAKERS = ("_tables", "_headings", "_orders")


@cache
def fingerprint(package: Path = Path(__file__).parent) -> str:
    paths = (path for folder in KEY_MAKERS for path in (package / folder).rglob("*"))
    names = (path.relative_to(package) for path in paths if path.suffix in (".py", ".tsv"))
    digest = hashlib.sha256()
    # Read as text, and in one order, so that Windows has the same fingerprint.
    for name in sorted(names, key=Path.as_posix):
        digest.update((package / name).read_text(encoding="utf-8").encode())
    return digest.hexdigest()
