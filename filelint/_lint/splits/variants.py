"""The forms in one group, and the pairs of them that may be one heading."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple, TypeVar

from filelint._headings.from_marc import heading_of
from filelint._headings.heading import Heading
from filelint._headings.marc_fields import Definition, definition
from filelint._lint.catalog_rule import Usage
from filelint._lint.rule import Severity
from filelint._lint.spelling.words import spelled_out, written
from filelint._lint.splits.grouping import Detail
from filelint._lint.support.forms import form_text, one_form
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field

K = TypeVar("K", bound=Hashable)
T = TypeVar("T")

# A form is compared with only so many of the most common that share a key. That keeps time linear.
MOST_COMPARED = 16
CLEAR_MAJORITY = 3  # times as many entries
_FEW = 3  # entries. A form with more is rare only in a catalog so large that it repeats its typos.
_MAJORITY_OVER_MANY = 25  # times as many entries
_AUTHORITY = ("established", "see")
_DATA, _SOURCE = Detail._fields.index("data"), Detail._fields.index("source")


class Variant:
    """The usages of a group that are one form."""

    def __init__(self, usages: list[Usage], code: Code) -> None:
        self.code, self.all = code, usages
        self.usages = [usage for usage in usages if source_of(usage) not in _AUTHORITY]
        self.count = sum([usage.count for usage in self.usages])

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
        tag = {"a": self.chief.tag, "z": "651", "t": "830"}.get(self.subfield_code, "650")
        defined = definition(tag, tag == self.chief.tag and self.detail.source in _AUTHORITY)
        assert defined, "only headings are collected"
        return defined

    @property
    def subfield_code(self) -> str:
        return subfield_code_of(self.chief)

    @property
    def data(self) -> str:
        """Its subfields, with the first coded as $a."""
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

    @cached_property
    def details(self) -> list[Detail]:
        return [Detail(*usage.detail) for usage in self.all]

    @cached_property
    def identifiers(self) -> set[tuple[str, str]]:
        """The source and the number in each $0."""
        parts = (each.identifier.partition(" ") for each in self.details if each.identifier)
        return {(source, number) for source, _, number in parts}

    def shares_identifier_with(self, other: "Variant") -> bool:
        numbers = {number for _, number in self.identifiers}
        return any(number in numbers for _, number in other.identifiers)

    @property
    def vocabularies(self) -> set[str]:
        return {detail.vocabulary for detail in self.details}

    @property
    def is_known(self) -> bool:
        """Does a baseline have it at fault? A subject may be listed for another of its elements."""
        known = [usage for usage in self.usages if usage.known]
        is_sure = any(usage.tag[0] != "6" and source_of(usage) != "parent" for usage in known)
        return is_sure or 0 < self.count <= CLEAR_MAJORITY * sum(usage.known for usage in known)

    @property
    def is_in_batch(self) -> bool:
        return any(usage.new for usage in self.usages)

    def is_rare_beside(self, common: "Variant") -> bool:
        """Two common forms are two headings."""
        majority = CLEAR_MAJORITY if self.count <= _FEW else _MAJORITY_OVER_MANY
        return common.count >= majority * self.count


class Likeness(NamedTuple):
    """Two forms that file apart and may be one heading. No evidence has been weighed yet."""

    one: Variant
    other: Variant
    kind: str  # how they differ: a key of messages.OF_KIND, or "coding"
    severity: Severity = "warning"
    shapely: Variant | None = None  # the one whose shape is the better, if either is
    is_plain: bool = False  # No rule of another vocabulary or language would make this difference.


def better_by(merit: Callable[[Variant], int], one: Variant, other: Variant) -> Variant | None:
    """Return the form with more merit, or None if they are equal."""
    return None if merit(one) == merit(other) else max(one, other, key=merit)


# These read one member of a usage's Detail, which is much quicker than building it whole.
def data_of(usage: Usage) -> str:
    return usage.detail[_DATA]


def source_of(usage: Usage) -> str:
    return usage.detail[_SOURCE] if len(usage.detail) > _SOURCE else ""


def subfield_code_of(usage: Usage) -> str:
    """Return the code of the first subfield that is compared."""
    return data_of(usage)[1]


def sorted_into(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    lists: dict[K, list[T]] = {}
    for item in items:
        lists.setdefault(key(item), []).append(item)
    return lists


def variants_of(usages: Iterable[Usage], code: Code) -> list[Variant]:
    """Return a form for each way of writing the words; none if there is only one way."""
    forms = sorted_into(usages, lambda usage: written(data_of(usage)))
    return [Variant(same, code) for same in forms.values()] if len(forms) > 1 else []


def pairs_among(
    variants: Iterable[Variant],
    keys: Callable[[Variant], Iterable[K]] = lambda _: (None,),  # type: ignore[assignment,return-value]
    sought: Callable[[Variant], Iterable[K]] | None = None,
) -> Iterator[tuple[Variant, Variant]]:
    """Yield each two forms that share a key, or of which one has a key that the other seeks."""
    blocks: dict[K, list[int]] = {}
    # A form that only an authority record has counts as the most common.
    in_order = sorted(variants, key=lambda variant: (bool(variant.count), -variant.count))
    for place, variant in enumerate(in_order):
        own = list(keys(variant))
        earlier = {at for key in (sought(variant) if sought else own) for at in blocks.get(key, ())}
        if variant.count:
            yield from ((in_order[at], variant) for at in sorted(earlier))
        for key in own:
            if len(block := blocks.setdefault(key, [])) < MOST_COMPARED:
                block.append(place)
