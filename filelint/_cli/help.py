"""The groups in which `--help` lists a command's flags, with the most needed first."""

from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")

_MOST_NEEDED_TITLE, _OTHERS_TITLE = "Most used", "More"
_FEW = 8  # flags: so few need no groups

_MOST_NEEDED = {
    "check": "--all --diff --fix --output --against --system",
    "change": "--old --new --table --output --log --undo",
    "accept": "--reason --decisions",
    "browse": "--find --start --index --output",
    "explain": "--in --record --system",
    "key": "--format --output",
    "sort": "--by --output --code --alphabet --check",
    "compare": "--to --output",
    "report": "--output --decisions --against --system",
    "aids": "--output",
}
# A flag that is in no group is listed under "More".
_GROUPS = {
    "Changing records": "--in-vocabulary --unsafe-fixes --in-place --only-changed --diff --log",
    "Choosing the findings": (
        "--select --ignore --no-notes --against --no-against --vocabulary --decisions --baseline "
        "--no-baseline --write-baseline"
    ),
    "What a heading is": "--kind --role --language",
    "The order": "--code --option --alphabet --system --index --to-option --to-alphabet",
    "The output": "--format --output --limit --all --statistics --fail-on",
    "Reading files": "--column --sheet --header --encoding --input-format --marc-only",
}


def grouped(command: str, flags: Iterable[tuple[str, T]]) -> dict[str, list[T]]:
    """Sort what is said of each flag, given after its long name, under the titles of the groups."""
    left = dict(flags)
    if len(left) <= _FEW:
        return {"Options": list(left.values())}
    titles = {_MOST_NEEDED_TITLE: _MOST_NEEDED.get(command, ""), **_GROUPS}
    groups = {
        title: [left.pop(flag) for flag in names.split() if flag in left]
        for title, names in titles.items()
    }
    groups[_OTHERS_TITLE] = list(left.values())
    return {title: rows for title, rows in groups.items() if rows}
