"""De la, Van and O': joined or apart (rule 15 of 1971), and in which subfield (LCRI 22.5D)."""

import re
from collections.abc import Iterator
from functools import cache

from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.wording import (
    DIACRITICS,
    follows_lc_practice,
    is_sought,
    subfield_a,
)
from filelint._record import DELIMITER, Field
from filelint._tables import Tables
from filelint._text.accents import composed
from filelint._text.message import Template

_SPACE_AFTER = Template(
    "space-after-prefix",
    'There is a space after "{prefix}", so the prefix files as a separate word.',
)
_CLOSE_UP = Template("close-up-prefix", 'Change the name to "{right}".')
_ELIDED = Template(
    "elided-prefix-files-joined",
    '"{name}" files as one word, so a reader who looks under "{prefix}" or "{rest}" will miss it.',
)
_ADD_GUIDE = Template("add-guide-at-prefix", 'Consider adding a guide card at "{prefix}".')
_FILES_APART = Template(
    "prefix-files-apart",
    '"{name}" files word by word, so a reader who looks under "{other}" will miss it.',
)
_FILES_JOINED = Template(
    "prefix-files-joined",
    '"{name}" files as one word, so a reader who looks under "{other}" will miss it.',
)
_REFER = Template("refer-from-other-prefix", 'Consider adding a see reference from "{other}".')
_PARTICLE_AS_FORENAME = Template(
    "particle-as-forename", 'The particle "{particle}" files as if it were a forename.'
)
_MOVE_TO_C = Template(
    "move-particle-to-c", "Move the particle to $c, because the name has no forename (LCRI 22.5D)."
)
_PARTICLE_AS_TITLE = Template(
    "particle-as-title", 'The particle "{particle}" is in $c, so it files as if it were a title.'
)
_MOVE_TO_A = Template(
    "move-particle-to-a", "Move the particle to $a, after the forename (LCRI 22.5D)."
)

_APOSTROPHE = re.compile("['’ʼ]")
_LETTERS = rf"(?:[^\W\d_]|[{DIACRITICS}])"
# A short first word, then a space or an apostrophe; or a capital where the rest of a name begins.
_JOINT = re.compile(rf"({_LETTERS}{{1,6}}?)(?:['’ʼ] ?| |(?=[A-Z]))(?={_LETTERS})")


def check(point: AccessPoint) -> Iterator[Problem]:
    if point.kind not in ("surname", "family"):
        return
    if not point.typed:
        yield from _misplaced_particle(point)
    if is_sought(point.defined):
        yield from _opening_prefix(point)


def _is_prefix(word: str, point: AccessPoint, *groups: str) -> bool:
    word = _APOSTROPHE.sub("'", composed(word)).lower()
    # Mac has a rule of its own.
    return word != "mac" and word in _prefixes(point.code.tables, groups)


@cache
def _prefixes(tables: Tables, groups: tuple[str, ...]) -> frozenset[str]:
    return frozenset(word for group in groups for word in tables.words("prefixes", group))


def _opening_prefix(point: AccessPoint) -> Iterator[Problem]:
    text, start = subfield_a(point.field)
    surname = text.partition(",")[0].rstrip(" .")
    joint = _JOINT.match(surname)
    if not joint or not _is_prefix(joint[0].rstrip(), point, "name"):
        return
    prefixes, rest = [joint[0].rstrip()], surname[joint.end() :].split(" ")
    while len(rest) > 1 and _is_prefix(rest[0], point, "next"):
        prefixes.append(rest.pop(0))
    if rest[0].isupper() and not joint[0].endswith(" "):
        return
    written = surname[: len(surname) - len(" ".join(["", *rest[1:]]))]
    span = start, start + len(written)
    is_apart = " " in written
    is_elided = _APOSTROPHE.search(prefixes[-1][-1]) is not None
    if is_apart:
        other = "".join(prefixes) + (rest[0] if is_elided else rest[0].lower())
    else:
        other = f"{prefixes[0]} {rest[0]}"
    proposed = point.field.spliced(*span, other)
    if point.files_apart(proposed):
        prefix, name = composed(" ".join(prefixes)), composed(written)
        yield _joined_or_apart(name, prefix, composed(other), span, proposed)


def _joined_or_apart(
    name: str, prefix: str, other: str, span: tuple[int, int], proposed: Field
) -> Problem:
    is_apart, is_elided = " " in name, _APOSTROPHE.search(prefix[-1]) is not None
    if is_apart and is_elided and len(prefix) == 2:
        diagnosis, remedy = _SPACE_AFTER(prefix=prefix), _CLOSE_UP(right=other)
        return Problem("warning", diagnosis, remedy, span, proposed, "unsafe")
    if is_elided and not is_apart:
        diagnosis = _ELIDED(name=name, prefix=prefix, rest=name[len(prefix) :])
        return Problem("note", diagnosis, _ADD_GUIDE(prefix=prefix), span, about=name)
    diagnosis = (_FILES_APART if is_apart else _FILES_JOINED)(name=name, other=other)
    remedy = _REFER(other=other)
    return Problem("note", diagnosis, remedy, span, proposed, about=name, is_reference=True)


def _is_particle(words: str, point: AccessPoint) -> bool:
    """In small letters only: Van and Del are forenames too."""
    each = words.strip(" .,").split()
    if not each or not each[0].islower():
        return False
    return all(_is_prefix(word, point, "name", "next") for word in each)


def _misplaced_particle(point: AccessPoint) -> Iterator[Problem]:
    field = point.field
    name, start = subfield_a(field)
    surname, _, forenames = name.partition(", ")
    end = start + len(name)
    if _is_particle(forenames, point):
        span = start + len(surname) + 2, end
        proposed = field.spliced(span[0] - 1, span[0], DELIMITER + "c")
        diagnosis = _PARTICLE_AS_FORENAME(particle=composed(forenames.strip(" .,")))
        remedy = _MOVE_TO_C()
    elif (
        forenames.strip()
        and field.data.startswith(DELIMITER + "c", end)
        and _is_particle(particle := field.first("c"), point)
    ):
        span = end + 2, end + 2 + len(particle)
        proposed = field.spliced(start + len(name.rstrip(", ")), span[0], " ")
        diagnosis = _PARTICLE_AS_TITLE(particle=composed(particle.strip(" .,")))
        remedy = _MOVE_TO_A()
    else:
        return
    if follows_lc_practice(point.record) and point.files_apart(proposed):
        yield Problem("warning", diagnosis, remedy, span, proposed, "unsafe")


RULE = Rule(
    "name-prefix",
    check,
    applies=lambda defined: defined.kind == "surname",
    cue=re.compile(
        r"\x1fa(?:[^\x1f ,]{1,7}[ '’ʼA-Z]"
        r"|[^\x1f,]*,[ .,]+(?:[a-zà'’]|[^\x1f]*\x1fc[ .,]*[a-zà'’]))",
    ).search,
)
