"""A library's own rules, which are data in its settings: a pattern, and what to say of it."""

import re
import warnings
from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._headings.marc_fields import definition
from filelint._lint.rule import AccessPoint, Problem, Rule, Severity
from filelint._lint.support.typos import TextEdit, edited
from filelint._record import Field
from filelint._text.accents import composed
from filelint._text.backtracking import StepCounter
from filelint._text.message import Template
from filelint._text.offsets import stored_offsets

_OWN_MESSAGE = Template("local-rule", "{message}")
_MATCHES_AGAIN = Template(
    "replacement-matches-again",
    "The rule's replacement is not offered, because its pattern would match the result too.",
)
_LEAVES_NOTHING = Template(
    "replacement-leaves-nothing",
    "The rule's replacement is not offered, because it would leave a subfield empty.",
)
_BREAKS_INDICATOR = Template(
    "replacement-breaks-indicator",
    "The rule's replacement is not offered, because it would make the nonfiling indicator wrong.",
)
_TOO_SLOW = Template(
    "local-rule-too-slow",
    'The local rule "{name}" was stopped, because its pattern could take far too long on '
    '"{text}". The usual cause is a repetition inside another, as in (\\w+ ?)+. Simplify the '
    "pattern, for example to [\\w ]+, or skip the rule with --ignore {name}.",
)
_LONGEST_QUOTED = 60


class LocalRule(NamedTuple):
    name: str
    tags: tuple[str, ...]  # as written: 650, 6XX
    pattern: str
    message: str
    subfields: str = ""  # their codes; if empty, those that belong to the heading
    severity: Severity = "warning"
    replacement: str | None = None

    def as_rule(self) -> Rule:
        tags = {tag for each in self.tags for tag in tags_like(each)}
        check = partial(_check, self)
        return Rule(self.name, check, lambda defined: defined.tag in tags)

    @property
    def needs_authorities(self) -> bool:
        return not any(definition(tag) for each in self.tags for tag in tags_like(each))


def tags_like(pattern: str) -> list[str]:
    """The tags that 650 or 6XX stands for."""
    if not re.fullmatch("[0-9Xx]{3}", pattern):
        raise FilelintError(
            f'"{pattern}" is not a tag. Write one like "650", or several like "6XX".'
        )
    like = re.compile(pattern.upper().replace("X", "."))
    return [tag for number in range(1000) if like.fullmatch(tag := f"{number:03}")]


def require_headings(pattern: str) -> None:
    if not any(definition(tag) or definition(tag, True) for tag in tags_like(pattern)):
        raise FilelintError(f"Field {pattern} holds no heading, and filelint checks only headings.")


def compiled(pattern: str) -> re.Pattern[str]:
    if "\b" in pattern:
        raise FilelintError(
            r"Put it in single quotation marks. In double quotation marks, \b is a backspace."
        )
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")  # Python only warns of [[:alpha:]], and misreads it.
            found = re.compile(pattern)
    except (re.error, Warning, OverflowError, RecursionError) as error:
        raise FilelintError(f"It is not a regular expression: {error}.") from None
    return found


def require_usable(replacement: str, pattern: re.Pattern[str]) -> None:
    if pattern.groups and re.search(r"\$\{?[1-9]", replacement):
        raise FilelintError(r"Write a group as \1, in single quotation marks, and not as $1.")
    # A pattern with the same groups, which is sure to match.
    names = {number: name for name, number in pattern.groupindex.items()}
    groups = (f"(?P<{names[n]}>)" if n in names else "()" for n in range(1, pattern.groups + 1))
    try:
        text = re.sub("".join(groups), replacement, "")
    except (re.error, IndexError) as error:
        raise FilelintError(f"It does not fit the pattern: {error}.") from None
    if re.search("[\0-\x1f]", text):
        raise FilelintError("It has a control character, which no subfield may hold.")
    if code := re.search("[$‡ǂ][a-z]", text):
        raise FilelintError(
            f"A replacement cannot add a subfield: {code[0]} would be stored as text."
        )


def _check(rule: LocalRule, point: AccessPoint) -> Iterator[Problem]:
    codes = rule.subfields or point.defined.codes + point.defined.relator
    found = list(_matches(rule, point.field, codes))
    if not found:
        return
    first_start, first_end, _ = found[0]
    diagnosis = _OWN_MESSAGE(message=rule.message)
    problem = Problem(rule.severity, diagnosis, span=(first_start, first_end))
    if rule.replacement is None:
        yield problem
        return
    proposed = edited(
        point, [TextEdit(start, end, m.expand(rule.replacement)) for start, end, m in found]
    )
    files_from = _files_from(point)
    # A fix is applied until it settles, so Film to Films would go on to Filmss.
    if any(_matches(rule, proposed, codes)):
        yield problem._replace(remedy=_MATCHES_AGAIN())
    elif _blanks(proposed) > _blanks(point.field):
        yield problem._replace(remedy=_LEAVES_NOTHING())
    elif any(start < files_from < end for start, end, _ in found):
        yield problem._replace(remedy=_BREAKS_INDICATOR())
    else:
        yield problem._replace(proposed=proposed, fix="unsafe")


def _files_from(point: AccessPoint) -> int:
    """Where in the field's data its nonfiling characters end; 0 if it has none."""
    which = point.defined.count_indicator
    count = "" if which is None else point.field.indicators[which : which + 1]
    begins = next((at for code, _, at in point.field.spans() if code == "a"), 0)
    return begins + int(count) if "1" <= count <= "9" else 0


def _blanks(field: Field) -> int:
    return sum(not value.strip() for _, value in field.subfields)


def _matches(rule: LocalRule, field: Field, codes: str) -> Iterator[tuple[int, int, re.Match[str]]]:
    """Each match in the subfields, however their accents are stored, with its place in the data."""
    pattern, cost = _prepared(rule.pattern)
    for code, value, at in field.spans():
        if code and code in codes:
            text = composed(value)
            if cost.is_too_slow(text):
                raise FilelintError(str(_TOO_SLOW(name=rule.name, text=text[:_LONGEST_QUOTED])))
            for match in pattern.finditer(text):
                offsets = stored_offsets(value)
                yield at + offsets[match.start()], at + offsets[match.end()], match


@cache
def _prepared(source: str) -> tuple[re.Pattern[str], StepCounter]:
    pattern = re.compile(source)
    return pattern, StepCounter(pattern)
