"""A title's first word, judged in the light of the record that it stands in."""

import re

from filelint._headings.articles.by_language import usual_code
from filelint._headings.articles.judgment import NO_EVIDENCE, Article, RecordClues, judge
from filelint._headings.articles.openings import Opening
from filelint._headings.marc_fields import linked_tag
from filelint._lint.rule import AccessPoint
from filelint._record import Field, Record

_ENDING = " ,.;:/="
_QUALIFIER = re.compile(r" ?[(,]")
# Its language is in its own $y, and is not that of the record.
_TRANSLATED_TITLE = "242"
# Every title of a record consults its other fields, so a huge record is consulted only in part.
_MOST_FIELDS = 200
_OWN_UNIFORM_TITLES = ("130", "240", "243")


def article_in(point: AccessPoint, opening: Opening, code: str, *, name: bool = False) -> Article:
    """The best reading of the opening of subfield `code`."""
    if opening.is_certain:
        evidence = NO_EVIDENCE
    elif opening.is_prefix:
        partner = partner_of(point)
        evidence = RecordClues(romanized=partner.first(code) if partner else "")
    else:
        evidence = _evidence(point.field, point.record)
    language = language_of_title(point)
    if language != point.language:
        # The words must show that it is in the book's language after all.
        evidence = evidence._replace(languages=evidence.languages - {usual_code(point.language)})
    return judge(opening, language, point.code.tables, evidence, name=name)


def language_of_title(point: AccessPoint) -> str:
    """The language that the record gives for this title; empty if it gives none, or several."""
    field, tag = point.field, point.defined.tag
    if tag == _TRANSLATED_TITLE:
        return field.first("y").strip(_ENDING)
    coded = point.record.first("041")
    # A uniform title is in the language of the original, and its $l names that of a translation.
    originals = set(_coded_languages(coded, "h")) if coded else set()
    if field.first("l") or (originals and tag in _OWN_UNIFORM_TITLES):
        return originals.pop() if len(originals) == 1 else ""
    texts = _coded_languages(coded, "ad") if coded else []
    if not texts or point.language in texts:
        return point.language
    # 008 names no language, or one that 041 contradicts.
    return texts[0] if len(texts) == 1 and not point.language else ""


def partner_of(point: AccessPoint) -> Field | None:
    """The field that $6 links this one to: the same heading in another script."""
    link = point.field.first("6")
    wanted = f"{point.field.tag}-{link[4:6]}"
    if link and link[4:6] != "00":
        for other in point.record.fields:
            if other.tag == link[:3] and other.first("6").startswith(wanted):
                return other
    return None


def _evidence(field: Field, record: Record) -> RecordClues:
    languages: set[str] = set()
    names, bodies, bare, variants = [], [], [], []
    for other in record.fields[:_MOST_FIELDS]:
        if other.tag == "041":
            # Of the text, the words sung, the libretto and the original.
            languages.update(map(usual_code, _coded_languages(other, "adeh")))
        tag = linked_tag(other)
        if other is field or tag[:1] not in "1245678":
            continue
        first = other.first("a").strip(_ENDING)
        if tag[1:] == "00":
            names += _direct_orders(first)
        elif tag[1:] == "51" or (tag[1:] == "10" and other.indicators[:1] == "1"):
            names.append(first)
        elif tag[1:] in ("10", "11"):
            bodies.append(first)
        elif tag in ("246", "740"):
            variants.append(first)
        elif tag[1:] == "30" or tag == "240":
            bare.append(_QUALIFIER.split(first, maxsplit=1)[0])
        if tag[0] == "6":
            places = [value.strip(_ENDING) for code, value in other.subfields if code == "z"]
            names += places
            bare += [*places, _QUALIFIER.split(first, maxsplit=1)[0]]
    return RecordClues(
        frozenset(languages), tuple(names), tuple(bodies), tuple(bare), tuple(variants)
    )


def _coded_languages(field: Field, codes: str) -> list[str]:
    """The languages in some subfields of an 041. Old codes run together."""
    values = (value.strip().lower() for code, value in field.subfields if code in codes)
    return [value[at : at + 3] for value in values for at in range(0, len(value), 3)]


def _direct_orders(name: str) -> list[str]:
    """The ways a title may give a person: Le Roy, Ann; Ann Le Roy; and for Roy, Ann Le, Le Roy."""
    surname, _, forenames = name.partition(", ")
    if not forenames:
        return [name]
    return [name, f"{forenames} {surname}", f"{forenames.rpartition(' ')[2]} {surname}"]
