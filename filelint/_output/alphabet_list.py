"""The alphabets that --alphabet accepts, for `filelint rule alphabets`."""

from collections.abc import Iterator
from unicodedata import name as unicode_name

from filelint._orders.alphabet import alphabet_names
from filelint._output.terminal import Terminal, visible, wrapped
from filelint._tables import Tables, columns


def alphabet_rows(tables: Tables) -> list[dict[str, str]]:
    rows = (tables._replace(alphabet=tag).alphabet_row for tag in alphabet_names(tables))
    return [dict(zip(columns("alphabets"), row, strict=True)) for row in rows]


def alphabet_lines(tables: Tables, terminal: Terminal) -> Iterator[str]:
    yield terminal.paint("Alphabets that `--alphabet` accepts; * marks the one in use", "bold")
    rows = alphabet_rows(tables)
    tag_width, name_width = (max(len(row[column]) for row in rows) for column in ("tag", "name"))
    for row in rows:
        mark = "*" if row["tag"] == tables.alphabet else " "
        opening = f"{mark} {row['tag']:{tag_width}}  {visible(row['name']):{name_width}}  "
        letters = " ".join(filter(_is_shown_alone, row["letters"].split()))
        spelled = f"; {row['spelled']}" if row["spelled"] else ""
        yield from wrapped(letters + spelled, terminal.width, opening)
    yield ""
    note = (
        "Letters joined by = file as one, and other accents are ignored. The Cyrillic and Arabic "
        "lists also place the letters of neighboring languages."
    )
    yield from wrapped(note, terminal.width)


def _is_shown_alone(letter: str) -> bool:
    """A terminal can draw a vowel or a final consonant of Hangul only within a syllable."""
    return not unicode_name(letter[0], "").startswith(("HANGUL JUNGSEONG", "HANGUL JONGSEONG"))
