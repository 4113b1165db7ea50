"""What holds of every key, under every code."""

import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from filelint._errors import FilelintError
from filelint._headings.heading import KINDS, ROLES
from filelint._headings.typed.from_text import entry_of
from filelint._orders.codes.registry import CODES, get_code
from filelint._orders.reasons.decision import decide
from filelint._record import Row
from filelint._tables import SHIPPED

FRAGMENTS = (
    "The |L'|al-|Mc|St. |Sir |Reed|Ann|Bible|English|Selections|Sonatas|ed.|IV|I|2d|1,000|3.5|½|²|"
    "1900-|B.C.|é|Ü|ß|ἁ|ж|中|&|, |. |.|(|)| : |--|-|'|[|]|*| |\x98|\x9c|\u200f|\u0301"
).split("|")
texts = st.text(max_size=30) | st.lists(st.sampled_from(FRAGMENTS), max_size=9).map("".join)
rows = st.builds(
    Row,
    texts,
    kind=st.sampled_from(("", *KINDS)),
    role=st.sampled_from(("", *ROLES)),
    language=st.sampled_from(("", "eng", "fre", "ger", "ara")),
    main=st.just("") | texts,
    title=st.just("") | texts,
    date=st.sampled_from(("", "1950", "n.d.")),
)
every_code = pytest.mark.parametrize("name", CODES)
quick = settings(max_examples=120)


def explain(name, row):
    return get_code(name).explain(entry_of(row, SHIPPED))


@every_code
@quick
@given(row=rows)
def test_any_text_gets_a_printable_key_and_explaining_gives_the_same(name, row):
    explanation = explain(name, row)
    key = get_code(name).key(explanation.entry.heading, explanation.entry.work)
    assert key and key.isascii() and key.isprintable() and " " not in key
    assert key == explanation.key == "".join(piece.marks for piece in explanation.pieces)


@every_code
@quick
@given(row=rows)
def test_the_last_step_is_what_files(name, row):
    explanation = explain(name, row)
    for step in explanation.steps[-1:]:
        assert step.text.upper() == explanation.files_as


@every_code
@quick
@given(row=rows)
def test_composed_and_decomposed_text_get_one_key(name, row):
    forms = [row._replace(heading=unicodedata.normalize(f, row.heading)) for f in ("NFC", "NFD")]
    assert explain(name, forms[0]).key == explain(name, forms[1]).key


@every_code
@quick
@given(row=rows, other=rows, ending=texts)
def test_a_comparison_agrees_with_the_keys(name, row, other, ending):
    one = explain(name, row)
    for two in explain(name, other), explain(name, other._replace(heading=row.heading + ending)):
        decision = decide(one, two)
        assert decision.order == (one.key > two.key) - (one.key < two.key)
        assert decision.why and (decision.rule or "filelint's choice" in decision.why)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("lc1917", {}, 'Did you mean "lc1971"'),
        ("lc1971", {"umlaut": "expand"}, "is an option of ala1942"),
        ("ala1942", {"umlat": "expand"}, 'Did you mean "umlaut"'),
        ("ala1942", {"umlaut": "ue"}, "Choose from: ignore, expand"),
    ],
)
def test_an_unknown_choice_lists_the_right_ones(name, options, message):
    with pytest.raises(FilelintError, match=message):
        get_code(name, options)
