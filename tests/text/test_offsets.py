from hypothesis import given
from hypothesis import strategies as st

from filelint._text.accents import composed
from filelint._text.offsets import stored_offsets


@given(st.text("ae\u0301\u0323\ufe20é \u1100\u1161\u11a8\u0958", max_size=8))
def test_every_composed_character_has_a_place_in_the_stored_text(text):
    offsets = list(stored_offsets(text))
    assert (len(offsets), offsets) == (len(composed(text)) + 1, sorted(offsets))
