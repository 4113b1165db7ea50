"""What a browser's tab can be trusted to hold. site/docs/measurements.md gives the measurements."""

from filelint._errors import FilelintError

MOST_BYTES = 250_000_000
MOST_RECORDS = 100_000
MOST_LINES = 20_000  # of a list to sort
_ENOUGH_TO_JUDGE = 2_000  # records, from which the number in the whole is worked out
_MARGIN = 1.5  # for records that are longer further on

STATED = f"up to {MOST_RECORDS:,} records or {MOST_BYTES // 1_000_000} MB"
TOO_LARGE = (
    f"That is too much for a browser: this page takes {STATED} at a time. Split the file, for "
    "instance with MarcEdit's MARCSplit, or use the filelint command, which takes millions."
)


def refuse_too_many(records: int, share: float | None) -> None:
    """A compressed file does not show its size, so this is asked as the records are read."""
    expected = records / share if share and records >= _ENOUGH_TO_JUDGE else 0
    if records > MOST_RECORDS or expected > MOST_RECORDS * _MARGIN:
        raise FilelintError(TOO_LARGE)


def refuse_too_long(lines: int) -> None:
    if lines > MOST_LINES:
        raise FilelintError(
            f"This page sorts up to {MOST_LINES:,} rows. The filelint command takes any number."
        )
