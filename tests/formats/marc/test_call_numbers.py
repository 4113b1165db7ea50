from unicodedata import normalize

import pytest

from filelint._formats.marc.call_numbers import CALL_NUMBER_TAGS, call_number_in
from tests.formats.made_up import BOOK, FIXED, WRITERS, packed, record, source_of

LC = "050 00|aTJ859|b.R44 1990|aTS2145"


def call_number(folder, data):
    (batch,) = source_of(folder, data).batches()
    (contents,) = batch.contents_of(CALL_NUMBER_TAGS)
    return normalize("NFC", call_number_in(contents))


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ([], ""),
        ([LC, "082 04|a621.2/1|222"], "TJ859 .R44 1990"),
        (["082 04|a621.2/1|aB|222"], "621.21"),
        (["086 0 |aA 1.2:M 59/3"], "A 1.2:M 59/3"),
        ([LC, "090   |aTJ860|b.R4"], "TJ860 .R4"),
        ([LC, "090   |aTJ860|b.R4", "099   |aFIC|aREED"], "FIC REED"),
        ([LC, "099   |aFIC", "852 0 |bStacks|kRef|hTJ859|i.R4"], "Ref TJ859 .R4"),
        ([LC, "852 0 |bStacks"], "TJ859 .R44 1990"),
        ([LC, "952   |aMAIN|o621.2 REE"], "621.2 REE"),
        ([LC, "999   |aTJ861 .R4|wLC|i3001"], "TJ861 .R4"),
        ([LC, "999   |aloaded in May"], "TJ859 .R44 1990"),
        ([LC, "090   |c512|d512"], "TJ859 .R44 1990"),
        (["090   |c839.82|dReed, A."], "839.82 Reed, A."),
    ],
)
def test_the_most_local_number_is_taken(tmp_path, fields, expected):
    data = WRITERS["binary"]([record("b1", "245 00|aMills.", *fields)])
    assert call_number(tmp_path, data) == expected


@pytest.mark.parametrize("writer", WRITERS)
def test_a_call_number_keeps_its_accents_in_every_format(tmp_path, writer):
    data = WRITERS[writer]([record("b1", "099   |aFIC|aMÜL", "245 00|aMills.")])
    assert call_number(tmp_path, data) == "FIC MÜL"


def test_a_byte_that_cannot_be_read_does_not_spoil_the_output(tmp_path):
    title = b"00\x1fa" + "Mühlen, Brücken, Türme".encode()
    data = packed([("008", FIXED.encode()), ("099", b"  \x1faFIC \xff"), ("245", title)], BOOK)
    assert call_number(tmp_path, data) == "FIC \ufffd"
