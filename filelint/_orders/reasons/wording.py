"""How a kind of heading, a rule's number, a list and quoted words are written in a sentence."""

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


def cited(rule: str) -> str:
    """A rule's number as it is written in a sentence: rule 16.7.2; Appendix IV; step count."""
    if rule.isalpha() and rule.islower():  # a system's steps have names
        return f"step {rule}"
    return rule[:1].upper() + rule[1:] if rule.lower().startswith("appendix") else f"rule {rule}"


def with_spaces_shown(text: str) -> str:
    """In some systems a space at the start files, and it must then be seen."""
    words = text.lstrip(" ")
    return "␣" * (len(text) - len(words)) + words


def shortened(text: str, most: int = 60) -> str:
    """Words to be quoted within a sentence."""
    return text if len(text) <= most else (text[:most].rpartition(" ")[0] or text[:most]) + " ..."


def by_its_ends(text: str, most: int = 30) -> str:
    """Shortened in the middle, to tell it from a heading that begins alike."""
    if len(text) <= 2 * most + 10:
        return text
    ending = text[-most:].partition(" ")[2] or text[-most:]
    return f"{shortened(text, most)} {ending}"


def series(names: list[str], conjunction: str) -> str:
    return f" {conjunction} ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
