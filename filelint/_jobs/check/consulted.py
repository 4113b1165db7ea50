"""What a run has to say of the catalog that it checked a batch against."""

from typing import NamedTuple

from filelint._lint.finding import Finding


class Consulted(NamedTuple):
    records: int  # or rows; less those replaced
    files: int
    replaced: int  # records of which the batch has a new form
    damaged: int  # records that could not be read in full
    # One finding for each fault that the catalog has only beside the batch and its better form.
    shown_up: list[Finding]
