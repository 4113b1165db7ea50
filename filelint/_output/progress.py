"""A progress bar with rate and time left: on standard error, on a terminal, for long work."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from filelint._output.terminal import terminal_of

_DELAY = 1.0  # seconds of work before the bar appears
_INTERVAL = 0.2
_BAR = 20


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, float | None], None]]:
    """Yield a function to call with the records read so far and the share done, if that is known.

    with progress_bar("Checking") as progress:
        for source, result in map_batches(work, sources, jobs, progress): ...
    """
    on_terminal = sys.stderr.isatty()
    width = terminal_of(sys.stderr).width
    started = time.monotonic()
    due, drawn = started + _DELAY, False

    def show(records: int, share: float | None) -> None:
        nonlocal due, drawn
        if on_terminal and (now := time.monotonic()) >= due:
            due, drawn = now + _INTERVAL, True
            _draw(progress_line(label, records, share, now - started), width)

    try:
        yield show
    finally:
        if drawn:
            _draw("", width)


def progress_line(label: str, records: int, share: float | None, seconds: float) -> str:
    count = f"{records:,} records, {records / seconds:,.0f}/s"
    if not share:
        return f"{label}  {count}"
    bar = ("#" * round(share * _BAR)).ljust(_BAR, "-")
    minutes, left = divmod(round(seconds * (1 - share) / share), 60)
    return f"{label} [{bar}] {share:4.0%}  {count}, {minutes}:{left:02} left"


def _draw(line: str, width: int) -> None:
    sys.stderr.write(f"\r{line[:width]:{width}}\r")
    sys.stderr.flush()
