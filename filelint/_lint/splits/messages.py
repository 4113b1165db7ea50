"""What split-heading says of each way in which two forms can differ."""

from typing import NamedTuple

from filelint._text.message import Template

_BOTH = '"{own}" ({own_count:entry/entries}) and "{rival}" ({rival_count:entry/entries})'


class Said(NamedTuple):
    diagnosis: Template
    remedy: Template


_USE_DATES = Template("use-dated-form", "If they are the same person, use the form with dates.")

# By Split.kind.
OF_KIND = {
    "spacing": Said(
        Template("split-by-spacing", _BOTH + " look like the same heading, but file apart."),
        Template("use-one-form", "Use one form in every record."),
    ),
    "obsolete": Said(
        Template(
            "split-by-old-abbreviation",
            _BOTH + " file together under this code, but a search for one misses the other.",
        ),
        Template("spell-out-country", "Spell out the name of the country in every record."),
    ),
    "namesakes": Said(
        Template("split-or-namesakes", _BOTH + " file apart, but may be the same person."),
        Template(
            "use-one-form-or-add-dates",
            "If they are the same person, use one form. If not, add dates to tell them apart.",
        ),
    ),
    "typo": Said(
        Template("split-by-typo", _BOTH + " differ by one letter, so they file apart."),
        Template("correct-typo", "If one is a typo, correct it."),
    ),
    "spelling": Said(
        Template(
            "split-by-spelling",
            _BOTH + " have the same dates and nearly the same name, but file apart.",
        ),
        Template("use-one-name", "If they are the same person, use one form in every record."),
    ),
    "year": Said(
        Template("split-by-year", _BOTH + " differ in one of their dates, so they file apart."),
        Template(
            "look-up-year",
            "If they are the same person, look up the correct date and use it in every record.",
        ),
    ),
    "open": Said(
        Template(
            "split-by-fuller-dates",
            _BOTH + " look like the same person, but their dates make them file apart.",
        ),
        Template(
            "use-full-dates", "If they are the same person, use the full dates in every record."
        ),
    ),
    "undated": Said(
        Template("split-by-missing-dates", _BOTH + " file apart, but may be the same person."),
        _USE_DATES,
    ),
    "unqualified": Said(
        Template("split-by-fuller-form", _BOTH + " file apart, but may be the same person."),
        Template("use-fuller-form", "If they are the same person, use the fuller form."),
    ),
    "together": Said(
        Template("split-in-one-record", _BOTH + " are both in this record, but file apart."),
        _USE_DATES,
    ),
    "unlike": Said(
        Template(
            "same-identifier-other-person",
            _BOTH + " look like different people, but have the same identifier in $0.",
        ),
        Template("check-identifier", "Check which heading has the wrong $0, and correct it."),
    ),
    "link": Said(
        Template("split-by-identifier", _BOTH + " have the same identifier in $0, but file apart."),
        Template(
            "use-authorized-form",
            "Use the authorized form in every record. If they are different headings, correct "
            "the $0.",
        ),
    ),
}
IS_AUTHORIZED = Template("rival-is-authorized", '"{rival}" is the authorized form.')
# By Choice.ground, where a word decided.
BY_GROUND = {
    "title": Template("titles-have-word", 'The titles of these records have "{word}".'),
    "disputed": Template(
        "title-has-rarer-word", 'The title has "{odd_word}", so check which is correct.'
    ),
    "words": Template(
        "catalog-has-word", 'Elsewhere the catalog usually has "{word}", not "{odd_word}".'
    ),
}
EACH_USED_ONCE = Template("each-used-once", "Each form is used once. Check which is correct.")
USED_EQUALLY = Template(
    "used-equally", "The two forms are used equally often. Check which is correct."
)

_CODED_TWO_WAYS = (
    '"{own}" is coded as {coding} ({own_count:entry/entries}) and as {usual} '
    "({rival_count:entry/entries}), so it files in two places."
)
TWO_TAGS = Said(
    Template("split-by-tag", _CODED_TWO_WAYS),
    Template(
        "use-one-tag",
        "If both mean the same thing, code them the same way. The tag for {usual} is {right}.",
    ),
)
TWO_INDICATORS = Said(
    Template("split-by-indicator", _CODED_TWO_WAYS),
    Template(
        "use-one-indicator",
        "Use the same first indicator in every record. For {usual}, it is {right}.",
    ),
)
TWO_SUBFIELDS = Said(
    Template("split-by-subfield", _CODED_TWO_WAYS),
    Template(
        "use-one-subfield", "Use the same subfield in every record. For {usual}, it is {right}."
    ),
)
CODE_ONE_WAY = Template("code-one-way", "If both mean the same thing, code them the same way.")

TWO_NUMBERINGS = Said(
    Template(
        "split-by-numbering",
        'The series "{series}" is numbered {own} ({own_count:entry/entries}) and {rival} '
        "({rival_count:entry/entries}), so its volumes file in two sequences.",
    ),
    Template("use-one-numbering", "Number all its volumes in the same style."),
)
WITH_CAPTION = Template("with-caption", 'with "{caption}"')
WITHOUT_CAPTION = Template("without-caption", "with the number alone")
