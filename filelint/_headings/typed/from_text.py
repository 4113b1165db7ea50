"""Headings and entries from typed text, by way of the field that the text would be."""

import unicodedata
from functools import lru_cache

from filelint._errors import FilelintError, unknown
from filelint._headings.from_marc import heading_of
from filelint._headings.heading import KINDS, PERSONS, ROLES, TITLES, Entry, Guess, Heading, Work
from filelint._headings.languages import language_code
from filelint._headings.marc_fields import Definition, definition
from filelint._headings.name_elements import Subfields, has_inverted_initials
from filelint._headings.typed.kinds import NAMES, likely_kinds
from filelint._headings.typed.language import with_language
from filelint._headings.typed.names import body_subfields, person_subfields, split_relators
from filelint._headings.typed.pasted import pasted_field, untagged_subfields
from filelint._headings.typed.subjects import Divided, divided, subdivision_codes, subdivision_guess
from filelint._headings.typed.titles import title_subfields, uniform_title_subfields
from filelint._headings.typed.weights import KnownWords, known_words
from filelint._record import DELIMITER, Field, Row
from filelint._tables import Tables

_CODING = {
    "forename": ("00", "0"),
    "surname": ("00", "1"),
    "family": ("00", "3"),
    "place": ("10", "1"),
    "corporate": ("10", "2"),
    "meeting": ("11", "2"),
    "uniform-title": ("30", "0"),
}
_MAIN_ENTRIES = (*NAMES, "uniform-title")
_SUBJECTS = tuple(kind for kind in KINDS if kind != "title")


def entry_of(row: Row, tables: Tables) -> Entry:
    """The entry that a row stands for. Its heading may be a pasted MARC field."""
    heading = _heading(row.heading, row.kind, row.role, row.language, tables)
    main = title = None
    if row.main.strip():
        main = _heading(row.main, kind_among(row.main, _MAIN_ENTRIES, tables), "main", "", tables)
    if row.title.strip():
        title = _heading(row.title, "title", "added", row.language, tables)
    # A pasted field keeps its own kind, so it may have nothing that orders a work.
    main = main if main and (main.name or main.title) else None
    title = title if title and title.title else None
    return Entry(heading, Work(main, title, None, row.date.strip()), None, row.line)


def field_of(row: Row, tables: Tables) -> tuple[Field, Definition, str]:
    """The field that a row's heading would be, its definition, and the language given for it."""
    field, defined, _ = _coded(row.heading, _kind(row.kind), _role(row.role), tables)
    return field._replace(line=row.line), defined, _language(row.language)


@lru_cache(maxsize=1 << 12)
def kind_among(text: str, kinds: tuple[str, ...], tables: Tables) -> str:
    """The likeliest kind, where it is known to be one of these."""
    known = known_words(tables)
    parts = divided(unicodedata.normalize("NFC", text).strip(), known)
    name, _ = split_relators(parts.proper, known.classes)
    return likely_kinds(parts._replace(proper=name), known, kinds)[0]


@lru_cache(maxsize=1 << 12)
def _heading(text: str, kind: str, role: str, language: str, tables: Tables) -> Heading:
    kind, role, language = _kind(kind), _role(role), _language(language)
    field, defined, guesses = _coded(text, kind, role, tables)
    heading = heading_of(field, defined, language, tables)
    is_typed = pasted_field(text) is None
    heading = heading._replace(
        text=text.strip() if is_typed else heading.text,
        is_typed=is_typed,
        role=role or heading.role,
        language=language or heading.language,
        guesses=guesses,
        language_given=bool(language),
    )
    return with_language(heading, tables)


def _coded(
    text: str, kind: str, role: str, tables: Tables
) -> tuple[Field, Definition, tuple[Guess, ...]]:
    if pasted := pasted_field(text):
        return *pasted, ()
    known = known_words(tables)
    text = unicodedata.normalize("NFC", text.replace(DELIMITER, " ")).strip()
    marked = untagged_subfields(text)
    parts, codes = _split_marked(marked, kind) if marked else (divided(text, known), [])
    whole = " ".join(value for _, value in marked) or text
    guesses = []
    if not kind:
        kind, *others = _kinds(parts, role, any(code in "qt" for code, _ in marked), known)
        guesses.append(Guess("kind", kind, others[0] if others else "", tuple(others[1:])))
    if not parts.is_subdivided(kind, known):
        parts, codes = Divided(whole), []
    subdivisions = []
    for value, (code, *rivals) in zip(
        parts.subdivisions, codes or subdivision_codes(parts, tables), strict=True
    ):
        subdivisions.append((code, value))
        if rivals:
            guesses.append(subdivision_guess(value, code == "z"))
    proper, relators = split_relators(parts.proper, known.classes)
    if kind in TITLES:
        proper, relators = parts.proper, []
    subject = bool(subdivisions) or role.startswith("subject")
    tag, indicators = _tag(kind, "subject" if subject else role or "main")
    if kind == "corporate" and has_inverted_initials(proper):
        indicators = "0 "
    defined = definition(tag)
    assert defined is not None
    related = [(defined.relator, relator) for relator in relators]
    field = Field.of(tag, indicators, _subfields(proper, kind, known) + related + subdivisions)
    role = "subject" if tag[0] == "6" else "main"
    return field, defined._replace(count_indicator=None, role=role), tuple(guesses)


def _kinds(parts: Divided, role: str, is_name: bool, known: KnownWords) -> list[str]:
    """The likely kinds, of those that a relator, a name's subfield or the role leaves open."""
    proper, relators = split_relators(parts.proper, known.classes)
    among = NAMES if relators or is_name else _SUBJECTS if role.startswith("subject") else KINDS
    return likely_kinds(parts._replace(proper=proper), known, among)


def _split_marked(marked: Subfields, kind: str) -> tuple[Divided, list[tuple[str, ...]]]:
    """Split marked subfields at the first subdivision. Return the subdivisions' codes too."""
    values = [value for _, value in marked]
    for at, (code, _) in enumerate(marked):
        if at and code in "vxyz" and kind != "title" and not values[at - 1].endswith(";"):
            return Divided(" ".join(values[:at]), values[at:], True), [(c,) for c, _ in marked[at:]]
    return Divided(" ".join(values)), []


def _tag(kind: str, role: str) -> tuple[str, str]:
    if kind in ("topic", "title"):
        return ("650", " 4") if kind == "topic" else ("245", "00")
    ending, indicator = _CODING[kind]
    return {"main": "1", "subject": "6"}.get(role, "7") + ending, indicator + " "


def _subfields(text: str, kind: str, known: KnownWords) -> Subfields:
    if kind in PERSONS:
        return person_subfields(text, kind, known.classes)
    if kind == "title":
        return title_subfields(text, known.classes)
    if kind == "uniform-title":
        return uniform_title_subfields(text, "a", known.classes)
    return [("a", text)] if kind == "topic" else body_subfields(text, kind, known)


def _kind(name: str) -> str:
    return _one_of(name, KINDS, "kind")


def _role(name: str) -> str:
    return _one_of(name, ROLES, "role")


def _one_of(name: str, known: tuple[str, ...], what: str) -> str:
    plain = "-".join(name.lower().replace("_", " ").split())
    if plain and plain not in known:
        raise unknown(what, name.strip(), known)
    return plain


def _language(name: str) -> str:
    if not name.strip():
        return ""
    code = language_code(name.strip())
    if code is None:
        raise FilelintError(
            f'There is no language "{name.strip()}". Give its MARC code (fre), '
            "its two-letter code (fr) or its English name (French)."
        )
    return code
