"""The Python API as plain functions. Each takes the settings of a Filer, for one call."""

from collections.abc import Iterable, Iterator, Mapping
from typing import overload

import pymarc

from filelint._api.changing import Headings
from filelint._api.filer import Config, Filer, Item, PathName
from filelint._api.results import Change, Decision, Explanation, Finding


def key(
    item: Item,
    *,
    code: str | None = None,
    options: Mapping[str, str] | None = None,
    alphabet: str | None = None,
    kind: str = "",
    role: str = "",
    language: str = "",
    config: Config = None,
    system: str | None = None,
    index: str | None = None,
) -> str:
    """The filing key of a heading or field, or of a record's main entry.

    sorted(headings, key=filelint.key)
    sorted(records, key=functools.partial(filelint.key, code="ala1942"))
    filelint.key(record, system="koha", index="author")
    """
    filer = Filer(
        code=code, options=options, alphabet=alphabet, config=config, system=system, index=index
    )
    return filer.key(item, kind=kind, role=role, language=language)


@overload
def explain(
    item: Item,
    *,
    code: str | None = None,
    options: Mapping[str, str] | None = None,
    alphabet: str | None = None,
    kind: str = "",
    role: str = "",
    language: str = "",
    config: Config = None,
    system: str | None = None,
    index: str | None = None,
) -> Explanation: ...


@overload
def explain(
    item: Item,
    other: Item,
    *,
    code: str | None = None,
    options: Mapping[str, str] | None = None,
    alphabet: str | None = None,
    kind: str = "",
    role: str = "",
    language: str = "",
    config: Config = None,
    system: str | None = None,
    index: str | None = None,
) -> Decision: ...


def explain(
    item: Item,
    other: Item | None = None,
    *,
    code: str | None = None,
    options: Mapping[str, str] | None = None,
    alphabet: str | None = None,
    kind: str = "",
    role: str = "",
    language: str = "",
    config: Config = None,
    system: str | None = None,
    index: str | None = None,
) -> Explanation | Decision:
    """Why an item files where it does; or, given two, which files first and by what rule.

    print(filelint.explain("The McAdam & Co. story", code="ala1942"))
    filelint.explain("London, Jack", "London (Ont.)").rule
    """
    filer = Filer(
        code=code, options=options, alphabet=alphabet, config=config, system=system, index=index
    )
    if other is None:
        return filer.explain(item, kind=kind, role=role, language=language)
    return filer.explain(item, other, kind=kind, role=role, language=language)


def check(
    items: Item | Iterable[Item],
    *,
    code: str | None = None,
    options: Mapping[str, str] | None = None,
    alphabet: str | None = None,
    select: Iterable[str] = (),
    ignore: Iterable[str] = (),
    kind: str = "",
    role: str = "",
    language: str = "",
    config: Config = None,
    system: str | None = None,
) -> list[Finding]:
    """The findings in one item, or in several taken as one catalog. Nothing is changed.

    for finding in filelint.check(record, select=["nonfiling-count"]):
        print(finding.message)
    """
    filer = Filer(
        code=code,
        options=options,
        alphabet=alphabet,
        select=select,
        ignore=ignore,
        config=config,
        system=system,
    )
    return filer.check(items, kind=kind, role=role, language=language)


def check_file(
    path: PathName,
    *,
    code: str | None = None,
    options: Mapping[str, str] | None = None,
    alphabet: str | None = None,
    select: Iterable[str] = (),
    ignore: Iterable[str] = (),
    config: Config = None,
    system: str | None = None,
    against: PathName | Iterable[PathName] | None = None,
    input_format: str = "",
    encoding: str = "",
    jobs: int = 1,
) -> Iterator[Finding]:
    """The findings that `filelint check` gives for a file or folder, one at a time.

    errors = sum(finding.severity == "error" for finding in filelint.check_file("catalog.mrc"))
    """
    filer = Filer(
        code=code,
        options=options,
        alphabet=alphabet,
        select=select,
        ignore=ignore,
        config=config,
        system=system,
    )
    return filer.check_file(
        path, against=against, input_format=input_format, encoding=encoding, jobs=jobs
    )


def fix(
    record: pymarc.Record,
    *,
    unsafe: bool = False,
    code: str | None = None,
    options: Mapping[str, str] | None = None,
    alphabet: str | None = None,
    select: Iterable[str] = (),
    ignore: Iterable[str] = (),
    config: Config = None,
) -> pymarc.Record:
    """A copy of the record with the safe fixes made; with `unsafe`, the unsafe ones too.

    writer.write(filelint.fix(record))
    """
    filer = Filer(
        code=code, options=options, alphabet=alphabet, select=select, ignore=ignore, config=config
    )
    return filer.fix(record, unsafe=unsafe)


def fix_file(
    path: PathName,
    *,
    unsafe: bool = False,
    output: PathName | None = None,
    in_place: bool = False,
    log: PathName | None = None,
    config: Config = None,
) -> list[Change]:
    """The changes that `filelint check --fix` makes. Give `output` or `in_place` to write them.

    changes = filelint.fix_file("catalog.mrc", output="fixed.mrc", log="log.csv")
    """
    filer = Filer(config=config)
    return filer.fix_file(path, unsafe=unsafe, output=output, in_place=in_place, log=log)


def change_file(
    path: PathName,
    headings: Headings,
    *,
    output: PathName | None = None,
    in_place: bool = False,
    log: PathName | None = None,
    config: Config = None,
) -> list[Change]:
    """The changes that `filelint change` makes, given a table's path or {old: new}.

    changes = filelint.change_file("catalog.mrc", {"Ceylon": "Sri Lanka"}, output="changed.mrc")
    """
    filer = Filer(config=config)
    return filer.change_file(path, headings, output=output, in_place=in_place, log=log)
