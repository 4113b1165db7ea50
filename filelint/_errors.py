"""The one error that users see, and the wording of a mistyped name."""

from collections.abc import Iterable


class FilelintError(Exception):
    """The job could not be done. The message names the place and the cause."""


def unknown(what: str, name: str, known: Iterable[str], *, listed: bool = True) -> FilelintError:
    """The error for a name that is not among `known`, with "did you mean" and the right ones."""
    from difflib import get_close_matches

    names = list(known)
    message = f'There is no {what} "{name}".'
    if close := get_close_matches(name.lower(), names, n=1):
        message += f' Did you mean "{close[0]}"?'
    if listed and names:
        message += f" Choose from: {', '.join(names)}."
    return FilelintError(message)
