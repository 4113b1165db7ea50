"""The names of vocabularies, and the fields to which each applies."""

from collections.abc import Collection

from filelint._lint.support.authorities import is_name_tag, source_of_names

LC_SUBJECTS, LC_NAMES = "lcsh", "naf"
LC_FILES = (LC_SUBJECTS, LC_NAMES)
# What LC calls its downloads, and other names in common use, with the code that MARC has for each.
_CODES = {
    "subjects": LC_SUBJECTS,
    "names": LC_NAMES,
    "lcnaf": LC_NAMES,
    "genreforms": "lcgft",
    "childrenssubjects": "lcshac",
    "cyac": "lcshac",
}


def source_code(name: str) -> str:
    """Return the code by which fields name this vocabulary."""
    name = name.strip(" .").lower()
    return _CODES.get(name, name)


def spellings_of(code: str) -> list[str]:
    return [code, *(name for name in _CODES if _CODES[name] == code)]


def consulted_for(
    vocabulary: str, tag: str, is_typed: bool, supplied: Collection[str]
) -> list[str]:
    """Return the supplied vocabularies that may have this heading.

    `vocabulary` is empty for LC's names and subjects. A typed heading may belong to any.
    """
    if is_typed:
        return sorted(supplied)
    if vocabulary:
        return [source_code(vocabulary)] if source_code(vocabulary) in supplied else []
    names = [LC_SUBJECTS] if tag[0] == "6" else []
    return [name for name in (*names, LC_NAMES) if name in supplied]


def should_have(vocabulary: str, tag: str, consulted: Collection[str]) -> bool:
    """Would a correct heading be in these vocabularies, if they are complete?

    LC's subjects leave most names and all jurisdictions to its file of names, and so do several
    other vocabularies. Families, buildings and natural features are among the subjects.
    """
    if tag[0] == "6" and not is_name_tag(tag):
        return any(name != LC_NAMES for name in consulted)
    if vocabulary:
        return vocabulary in ("fast", "local") or bool(source_of_names(vocabulary))
    is_in_either = tag in ("610", "630", "651")
    return LC_NAMES in consulted and (LC_SUBJECTS in consulted or not is_in_either)
