"""What the baseline and the decisions share: how their files are opened, and their headings."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from filelint._errors import FilelintError
from filelint._lint.support.forms import one_form


@contextmanager
def opened(path: Path) -> Iterator[TextIO]:
    """The file as text, though an editor may have saved it as UTF-16 or with other line ends."""
    with path.open("rb") as file:
        encoding = "utf-16" if file.read(2) in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    try:
        with path.open(encoding=encoding) as text:
            yield text
    except UnicodeError:
        raise FilelintError(
            f"{path}: it is not text in UTF-8. If it was edited, save it again as UTF-8."
        ) from None


def check_header(stored: object, header: dict[str, object], path: Path, what: str) -> None:
    """Refuse a stored file of another kind, or of a later release."""
    if not isinstance(stored, dict) or stored.get("format") != header["format"]:
        raise FilelintError(f"{path}: not a {what}.")
    version = stored.get("version")
    if not isinstance(version, int):
        raise FilelintError(f'{path}: its "version" should be a number, with no quotation marks.')
    if version not in range(1, int(str(header["version"])) + 1):
        raise FilelintError(
            f"{path}: its format is version {version}, and this filelint reads "
            f"version {header['version']}. A later release of filelint may read it."
        )


def plain_heading(heading: str) -> str:
    """A heading as stored files have it: the same in any encoding, whatever mark ends it."""
    heading = one_form(heading).replace("\xa0", " ")
    return heading.rstrip(" .,") or heading
