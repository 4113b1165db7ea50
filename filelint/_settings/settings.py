"""A library's settings, and those of one run."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from filelint._orders.alphabet import alphabet_of, with_alphabet
from filelint._orders.codes.code import Code
from filelint._orders.codes.registry import DEFAULT_CODE, get_code
from filelint._orders.order import Order
from filelint._orders.systems.registry import get_system
from filelint._tables import DEFAULT_ALPHABET, SHIPPED, Tables

if TYPE_CHECKING:
    from filelint._formats.path_patterns import PathPattern
    from filelint._lint.finding import Finding
    from filelint._lint.local_rules import LocalRule
    from filelint._orders.systems.system import System

RECORD_NUMBER = "{record}"  # where record-url takes it


class Settings(NamedTuple):
    """Hashable and picklable, so that it can be handed to a worker process."""

    code: str = DEFAULT_CODE
    options: tuple[tuple[str, str], ...] = ()
    tables: Tables = SHIPPED  # it holds the accepted phrases and the chosen alphabet too
    select: tuple[str, ...] = ()  # empty: every rule
    ignore: tuple[str, ...] = ()
    severity: tuple[tuple[str, str], ...] = ()  # rule, severity
    fail_on: str = "warning"
    baseline: Path | None = None
    decisions: Path | None = None
    record_url: str = ""  # an http(s) address that holds RECORD_NUMBER
    path: Path | None = None  # the file that they were read from
    system: str = ""  # the library's catalog system
    index_name: str = ""  # the one index that a job is to order; never in a file
    notes: bool = True  # are notes among the findings? Never in a file
    local_rules: "tuple[LocalRule, ...]" = ()
    exclude: "tuple[PathPattern, ...]" = ()
    per_file_ignores: "tuple[tuple[PathPattern, frozenset[str]], ...]" = ()
    per_tag_ignores: frozenset[tuple[str, str]] = frozenset()  # tag, rule
    against: tuple[str, ...] = ()  # the files and folders of a catalog, which is only consulted
    cache: bool = True  # may a store be kept between runs? Never in a file
    vocabularies: tuple[tuple[str, str], ...] = ()  # each a name such as lcsh, and one of its files

    @property
    def alphabet(self) -> str:
        """The tag of the alphabet that the code files by. `alphabet_names` lists the tags."""
        return self.tables.alphabet

    @property
    def local_names(self) -> list[str]:
        return [rule.name for rule in self.local_rules]

    @property
    def rules(self) -> frozenset[str]:
        """The lint rules to run, the library's own among them."""
        from filelint._lint.registry import chosen

        return chosen(self.select, self.ignore, self.local_names)

    def ignores(self, finding: "Finding") -> bool:
        """Is its rule ignored for its tag or its file? An 880 also goes by the tag in its $6."""
        if self.per_tag_ignores and finding.tag:
            tags = (finding.tag, finding.defined.tag if finding.defined else "")
            if any((tag, finding.rule) in self.per_tag_ignores for tag in tags):
                return True
        return bool(self.per_file_ignores) and any(
            finding.rule in rules and files.matches(finding.file)
            for files, rules in self.per_file_ignores
        )

    @property
    def files(self) -> list[Path]:
        """The files that a run under these settings reads, besides those that it is given."""
        own = [path for path in (self.path, self.baseline, self.decisions) if path]
        return [*own, *map(Path, self.against), *(Path(file) for _, file in self.vocabularies)]

    @property
    def label(self) -> str:
        """The code with the options that were chosen: ala1942 with umlaut=expand."""
        return self.filing_code().label

    def filing_code(self) -> Code:
        return get_code(self.code, dict(self.options), self.tables)

    def catalog_system(self) -> "System | None":
        return get_system(self.system) if self.system else None

    def order(self) -> Order:
        """Return the system, or else the code; limited to the index, if one is chosen."""
        system = self.catalog_system()
        if system is None:
            return self.filing_code().within(self.index_name)
        # A system has its own order of letters.
        return system.using(self.tables._replace(alphabet=DEFAULT_ALPHABET)).within(self.index_name)

    def in_alphabet(self, tag: str | None) -> "Settings":
        """With another alphabet, if one is named. An unknown one is refused."""
        return self._replace(tables=with_alphabet(self.tables, tag)) if tag else self

    def why_alphabet_is_unused(self) -> str:
        """Return a sentence for someone who asked for an alphabet and a system, or else ""."""
        system = self.catalog_system()
        if system is None or self.alphabet == DEFAULT_ALPHABET:
            return ""
        name = alphabet_of(self.tables).name
        return (
            f"{system.label} has its own order of letters. The {name} alphabet applies only to "
            "the filing code."
        )

    def in_system(self, system: str | None, index: str | None = None) -> "Settings":
        """With another system, if one is named, and with an index. What is wrong is refused."""
        named = self.system if system is None else system_named(system)
        chosen = self._replace(system=named, index_name=index or "")
        chosen.order()
        return chosen

    def ordered_by(self, code: str | None, system: str | None, index: str | None) -> "Settings":
        """For keys and lists, which follow a stored system only if an index and no code is named.

        To name a system in the settings then changes no key that is stored somewhere.
        """
        stays = system is not None or (index and not code)
        return self.in_system(system if stays else "none", index)

    def under(self, code: str | None, options: Iterable[tuple[str, str]] = ()) -> "Settings":
        """With another code or further options. The options of one code never pass to another."""
        kept = self.options if code in (None, self.code) else ()
        chosen = dict([*kept, *options])
        return self._replace(code=code or self.code, options=tuple(chosen.items()))

    def choosing(self, select: Iterable[str], ignore: Iterable[str]) -> "Settings":
        """With other lint rules. One that is selected here runs even if the settings ignore it."""
        from filelint._lint.registry import rule_names

        selected = rule_names(select, self.local_names)
        ignored = (set(self.ignore) - selected) | rule_names(ignore, self.local_names)
        chosen = tuple(sorted(selected)) or self.select
        return self._replace(select=chosen, ignore=tuple(sorted(ignored)))


def system_named(name: str) -> str:
    return "" if name.lower() == "none" else get_system(name).name
