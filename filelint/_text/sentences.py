"""Messages that are made of other messages, or of text that is not ours."""

from typing import Any

from filelint._text.message import Message, Template

_TWO_MESSAGES = Template("two-messages", "{first} {second}")
_VERBATIM = Template("verbatim", "{text}")


def in_sequence(first: Message, *others: Message | None) -> Message:
    """Return one message that says each of these in turn."""
    for other in others:
        if other:
            first = _TWO_MESSAGES(first=first, second=other)
    return first


def as_message(said: Message | str) -> Message:
    """Return a message as it is, and plain text as a message that has no cause of its own."""
    return _VERBATIM(text=said) if isinstance(said, str) else said


def advised(said: Message | str, *advice: Message | None) -> Message:
    """Return a sentence with advice after it. The page rewords advice that names a flag."""
    return in_sequence(as_message(said), *advice)


def text_of(*messages: Message | str | None) -> str:
    """Return the sentences of these messages, skipping any that is missing or empty."""
    return " ".join(filter(None, [str(message).strip() for message in messages if message]))


def message_from_json(stored: Any) -> Message:
    """Rebuild a message that JSON has turned into lists. Its only lists are further messages."""
    template, values = stored
    rebuilt = [
        (name, message_from_json(value) if isinstance(value, list | tuple) else value)
        for name, value in values
    ]
    return Message(Template(*template), tuple(rebuilt))
