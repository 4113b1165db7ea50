"""The steps of the 1942 code, and the options that swap them."""

from collections.abc import Mapping

from filelint._orders.codes.ala1942 import (
    abbreviations,
    bible,
    bodies,
    forenames,
    numerals,
    persons,
    prefixes,
    series,
    spellings,
    subjects,
    titles,
    words,
)
from filelint._orders.codes.ala1942.arrangement import arrange
from filelint._orders.codes.citations import Citations
from filelint._orders.codes.code import Code
from filelint._orders.codes.steps import reshaping
from filelint._orders.codes.steps.step import HeadingStep, WordStep
from filelint._tables import Tables

# The first value of each is the one that ala1942 takes.
OPTIONS: Mapping[str, tuple[str, ...]] = {
    "umlaut": ("ignore", "expand"),
    "initials": ("inverted-first", "interfiled"),
    "spellings": ("merged", "as-printed"),
    "forename-spellings": ("as-printed", "merged"),
    "forenames": ("before", "cutter", "after"),
    "compound-surnames": ("grouped", "interfiled"),
    "order": ("classed", "alphabetic"),
    "like-titles": ("after-subjects", "interfiled"),
    "editions": ("oldest-first", "newest-first"),
    "translations": ("by-title", "by-language"),
    "author": ("by-title", "grouped", "reference", "translations-apart"),
    "bible": ("grouped", "alphabetic", "single-alphabet"),
    "bible-versions": ("by-date", "together"),
    "bible-parts": ("alphabetic", "canonical"),
    "places": ("three-group", "two-group", "alphabetic"),
    "agencies": ("first-word", "topical-word"),
    "subjects": ("grouped", "simplified", "single-alphabet"),
    "periods": ("chronological", "alphabetic"),
    "see-also": ("after", "before"),
    "inverted-titles": ("before", "interfiled"),
}
# Appendix V.
_FOR_SMALL_LIBRARIES = {
    "initials": "interfiled",
    "forename-spellings": "merged",
    "forenames": "after",
    "compound-surnames": "interfiled",
    "order": "alphabetic",
    "like-titles": "interfiled",
    "bible": "single-alphabet",
    "inverted-titles": "interfiled",
}
# Rules 31 to 35 work out the two orders of rule 24, so these follow it unless they are chosen.
_FOLLOWING_ORDER = {
    "classed": {"places": "three-group", "subjects": "grouped"},
    "alphabetic": {"places": "alphabetic", "subjects": "single-alphabet"},
}
# What the parts shared with the 1971 code cite, and the rule that says as much here.
_SHARED_RULES = {"1": "1b", "11.1": "25a1"}
_CITATIONS = Citations(
    alphabet="1b",
    numerals="38",
    ordinals="38",
    decimals="38",
    no_letters="3a",
    subdivided="24a3",
    # These rules order subdivisions among themselves. Rule 24a3 puts them before longer headings.
    before_longer=dict.fromkeys(("27b", "34a2", "34a3", "34a4", "34a5"), "24a3"),
    cite=lambda rule: _SHARED_RULES.get(rule, rule),
)


def build(name: str, options: Mapping[str, str], tables: Tables) -> Code:
    small = name.endswith("-small")
    chosen = {option: values[0] for option, values in OPTIONS.items()}
    chosen |= _FOR_SMALL_LIBRARIES if small else {}
    chosen |= {**_FOLLOWING_ORDER[options.get("order", chosen["order"])], **options}
    title = "A.L.A. Rules for Filing Catalog Cards, 1942"
    title += ", for small libraries" if small else ""
    steps = _heading_steps(chosen), _word_steps(chosen, tables)
    citations = _CITATIONS._replace(
        uniform_title="25a7b" if chosen["author"] == "by-title" else "26",
        name_with_title="25a1" if chosen["author"] == "by-title" else "26",
    )
    return Code(name, title, chosen, tables, *steps, arrange, citations)


def _heading_steps(options: Mapping[str, str]) -> list[HeadingStep]:
    def when(option: str, **steps: HeadingStep) -> list[HeadingStep]:
        step = steps.get(options[option].replace("-", "_"))
        return [step] if step else []

    return [
        reshaping.drop_relators,
        words.lower_capitals,
        titles.drop_medium,
        titles.shorten_periodical,
        titles.part_inverted_title,
        *when("spellings", merged=spellings.merge_words),
        *when("forename-spellings", merged=spellings.merge_forenames),
        persons.part_chinese_name,
        persons.move_title_of_honor,
        persons.read_birth,
        forenames.drop_second_forename,
        forenames.part_designations,
        forenames.drop_epithet,
        *when(
            "forenames", before=forenames.drop_small_words, cutter=forenames.put_chief_word_first
        ),
        bodies.titles_as_subheads,
        bodies.number_subheads,
        *when("agencies", topical_word=bodies.put_topical_word_first),
        bible.name_parts,
        *when("bible", grouped=bible.supply_testament, alphabetic=bible.supply_testament),
        subjects.place_eras,
        *when("periods", alphabetic=subjects.alphabetize_periods),
        subjects.date_periods,
    ]


def _word_steps(options: Mapping[str, str], tables: Tables) -> list[WordStep]:
    return [
        prefixes.ORIENTAL_ARTICLE,
        *words.ARTICLES,
        numerals.READINGS_IN_BRACKETS,
        abbreviations.ROYAL,
        words.OLD_LETTERS,
        prefixes.MAC,
        prefixes.NAME_PREFIXES,
        words.AMPERSAND,
        *words.FIGURES,
        abbreviations.ABBREVIATIONS,
        series.REPORTS,
        numerals.SPOKEN,
        series.NUMBERING,
        words.initialisms(tables),
        prefixes.ELISIONS,
        prefixes.WORD_PREFIXES,
        *([words.EXPANDED_UMLAUTS] if options["umlaut"] == "expand" else []),
        *words.LETTERS,
        *words.PUNCTUATION,
    ]
