"""Text that was copied from a MARC editor, with its tag or without."""

import re

from filelint._errors import FilelintError
from filelint._headings.marc_fields import Definition, definition, linked_tag
from filelint._headings.name_elements import Subfields
from filelint._record import Field

# As MarcEdit, OCLC and most catalogs show a field: 245 14 $aThe mill; =245  14$aThe mill.
_FIELD = re.compile(r"=?(\d{3})[ \t]{0,3}([\d_#\\ ][ \t]?[\d_#\\ ]|)[ \t]{0,3}(\S.*)", re.DOTALL)
# In double quotation marks a shell takes the backslash from =100  1\$a.
_LOST_BACKSLASH = re.compile(r"^(=\d{3}  \d)(?=\$)")
# OCLC shows no $a: 245 14 The mill; 100 1  Reed, Ann; 650  0 Mills.
_UNMARKED = re.compile(
    r"((\d{3})[ \t]{1,2}(?:[\d_#\\]{2}|[\d_#\\][ \t][\d_#\\]|\d ?)[ \t])"
    r"((?:[\"“'\[¿¡]|[a-z]{2}-)?(\w).*)"
)
_DAGGER = re.compile(r"[‡ǂ](?=[a-z0-9])")
_DOLLAR_OR_BAR = re.compile(r"[$|](?=[a-z0-9])")
# Without a tag or $a to vouch for it, the sign must be no part of a word (Ca$h) or a sum ($5).
_LONE_MARK = re.compile(
    r"(?:(?<=[,.;:/)-])|^)[$|](?=[a-z])|(?<= )[$|](?=[a-z] )|(?<![A-Z])[$|](?=[a-z][A-Z\d(])"
)
# In a title $5 is money, unless what follows is a link, an identifier or a library's code.
_DOLLAR_IN_TITLE = re.compile(
    r"\$(?=[a-z]|6 ?\d{3}-|8 ?\d+(?:\.\d+)?\\|[01] ?(?:\(|http)|5 ?[A-Z]{2})"
)


def pasted_field(text: str) -> tuple[Field, Definition] | None:
    """Return the MARC field that the text spells out, or None if it is plain text."""
    found = _FIELD.fullmatch(text.strip())
    if not found:
        return None
    if text.startswith("="):
        found = _FIELD.fullmatch(_LOST_BACKSLASH.sub(r"\1_", text.strip())) or found
    tag, indicators, data = found.groups()
    mark = _DAGGER.search(data) or _DOLLAR_OR_BAR.search(data)
    if not mark:
        return None
    opens = mark.start() == 0 and data[1] in "a368iw"
    if not opens and not (indicators.strip() and (mark[0] != "$" or _LONE_MARK.search(data))):
        return None  # "100 ways to save $5" is a title.
    by_tag = definition(tag)
    is_title = by_tag is not None and by_tag.kind == "title"
    subfields = _subfields(data, _DOLLAR_IN_TITLE if is_title and mark[0] == "$" else mark[0])
    field = Field.of(
        tag, re.sub(r"[_#\\]", " ", indicators[:1] + indicators[-1:]).ljust(2), subfields
    )
    field = field._replace(data=field.data.replace("{dollar}", "$"))
    defined = definition(linked_tag(field)) or definition(linked_tag(field), authority=True)
    if not defined:
        raise FilelintError(f"Field {field.tag} holds no heading, so it has no place in the file.")
    return field, defined


def untagged_subfields(text: str) -> Subfields:
    """The subfields of a heading that was copied without its tag: Mills ǂx History."""
    if not ("$" in text or "|" in text or "ǂ" in text or "‡" in text):
        return []
    mark = _DAGGER.search(text) or _LONE_MARK.search(text)
    # In Khoisan names ǂ is a letter, and no subfield's code runs into a word in small letters.
    if not mark or (mark[0] == "ǂ" and not re.search(r"ǂ[a-z0-9][ A-Z\d(]", text)):
        return []
    subfields = _subfields(text, mark[0])
    return [(code, value) for code, value in subfields if value and code.isalpha()]


def _subfields(data: str, mark: str | re.Pattern[str]) -> Subfields:
    delimiter = f"{re.escape(mark)}(?=[a-z0-9])" if isinstance(mark, str) else mark
    head, *parts = (part.strip() for part in re.split(delimiter, data))
    subfields = [(part[:1], part[1:].strip()) for part in parts]
    return [("a", head), *subfields] if head else subfields


def with_first_code(text: str) -> str:
    """Add the $a that OCLC leaves out. Do not use this on lists, where "245 14 Ways" is a title."""
    if (found := _UNMARKED.fullmatch(text)) and not pasted_field(text):
        opening, tag, data, letter = found.groups()
        if not letter.islower() and (definition(tag) or definition(tag, authority=True)):
            return f"{opening}‡a{data}"
    return text
