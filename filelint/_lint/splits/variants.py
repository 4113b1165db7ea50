"""The forms in one group, and the weighing of one against another."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple, TypeVar

from filelint._headings.from_marc import heading_of
from filelint._headings.heading import Heading
from filelint._headings.marc_fields import Definition, definition
from filelint._lint.catalog_rule import Usage
from filelint._lint.rule import Severity
from filelint._lint.splits.grouping import Detail
from filelint._lint.splits.words import spelled_out, written
from filelint._lint.support.forms import form_text, one_form
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field

K = TypeVar("K", bound=Hashable)

# A form is compared with only so many of the best that share a key, which keeps time linear.
MOST_COMPARED = 16
_AUTHORITY = ("established", "see")


class Variant:
    """The usages of a group that are one form."""

    def __init__(self, usages: list[Usage], code: Code) -> None:
        self.code, self.all = code, usages
        self.usages = [usage for usage in usages if source_of(usage) not in _AUTHORITY]
        self.count = sum([usage.count for usage in self.usages])
        sources = set(map(source_of, usages))
        self.is_established = "established" in sources
        self.is_unused = "see" in sources and not self.is_established

    @cached_property
    def chief(self) -> Usage:
        """The usage that stands for all: the established one, or the one most often written."""
        if len(self.all) == 1:
            return self.all[0]
        counts: Counter[str] = Counter()
        for usage in self.usages:
            counts[one_form(data_of(usage))] += usage.count

        def merit(usage: Usage) -> tuple[object, ...]:
            data = one_form(data_of(usage))
            return (source_of(usage) != "established", -counts[data], data, -usage.count, usage.tag)

        return min(self.all, key=merit)

    @cached_property
    def detail(self) -> Detail:
        return Detail(*self.chief.detail)

    @cached_property
    def defined(self) -> Definition:
        """How the form is read. A subdivision, or the title of a series, is read by itself."""
        tag = {"a": self.chief.tag, "z": "651", "t": "830"}.get(self.detail.data[1:2], "650")
        defined = definition(tag, tag == self.chief.tag and self.detail.source in _AUTHORITY)
        assert defined, "only headings are collected"
        return defined

    @property
    def data(self) -> str:
        return f"{DELIMITER}a{self.detail.data[2:]}"

    @cached_property
    def text(self) -> str:
        return form_text(one_form(self.data), self.defined, self.code.tables)

    @cached_property
    def words(self) -> list[str]:
        return spelled_out(self.data, self.detail.language, self.code.tables)

    @cached_property
    def heading(self) -> Heading:
        field = Field(self.defined.tag, self.detail.indicators, self.data)
        return heading_of(field, self.defined, self.detail.language, self.code.tables)

    @cached_property
    def files_as(self) -> str:
        return self.code.files_as(self.heading)

    @cached_property
    def filed_words(self) -> tuple[str, ...]:
        return written(f"{DELIMITER}a{self.files_as}")

    @property
    def is_known(self) -> bool:
        """Does a baseline have it at fault? A subject may be listed for another of its elements."""
        known = [usage for usage in self.usages if usage.known]
        is_sure = any(usage.tag[0] != "6" and source_of(usage) != "parent" for usage in known)
        return is_sure or 0 < self.count <= 3 * sum(usage.known for usage in known)

    @property
    def tiebreak(self) -> tuple[bool, int, str]:
        """Of equals, the one that is linked to an authority comes first, and then the fuller."""
        return not self.detail.identifier, -len(self.text), self.text

    def stated(self, member: str) -> set[str]:
        """Whatever its usages give for this member of their Detail."""
        return {getattr(Detail(*usage.detail), member) for usage in self.all}


# These read one member of a usage's Detail, which is much quicker than building it whole.
def group_of(usage: Usage) -> str:
    return usage.detail[0]


def data_of(usage: Usage) -> str:
    return usage.detail[1]


def source_of(usage: Usage) -> str:
    return usage.detail[3] if len(usage.detail) > 3 else ""


def subfield_code_of(usage: Usage) -> str:
    """Return the code of the first subfield that is compared."""
    return data_of(usage)[1]


def sorted_into(usages: Iterable[Usage], key: Callable[[Usage], K]) -> dict[K, list[Usage]]:
    lists: dict[K, list[Usage]] = {}
    for usage in usages:
        lists.setdefault(key(usage), []).append(usage)
    return lists


def variants_of(usages: Iterable[Usage], code: Code) -> list[Variant]:
    """One for each way of writing the words; none if there is only one way."""
    forms = sorted_into(usages, lambda usage: written(data_of(usage)))
    return [Variant(same, code) for same in forms.values()] if len(forms) > 1 else []


def ranked(
    variants: Iterable[Variant],
    flaw: Callable[[Variant], int] = lambda _: 0,
    tiebreak: Callable[[Variant], object] = lambda variant: variant.tiebreak,
) -> list[Variant]:
    """The best first: established, then with the least flaw, then the most common.

    A form that a baseline has at fault stays at fault, even if it is more common in these files.
    """

    def merit(variant: Variant) -> tuple[object, ...]:
        standing = (variant.is_known, not variant.is_established, variant.is_unused)
        return (*standing, flaw(variant), -variant.count, tiebreak(variant))

    return sorted(variants, key=merit)


def with_betters(
    best_first: Iterable[Variant],
    keys: Callable[[Variant], Iterable[K]],
    sought: Callable[[Variant], Iterable[K]] | None = None,
) -> Iterator[tuple[Variant, list[Variant]]]:
    """Each form, with the better ones that have one of the keys that it seeks, or else shares."""
    blocks: dict[K, list[tuple[int, Variant]]] = {}
    for rank, variant in enumerate(best_first):
        own = list(keys(variant))
        betters = {
            place: better
            for key in (sought(variant) if sought else own)
            for place, better in blocks.get(key, ())
        }
        if betters and variant.count:
            yield variant, [betters[place] for place in sorted(betters)]
        for key in () if variant.is_unused else own:
            if len(block := blocks.setdefault(key, [])) < MOST_COMPARED:
                block.append((rank, variant))


class Split(NamedTuple):
    """Two forms that seem to be one heading."""

    worse: Variant
    better: Variant
    severity: Severity
    kind: str  # how they differ: a key of the rule's wordings
    word: str = ""  # the word that seems mistyped
    is_plain: bool = False  # No rule of another vocabulary or language would make this difference.


def settled(split: Split) -> Split | None:
    """The split, unless authorities, $0, vocabulary or language of cataloging say otherwise."""
    worse, better = split[:2]
    # A see reference in use is for unused-form to report.
    if worse.is_established or worse.is_unused or better.is_unused or not worse.count:
        return None
    ours, theirs = (
        {tuple(each.split(" ", 1)) for each in form.stated("identifier") if each}
        for form in (worse, better)
    )
    if {number for _, number in ours} & {number for _, number in theirs}:
        is_doubtful = split.severity == "note" and split.kind not in ("coding", "unlike")
        sure = split._replace(severity="warning", kind="link") if is_doubtful else split
        return sure._replace(word="")
    if {source for source, _ in ours} & {source for source, _ in theirs}:
        return None
    if split.is_plain and is_rare_beside(worse, better):
        return split
    if worse.stated("vocabulary").isdisjoint(better.stated("vocabulary")):
        return None
    languages = worse.stated("cataloging"), better.stated("cataloging")
    is_foreign = all("" not in each for each in languages) and languages[0].isdisjoint(languages[1])
    return None if is_foreign and split.kind not in ("spacing", "namesakes") else split


def first_settled(splits: Iterable[Split | None]) -> list[Split]:
    """The first warning that stands; or else the first note."""
    standing = [kept for split in splits if split and (kept := settled(split))]
    return sorted(standing, key=lambda split: split.severity == "note")[:1]


def is_rare_beside(rare: Variant, common: Variant) -> bool:
    """Two common forms are two headings. A large catalog repeats even its typos."""
    return common.count >= 3 * rare.count and (rare.count <= 3 or common.count >= 25 * rare.count)
