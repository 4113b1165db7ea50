"""How worker processes are started.

A forked worker starts at once, but comes to hold a copy of most of its parent's memory. One that
is spawned holds only what it needs, but runs the main script again, which a caller of the API may
not expect. So only the command allows it, and only once it has grown large.
"""

import sys

_LARGE = 300_000  # kilobytes
_may_spawn = False


def allow_spawning() -> None:
    global _may_spawn
    _may_spawn = True


def start_method() -> str | None:
    """Return the method for `multiprocessing`. None is the system's own, which forks on Linux."""
    if not _may_spawn or sys.platform != "linux":
        return None
    import resource

    return "spawn" if resource.getrusage(resource.RUSAGE_SELF).ru_maxrss > _LARGE else None
