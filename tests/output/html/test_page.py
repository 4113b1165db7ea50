import pytest

from filelint._output.html.page import clipped


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Owls and bees", "Owls and bees"),
        ("A report on transubstantiation", "A report on…"),
        ("Owls--History--Bibliography", "Owls--History…"),
        ("Owls, bees, ornithorhynchuses", "Owls, bees…"),
        ("書" * 30, "書" * 20 + "…"),
    ],
)
def test_text_is_cut_between_words(text, shown):
    assert clipped(text, 20) == shown
