"""leftover-data: a sign, number or label of a computer system has been left in a heading."""

import re

from filelint._lint.rule import Rule
from filelint._lint.support.typos import ComposedSubfield, Typo, is_constructed, problems_of
from filelint._text.message import Template

_NUMBER = (
    r"\((?:OCoLC|DLC|DNLM|uri|[A-Z]{2}-\w+)\) ?[a-z]{0,3} ?\d[\dX-]{5,}"
    r"|\bfst\d{8}|:?!\d[\dX-]{6,}!|https?://\S+\w"
)
_VOCABULARY = r"(?:bisacsh|fast|gsafd|lcgft|lcsh)"
_REMOVE = Template("remove-leftover", 'Remove "{found}".')


def _is_subject(subfield: ComposedSubfield) -> bool:
    return subfield.point.defined.subdivided


def _has_other_words(subfield: ComposedSubfield) -> bool:
    """A letter alone before the number is no heading, but the code of a link: f!012345678!"""
    return is_constructed(subfield) and not re.match(
        rf"\W*(?:[a-z](?=!))?(?:{_NUMBER})", subfield.text
    )


_IDENTIFIER = Typo(
    rf"(?:[ ;,]+{_VOCABULARY})?[ ;,]*(?:{_NUMBER})",
    Template(
        "identifier-in-heading",
        '"{found}" is a record number or web address, not part of the heading.',
    ),
    Template("move-identifier", "Remove the number or address, or move it to $0."),
    "",
    "unsafe",
    _has_other_words,
)
_SIGN = Typo(
    r"(?<=[^\s\\|^~]) ?[\\|^~]+(?=\.? *$)",
    Template("stray-symbol", 'The subfield ends with a stray "{found}".'),
    _REMOVE,
    "",
    "unsafe",
    is_constructed,
)
_TYPOS = (
    Typo(
        r"(?<=[a-z]{3})\d{5,}(?=\.? *$)",
        Template("number-joined-to-word", 'The number "{found}" is joined to the end of a word.'),
        _REMOVE,
        "",
        "unsafe",
        lambda subfield: _is_subject(subfield) and not re.search(_NUMBER, subfield.text),
    ),
    _IDENTIFIER,
    _IDENTIFIER._replace(
        diagnosis=Template(
            "identifier-for-heading",
            'The subfield has a record number or web address, "{found}", instead of the heading.',
        ),
        remedy=Template(
            "give-heading-for-identifier",
            "Keep only the heading here, and move the number or address to $0.",
        ),
        right=None,
        fix=None,
        where=is_constructed,
    ),
    Typo(
        rf"(?:(?<=[.)]) ?2?| ; ){_VOCABULARY}\.? *$",
        Template(
            "vocabulary-code-in-heading",
            '"{found}" is the code of a vocabulary, not part of the heading.',
        ),
        Template("move-vocabulary-code", "Move the code to $2."),
        where=_is_subject,
    ),
    Typo(
        r"(?i) ?\[from old catalog\]",
        Template(
            "remark-in-heading",
            '"{found}" is a cataloger\'s remark, but it files as part of the heading.',
        ),
        _REMOVE,
        "",
        "unsafe",
    ),
    _SIGN,
    Typo(
        # Other digits may be part of a word: 4Kids, 10Years.
        r"^(?:0{1,2}(?=[A-Z][a-z]{2})|[01]?4(?=The ))",
        Template(
            "indicator-in-text",
            'The heading files under "{found}", which looks like an indicator typed in the wrong '
            "place.",
        ),
        Template("remove-indicator-from-text", 'Remove the "{found}", and check the indicators.'),
        "",
        "unsafe",
        lambda subfield: subfield.opens and not subfield.point.typed,
    ),
)
_LONG_NUMBER = re.compile(r"\d(?<=[a-z].)\d{4}")
_CUE = re.compile(r"[\\|^~!/)\[](?:(?<![/)\[])|(?<=://)|(?<=\)) ?[a-z]{0,3} ?\d|(?i:from old))")


def _cue(data: str) -> object:
    has_label = "fst" in data or "fast" in data or "csh" in data or "lcgft" in data
    if has_label or "gsafd" in data or data[2:3] in "014":
        return True
    return _CUE.search(data) or _LONG_NUMBER.search(data)


RULE = Rule(
    "leftover-data",
    lambda point: problems_of(point, _TYPOS),
    cue=_cue,
    explains=("split-heading", "stray-punctuation", "stray-space", "missing-separator"),
)
