"""A delimiter that opens no subfield, and would take the text after it out of the heading.

It is either damage, or a dollar sign that was typed as it is where $ stands for the delimiter.
"""

import re

from filelint._record import DELIMITER

# True of every field that `rejoined` would change, and of few others; given no `sign`.
CUE = re.compile(
    r"\x1f[^a-hknpsw](?:(?<![a-z0-9])|(?<=[\w ]\x1f[a-z])[a-z]"
    r"""|(?:(?<=[ (\["'“‘/A-Z-]\x1f\d)|(?<=\x1fa\x1f\d))"""
    r"(?!(?<=6)\d{3}-\d\d|(?<=8)[\d.]+\\|\()[\d.,]*(?:[kKmMB]|bn)?(?!\w))"
)
_NO_HEADING = frozenset(map(str, (250, 260, 264, 310, 362, *range(663, 690))))
_LOCAL_CODES = "#*@%&=?+"  # MARC 21 leaves the signs to local use, and systems do use these
_REST_OF_A_WORD = re.compile("[a-z]{2}")
# The codes that MARC 21 has never defined in each transcribed title. NORMARC uses $w.
_UNDEFINED = {"245": "ijlmoqrtuvxyz", "246": "jlmoqrtuvxyz", "740": "ijlmoqrtuvxyz"}
_COUNT_AT = {"130": 0, "630": 0, "730": 0, "740": 0} | dict.fromkeys(
    ("222", "240", "242", "243", "245", "440", "830"), 1
)
_BEFORE_A_SUM = re.compile(r"""(?:[ (\["'“‘/-]|\b(?:US|AU?|CA?|NZ|HK|R))\Z""")
_SUM = r"\d+(?:[.,]\d+)*(?:[kKmMB]|bn)?"
_SUM_IN_PROSE = re.compile(rf"(?!\d ){_SUM}[,:]? (?:[^\W\d]{{2}}|a )|\d [mb]illion|\d+,\d{{3}}\b")
_SUM_IN_TITLE = re.compile(rf"(?![09]\d*\Z|6 ?\d{{3}}-\d\d|8 ?[\d.]+(?:\\|\Z)){_SUM}(?!\w)")
_SOURCE_OR_LIBRARY = re.compile(r"[0-9](?: ?\(| http| [A-Z]{2}\S*\Z)")


def rejoined(tag: str, indicators: str, data: str, sign: str) -> tuple[str, str]:
    """The data with each stray delimiter read as text, and the text around the first of them.

    `sign` is what the format writes for a delimiter, if that is a character of ordinary text.
    """
    if tag < "100" or tag in _NO_HEADING:
        return data, ""
    head, *parts = data.split(DELIMITER)
    subfields: list[str] = []
    spot, has_a = "", DELIMITER + "a" in data
    for part in parts:
        before = subfields[-1] if subfields else ""
        if before[:1] in ("", "6", "8"):
            if not _has_no_code(tag, " ", part) or (part[0].isupper() and has_a):
                subfields.append(part)
                continue
            subfields.append(f"a{part}")
        elif is_dollar(tag, before, part) or _is_after_article(tag, indicators, before, sign):
            subfields[-1] += (sign or "$") + part
        elif _has_no_code(tag, before, part) or (sign and not part):
            subfields[-1] += sign + part
        else:
            subfields.append(part)
            continue
        spot = spot or f"{before[1:][-12:]}${part[:16]}"
    return DELIMITER.join([head, *subfields]), spot


def is_dollar(tag: str, before: str, part: str) -> bool:
    """Whether a sum of money follows, and not a subfield with a digit for its code."""
    if not (before == "a" or _BEFORE_A_SUM.search(before[1:][-4:])) or before[0].isdigit():
        return False
    if tag in _UNDEFINED:
        return bool(_SUM_IN_TITLE.match(part) and not _SOURCE_OR_LIBRARY.match(part))
    return bool(_SUM_IN_PROSE.match(part))


def _is_after_article(tag: str, indicators: str, before: str, sign: str) -> bool:
    """No title ends just where its count says that filing begins: The $pirit of giving."""
    count = indicators[_COUNT_AT[tag]] if sign and tag in _COUNT_AT else ""
    return before[0] == "a" and count == str(len(before) - 1) and before[-1] in " '’-"


def _has_no_code(tag: str, before: str, part: str) -> bool:
    code = part[:1]
    if not part.strip() or "0" <= code <= "9" or code in _LOCAL_CODES:
        return False
    if not (code.isascii() and code.isalpha()):
        return True
    if code.isupper():  # Some systems have local subfields so coded.
        return tag == "245" or (before.endswith(" ") and bool(_REST_OF_A_WORD.match(part, 1)))
    follows_text = len(before) > 1 and (before[-1].isalnum() or before[-1] == " ")
    return follows_text and code in _UNDEFINED.get(tag, "") and "a" <= part[1:2] <= "z"
