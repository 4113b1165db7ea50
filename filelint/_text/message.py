"""Something that filelint has to say, kept as facts until it is shown.

    WRONG_INDICATOR = Template("wrong-indicator", "The indicator is {found} and should be {right}.")
    message = WRONG_INDICATOR(found=5, right=4)
    message.cause, message.value("right"), str(message)

Code decides by the cause and the values. Only output turns a message into its sentence, so a
sentence can be reworded without changing what any program does.
"""

from functools import lru_cache
from string import Formatter
from typing import Any, NamedTuple


class Template(NamedTuple):
    """A whole sentence, or several, with a {name} for each value.

    {count:entry/entries} gives "1 entry" or "1,200 entries". A value may itself be a message.
    """

    cause: str  # never changes, however the text is reworded
    text: str

    def __call__(self, **values: object) -> "Message":
        return Message(self, tuple(values.items()))


class Message(NamedTuple):
    template: Template
    values: tuple[tuple[str, object], ...] = ()

    @property
    def cause(self) -> str:
        return self.template.cause

    def value(self, name: str) -> Any:
        return dict(self.values)[name]

    def __str__(self) -> str:
        values = dict(self.values)
        return "".join(
            [
                before + (_worded(values[name], spec) if name else "")
                for before, name, spec in _parts(self.template.text)
            ]
        )


def counted(number: int, one: str, many: str = "") -> str:
    """Return "1 entry" or "1,200 entries". `many` is needed only where adding s is not enough."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"


@lru_cache(maxsize=1 << 12)
def _parts(text: str) -> list[tuple[str, str | None, str]]:
    """Return each run of plain text, with the name and the format of the value that follows it."""
    return [(before, name, spec or "") for before, name, spec, _ in Formatter().parse(text)]


def _worded(value: Any, spec: str) -> str:
    one, slash, many = spec.partition("/")
    return counted(value, one, many) if slash else format(value, spec)
