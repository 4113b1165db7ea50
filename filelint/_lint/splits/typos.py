"""Two forms of a body, a series or a subject that are one typo apart."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import permutations

from filelint._lint.catalog_rule import Usage
from filelint._lint.rule import Severity
from filelint._lint.spelling.edits import (
    SLIPS,
    Half,
    differing,
    halves,
    halves_of_neighbours,
    typo_between,
)
from filelint._lint.spelling.word_evidence import (
    CONVINCING,
    FAR_MORE_COMMON,
    Doubt,
    WordEvidence,
    are_twins,
    others,
)
from filelint._lint.spelling.words import spelled_out
from filelint._lint.splits.choosing import ChosenForm
from filelint._lint.splits.variants import (
    Likeness,
    Variant,
    data_of,
    pairs_among,
    sorted_into,
    subfield_code_of,
)
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER
from filelint._tables import Tables

_Words = tuple[str, ...]

_SHORTEST_WORD = 4  # letters, in the longer of the two
_WORTH_A_NOTE = CONVINCING - 3
# Two real words in a long name are two spellings of that name: Archeological Institute of America.
_CONVINCING_OF_REAL_WORDS = CONVINCING + 4
# Where nothing shows either form to be the right one, the likeness alone must rule out chance.
_WORTH_OF_GROUND = {"authority": 3, "title": 3, "link": -2, "majority": -2, "tie": -2}
_OFTEN_BY_CHANCE = 3
_LONG_NAME = 12  # letters besides the word
_WORTH_OF_LONG_NAME = 8
_MOST_COPIES = 2  # of a typo, unless evidence other than the count of entries shows it up


def typo_likenesses(usages: Sequence[Usage], code: Code) -> Iterator[Likeness]:
    forms = sorted_into(usages, lambda usage: _words(data_of(usage), code.tables))
    words = {Variant(forms[each], code): each for each in _perhaps_near(list(forms))}
    having, seeking = (partial(_keys, words, parts) for parts in (halves, halves_of_neighbours))
    for one, other in pairs_among(words, having, seeking):
        pair = differing(words[one], words[other])
        typo = typo_between(*pair) if pair and max(map(len, pair)) >= _SHORTEST_WORD else ""
        if not (pair and typo) or are_twins(*pair, code.tables):
            continue
        is_other_language = typo == "ending" and len(pair[0]) == len(pair[1])  # Museo, Museu
        is_coded_alike = one.data.count(DELIMITER) == other.data.count(DELIMITER)
        if is_coded_alike and not is_other_language and one.filed_words != other.filed_words:
            yield Likeness(one, other, "typo", is_plain=typo in SLIPS)


@lru_cache(maxsize=1 << 12)
def _words(data: str, tables: Tables) -> _Words:
    return tuple(spelled_out(data, "", tables))


def _with_gaps(words: _Words) -> Iterator[tuple[tuple[_Words, _Words], str]]:
    """Yield each word after the words that stand before and after it."""
    return (((words[:at], words[at + 1 :]), word) for at, word in enumerate(words))


def _perhaps_near(forms: list[_Words]) -> list[_Words]:
    """Most forms have no twin. Return those that differ from another in one word only."""
    sharing = Counter(rest for words in forms for rest, _ in _with_gaps(words))
    return [words for words in forms if any(sharing[rest] > 1 for rest, _ in _with_gaps(words))]


def _keys(
    words: dict[Variant, _Words], parts: Callable[[str], Iterable[Half]], variant: Variant
) -> list[object]:
    return [(rest, half) for rest, word in _with_gaps(words[variant]) for half in parts(word)]


def doubt_about(worse: Variant, better: Variant) -> Doubt | None:
    """Return the word of the worse form that may be a typo, if the forms differ in one."""
    own, usual = (_words(each.data, each.code.tables) for each in (worse, better))
    pair = differing(own, usual)
    if not pair or not (typo := typo_between(*pair)):
        return None
    return Doubt(*pair, typo, others(own, pair[0]), worse.count, better.count)


def are_two_words(likeness: Likeness, words: WordEvidence) -> bool:
    """Is it plain that neither form mistypes the other, whichever of them is the better?"""
    for worse, better in permutations((likeness.one, likeness.other)):
        doubt = doubt_about(worse, better)
        if not doubt or doubt.typo == "ending" or _is_respelled(doubt, words):
            return False
        most = _weight(doubt, worse, words) + max(_WORTH_OF_GROUND.values())
        if most >= _WORTH_A_NOTE and not words.is_real(doubt):
            return False
    return True


def _weight(doubt: Doubt, worse: Variant, words: WordEvidence) -> float:
    """Subjects come in sets that share all words but one. Long names of bodies seldom do."""
    is_long_name = not _is_term(worse) and len("".join(doubt.context)) >= _LONG_NAME
    return words.weight(doubt) + (_WORTH_OF_LONG_NAME if is_long_name else 0)


def _is_term(variant: Variant) -> bool:
    return variant.defined.kind in ("topic", "place")


def _is_respelled(doubt: Doubt, words: WordEvidence) -> bool:
    return doubt.typo in SLIPS and words.likeness(doubt) >= _CONVINCING_OF_REAL_WORDS


def typo_severity(choice: ChosenForm, words: WordEvidence) -> Severity | None:
    """Return how sure it is that the worse form mistypes the better, or None if it does not."""
    worse, better = choice.worse, choice.better
    doubt = doubt_about(worse, better)
    is_shown_up = worse.is_rare_beside(better) or choice.ground in ("authority", "title", "words")
    if not doubt or not (is_shown_up or worse.count <= _MOST_COPIES):
        return None
    if doubt.typo == "ending":
        return _of_ending(worse, better, doubt) if is_shown_up else None
    if words.is_real(doubt):
        is_one_heading = is_shown_up and _is_respelled(doubt, words)
        return ("note" if _is_term(worse) else "warning") if is_one_heading else None
    weight = _weight(doubt, worse, words) + _WORTH_OF_GROUND.get(choice.ground, 0)
    if choice.ground in ("majority", "tie") and doubt.typo not in ("swapped", "doubled"):
        weight -= _OFTEN_BY_CHANCE
    # The worse form may be the one that was found in an authority file.
    if weight >= CONVINCING and (better.identifiers or not worse.identifiers):
        return "warning"
    return "note" if weight >= _WORTH_A_NOTE and is_shown_up else None


def _of_ending(worse: Variant, better: Variant, doubt: Doubt) -> Severity | None:
    """Singular and plural are two terms, as Droit and Droits are, but seldom two long names."""
    if not _is_term(worse):
        return "warning" if len("".join(doubt.context)) >= _LONG_NAME else None
    codes = set(map(subfield_code_of, worse.usages))
    if codes == {"v"} and better.subfield_code == "v":
        return "warning"  # Forms come from a short list.
    if codes <= set("vxy") and better.count >= FAR_MORE_COMMON * worse.count:
        return "warning" if doubt.context else "note"
    return None
