"""Text that shows whole records, and so must never be taken for a list of headings."""

import re

_LINES = 60  # how many are looked at
_EXPORT = "Export the records as MARC, or the headings as a table"
_MARKED = re.compile(r"(?:[$|ǂ‡▼\x1f]| ß)[a-z]")
_FIXED_FIELD = re.compile(r"\W*(?:[a-z]\s+)?008\W+a?[\d|]{6}[a-z|# ].{25}")
_CONNEXION_CODES = re.compile(r"\bType:?\s+[a-z]\s+(?:ELvl|Upd status)")
# What each is, how most of its lines begin, and a line that it must have.
_TAGGED = (
    ("a list of citations in RIS", r"[A-Z][A-Z0-9]  -", r"TY  - "),
    ("a list of citations from PubMed", r"[A-Z][A-Z ]{3}- | {6}\S", r"PMID- "),
    ("a list of citations from EndNote", r"%[0-9A-Z@!] ", r"%0 "),
    ("a list of citations from RefWorks", r"[A-Z][A-Z0-9] ", r"RT [A-Z][a-z]"),
    ("a list of citations from Web of Science", r"[A-Z][A-Z0-9]( |$)|   \S", r"PT [JBSPC]$"),
    ("a list of citations in BibTeX", r"\s*(@\w+\s*\{|[\w-]+\s*=|\}|%)", r"@\w+\s*\{"),
    ("PICA, not MARC 21", r"[012]\d\d[A-Z@](/\d\d)? ", r"00[23]@ "),
    ("MAB2, not MARC 21", r"\d{3}[a-z ]|### ", r"### \d{5}.M2\.0"),
    ("danMARC2, not MARC 21", r"\w{3} \d\d \*\w|\s|\$$", r"(001|245) \d\d \*a"),
    ("a Symphony flat file with no MARC record", r"\.\w+\.|\*\*\* |FORM=", r"\*\*\* DOCUMENT B"),
)
_LABEL = re.compile(
    r"(?i)\s*(?:dc\.|dc:)?(?:(?:main|uniform|personal|corporate|added|other) )?"
    r"(title|author|creator|name|contributor|subject|series|edition|description|note|summary"
    r"|publi(?:sher|shed|cation)|imprint|isbn|issn|call n(?:o|umber)|language|format|location"
    r"|physical desc[a-z]*)(?:s|\(s\))?(?: info(?:rmation)?| term)?\.?(?:\s*:(?:\s|$)|\t|  )"
)


def _top(text: str) -> list[str]:
    return [line for line in re.split(r"[\r\n]+", text)[: 3 * _LINES] if line.strip()][:_LINES]


def field_lines_in(text: str, *, sure: bool = False, pasted: bool = False) -> str:
    """ "flat" or "lines", if the text is MARC with a field to a line; else an empty string.

    Heading fields alone are a list of headings, unless they were `pasted` as one record. To be
    `sure`, nothing else may stand before the record, as it does in a manual.
    """
    if not re.search(r"[\r\n]\W{0,40}(?:[a-z]\s{1,3})?\d{3}", text[:10_000]):
        return ""
    from filelint._formats.marc.line_records import OPENING, TAG

    lines = _top(text)
    opens = [bool(re.match(OPENING, line) or _CONNEXION_CODES.search(line)) for line in lines]
    found = (
        None if opening else re.match(TAG, line) for line, opening in zip(lines, opens, strict=True)
    )
    fields = [(match[1], match.string) for match in found if match]
    if not fields or (sure and not (opens[0] or fields[0][1] is lines[0])):
        return ""
    if any(line.startswith(f".{tag}. ") and "|a" in line[:12] for tag, line in fields):
        return "flat"
    if any(re.match(r"\d{3} \d\d \*[a-z]", line) for _, line in fields):
        return ""
    marked = [tag for tag, line in fields if _MARKED.search(line)]
    is_coded = marked or any(tag in ("001", "245") for tag, _ in fields)
    if (
        (any(opens) and (is_coded or 2 * len(fields) >= len(lines)))
        or any(map(_CONNEXION_CODES.search, lines))
        or any(_FIXED_FIELD.match(line) for _, line in fields)
    ):
        return "lines"
    describes = any(tag < "100" or "250" <= tag < "400" or "500" <= tag < "600" for tag in marked)
    # Empty lines separate the records, each of which has one title.
    titles = [
        len(re.findall(r"(?m)^\W{0,40}(?:[a-z]\s{1,3})?245", block)) for block in _blocks(text)
    ]
    is_record = marked and (describes or pasted) and max(titles) == 1
    return "lines" if is_record and 2 * len(fields) > max(len(lines), 2) else ""


def _blocks(text: str) -> list[str]:
    return re.split(r"\n[ \t]*\n", re.sub(r"\r\n?", "\n", text))


def other_display(text: str) -> str:
    """Return what the text is and what to do, if it shows records in a form that is not read."""
    lines = _top(text)
    for what, usual, needed in _TAGGED:
        if any(re.match(needed, line) for line in lines[:10]):
            alike = sum(re.match(usual, line) is not None for line in lines)
            if alike > 1 and 2 * alike > len(lines):
                return f"{what}. {_EXPORT}"
    labels = [found[1].lower() for line in lines if (found := _LABEL.match(line))]
    kinds = set(labels)
    repeats = len(kinds) > 1 and labels.count("title") > 1
    if "title" in kinds and (len(kinds) > 2 or repeats) and 4 * len(labels) >= len(lines):
        return (
            'a labelled display of records ("Title:" and so on), without MARC tags. '
            "Copy the MARC view instead, or export the records as MARC"
        )
    return ""
