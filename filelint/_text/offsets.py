"""Positions in text."""


def shared_length(one: str, other: str) -> int:
    """Return how many opening characters two texts have in common."""
    differing = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))
