"""Whether a record of a batch is a new form of one that the catalog has.

A number is sure only with the code of whoever gave it: a 001 with its 003. Two vendors may both
count from 1, and a 035 may be a whole set's, so any other number needs a like title as well.
"""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from filelint._lint.spelling.words import written
from filelint._record import DELIMITER, Field, Record, Row
from filelint._store.records import Extras

_QUALIFIED = re.compile(r"\s*(?:\(([^)]*)\))?(.*)", re.DOTALL)
_OCLC_PREFIX = re.compile(r"^(?:oc[mn]|on|ocl7)0*(?=\d)")
_ALIKE = 0.8
_LONGEST = 120  # characters of a title


class Identity(NamedTuple):
    kind: str  # bibliographic, authority or row: each has numbers of its own
    number: str  # 001
    agency: str  # 003
    others: Sequence[str]  # 035 $a, and the 001 as a 035 would have it
    titles: Sequence[str]  # its words; in an authority record, those of the 1XX and each 4XX

    @property
    def keys(self) -> list[str]:
        """Two forms of one record share one of these. Its own number comes first."""
        own = [f"001 {self.number}"] if self.number else []
        numbers = own + [f"035 {other}" for other in self.others]
        return [f"{self.kind} {number}" for number in numbers]


def identity_of(item: Record | Row, extras: Extras) -> Identity:
    if isinstance(item, Row):
        return Identity("row", item.id or "", "", (), [_words(item.title or item.heading)])
    return _of_record(item, extras)


def _of_record(record: Record, contents: Extras) -> Identity:
    number = record.id or ""
    agency = next((content.strip().lower() for tag, content in contents if tag == "003"), "")
    others = [Field(tag, "", content).first("a") for tag, content in contents if tag == "035"]
    if agency or _OCLC_PREFIX.match(number):
        others.append(f"({agency or 'OCoLC'}){number}")
    if record.is_authority:
        kind = "authority"
        titles = [_words(f.first("a")) for f in record.fields if f.tag[0] in "14"]
    else:
        kind, titles = "holdings" if record.is_holdings else "bibliographic", [_words(record.title)]
    return Identity(kind, number, agency, sorted(set(filter(None, map(_plain, others)))), titles)


def _plain(number: str) -> str:
    """(OCoLC)ocm00012345 is (OCoLC)12345."""
    found = _QUALIFIED.match(number.lower())
    assert found
    agency, own = (found[1] or "").strip(), "".join(found[2].split())
    own = _OCLC_PREFIX.sub("", own).lstrip("0") if agency == "ocolc" else own
    return f"({agency}){own}" if own else ""


def _words(title: str) -> str:
    return " ".join(written(f"{DELIMITER}a{title}"))[:_LONGEST]


def older_forms(new: Identity, candidates: dict[int, Identity]) -> list[int]:
    """Which of the catalog's records, of those that share a key with it, a record replaces."""
    numbered, linked = [], []
    for place, old in candidates.items():
        has_agencies = bool(new.agency and old.agency)
        if has_agencies and new.agency == old.agency and new.number and old.number:
            # Two numbers of one agency are two records, whatever else they share.
            if new.number == old.number:
                numbered.append(place)
        elif (likeness := _likeness(new, old)) >= _ALIKE:
            if new.number and new.number == old.number and not has_agencies:
                numbered.append(place)
            elif not set(new.others).isdisjoint(old.others):
                linked.append((likeness, place))
    return numbered or [place for _, place in sorted(linked, key=lambda each: -each[0])[:1]]


def _likeness(new: Identity, old: Identity) -> float:
    """A title may have been corrected or lengthened. A heading that was changed stays as a 4XX."""
    pairs = [(a, b) for a in new.titles[:1] for b in old.titles]
    pairs += [(a, b) for a in new.titles[1:] for b in old.titles[:1]]
    return max((_of_titles(*pair) for pair in pairs), default=0)


def _of_titles(one: str, other: str) -> float:
    shorter, longer = sorted((one, other), key=len)
    if one == other:
        return 1
    if any(a != b for a, b in zip(*(re.findall(r"\d+", t) for t in (one, other)), strict=False)):
        return 0  # another year or volume
    is_within = not shorter or f" {shorter} " in f" {longer} "
    return max(_ALIKE if is_within else 0, SequenceMatcher(None, one, other).ratio())
