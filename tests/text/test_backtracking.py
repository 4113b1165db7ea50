import re
import sys

import pytest

from filelint._text.backtracking import StepCounter

TITLE = "International conference proceedings concerning environmental management /"
NOTE = "Report on the weirs, locks and mills of the upper river, 1850-1900, with maps; " * 4
POSSESSIVE = pytest.mark.skipif(sys.version_info < (3, 11), reason="new in Python 3.11")


def is_too_slow(pattern, text):
    return StepCounter(re.compile(pattern)).is_too_slow(text)


@pytest.mark.parametrize(
    ("pattern", "text"),
    [
        (r"^([A-Z]?[a-z]+ ?)+$", TITLE),
        (r"^(\w+\s*)+$", TITLE),
        (r"^(\w+?\s?)*?$", TITLE),
        (r"^(\w|[a-z]| )+$", TITLE),
        (r"^(?:\w{1,10} ?){1,40}$", TITLE),
        (r"^(?:\w{2,} ?)+$", TITLE),
        (r"(?=(\w+ ?)+$)", TITLE),
        (r"^(?P<word>\w+ ?)+(?P=word)$", TITLE),
        (r"(?i)^([a-z]+ ?)+$", TITLE.upper()),
        (r"^(?i:[a-z]+ ?)+$", TITLE.upper()),
        ("(?x) ^ ( \\w +  # a word\n [ ]? ) + $", TITLE),
        (r"^(?:[]\w]+ ?)+$", TITLE),
        (r"^(a?){40}a{40}$", "a" * 40),
        (r".*.*.*.*.*.*x", TITLE),
        (r"(.*,)*x", NOTE * 3),
    ],
)
def test_a_pattern_that_would_take_too_long_is_seen_without_being_run(pattern, text):
    assert is_too_slow(pattern, text)


@pytest.mark.parametrize(
    "pattern",
    [
        r"\bWater-?wheels\b",
        r".*mills.*",
        r".*weirs.*locks.*mills.*",
        r"^(\w+ )*\w+$",
        r"^\w+( \w+)+$",
        r"^([^,]+, )+[^,]+$",
        r"^(\b\w+\b\W*)+$",
        r"^(\w+(?!\w)\W*)+$",
        r"^((?!mills).)*$",
        r"^(?=.*weirs)(?=.*locks)(?!.*dams)",
        r"\b(\w+) \1\b",
        r"(\w)\1+",
        r"(\d{4})+",
        r"^.{200,}",
        r"(?:.{1,5000}){1}x{,3}y{}",
        r"(<)?\w+(?(1)>|$)",
        r"(?a:\w)\N{EM DASH}|\x41\u0042\101|(?#note)[\]^]",
        pytest.param(r"^(\w++\W*)+$", marks=POSSESSIVE),
    ],
)
@pytest.mark.parametrize("text", [TITLE, NOTE, "a" * 200], ids=["title", "note", "one-word"])
def test_a_sound_pattern_is_not_refused(pattern, text):
    assert not is_too_slow(pattern, text)


def test_a_slow_pattern_may_still_run_on_text_that_cannot_slow_it():
    assert not is_too_slow(r"^([a-z]+ ?)+$", TITLE.upper())


def test_a_plain_pattern_may_search_the_longest_heading():
    assert not is_too_slow(r".*mills", (NOTE * 40)[:10_000])
