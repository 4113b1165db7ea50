"""missing-separator: a comma or space is missing, so that two elements or words run together."""

import re
from collections.abc import Iterator

from filelint._headings.date_grammar import could_be_a_life
from filelint._headings.heading import PERSONS
from filelint._headings.punctuation import is_initials
from filelint._headings.vocabulary import vocabulary
from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.delimiters import lost_delimiters
from filelint._lint.support.typos import (
    LETTER,
    LETTER_END,
    ComposedSubfield,
    TextEdit,
    Typo,
    edited,
    is_constructed,
    problems_of,
    subfields_of,
)
from filelint._lint.support.wording import listed
from filelint._record import DELIMITER
from filelint._text.message import Template

_AYN = "ʻʼ‘'"
_LONGEST_TERM = 200
_LONGEST_ABBREVIATION = 3  # letters
_CLOSING_DATES = re.compile(r"\d{4}-(?:\d{4})?[.,]? *$")
# A place may have a dash in its own name, which its qualifier then follows.
_DASH_IN_NAME = re.compile(r"[^()]*[^\s()-]--(?:(?!--)[^()\d])+ \([^()\d]+\)\.? *")

_NO_SPACE_AFTER_COMMA = Template("no-space-after-comma", "There is no space after a comma.")
_NO_SPACE_AFTER_PERIOD = Template("no-space-after-period", "There is no space after a period.")
_ADD_SPACE = Template("add-space", "Add the space.")
_WORDS_JOINED = Template("systems-join-words", "Some catalog systems sort the two words as one.")
_DATES_JOINED = Template("dates-joined-to-name", "The dates are joined to the name.")
_NO_COMMA_BEFORE_DATES = Template(
    "no-comma-before-dates", "There is no comma before the dates, so they file as part of the name."
)
_SEPARATE_DATES = Template(
    "separate-dates", "Add a comma before the dates. In a MARC record, put them in $d."
)
_QUALIFIER_JOINED = Template(
    "no-space-before-qualifier",
    "There is no space before the parenthesis, so the qualifier is joined to the word before it.",
)
_DASH_FOR_SUBFIELD = Template(
    "dash-for-subdivision", "A subdivision follows a dash instead of being in its own subfield."
)
_CODE_SUBDIVISION = Template("code-subdivision", "Replace the dash with $v, $x, $y or $z.")
_NO_COMMA_AFTER_SURNAME = Template(
    "no-comma-after-surname", "There is no comma between the surname and the forenames."
)
_ADD_COMMA = Template("add-comma", "Add a comma after the surname.")
_SURNAME_WITHOUT_COMMA = Template(
    "surname-without-comma",
    "The name is entered as a surname but has no comma, so all of it files as the surname.",
)
_SEMICOLON_IN_NAME = Template("semicolon-in-name", "The name has a semicolon and no comma.")
_COMMA_OR_TWO_FIELDS = Template(
    "comma-or-two-headings",
    "If it names two people, give each a heading. If it names one, change the semicolon to a "
    "comma.",
)
_ADD_COMMA_OR_INVERT = Template(
    "add-comma-or-invert",
    'If "{first}" is the surname, add a comma after it. If the surname comes last, invert the '
    "name.",
)
_ADD_COMMA_OR_RECODE = Template(
    "add-comma-or-recode",
    'If "{first}" is the surname, add a comma after it. If the surname comes last, invert the '
    "name. If there is no surname, change the first indicator to 0, or for a corporate body "
    "change the tag to {tag}.",
)


def _spaced_before_capital(found: re.Match[str]) -> str:
    following = found.string[found.end() : found.end() + 2].lstrip(_AYN)[:1]
    return found[0] + " " if following.isupper() or following.isdigit() else found[0]


def _spaced_between_words(found: re.Match[str]) -> str:
    """Amazon.com and ASP.NET are single words."""
    before = found.string[found.start() - 1]
    after = found.string[found.end() : found.end() + 2]
    return found[0] + " " if before.islower() and after.istitle() else found[0]


def _is_in_personal_name(subfield: ComposedSubfield) -> bool:
    return subfield.point.kind in PERSONS and is_constructed(subfield)


def _is_name_or_topic(subfield: ComposedSubfield) -> bool:
    """A body or a work may style its name as it likes: Land.Digital."""
    return is_constructed(subfield) and subfield.point.kind in (*PERSONS, "place", "topic")


def _may_have_qualifier(subfield: ComposedSubfield) -> bool:
    """The kind of typed text is a guess, so there a qualifier is known by closing its element."""
    return (
        subfield.text.rstrip(".,").endswith(")")
        if subfield.point.typed
        else is_constructed(subfield)
    )


def _may_hide_a_subheading(subfield: ComposedSubfield) -> bool:
    """Harbor University.Library, in a name that is coded or reads as a body's."""
    point = subfield.point
    if not (point.typed or (point.kind == "corporate" and is_constructed(subfield))):
        return False
    # A first word may be styled so: Open.Library.
    following = re.findall(r"(?<=[a-z]\.)[A-Z][a-z]+", subfield.text.partition(" ")[2])
    return any(vocabulary(point.code.tables).has(word, "corporate") for word in following)


def _ends_in_a_life(subfield: ComposedSubfield) -> bool:
    """The number of a standard looks like dates, and follows a word in capitals: ISO 1913-1993."""
    found = _CLOSING_DATES.search(subfield.text)
    if not found or subfield.code != "a":
        return False
    name = subfield.text[: found.start()].strip()
    return could_be_a_life(found[0]) and not (name.isupper() and name.isalpha())


def _is_coded_subject(subfield: ComposedSubfield) -> bool:
    """A body's name may have a dash of its own: University of Wisconsin--Madison."""
    point = subfield.point
    is_term = point.defined.kind in ("topic", "place")
    is_prose = len(subfield.text) > _LONGEST_TERM
    is_one_place = point.defined.kind == "place" and _DASH_IN_NAME.fullmatch(subfield.text)
    return is_term and point.defined.tag[0] == "6" and not (point.typed or is_prose or is_one_place)


_COMMA = Typo(
    # Chemical names have commas of their own: N,N-dimethyl; cis,trans-isomers.
    rf"(?<={LETTER_END}{LETTER_END})[,،](?={LETTER_END}{{2}}|\d{{4}}|[A-Z]\b)(?![a-z]{{1,7}}-)",
    _NO_SPACE_AFTER_COMMA,
    _ADD_SPACE,
    r"\g<0> ",
    "unsafe",
    is_constructed,
    in_general=_WORDS_JOINED,
)
_TYPOS = (
    _COMMA._replace(
        pattern=rf"(?:(?<={LETTER_END})|(?<=\.)),(?=\w)",
        right=_spaced_before_capital,
        fix="safe",
        where=_is_in_personal_name,
    ),
    _COMMA,
    _COMMA._replace(severity="note", fix=None, where=lambda subfield: subfield.is_transcribed),
    Typo(
        rf"(?<={LETTER})\.(?={LETTER}{{2}})",
        _NO_SPACE_AFTER_PERIOD,
        _ADD_SPACE,
        _spaced_between_words,
        "unsafe",
        _is_name_or_topic,
        in_general=_WORDS_JOINED,
    ),
    Typo(
        rf"(?<={LETTER}{{3}})\.(?=[A-Z][a-z]{{2}})",
        _NO_SPACE_AFTER_PERIOD,
        _ADD_SPACE,
        ". ",
        "unsafe",
        _may_hide_a_subheading,
        in_general=_WORDS_JOINED,
    ),
    Typo(
        rf"(?<={LETTER}{{2}})\d(?=\d{{3}}-(?:\d{{4}})?[.,]? *$)",
        _DATES_JOINED,
        _SEPARATE_DATES,
        rf",{DELIMITER}d\g<0>",
        "unsafe",
        lambda subfield: _is_in_personal_name(subfield) and _ends_in_a_life(subfield),
    ),
    Typo(
        # Not Copper(II) or Poly(A).
        rf"(?<={LETTER_END}{LETTER_END})(?<![A-Z])\((?=[A-Z][a-z.])",
        _QUALIFIER_JOINED,
        _ADD_SPACE,
        " (",
        "unsafe",
        _may_have_qualifier,
    ),
    Typo(
        r"(?<=[^\s-]) ?-- ?(?=[A-Z]|[a-z]+\.? *$)",
        _DASH_FOR_SUBFIELD,
        _CODE_SUBDIVISION,
        where=_is_coded_subject,
    ),
)
_DATES_IN_NAME = Typo(
    r"(?<=[^\s,،(\d-]) (?=\d{4}-(?:\d{4})?[.,]? *$)",
    _NO_COMMA_BEFORE_DATES,
    _SEPARATE_DATES,
    f",{DELIMITER}d",
    "unsafe",
    lambda subfield: _ends_in_a_life(subfield) and not re.search(r"[,،] \d", subfield.text),
)
# A cheap test for _TYPOS. The mark comes first, as a search for a character is much the quickest.
_MARK_AGAINST_WORD = re.compile(
    r"""[,،.(-](?:
        (?<=\D[,،])\w                       # Reed,Ann
      | (?<=[^A-Z\d\s]\.)[^\W\da-z][^.]     # St.Louis
      | (?<=[^\x1f][^\sA-Z]\()[A-Z]         # Dover(Del.)
      | (?<=--)[\w ]                        # Mills--History
      | (?<=[^\x1f][a-z]\d{4}-)             # Reed, Ann1950-
    )""",
    re.VERBOSE,
)
_DATES = re.compile(r"\x1fa[^\x1f]* \d{4}-")
_NO_COMMA = re.compile(r"\x1fa[^ ,،\x1f]+ [^,،\x1f]+(?:, *)?(?:\x1f|$)")
_BEFORE_SURNAMES = re.compile(r"\b(?:\d{3}|1[0-3]\d\d)\b|B\. ?C")
_WORD_AND_MARK = re.compile(r"([^\s.;:]+)([.;:]? ) *(?=\S)")


def _check(point: AccessPoint) -> list[Problem]:
    """It is its own cue, since a lost comma shows only with the tag and indicator."""
    indicators, data = point.field.indicators, point.field.data
    if lost := lost_delimiters(point):
        return lost  # The space or comma that seems to be missing is that delimiter.
    problems = list(problems_of(point, _TYPOS)) if _MARK_AGAINST_WORD.search(data) else []
    if point.defined.kind == "surname":
        if indicators[:1] == "1" and _NO_COMMA.search(data):
            problems += _lost_comma(point)
        if _DATES.search(data):
            dated = problems_of(point, [_DATES_IN_NAME])
            problems += [p for p in dated if p.proposed and point.files_apart(p.proposed)]
    return problems


def _lost_comma(point: AccessPoint) -> Iterator[Problem]:
    """Without its comma a surname takes in the forenames (1971 rule 3.2)."""
    subfields = subfields_of(point)
    codes = [subfield.code for subfield in subfields]
    if codes[:1] != ["a"]:
        return
    name = subfields[0]
    words = name.text.rstrip(", ").split()
    surname = _WORD_AND_MARK.match(name.text)
    if not surname or not _are_plain_names(words, point):
        return
    if surname[2].startswith(";"):
        span = name.stored((surname.start(2), surname.start(2) + 1))
        yield Problem("warning", _SEMICOLON_IN_NAME(), _COMMA_OR_TWO_FIELDS(), span)
        return
    # A surname may stand alone before a title (García Márquez, Señora), an initial may stand for
    # one (Amanda D.), and a name from before surnames has a wrong indicator and no lost comma.
    has_initials = is_initials(words[-1])
    if "b" in codes or ("c" in codes and not has_initials) or (has_initials and len(words) == 2):
        return
    if _BEFORE_SURNAMES.search(point.field.first("d")):
        return
    span = name.stored((surname.start(2), surname.end()))
    # Initials at the end show where the surname ends, unless the words before them leave room for
    # a compound surname or for two forenames.
    ends_in_initials = has_initials and sum(not is_initials(word) for word in words) <= 2
    mark = surname[2].strip()
    # So does a period in the comma's place, unless it may end an abbreviated forename: Ma. Luisa.
    has_period = mark == "." and len(surname[1]) > _LONGEST_ABBREVIATION
    yield _no_comma(point, surname[1], span, has_period or (ends_in_initials and not mark))


def _no_comma(point: AccessPoint, first: str, span: tuple[int, int], is_inverted: bool) -> Problem:
    if is_inverted:
        proposed = edited(point, [TextEdit(*span, ", ")])
        return Problem("warning", _NO_COMMA_AFTER_SURNAME(), _ADD_COMMA(), span, proposed, "unsafe")
    # A name that is established, or linked to its authority, may be a compound surname alone.
    is_vouched = point.record.is_authority or point.field.first("0")
    if point.typed:
        remedy = _ADD_COMMA_OR_INVERT(first=first)
    else:
        remedy = _ADD_COMMA_OR_RECODE(first=first, tag=f"{point.defined.tag[0]}10")
    return Problem("note" if is_vouched else "warning", _SURNAME_WITHOUT_COMMA(), remedy, span)


def _are_plain_names(words: list[str], point: AccessPoint) -> bool:
    """Two or three capitalized words, none of them a prefix or particle (those are name-type's)."""
    tables = point.code.tables
    joining = listed(tables, "prefixes", "name") | listed(tables, "prefixes", "mac")
    joining |= listed(tables, "name-words", "patronymic") | listed(tables, "name-words", "compound")
    if is_initials(words[0]) or sum(not is_initials(word) for word in words) > 3:
        return False
    return not any(
        re.search(r"[,،\d(]", word)
        or not word.lstrip(_AYN)[:1].isupper()
        or word.lstrip(_AYN).lower() in joining
        or vocabulary(tables).has(word, "particle", "address", "rank", "leading-abbreviation")
        for word in words
    )


RULE = Rule("missing-separator", _check)
