"""Several things named in one sentence."""

from collections.abc import Sequence


def first_few(names: Sequence[str], most: int) -> str:
    """Return "a, b, c and 4 more"."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
