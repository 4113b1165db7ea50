"""Count the weights by which typed text is read, from catalog records whose coding is known.

    python scripts/weigh_clues.py FILE...

A FILE is one catalog's MARC 21, in UTF-8 or MARC-8, gzipped or not; or a .txt with a field on each
line, all of which together count as one catalog. Every heading is rendered as a catalog shows it,
and some also as people type them. A logistic regression then weighs the clues of
filelint/_headings/typed/clues.py, and drops those that add little. Writes typed-weights.tsv and
typed-words.tsv in filelint/_tables/. Needs numpy and scipy.

The tables hold no heading or phrase, and no word that only one of the catalogs has.

The shipped tables were counted from the records named in CREDIT, as their catalogers coded them.
Those of the University of Virginia and the University of Florida were kept out, to measure on.
"""

import argparse
import gzip
import random
import re
import unicodedata
import zlib
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pymarc
from scipy import sparse

from filelint._headings.from_pymarc import record_from
from filelint._headings.heading import PERSONS
from filelint._headings.marc_fields import definition, kind_of, language_of
from filelint._headings.typed.clues import kind_clues, subdivision_clues, unit_clues, what_precedes
from filelint._headings.typed.pasted import pasted_field
from filelint._headings.typed.subjects import divided
from filelint._headings.typed.weights import ANSWERS, KnownWords
from filelint._headings.vocabulary import plain, vocabulary
from filelint._record import DELIMITER
from filelint._tables import SHIPPED

TABLES = Path(__file__).parent.parent / "filelint" / "_tables"
CREDIT = """\
# Made by scripts/weigh_clues.py; do not edit. Counted from records of the Thomas J. Watson Library,
# Arabic Collections Online, the Deutsche Nationalbibliothek, the U.S. Government Publishing Office,
# Evergreen's sample data and the Library of Congress's authority files, and from the filing codes'
# worked examples, which are model-labelled. See "How typed text is read" in the manual.
"""
TAGS = re.compile(r"[1678](?:00|10|11|30)|245|65[01]")
AUTHORITY_TAGS = re.compile(r"1(?:00|10|11|30|50|51)|[45]5[01]")
FOLDS = 5
# In how many different elements a word must stand for its use to be listed.
LEAST_USES = {
    "forename": 2,
    "surname": 3,
    "place": 2,
    "subdivision": 3,
    "topic": 2,
    "english": 3,
    "foreign": 3,
}
LEAST_CATALOGS = 2  # that must have a word, for the tables to name it
LEAST_HEADINGS = 5  # that must show a clue
PENALTY = {"kind": 2.4, "subdivision": 0.4, "unit": 0.6}  # on each weight, in headings
FEATURES = ("Lake", "Mount", "Cape", "Bay of", "Gulf of", "Isle of")
PLACES = sorted(filter(str.isalpha, vocabulary(SHIPPED).members("place-name")))
SMALL_WORDS = frozenset("a an and as at by for from in of on or the to with".split())


class Coded(NamedTuple):
    kind: str
    language: str
    name: tuple[tuple[str, str], ...]  # the subfields of the heading proper
    subdivisions: tuple[tuple[str, str], ...]

    @property
    def proper(self):
        return re.sub(r"\s*[/:;=,]$", "", " ".join(value for _, value in self.name))

    @property
    def town(self):
        """The name of a place that is one word and a qualifier: Troy (N.Y.)."""
        found = self.kind == "place" and re.match(r"([^\W\d]+) \(", self.name[0][1])
        return found[1] if found else ""

    @property
    def fold(self):
        return zlib.crc32(plain(self.name[0][1]).encode()) % FOLDS


def fields_in(path):
    """Each heading field, with its definition and the language of its words."""
    if path.suffix == ".txt":
        for line in path.read_text(encoding="utf-8").splitlines():
            if TAGS.match(line) and (pasted := pasted_field(line.partition(" | ")[0])):
                yield *pasted, ""
        return
    with (gzip.open if path.suffix == ".gz" else open)(path, "rb") as file:
        for read in filter(None, pymarc.MARCReader(file, hide_utf8_warnings=True)):
            record = record_from(read)
            tags = AUTHORITY_TAGS if record.is_authority else TAGS
            for field in (field for field in record.fields if tags.fullmatch(field.tag)):
                is_lcsh = field.tag[1] == "5" and (
                    record.is_authority or field.indicators[1] == "0"
                )
                language = language_of(record) if field.tag == "245" else "eng" * is_lcsh
                yield field, definition(field.tag, record.is_authority), language


def headings_in(path):
    found = {}
    for field, defined, language in fields_in(path):
        name, subdivisions = [], []
        data = unicodedata.normalize("NFC", re.sub("[\x88\x89\x98\x9c]|<<|>>", "", field.data))
        for code, value in ((s[:1], " ".join(s[1:].split())) for s in data.split(DELIMITER)[1:]):
            if value and code in defined.codes:
                is_subdivision = defined.subdivided and code in "vxyz"
                (subdivisions if is_subdivision else name).append((code, value))
        if name and any(map(str.isalpha, name[0][1])):
            kind = kind_of(defined, field.indicators)
            if is_miscoded(kind, name[0][1]):
                continue
            coded = Coded(kind, language, tuple(name), tuple(subdivisions))
            found[kind, coded.proper.rstrip("."), coded.subdivisions] = coded
    return list(found.values())


def is_miscoded(kind, lead):
    """Some libraries put places in the 650, wars in the 611, and sacred books in the 600."""
    words = vocabulary(SHIPPED)
    if kind in ("topic", "corporate"):
        return words.has(lead, "place-name")
    if kind == "meeting":
        return words.has(re.split(r" ?[,(]", lead)[0].rpartition(" ")[2], "event")
    return kind in PERSONS and words.has(lead, "scripture")


def uses_in(heading):
    """Each use of a word that the heading shows, with the element that shows it."""
    lead = heading.name[0][1]
    topics = [value for code, value in heading.subdivisions if code in "vx"]
    places = [value for code, value in heading.subdivisions if code == "z"]
    for place in places + [lead] * (heading.kind == "place"):
        yield "place", place.partition(" (")[0], heading
    for topic in topics:
        yield "subdivision", topic, lead
    if heading.kind == "surname":
        yield "surname", lead.partition(", ")[0], lead
        for word in lead.partition(", ")[2].split():
            if word.istitle() and len(plain(word)) > 2:
                yield "forename", word, lead.partition(",")[0]
    for topic in topics + [lead] * (heading.kind == "topic"):
        for word in topic.partition(" (")[0].split():
            yield "topic", word, plain(topic)
    if heading.language and heading.kind in ("title", "topic"):
        for word in filter(str.islower, heading.proper.split()):
            yield "english" if heading.language == "eng" else "foreign", word, lead


def common_words(catalogs):
    """The words of the language, as against the names that one library happens to hold."""
    counts = Counter()
    for headings in catalogs:
        values = {value for each in headings for _, value in each.name + each.subdivisions}
        counts.update({plain(word) for value in values for word in value.split()})
    return {word for word, count in counts.items() if count >= LEAST_CATALOGS}


def count_uses(headings, common):
    seen = defaultdict(set)
    for heading in headings:
        for use, word, element in uses_in(heading):
            if (word := plain(word)) in common and re.fullmatch(r"[^\W\d_][^\d,]+", word):
                seen[word, use].add(element)
    uses = defaultdict(tuple)
    for (word, use), elements in sorted(seen.items()):
        rival = {"english": "foreign", "foreign": "english"}.get(use)
        if len(elements) >= max(LEAST_USES[use], len(seen.get((word, rival), ()))):
            uses[word] += (use,)
    return dict(uses)


def as_typed(heading, nouns, chance):
    """The heading as a catalog shows it, and now and then as a person would type it instead."""
    others = [value for _, value in heading.subdivisions]
    text = "--".join([heading.proper, *others])
    habits = [(0.03, text.upper()), (0.08, text.lower())]
    lead = heading.name[0][1].rstrip(" /:;=,")
    if others:
        uncapitalized = "--".join([heading.proper, *(other.lower() for other in others)])
        habits += [(0.1, text.replace("--", " - ")), (0.04, uncapitalized)]
    elif heading.kind == "title":
        habits += [(0.1, text.replace(" : ", " - ")), (0.06, text.replace(" : ", "--"))]
        if heading.language != "eng":
            habits += [(0.1, in_title_case(lead))] * (lead.count(" ") < 3)
        else:
            habits += [(0.25, lead), (1 if "," in lead else 0.3, in_title_case(lead))]
            # Trade books are often named by a series of words, and these catalogs have few.
            words = [
                w.title() for w in lead.split() if w.isalpha() and w.lower() not in SMALL_WORDS
            ]
            habits += [(0.03, ", ".join(words[-3:]))] * (len(words) > 2)
            habits += [(0.02, ", ".join(words[:2]))] * (len(words) > 1)
            habits.append((0.01, dated_writings(chance)))
    elif heading.kind == "forename":
        name = " ".join(value for code, value in heading.name if code in "ab").rstrip(",")
        is_numbered = "b" in dict(heading.name)
        habits += [(1 if is_numbered else 0.1, name), (0.5 * is_numbered, name.lower())]
    elif heading.kind == "surname" and ", " in lead:
        initials = "".join(f"{letter}." for letter in chance.choices("ABCDEFGHIJKLMNOPRSTW", k=2))
        habits += [(0.1, lead), (0.15, f"{lead.partition(',')[0]}, {initials}")]
        # Any noun may be a surname, even one that is mostly a topic or a place.
        for share, names in ((0.05, nouns), (0.015, PLACES)):
            habits.append((share, f"{chance.choice(names)}, {lead.partition(', ')[2]}"))
    elif heading.kind == "corporate" and lead.count(" ") < 3:  # a firm of partners
        partners = f"{chance.choice(nouns)}, {chance.choice(nouns)}, and {lead}"
        habits.append((0.06, partners + chance.choice(["", f", {chance.choice(PLACES)}"])))
    if heading.kind == "place":  # as older rules had it: Troy, N.Y.
        habits.append((0.7, re.sub(r"^([^(.]+) \(([^():]+)\).*", r"\1, \2", text)))
        habits += [(0.05, f"{heading.town}, {chance.choice(FEATURES)}")] * bool(heading.town)
    if heading.kind == "topic" and (pair := re.fullmatch(r"([A-Z][a-z]+) ([a-z]+)", lead)):
        habits.append((0.2, f"{pair[2].title()}, {pair[1]}"))  # and so: Railroads, Elevated
    if heading.kind in PERSONS and len(heading.name) > 1 and ", 1" not in text:
        # A catalog supplies the commas that German records leave out.
        habits.append((0.5, ", ".join(value.rstrip(",") for _, value in heading.name)))
    return [text, *(typed for share, typed in habits if chance.random() < share and typed != text)]


def dated_writings(chance):
    """Archives have many titles such as Letters, 1890-1931, which look like a person's heading."""
    word = chance.choice(sorted(vocabulary(SHIPPED).members("writings"))).capitalize()
    year, years = chance.randrange(1700, 2000), chance.randrange(1, 60)
    return f"{word}, {chance.choice([year, f'{year}-{year + years}', f'May 9, {year}'])}"


def in_title_case(title):
    words = enumerate(title.split())
    return " ".join(w if at and w in SMALL_WORDS else w[0].upper() + w[1:] for at, w in words)


def cases_of(headings, known_by_fold, common):
    """Each question's cases: the clues, and the right answer."""
    chance, cases, seen = random.Random(1), defaultdict(list), Counter()

    topics = (heading.proper for heading in headings if heading.kind == "topic")
    nouns = [lead for text in topics if (lead := text.partition(",")[0]).isalpha()]

    def add(question, answer, what, clues, most=1):
        seen[question, answer, what] += 1
        if seen[question, answer, what] <= most:
            clues = [c for c in clues if " = " not in c or c.partition(" = ")[2] in common]
            cases[question].append((clues, answer))
            # Most words of other catalogs are unknown, so form and class must tell by themselves.
            if chance.random() < 0.25:
                cases[question].append(([clue for clue in clues if " = " not in clue], answer))

    for heading in chance.sample(headings, len(headings)):
        known, kind = known_by_fold[heading.fold], heading.kind
        for text in as_typed(heading, nouns, chance):
            proper, others, sure = divided(text, known)
            what = proper.rstrip("."), bool(others), sure
            add("kind", kind, what, kind_clues(proper, others, sure, known), 8 if others else 1)
        if town := heading.town:  # Any town may follow its country or state.
            add("subdivision", "place", plain(town), subdivision_clues(town, "a place", known))
        before = heading.proper
        for at, (code, value) in enumerate(heading.subdivisions):
            if code != "y":
                clues = subdivision_clues(value, what_precedes(before, not at, known), known)
                add("subdivision", "place" if code == "z" else "topic", plain(value), clues, 3)
            before = value
        units = [(code, value) for code, value in heading.name if code in "btp"]
        for at, (code, value) in enumerate(units if kind in ("place", "corporate") else ()):
            clues = unit_clues(value, "".join(v for _, v in units[at + 1 :]), kind, known)
            add("unit", "body" if code == "b" else "title", plain(value), clues)
            if code != "b":
                break
    return cases


def fit(question, cases):
    """Each clue's weights, in tenths. A penalty chooses the clues; a lighter one weighs them."""
    counts = Counter(clue for clues, _ in cases for clue in {"always", *clues})
    names = sorted(clue for clue, count in counts.items() if count >= LEAST_HEADINGS)
    column = {clue: at for at, clue in enumerate(names)}
    rows = [sorted({column[c] for c in ("always", *clues) if c in column}) for clues, _ in cases]
    starts = np.cumsum([0, *map(len, rows)])
    shown = sparse.csr_matrix((np.ones(starts[-1], "f"), np.concatenate(rows), starts))
    right = np.array([[a == answer for a in ANSWERS[question]] for _, answer in cases], "f")
    chosen = np.abs(descend(shown, right, PENALTY[question], 1)) >= 0.1
    kept = np.flatnonzero(chosen.any(axis=1) | (np.array(names) == "always"))
    weights = descend(shown[:, kept], right, PENALTY[question] / 3, chosen[kept])
    tenths = np.rint(10 * weights).astype(int)
    return {
        names[at]: row
        for at, row in zip(kept, tenths, strict=True)
        if row.any() or names[at] == "always"
    }


def descend(shown, right, penalty, free, steps=250):
    """Adam on the log loss, with the absolute weights and a little of their squares as penalty."""
    weights = np.zeros((shown.shape[1], right.shape[1]), "f")
    mean, square, across = weights.copy(), weights.copy(), shown.T.tocsr()
    for step in range(1, steps + 1):
        scores = shown @ weights
        odds = np.exp(scores - scores.max(axis=1, keepdims=True))
        slope = across @ (odds / odds.sum(axis=1, keepdims=True) - right) + 0.6 * weights
        mean += 0.1 * (slope - mean)
        square += 0.05 * (slope**2 - square)
        pace = 0.12 * (1.02 - step / steps) / (np.sqrt(square / (1 - 0.95**step)) + 0.3)
        weights -= pace * mean / (1 - 0.9**step)
        weights = (
            np.sign(weights) * np.maximum(np.abs(weights) - pace * penalty, 0) * free
        ).astype("f")
    return weights


def write_words(uses, path):
    groups = defaultdict(list)
    for word, names in uses.items():
        groups[" ".join(names)].append(word)
    lines = [
        f"{names}\t{', '.join(words[at : at + 12])}\n"
        for names, words in sorted(groups.items())
        for at in range(0, len(words), 12)
    ]
    head = "# How catalogs use a word: a clue to the reading of typed text.\n"
    path.write_text(f"{head}{CREDIT}uses\twords\n{''.join(lines)}", encoding="utf-8")


def write_weights(cases, path):
    lines = []
    for question, answers in ANSWERS.items():
        for clue, row in fit(question, cases[question]).items():
            weights = " ".join(
                f"{a}={weight}" for a, weight in zip(answers, row, strict=True) if weight
            )
            lines.append(f"{question}\t{clue}\t{weights}\n")
    head = "# What each clue in typed text weighs for each answer, in tenths of log odds.\n"
    path.write_text(f"{head}{CREDIT}question\tclue\tweights\n{''.join(lines)}", encoding="utf-8")
    print(f"{len(lines)} clues weighed on", {name: len(each) for name, each in cases.items()})


def catalogs_in(paths):
    catalogs = defaultdict(list)
    for path in paths:
        catalogs["lists" if path.suffix == ".txt" else path] += headings_in(path)
    return list(catalogs.values())


def main(catalogs):
    headings, common = [each for catalog in catalogs for each in catalog], common_words(catalogs)
    write_words(count_uses(headings, common), TABLES / "typed-words.tsv")
    # A heading is read with the words of the other headings only, as a new one will be.
    known = [
        KnownWords(vocabulary(SHIPPED), count_uses((h for h in headings if h.fold != fold), common))
        for fold in range(FOLDS)
    ]
    write_weights(cases_of(headings, known, common), TABLES / "typed-weights.tsv")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="+", type=Path)
    main(catalogs_in(parser.parse_args().files))
