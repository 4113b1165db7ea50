from unicodedata import normalize

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pymarc import marc8_to_unicode

from filelint._formats import marc8


def decoded(raw):
    return marc8.decode(raw.decode("ascii", "surrogateescape"))


@pytest.mark.parametrize(
    ("raw", "text"),
    [
        (b"\xa1\xe2od\xe2z", "Ło\u0301dz\u0301"),
        (b"Vi\xf2\xe3et", "Vie\u0323\u0302t"),
        (b"\xebt\xecs", "t\ufe20s\ufe21"),
        (b"H\x1bb2\x1bsO x\x1bp2\x1bs \x1bga\x1bs", "H₂O x² α"),
        (b"\x1b(2ylem\x1b(B!", "שלום!"),
        (b"\x1b)N\xed\xc9\xd2\x1b)!E \xe2e", "Мир e\u0301"),
        (b"\x1b$1!04!BX\x1b(B.", "中文."),
        (b"\x1b(NmIR\x1fbmIR", "Мир\x1fbmIR"),
        (b"end\xe2\x1fbnext", "end\u0301\x1fbnext"),
        (b"\xe2\x1b(NA\x1b(B", "а\u0301"),
    ],
)
def test_decodes_to_marks_after_their_letter(raw, text):
    assert decoded(raw) == text


@pytest.mark.parametrize("raw", [b"\xaf", b"\x1b", b"\x1b(Zab", b"\x1b$1!0", b"\x1b$1~~~"])
def test_what_means_nothing_is_left_to_be_reported(raw):
    assert "\ud800" <= decoded(raw)[0] <= "\udfff"


LETTERS = [*"az Z9.,-Łøơệüçмирёβγשלوپ中文₂²ʻ©", "\x1fb"]


@given(st.lists(st.sampled_from(LETTERS)).map("".join))
def test_what_is_encoded_reads_back(text):
    assert normalize("NFD", marc8.decode(marc8.encode(text))) == normalize("NFD", text)


def test_pymarc_reads_what_is_encoded():
    text = "Łódź, Việt, мир, שלום, 中文"
    assert marc8_to_unicode(marc8.encode(text).encode("ascii", "surrogateescape")) == text


def test_the_default_set_agrees_with_pymarc():
    from pymarc.marc8_mapping import CODESETS

    theirs = {
        code & 0x7F: (chr(point), bool(mark)) for code, (point, mark) in CODESETS[0x45].items()
    }
    assert marc8._table("E") == theirs
