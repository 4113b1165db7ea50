"""Makes a lint case one call.

A line is one record, written as in the rule pages: a field (`245 04 $aThe mill`, `_` for a blank,
`<U+200B>` for that character) or a typed heading, then any of ` | language=fre`, ` | with=FIELD`
(repeatable), ` | authority`, and for a typed heading ` | kind=..`, ` | role=..`, ` | main=..`,
` | title=..`, ` | date=..`. A record is in English unless it says otherwise; `language=` is none.
` | leader=as` sets leader/06-07.

    findings("245 00 $aThe mill")                        # of all rules; lines make one catalog
    findings(line, other, rule="split-heading", code="ala1942", options={"umlaut": "expand"})
    said("245 00 $aThe mill") == ["error nonfiling-count"]
    corrected("245 00 $aThe mill") == "245 04 $aThe mill"   # as --fix leaves it; or unsafe=True
    spot(finding) == "00"                                # the text that is marked
"""

import re
from contextlib import nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory

from filelint._jobs.change.changes import Fix
from filelint._jobs.change.decided import reason_for
from filelint._jobs.change.settling import settle
from filelint._jobs.check.job import check_items
from filelint._lint.linter import Linter
from filelint._lint.registry import chosen
from filelint._orders.codes.registry import get_code
from filelint._orders.systems.registry import get_system
from filelint._output.rule_pages import lint_page
from filelint._record import DELIMITER, Field, Record, Row
from filelint._settings import Settings
from filelint._tables import SHIPPED

_FIELD = re.compile(r"(\d{3}) (..) (\$.*)", re.DOTALL)


def field(text, number=0):
    text = _characters(text)
    if text.startswith("00"):
        return Field(text[:3], "", text[4:], number)
    tag, indicators, data = _FIELD.fullmatch(text).groups()
    return Field(tag, indicators.replace("_", " "), data.replace("$", DELIMITER), number)


def item(line, position=1):
    """The Record or Row that a line stands for. The line's own field has number 2."""
    text, *attributes = line.split(" | ")
    pairs = [attribute.partition("=")[::2] for attribute in attributes]
    given = dict(pairs)
    if not _FIELD.fullmatch(text):
        columns = {name: value for name, value in pairs if name in Row._fields}
        return Row(_characters(text), position=position, line=position, **columns)
    kind = given.get("leader", "z " if "authority" in given else "am")
    fixed = f"000101s2000{'':24}{given.get('language', 'eng'):3} d"
    others = [value for name, value in pairs if name == "with"]
    texts = [f"001 r{position}", f"008 {fixed}", text, *others]
    fields = [field(text, number) for number, text in enumerate(texts)]
    return Record(f"00000n{kind} a2200000 a 4500", fields, position)


def linter(rule=None, code="lc1971", options=None, tables=SHIPPED, severities=None, system=None):
    filing_code, names = get_code(code, options or {}, tables), chosen([rule or ""])
    return Linter(filing_code, names, severities, system and get_system(system))


def catalog_findings(items, linter, vocabularies=()):
    """What the job of checking finds in these records or rows, under that linter's choices."""
    code, severity = linter.code, tuple(linter.severities.items())
    options, names = tuple(code.options.items()), tuple(linter.names)
    settings = Settings(
        code.name, options, code.tables, names, (), severity, vocabularies=vocabularies
    )
    return check_items(list(items), settings.in_system(linter.system and linter.system.name))


def findings(*lines, vocabulary="", **choices):
    """The findings in order of line; `position` is the line's number, from 1.

    `vocabulary` is the text of a file that is supplied as lcsh.
    """
    items = [item(line, position) for position, line in enumerate(lines, 1)]
    with TemporaryDirectory() if vocabulary else nullcontext() as folder:
        if folder:
            Path(folder, "lcsh").write_text(vocabulary, encoding="utf-8")
        supplied = (("lcsh", f"{folder}/lcsh"),) if folder else ()
        found = catalog_findings(items, linter(**choices), supplied)
    for each in found if not choices.get("severities") else ():
        stated = re.findall(r"\w+", " ".join(lint_page(each.rule).severity_and_fix))
        assert {each.severity, each.fix} <= {*stated, None}, f"{each.rule}'s page is out of date"
    return sorted(found, key=lambda each: each.position)


def said(*lines, **choices):
    return [f"{found.severity} {found.rule}" for found in findings(*lines, **choices)]


def has_fix(finding):
    return finding.fix is not None


def is_safe(finding):
    return finding.fix == "safe"


def fixed(record, linter, wanted=is_safe):
    """The record once the wanted suggestions have settled, with the fixes made and declined."""

    def due(current, _applied):
        found = filter(wanted, linter.inspect(current, ""))
        safe_first = sorted(found, key=is_safe, reverse=True)
        return [Fix(f.field, f.proposed, reason_for(f, None)) for f in safe_first if f.proposed]

    return settle(record, due)


def proposed(line, unsafe=False, **choices):
    record = fixed(item(line), linter(**choices), has_fix if unsafe else is_safe).record
    return str(record.fields[2])


def spot(finding):
    return finding.shown[slice(*finding.span)]


def _characters(text):
    return re.sub(r"<U\+([0-9A-F]{4,6})>", lambda code: chr(int(code[1], 16)), text)
