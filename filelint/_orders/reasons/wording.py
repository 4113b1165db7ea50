"""How a reason is made, and how a kind, a rule's number or a list is written in a sentence."""

from filelint._text.message import Message, Template
from filelint._text.offsets import shared_length

KIND_NAMES = {
    "forename": "a forename",
    "surname": "a surname",
    "family": "a family",
    "place": "a place",
    "corporate": "a corporate body",
    "meeting": "a meeting",
    "topic": "a topic",
    "uniform-title": "a uniform title",
    "title": "a title",
}
ROLE_NAMES = {
    "subject": "subject",
    "see": "see reference",
    "see-also": "see also reference",
    "subject-see-also": "subject see also reference",
}


def worded(cause: str, text: str, /, **values: object) -> Message:
    """Return a message whose template stands at the one place where it is said.

    The cause never changes. The text is a literal, with a {name} for each value.
    """
    return Message(Template(cause, text), tuple(values.items()))


OUR_CHOICE = worded("our-choice", "The filing code is silent on this, so it is filelint's choice.")


def cited(rule: str) -> str:
    """Return a rule's number as it is written in a sentence: rule 16.7.2; Appendix IV."""
    if not rule or is_system_step(rule):
        return rule and "the system's steps"
    return rule[:1].upper() + rule[1:] if rule.lower().startswith("appendix") else f"rule {rule}"


def is_system_step(rule: str) -> bool:
    """A catalog system's steps have names, where a code's rules have numbers."""
    return rule.isalpha() and rule.islower()


def with_spaces_shown(text: str) -> str:
    """Show the opening spaces and the non-sort marks, which some systems sort on."""
    text = text.replace("\x98", "<<").replace("\x9c", ">>")
    words = text.lstrip(" ")
    return "␣" * (len(text) - len(words)) + words


def in_quotes(text: str) -> str:
    return f"«{text}»" if '"' in text else f'"{text}"'


def shortened(text: str, most: int = 60) -> str:
    """Return the opening of a text, to be quoted within a sentence."""
    return text if len(text) <= most else (text[:most].rpartition(" ")[0] or text[:most]) + " ..."


def by_its_ends(text: str, most: int = 30) -> str:
    """Shorten a text in the middle, so that it differs from a heading with the same opening."""
    if len(text) <= 2 * most + 10:
        return text
    ending = text[-most:].partition(" ")[2] or text[-most:]
    return f"{shortened(text, most)} {ending}"


def told_apart(one: str, other: str, most: int = 130) -> tuple[str, str]:
    """Shorten two long texts, keeping their openings and the words where they first differ."""
    same = one[: shared_length(one, other)]
    start = max(same.rfind(" ") + 1, same.rfind("--") + 2 if "--" in same else 0)

    def short(text: str) -> str:
        if len(text) <= most:
            return text
        if start <= most // 2:
            return shortened(text, most)
        return f"{shortened(text, most // 3)} {shortened(text[start:], most // 2)}"

    return short(one), short(other)


def series(names: list[str], conjunction: str) -> str:
    return f" {conjunction} ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
