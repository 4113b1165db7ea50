"""The headings of a vocabulary that are one step from a heading that it lacks."""

import re
from typing import NamedTuple

from filelint._lint.catalog_rule import Usage
from filelint._lint.evidence import Evidence
from filelint._lint.spelling.edits import SLIPS, differing, typo_between
from filelint._lint.spelling.word_evidence import CONVINCING, Doubt, WordEvidence, others
from filelint._lint.support.authorities import is_name_tag
from filelint._lint.support.terms import DASH, Term, words_in
from filelint._lint.vocabularies.uses import NAME, PLACE, TermUse
from filelint._tables import Tables

# So large a vocabulary has nearly every word of its language, and nearly every valid term.
_WORDS_OF_A_WHOLE_VOCABULARY = 30_000
# In letters, as word_evidence weighs them.
_WORTH_OF_BEING_LISTED, _WORTH_OF_BEING_NO_WORD = 3, 3
_SHORTEST_WORD, _LONG_WORD = 5, 8  # letters
_USUAL_NUMBER = 3  # times as common in the vocabulary, as Art is beside Arts
_NUMBERS = re.compile(r"\d+")
_PLURAL_ENDINGS = "sx"


class NearMatch(NamedTuple):
    """A heading that was very likely meant."""

    term: Term
    typo: tuple[str, str] | None = None  # the word that differs, and the vocabulary's
    is_proposed: bool = True  # If not, it is close enough to name but may mean something else.


def near_matches(usage: Usage, evidence: Evidence, tables: Tables) -> list[NearMatch]:
    """Return the near matches of a name, a term or a subdivision."""
    use = TermUse(*usage.detail)
    if usage.tag[1:] == "00" and use.part == NAME and not _NUMBERS.search(use.key):
        return []  # Without dates, a like name is another person's.
    words = WordEvidence(evidence, use.consulted(usage.tag, evidence), tables)
    sought = DASH + use.own_key if use.part == PLACE else use.key
    matches: dict[str, NearMatch] = {}
    for key in evidence.keys_near(words.vocabularies, sought):
        terms = use.terms(usage.tag, evidence, key)
        usable = [term for term in terms if term.is_valid] or (terms if len(terms) == 1 else [])
        if usable and usable[0].heading and _NUMBERS.findall(key) == _NUMBERS.findall(sought):
            match = _match(usage, usable[0], words_in(sought), words_in(key), words)
            matches |= {usable[0].heading.text: match} if match else {}
    return list(matches.values())


def _match(
    usage: Usage, term: Term, own: list[str], listed: list[str], words: WordEvidence
) -> NearMatch | None:
    use = TermUse(*usage.detail)
    is_name = use.part == PLACE or (use.part == NAME and is_name_tag(usage.tag))
    if "".join(own) == "".join(listed):
        # A name may have left the comma between two subfields to be understood.
        return None if is_name and own == listed else NearMatch(term)
    pair = differing(own, listed)
    if not pair or not (typo := typo_between(*pair)) or (is_name and typo not in SLIPS):
        return None
    doubt = Doubt(*pair, typo, others(own, pair[0]), usage.count)
    sizes = (words.evidence.vocabularies[name].words for name in words.vocabularies)
    is_whole = max(sizes) >= _WORDS_OF_A_WHOLE_VOCABULARY and not is_name
    if _is_other_number(*pair):
        return _in_other_number(term, doubt, use, is_whole, words)
    is_short = max(map(len, pair)) < _SHORTEST_WORD and typo not in ("swapped", "doubled")
    if is_short or words.is_real(doubt):
        return None
    bonus = 0 if is_name else _WORTH_OF_BEING_LISTED + (_WORTH_OF_BEING_NO_WORD if is_whole else 0)
    return NearMatch(term, pair) if words.weight(doubt) + bonus >= CONVINCING else None


def _is_other_number(one: str, other: str) -> bool:
    shorter, longer = sorted((one, other), key=len)
    return longer[:-1] == shorter and longer[-1] in _PLURAL_ENDINGS and longer[-1] != longer[-2]


def _in_other_number(
    term: Term, doubt: Doubt, use: TermUse, is_whole: bool, words: WordEvidence
) -> NearMatch | None:
    """Singular and plural may be two terms, as Painting and Paintings are."""
    own, listed = words.in_vocabularies(doubt.word), words.in_vocabularies(doubt.meant)
    if use.part != NAME:  # A free-floating subdivision need not be in the file at all.
        is_a_heading = words.evidence.terms(words.vocabularies, use.key.removeprefix(DASH))
        is_sure = is_whole and not is_a_heading and listed >= _USUAL_NUMBER * own
        return NearMatch(term) if is_sure else None
    is_long = max(len(doubt.word), len(doubt.meant)) >= _LONG_WORD
    is_singular = len(doubt.word) < len(doubt.meant)
    if not is_whole and (own or not is_long):
        return None
    # Terms for things are plural. A plural that is missing is often a term that was replaced, and
    # its singular means something else: Blacks is now Black people, and Black is the colour.
    if not is_singular:
        return NearMatch(term, is_proposed=False) if is_long else None
    return NearMatch(term, is_proposed=own < _USUAL_NUMBER * listed)
