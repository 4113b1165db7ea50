"""Where each record begins and ends, in MARC that has a field to a line and no closing mark."""

import re

from filelint._formats.pieces import Span, end_of_padding

# These serve for bytes and for text, so a no-break space is given in both forms.
_SPACE = r"[ \t\xa0\xc2]"
LABEL = r"(?:(?:MARC )?(?:LEADER|Leader|LDR)|\.?000\.?)"
BARE_LEADER = r"(?:\d{5}| {5})[a-z][a-z\d][^\r\n]{5}(?:\d{5}| {5})[^\r\n]{3,7}(?![^\r\n])"
BOUNDARY = r"\*\*\* DOCUMENT BOUNDARY \*\*\*"
_CONNEXION = rf"(?:OCLC|ARN):?{_SPACE}+(?:\d+|NEW)\b"
# What stands before a record's first field. yaz-marcdump puts its remarks in parentheses.
OPENING = (
    rf"{BARE_LEADER}|{_SPACE}{{0,40}}(?:{BOUNDARY}|{_CONNEXION}"
    rf"|{LABEL}:?{_SPACE}+(?:\|a[a-z]|[\d#*^]{{5}}[a-z]|[a-z]{{2}}[^\r\n]{{3}}22))"
    r"|\([A-Z][a-z]+ [a-z ]+ at offset \d"
)
# Sierra's staff screens put a letter for the group of fields before the tag.
TAG = (
    rf"{_SPACE}{{0,40}}(?:[a-z]{_SPACE}{{1,3}})?\.?(?!000)(\d{{3}})"
    rf"(?:\.[ |]|{_SPACE}|[\d_#\\][\d _#\\])"
)
FOOTER = r"[ \t]*(?:Action Status|Delete Holdings|Workflow-In Process)"

_PADDING = re.compile(rb"(?:[ \t\x00\x1a]*[\r\n]|\xef\xbb\xbf)*(?:[ \t\x00\x1a]*\Z)?")
_FIELD_AT = re.compile(f"(?!{OPENING}){TAG}".encode())
_NEXT_FIELD = re.compile(rb"[\r\n]" + _FIELD_AT.pattern)
_AT_FOOTER = re.compile(FOOTER.encode())
_MAY_END = re.compile(
    rb"(?:\r\r\n|\r\n|\n|\r(?!\r?\n))(?=[ \t\x1a]*(?:[\r\n]|\Z)|(?:\xef\xbb\xbf)?(?:%s))"
    % OPENING.encode()
)
_TITLE_LINE = re.compile(rb"[\r\n][ \t]{0,40}(?:[a-z][ \t]{1,3})?\.?245")
_TITLE = b"245"


def find_record(held: bytes, at: int) -> Span | None:
    start = end_of_padding(_PADDING, held, at)
    if start == len(held):
        return None
    first = _FIELD_AT.match(held, start) or _NEXT_FIELD.search(held, start)
    at, has_title = (first.end(), first[1] == _TITLE) if first else (len(held), False)
    while gap := _MAY_END.search(held, at):
        has_title = has_title or _TITLE_LINE.search(held, at, gap.start()) is not None
        at = end_of_padding(_PADDING, held, gap.end())
        field = _FIELD_AT.match(held, at)
        # Pasted text often has empty lines between its fields. So a record with no opening line is
        # known to begin where the tags start again; but Connexion puts 049 after the title.
        tag = field[1] if field else b"001"
        starts_again = tag == b"001" or (has_title and tag <= _TITLE and tag != b"049")
        if starts_again and not _AT_FOOTER.match(held, at):
            return start, gap.start()
        has_title = has_title or tag == _TITLE
    return start, start + len(held[start:].rstrip(b"\r\n\x1a"))
