"""Made-up catalogs of any size, with about as many distinct headings as real ones have.

Copies of one file would only measure a cache. Here names and subjects are drawn from pools that
grow with the catalog, a few of them often and most of them rarely, and every title is new.
"""

import random
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

SYLLABLES = [
    start + vowel + end
    for start in "b br ch d f g h k l m n p r s st t v w".split()
    for vowel in "aeiou"
    for end in ("", "n", "r", "l", "s")
]
ACCENTS = str.maketrans({"a": "ā", "u": "ü", "e": "é"})
SUBDIVISIONS = "xHistory xLaw xFinance vExhibitions vCatalogs zFrance zOhio y1900-1950".split()
SMALL_WORDS = "of the and in for on".split()
# A real record is mostly fields that have no bearing on filing.
OTHER_TAGS = "020 035 035 042 050 082 300 336 337 338 500 500 504 520 588 776 856 945".split()
FILLER = "  \x1faSome words of description that nobody files\x1fband a few more\x1f2local"


def word(chance: random.Random) -> str:
    text = "".join(chance.choices(SYLLABLES, k=chance.choice((1, 2, 2, 3))))
    return text.translate(ACCENTS) if chance.random() < 0.06 else text


@lru_cache(maxsize=1 << 16)
def person(number: int) -> str:
    chance = random.Random(f"person {number}")
    prefix = chance.choices(("", "Mc", "De ", "O'"), (95, 2, 2, 1))[0]
    forenames = word(chance).title() + chance.choice(("", "", " J.", " A. B."))
    born = chance.randrange(1700, 1990)
    period = "" if forenames.endswith(".") else "."
    dates = chance.choice((period, f",\x1fd{born}-", f",\x1fd{born}-{born + 70}."))
    return f"\x1fa{prefix}{word(chance).title()}, {forenames}{dates}"


@lru_cache(maxsize=1 << 16)
def body(number: int) -> str:
    chance = random.Random(f"body {number}")
    name = f"{word(chance).title()} {chance.choice(('Museum', 'Society', '& Co', 'Institute'))}"
    return f"\x1fa{name}." + chance.choice(("", f"\x1fbOffice of {word(chance).title()}."))


@lru_cache(maxsize=1 << 16)
def subject(number: int) -> str:
    chance = random.Random(f"subject {number}")
    topic = f"{word(chance).title()} {word(chance)}"
    return "\x1f".join(["\x1fa" + topic, *chance.sample(SUBDIVISIONS, chance.randrange(4))]) + "."


def title(chance: random.Random) -> str:
    words = [word(chance) + chance.choice(("", " " + chance.choice(SMALL_WORDS))) for _ in range(3)]
    words += [str(chance.randrange(2000))] if chance.random() < 0.08 else [word(chance)]
    article = chance.choice(("", "", "", "The ", "A "))
    count = 0 if chance.random() < 0.03 else len(article)
    text = (article + " ".join(words)).capitalize()
    return f"1{count}\x1fa{text} :\x1fb{word(chance)} {word(chance)} /\x1fcby the author."


def records(count: int) -> Iterator[bytes]:
    chance = random.Random(count)

    def drawn(pool: int) -> int:
        return int(pool * chance.random() ** 3)

    for number in range(count):
        fields = [
            ("001", f"b{number}"),
            ("008", f"000101s{chance.randrange(1850, 2025)}{'':24}eng d"),
            ("100", "1 " + person(drawn(count * 2))),
            ("245", title(chance)),
            ("600", "10" + person(drawn(count * 2))),
            *(("650", " 0" + subject(drawn(count * 6))) for _ in range(3)),
            ("700", "1 " + person(drawn(count * 2))),
            ("710", "2 " + body(drawn(count))),
            *((tag, FILLER) for tag in OTHER_TAGS),
        ]
        yield iso2709(sorted(fields, key=lambda field: field[0]))


def iso2709(fields: list[tuple[str, str]]) -> bytes:
    directory, data = bytearray(), bytearray()
    for tag, text in fields:
        stored = text.encode() + b"\x1e"
        directory += b"%s%04d%05d" % (tag.encode(), len(stored), len(data))
        data += stored
    base = 25 + len(directory)
    leader = b"%05dnam a22%05d a 4500" % (base + len(data) + 1, base)
    return leader + directory + b"\x1e" + data + b"\x1d"


def write_catalog(path: Path, count: int) -> Path:
    with path.open("wb") as file:
        file.writelines(records(count))
    return path
