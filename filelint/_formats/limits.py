"""The limits on input. Each is far above real use; the manual's page on limits states them."""

MEGABYTE = 1_000_000

RECORD_BYTES = 16 * MEGABYTE
HEADING_CHARACTERS = 10_000
NESTING = 100
# Excel's own limits.
SHEET_ROWS = 1_048_576
SHEET_COLUMNS = 16_384
CELL_CHARACTERS = 32_767
# Catalogs shrink to a fifth or a thirtieth. Only a file over both limits is refused.
UNPACKED_BYTES = 50 * MEGABYTE
UNPACKED_RATIO = 250
ARCHIVE_MEMBERS = 100_000


def unpacks_too_far(packed: int, unpacked: int) -> str:
    """Return the reason to refuse a compressed file, or an empty string."""
    if unpacked > UNPACKED_BYTES and unpacked > packed * UNPACKED_RATIO:
        return (
            f"it unpacks to more than {UNPACKED_RATIO} times its size, which no catalog does. "
            "If you trust it, unpack it first"
        )
    return ""
