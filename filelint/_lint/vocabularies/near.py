"""The headings of a vocabulary that are one step from a heading that it lacks."""

import re
from typing import NamedTuple

from filelint._lint.catalog_rule import Usage
from filelint._lint.evidence import Evidence
from filelint._lint.splits.edits import SLIPS, differing, typo_between
from filelint._lint.splits.word_evidence import CONVINCING, Doubt, Words, others
from filelint._lint.support.authorities import is_name_tag
from filelint._lint.vocabularies.terms import DASH, Term, words_in
from filelint._lint.vocabularies.uses import NAME, PLACE, Use
from filelint._tables import Tables

# So large a vocabulary has nearly every word of its language, and nearly every valid term.
_WORDS_OF_A_WHOLE_VOCABULARY = 30_000
# In letters, as word_evidence weighs them.
_WORTH_OF_BEING_LISTED, _WORTH_OF_BEING_NO_WORD = 4, 6
_NUMBERS = re.compile(r"\d+")
_PLURAL_ENDINGS = "sx"


class NearMatch(NamedTuple):
    term: Term
    is_likely: bool  # very likely what was meant
    word: str = ""  # the word that seems mistyped


def near_matches(usage: Usage, evidence: Evidence, tables: Tables) -> list[NearMatch]:
    """Return the near matches of a name, a term or a subdivision: the likely ones, if any are."""
    use = Use(*usage.detail)
    consulted = use.consulted(usage.tag, evidence)
    words = Words(evidence, consulted, tables)
    sought = DASH + use.own_key if use.part == PLACE else use.key
    matches = []
    for key in evidence.keys_near(consulted, sought):
        terms = [term for term in use.terms(usage.tag, evidence, key) if term.heading]
        if terms and _NUMBERS.findall(key) == _NUMBERS.findall(sought):
            term = min(terms, key=lambda each: not each.is_valid)
            is_likely, word = _weighed(usage, words_in(sought), words_in(key), words)
            is_likely &= term.is_valid or len(terms) == 1
            matches.append(NearMatch(term, is_likely, word))
    likely = {match.term.heading: match for match in matches if match.is_likely}
    return list(likely.values()) or matches


def _weighed(usage: Usage, own: list[str], listed: list[str], words: Words) -> tuple[bool, str]:
    """Return whether the listed words are likely to be meant, and the word that is mistyped."""
    use = Use(*usage.detail)
    is_name = use.part == PLACE or (use.part == NAME and is_name_tag(usage.tag))
    if usage.tag[1:] == "00" and use.part == NAME and not _NUMBERS.search(use.key):
        return False, ""  # Without dates, a like name is another person's.
    if "".join(own) == "".join(listed):
        return True, ""
    pair = differing(own, listed)
    if not pair or not (typo := typo_between(*pair)):
        return False, ""
    doubt = Doubt(*pair, typo, others(own, pair[0]), usage.count)
    sizes = (words.evidence.vocabularies[name].words for name in words.vocabularies)
    is_whole = max(sizes) >= _WORDS_OF_A_WHOLE_VOCABULARY and not is_name
    if typo == "ending" and _is_other_number(*pair):
        # Where both numbers are valid, as Painting and Paintings are, a part may have only one.
        return is_whole or (not is_name and words.likeness(doubt) + 8 >= CONVINCING), ""
    if words.is_real(doubt) if not is_whole else words.in_vocabularies(doubt.word):
        return False, ""
    if is_name and typo not in SLIPS:
        return False, ""
    bonus = 0 if is_name else _WORTH_OF_BEING_LISTED + (_WORTH_OF_BEING_NO_WORD if is_whole else 0)
    return words.weight(doubt) + bonus >= CONVINCING, doubt.word


def _is_other_number(one: str, other: str) -> bool:
    shorter, longer = sorted((one, other), key=len)
    return len(shorter) < len(longer) and longer[-1] in _PLURAL_ENDINGS
