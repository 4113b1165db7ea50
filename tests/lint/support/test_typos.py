"""What holds of all the rules on punctuation and characters, whatever the text."""

import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from filelint._headings.marc_fields import definition
from filelint._lint.rule import AccessPoint
from filelint._record import Field, Record
from filelint._text.accents import composed
from tests.lint.linting import catalog_findings, fixed, linter, proposed

LINTER = linter(
    "empty-key,garbled-text,invisible-character,lookalike-character,missing-separator,"
    "nonsignificant-punctuation,split-heading,stray-punctuation,stray-space,unbalanced-bracket"
)
PIECES = [
    *"  ,,..()[]-'?&:/1،",
    *["Ashby", "é", "Émile", "Ḥā", "anti", "ل", "ليلى", "Рё", "\u200b", "\u200e", "\xa0", "\u0301"],
    *["Ã©", "Ãš", "©ơ", "1950-", "\x1fb", "\x1fd", "\x1fx"],
]
FIELDS = st.builds(
    lambda coding, pieces: Field(coding[:3], coding[3:], "\x1fa" + "".join(pieces)),
    st.sampled_from(["1001 ", "24510", "650 0", "7112 ", "830 0"]),
    st.lists(st.sampled_from(PIECES), max_size=8),
)


def record(field, form):
    subfields = [(code, unicodedata.normalize(form, value)) for code, value in field.subfields]
    return Record("00000nam a2200000 a 4500", [Field.of(field.tag, field.indicators, subfields)])


def verdicts(field, form):
    found = catalog_findings([record(field, form)], LINTER)
    return [(f.rule, f.severity, f.fix, f.problem, composed(f.would_file_as)) for f in found]


def letters(field):
    return [character for character in field.data if character.isalnum()]


@settings(max_examples=400)
@given(FIELDS)
def test_composed_and_decomposed_text_give_the_same_findings(field):
    assert verdicts(field, "NFC") == verdicts(field, "NFD")


@settings(max_examples=400)
@given(FIELDS)
def test_safe_fixes_settle_and_lose_no_letter(field):
    before = record(field, "NFD")
    after = fixed(before, LINTER)
    assert not [found for found in LINTER.findings(after.record) if found.fix == "safe"]
    assert len(letters(after.record.fields[0])) == len(letters(before.fields[0]))


@settings(max_examples=400)
@given(FIELDS, st.sampled_from(["NFC", "NFD"]))
def test_a_cue_hides_no_warning(field, form):
    whole = record(field, form)
    point = AccessPoint(
        whole.fields[0], definition(field.tag), whole, "", False, False, LINTER.code
    )
    for rule in LINTER.rules:
        if getattr(rule, "cue", None) and not rule.cue(point.field.data):
            assert {problem.severity for problem in rule.check(point)} <= {"note"}, rule.name


@pytest.mark.parametrize("word", ["한강", "কোল", "Việt", "ཀ\u0f73\u0f74", "q\u0323\u0301"])
def test_a_fix_after_decomposed_letters_of_any_script_lands_on_its_spot(word):
    word = unicodedata.normalize("NFD", word)
    assert proposed(f"650 _0 $a{word}  {word},, {word}") == f"650 _0 $a{word} {word}, {word}"
