"""Why one entry files before another: where their keys part, and the steps that it hangs on."""

import re
from collections.abc import Iterator
from unicodedata import normalize

from filelint._headings.heading import Entry
from filelint._orders.reasons.edits import stretches
from filelint._orders.reasons.explanation import Decision, Explanation, Parting, Taken, compare_keys
from filelint._orders.reasons.scripts import rough_script
from filelint._orders.reasons.search import StepSearch
from filelint._orders.reasons.trial import as_printed
from filelint._orders.reasons.wording import KIND_NAMES, cited, series, shortened

Pair = tuple[Entry, Entry]

_MOST_GLOSSED = 3
_TOLD_BY_CODING = ({"forename", "surname"}, {"place", "topic"}, {"place", "corporate"})


def decide(one: Explanation, other: Explanation, *, with_step: bool = True) -> Decision:
    """`with_step`: also name each step without which the two would not be in this order."""
    order = compare_keys(one.key, other.key)
    first, second = (other, one) if order > 0 else (one, other)
    parting = one.made_by.parting(first, second)
    if not (with_step and one.made_by.has_dictionary_order):
        return Decision(order, f"{parting.why} {_rough(parting)}".strip(), parting.rule)
    pair, search = (first.entry, second.entry), StepSearch(first, second, as_printed)
    steps, dates = list(search.deciding_steps()), dict(_dates(first, second))
    # Where mere letters or years part the two, the rule worth citing is the one that made them so.
    # If one ends sooner, a dropped subtitle or the like has more to do with it than any spelling.
    cuts = [taken for taken in steps if parting.ends_sooner and not taken.element]
    rule = (cuts[:1] or steps)[-1].step.rule if steps and parting.is_plain else parting.rule
    told = " ".join(dict.fromkeys(_told(taken, pair, parting, rule, dates) for taken in steps))
    gloss = _glossed(pair, search.taken, dates, parting, told)
    coded = _coded(pair) if order and not (parting.words or parting.is_plain) else ""
    sentences = [told, parting.why, gloss, coded, _rough(parting)]
    return Decision(order, " ".join(filter(None, sentences)), rule)


def _told(taken: Taken, pair: Pair, parting: Parting, rule: str, dates: dict[str, str]) -> str:
    """A step's reason, with the words that it changed, and its rule unless that is `rule`."""
    step = taken.step
    asides = [_example(taken, pair, parting, dates), cited(step.rule) * (step.rule != rule)]
    aside = "; ".join(filter(None, asides))
    why = f"{step.why.removesuffix('.')} ({aside})." if aside else step.why
    return f"{why} {step.assumed}".strip()


def _changed(taken: Taken) -> list[tuple[str, str]]:
    pairs = stretches(taken.before, taken.after)
    return [
        (was.rstrip(",;:"), now.rstrip(",;:")) if _bare(was) != _bare(now) else (was, now)
        for was, now in pairs
        if was != now
    ]


def _example(taken: Taken, pair: Pair, parting: Parting, dates: dict[str, str]) -> str:
    before, after = _bare(taken.before), _bare(taken.after)
    for years, written in () if taken.element else dates.items():
        if _bare(written) in before and _bare(written) not in after and _bare(years) in after:
            return f'"{written}" files as {years}'
    changed = _changed(taken)
    if not changed or sorted(taken.before.split()) == sorted(taken.after.split()):
        return ""
    # The first word that the step makes alike in the two, or else the one at which they part.
    texts = [normalize("NFC", entry.heading.text).casefold() for entry in pair]
    at_issue = (
        (was, now)
        for was, now in changed
        if set(now.upper().split()) & set(parting.words)
        or (now and any(now.casefold() in text and was.casefold() not in text for text in texts))
    )
    was, now = (shortened(words) for words in next(at_issue, changed[0]))
    if not now and f'here "{was}"' in taken.step.why:
        return ""
    if f'{was} files as "{now}"' in taken.step.why or f'spoken "{now}"' in taken.step.assumed:
        return ""
    if was and now:
        return f'"{was}" files as "{now}"'
    return f'here "{was}"' if was else f'"{now}" is supplied'


def _dates(*pair: Explanation) -> Iterator[tuple[str, str]]:
    """The years that file, each with the words that they were read from, where those differ."""
    for explanation in pair:
        entry, reshaped = explanation.entry, explanation.reshaped.elements
        written = [e for e in entry.heading.elements if e.part in ("dates", "period")]
        spans = [element for element in reshaped if element.part == "span"]
        if len(written) == len(spans):
            read = zip(written, spans, strict=True)
            yield from (
                (now.text, was.text) for was, now in read if now.text != was.text.rstrip("-")
            )


def _glossed(
    pair: Pair, steps: list[Taken], dates: dict[str, str], parting: Parting, told: str
) -> str:
    """What the reason's words stand for, where a reader would look for them in the headings."""
    written = {years: words for years, words in dates.items() if years not in words}
    for taken in steps:
        for was, now in _changed(taken) if taken.element else ():
            if was and _bare(now) and _bare(was) != _bare(now) and not rough_script(was):
                written.setdefault(now.upper().strip(".,;:()[]"), was.strip("()[]"))
    seen = {_bare(word) for entry in pair for word in entry.heading.text.split()}
    glosses = [
        (now, shortened(was))
        for now, was in written.items()
        if _is_spoken_of(now, parting)
        and f'"{was}"' not in told
        and not (_bare(now) in seen and _bare(was) not in seen)
    ]
    said = [
        f'{now} {"for" if at else "stands for"} "{was}"'
        for at, (now, was) in enumerate(glosses[:_MOST_GLOSSED])
    ]
    return f"Here {series(said, 'and')}.".replace('.".', '."') if said else ""


def _is_spoken_of(words: str, parting: Parting) -> bool:
    is_quoted = re.search(rf"(?<!\w)(?<!\w-){re.escape(words)}(?!\w|-\w)", parting.why)
    return bool(is_quoted) or not set(words.split()).isdisjoint(parting.words)


def _bare(text: str) -> str:
    """Without capitals, accents or marks, which need no gloss."""
    return re.sub(r"[^a-z0-9&]", "", normalize("NFKD", text).lower())


def _coded(pair: Pair) -> str:
    """Where only a tag or an indicator tells two kinds apart, the reader cannot see it."""
    one, other = (entry.heading for entry in pair)
    if one.is_typed or other.is_typed or {one.kind, other.kind} not in _TOLD_BY_CODING:
        return ""
    if one.name[0].text != other.name[0].text:
        return ""
    return (
        f"That goes by the MARC coding: one field is coded as {KIND_NAMES[one.kind]}, "
        f"and the other as {KIND_NAMES[other.kind]}."
    )


def _rough(parting: Parting) -> str:
    texts = (element.text for piece in parting.pieces for element in piece.elements)
    script = rough_script(" ".join(texts))
    return script and f"The {script} script is only roughly romanized, so this order is not sure."
