"""A heading as the filing codes see it: elements, kind, role, language and the work beneath."""

from typing import Literal, NamedTuple

from filelint._record import Field, Record

KINDS = (
    "forename",
    "surname",
    "family",
    "place",
    "corporate",
    "meeting",
    "topic",
    "uniform-title",
    "title",
)
PERSONS = ("forename", "surname", "family")
TITLES = ("uniform-title", "title")
ROLES = ("main", "added", "subject", "see", "see-also", "subject-see-also")
INDEXES = ("title", "author", "subject")
# The mark of a subdivision. On the first element, it makes the heading a subentry of an index.
SUBENTRY_MARK = "--"

Part = Literal[
    # Of a name or topic.
    "lead",  # the leading element: Brown; Florence; Children
    "forenames",  # also the inverted part of a firm's name: Thompson (J. Walter) Company
    "numeration",  # IV; X Gustaf
    "fuller-form",  # (Thomas Stearns)
    "dates",  # 1800-1859; fl. 1170
    "qualifier",  # any other words after a comma or in parentheses: king of France; Ala.; Yacht
    "relator",  # editor; appellant
    "body",  # a subordinate body
    "form",  # a form subheading, of a name or a title: Laws, statutes, etc.; Selections
    # Of a title, with "qualifier" and "form".
    "title",  # the title proper, or the leading element of a uniform title
    "subtitle",
    "part",  # the name or number of a part: N.T.; Genesis; no. 2; K. 242
    "language",
    "version",
    "date",  # of the edition
    "medium",  # [Phonodisc]
    "scoring",  # the instruments or key of a musical work
    "arrangement",  # arr.
    # Subject subdivisions.
    "period",
    "topical",  # form subdivisions too
    "geographic",
    # Dates that a filing code has put in the form in which they file.
    "span",
]


class Element(NamedTuple):
    """One element, in composed form (NFC), without the punctuation that sets it off."""

    text: str
    part: Part
    mark: str = ""  # what sets it off from the element before: , . ( ; : -- or nothing
    # How many opening characters the cataloger counted as nonfiling. None where there is no count,
    # and the filing code must find the article itself. Non-sort marks stay in the text.
    nonfiling: int | None = None


class Guess(NamedTuple):
    """Something inferred from typed text."""

    about: Literal["kind", "language", "element"]
    reading: str  # a kind, a language code, or what an element is: "an article"
    other: str = ""  # the likeliest other reading, in the same terms
    rivals: tuple[str, ...] = ()  # further readings that are plausible too, the likeliest first
    words: str = ""  # of the element


class Heading(NamedTuple):
    text: str  # for people to read, with -- before subject subdivisions
    kind: str
    role: str
    language: str  # MARC code: of the record, or given, or guessed; empty if unknown
    name: tuple[Element, ...]  # a person, place, body or topic; empty in a title entry
    title: tuple[Element, ...] = ()  # the whole of a title entry, or the title after a name
    subdivisions: tuple[Element, ...] = ()
    guesses: tuple[Guess, ...] = ()
    is_music: bool = False
    language_given: bool = False  # for this very heading, so its words cannot overrule it
    is_serial: bool = False  # the title proper of a periodical
    is_typed: bool = False  # read from plain text, and not from a MARC field

    @property
    def elements(self) -> tuple[Element, ...]:
        return self.name + self.title + self.subdivisions


class Work(NamedTuple):
    """The work that a heading stands over, by which entries under one heading are subarranged."""

    main: Heading | None = None  # its main entry, unless that is its title proper
    title: Heading | None = None  # its title proper
    uniform_title: Heading | None = None  # 240
    date: str = ""  # of the imprint, as given
    edition: str = ""


NO_WORK = Work()


class Entry(NamedTuple):
    """One catalog entry: a heading, over a work."""

    heading: Heading
    work: Work = NO_WORK
    tag: str | None = None
    line: int | None = None
    field: Field | None = None  # the field that made it
    # Only a catalog system sets these two, because its keys may draw on the whole record.
    record: Record | None = None
    listed_in: str = ""

    @property
    def index_name(self) -> str:
        """The index of a divided catalog that it belongs to: title, author or subject."""
        if self.listed_in:
            return self.listed_in
        heading = self.heading
        is_place = (self.tag or "")[1:] in ("51", "52")  # A government, by contrast, is an author.
        if heading.role.startswith("subject") or heading.kind == "topic" or is_place:
            return "subject"
        return "title" if heading.kind in TITLES else "author"

    @property
    def field_number(self) -> int:
        """Its field's place among the fields of the record, from 0. A row has only one, so 0."""
        return self.field.number if self.field else 0

    def without_work(self) -> "Entry":
        return Entry(self.heading, NO_WORK, self.tag, self.line, self.field, None, self.listed_in)
