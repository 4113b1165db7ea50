"""What the rules across a catalog need to know of vocabularies and authority records."""

from filelint._headings.marc_fields import Definition, is_local_subject, kind_digits, linked_tag
from filelint._lint.rule import AccessPoint
from filelint._lint.support.naco import comparison_form
from filelint._record import Field, Record

# LC's names and subjects are the vocabulary with no name; the others go by their code in $2.
_SOURCES = dict.fromkeys(("lcsh", "naf", "lcnaf"), "")
_BY_INDICATOR = {"0": "", "1": "lcshac", "2": "mesh", "3": "nal", "5": "cash", "6": "rvm"}
_BY_008 = {
    "b": "lcshac",
    "c": "mesh",
    "d": "nal",
    "k": "cash",
    "r": "aat",
    "s": "sears",
    "v": "rvm",
}
_FAMILIES = {"10": "body", "11": "body", "30": "title", "40": "title"}
_NAME_ENDINGS = ("00", "10", "11", "30", "47", "51")
# These take their personal names from LC's file, and FAST takes its terms too. So a form in one can
# show up a plain typo in another, though any other difference between them may be meant.
_LC_NAMES = frozenset(("fast", "lcshac", "sears", "cash", "rvm", "mesh", "nal", "local"))


def is_authority_heading(defined: Definition) -> bool:
    """Is this the 1XX, a 4XX or a 5XX of an authority record?"""
    return defined.subdivided and defined.tag[0] != "6"


def is_controlled(defined: Definition) -> bool:
    """Is this a heading that should have one form, and not a title copied from the piece?"""
    if defined.tag == "720":
        return False
    return defined.tag[0] != "2" and (defined.kind != "title" or defined.tag == "440")


def fixed_element(record: Record, position: int) -> str:
    fixed = record.first("008")
    return fixed.data[position : position + 1] if fixed else ""


def family_of(tag: str) -> str:
    """Headings of different families are not forms of each other, however they are spelled."""
    return _FAMILIES.get(kind_digits(tag), kind_digits(tag))


def is_name_tag(tag: str) -> bool:
    """Does the field begin with the name of a person, body, event, work or place?"""
    return kind_digits(tag) in _NAME_ENDINGS


def source_of_names(vocabulary: str) -> str:
    """Return the vocabulary from which this one takes its personal names."""
    return "" if vocabulary in _LC_NAMES else vocabulary


def vocabulary_of_heading(point: AccessPoint) -> str:
    """The vocabulary that a bibliographic heading claims to come from."""
    return "" if point.typed else vocabulary_of_field(point.field, point.defined.subdivided)


def vocabulary_of_field(field: Field, is_subject: bool) -> str:
    if is_subject and is_local_subject(tag := linked_tag(field)):
        # Libraries use each of these tags, and its indicators, in their own way.
        return f"local-{tag}"
    if is_subject and field.indicators[1:] != "7":
        return _BY_INDICATOR.get(field.indicators[1:], "local")
    if "\x1f2" not in field.data:
        return ""
    source = field.first("2").strip(" .").lower()
    return _SOURCES.get(source, source)


def vocabulary_of_record(record: Record) -> str:
    """The vocabulary that an authority record belongs to: 008/11, or else 040 $f."""
    system = fixed_element(record, 11)
    if system != "z":
        return _BY_008.get(system, "")
    cataloging = record.first("040")
    source = cataloging.first("f").strip().lower() if cataloging else ""
    return _SOURCES.get(source, source)


def is_see_from(point: AccessPoint) -> bool:
    """A 4XX; or the 1XX of a reference record (008/09), which NACO counts as one."""
    level = point.defined.tag[0]
    return level == "4" or (level == "1" and is_reference_record(point.record))


def is_reference_record(record: Record) -> bool:
    return fixed_element(record, 9) in ("b", "c")


def heading_field(record: Record) -> Field | None:
    """The 1XX of a record."""
    return next((field for field in record.fields if field.tag[0] == "1"), None)


def comparison_forms(point: AccessPoint) -> list[str]:
    """The NACO form of each subfield that names the heading: no medium, no series numbering."""
    defined = point.defined
    digit = (
        ""
        if defined.count_indicator is None
        else point.field.indicators[defined.count_indicator :][:1]
    )
    count = int(digit) if "1" <= digit <= "9" else 0
    left_out = "h" if defined.subdivided else "hv"
    forms = [
        comparison_form(code, value, count if code == "a" else 0)
        for code, value in point.field.subfields
        if code in defined.codes and code not in left_out
    ]
    return [form for form in forms if form]


def whole_span(point: AccessPoint) -> tuple[int, int]:
    """From the heading's first character to its last, in the field's data."""
    spans = point.spans()
    return (spans[0][2], spans[-1][2] + len(spans[-1][1])) if spans else (0, 0)
