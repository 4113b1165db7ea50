"""Every lint rule, and the choice among them."""

from collections.abc import Iterable

from filelint._errors import unknown
from filelint._lint.catalog_rule import CatalogRule
from filelint._lint.rule import Rule
from filelint._lint.rules import (
    abbreviated_word,
    addition_before_name,
    ambiguous_article,
    ambiguous_numeral,
    blind_reference,
    element_order,
    empty_key,
    garbled_text,
    indistinct_serial,
    initial_article,
    initials_spacing,
    invisible_character,
    leftover_data,
    lookalike_character,
    mac_prefix,
    misfiled_by_system,
    missing_separator,
    missing_title,
    missing_variant_title,
    mistyped_name,
    mistyped_term,
    name_prefix,
    name_type,
    nonfiling_count,
    nonsignificant_punctuation,
    nonsort_marks,
    reference_conflict,
    split_heading,
    stray_punctuation,
    stray_space,
    unbalanced_bracket,
    unmatched_heading,
    unreadable_date,
    unspaced_initialism,
    unused_form,
    wrong_subfield,
    wrong_tag,
)

# One line for each rule, by name.
RULES: tuple[Rule | CatalogRule, ...] = (
    abbreviated_word.RULE,
    addition_before_name.RULE,
    ambiguous_article.RULE,
    ambiguous_numeral.RULE,
    blind_reference.RULE,
    element_order.RULE,
    empty_key.RULE,
    garbled_text.RULE,
    indistinct_serial.RULE,
    initial_article.RULE,
    initials_spacing.RULE,
    invisible_character.RULE,
    leftover_data.RULE,
    lookalike_character.RULE,
    mac_prefix.RULE,
    misfiled_by_system.RULE,
    missing_separator.RULE,
    missing_title.RULE,
    missing_variant_title.RULE,
    mistyped_name.RULE,
    mistyped_term.RULE,
    name_prefix.RULE,
    name_type.RULE,
    nonfiling_count.RULE,
    nonsignificant_punctuation.RULE,
    nonsort_marks.RULE,
    reference_conflict.RULE,
    split_heading.RULE,
    stray_punctuation.RULE,
    stray_space.RULE,
    unbalanced_bracket.RULE,
    unmatched_heading.RULE,
    unreadable_date.RULE,
    unspaced_initialism.RULE,
    unused_form.RULE,
    wrong_subfield.RULE,
    wrong_tag.RULE,
)

# The readers find these, as Faults.
FAULT_RULES = ("damaged-record", "wrong-encoding")

NAMES = tuple(sorted([*(rule.name for rule in RULES), *FAULT_RULES]))
NEED_AUTHORITIES = frozenset(
    rule.name for rule in RULES if isinstance(rule, CatalogRule) and rule.needs_authorities
)
# The only rules that judge a local subject (69X) or an uncontrolled name (720). The others assume
# cataloging rules, which these fields need not follow.
FOR_FREE_FORM = frozenset(
    "garbled-text invisible-character lookalike-character misfiled-by-system nonsort-marks "
    "split-heading stray-space".split()
)
READ_VOCABULARIES = frozenset(
    rule.name for rule in RULES if isinstance(rule, CatalogRule) and rule.reads_vocabularies
)
NEED_SYSTEM = frozenset(rule.name for rule in RULES if isinstance(rule, Rule) and rule.in_system)
ACROSS_CATALOG = frozenset(rule.name for rule in RULES if isinstance(rule, CatalogRule))


def rule_names(names: Iterable[str], local: Iterable[str] = ()) -> frozenset[str]:
    """The rules that are named, singly or parted by commas. A mistyped name is an error."""
    named, known = _listed(names), (*NAMES, *local)
    for name in named:
        if name not in known:
            raise unknown("check", name, known)
    return frozenset(named)


def _listed(names: Iterable[str]) -> list[str]:
    return [name.strip() for listed in names for name in listed.split(",") if name.strip()]


def chosen(
    select: Iterable[str] = (), ignore: Iterable[str] = (), local: Iterable[str] = ()
) -> frozenset[str]:
    """The rules selected, or all if none is, less those ignored."""
    return frozenset(_listed(select) or (*NAMES, *local)).difference(_listed(ignore))
