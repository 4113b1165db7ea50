"""The report for a review meeting."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from filelint._formats.paths import STANDARD_INPUT
from filelint._jobs.decisions.decisions import can_be_applied
from filelint._jobs.decisions.file import as_stored
from filelint._jobs.report.agenda import PARTS, AgendaItem, Occurrence, short_length, trimmed
from filelint._jobs.report.drawers import Drawer
from filelint._jobs.report.review import Review
from filelint._lint.rule import SEVERITIES
from filelint._orders.reasons.decision import decide
from filelint._orders.reasons.explanation import Step
from filelint._orders.systems.registry import get_system
from filelint._output.html.choices import choices_for
from filelint._output.html.marked_field import as_changed, as_found, as_mended, as_rivals
from filelint._output.html.page import in_words, render
from filelint._output.html.rules import Appendix, inline
from filelint._output.rule_pages import lint_page
from filelint._settings import RECORD_NUMBER, Settings
from filelint._text.sentences import as_message

LARGEST = 4_900_000  # bytes, for a catalog of any size
_MOST_FILES = 10  # named in a command
_MOST_OUTCOMES = 300  # listed of each sort
_ROUGH = "The romanization is letter for letter, and serves only to put entries in order."


class Bar(NamedTuple):
    rule: str
    lengths: dict[str, int]  # findings, by severity
    total: int


def report_page(
    review: Review, flags: Sequence[str] = (), *, commands: bool = True
) -> tuple[str, int]:
    """The page, and how many decisions it asks for. Headings are left out until it fits.

    `flags` are those that `check` needs to read the files alike, beyond what the settings hold.
    Without `commands` the page speaks of no terminal, for a reader who has none.
    """
    items = review.agenda.items
    while True:
        page = _page(review, items, _command(review, flags) if commands else "")
        size, cases = len(page.encode()), sum(len(item.cases) for item in items)
        if size <= LARGEST or not items:
            return page, sum(item.part == "decide" for item in items)
        items = trimmed(items, int(cases * 0.97 * LARGEST / size))


def _page(review: Review, items: list[AgendaItem], command: str) -> str:
    code, findings = review.settings.filing_code(), review.figures.findings
    parts = {part: [item for item in items if item.part == part] for part in PARTS}
    short = parts["decide"][: short_length(review.agenda.counts["decide"])]
    cases = [case for item in items for case in item.cases]
    shown = Counter((item.part, item.rule) for item in items for _ in item.cases)
    return render(
        "report.html",
        ["report.css"],
        "decisions.js work_list.js report.js",
        review=review,
        code=code,
        system=get_system(review.settings.system).title if review.settings.system else "",
        totals=sum(review.files.values(), Counter()),
        file_numbers={name: str(number) for number, name in enumerate(review.files)},
        faults=_bars(findings, ("error", "warning")),
        notes=_bars(findings, ("note",)),
        severities={s: sum(n for (_, of), n in findings.items() if of == s) for s in SEVERITIES},
        parts=parts,
        short=short,
        settled=sum(case.fields for item in short for case in item.cases),
        shown=shown,
        left_out=review.agenda.cases - shown,
        most_outcomes=_MOST_OUTCOMES,
        rules={rule: in_words(rule) for rule in sorted({case.item.rule for case in cases})},
        appendix=Appendix(review.settings.local_rules),
        earlier=as_stored(review.decisions),
        identity=_identity(review),
        command=command,
        copy=_mended_copy(review),
        choices=partial(choices_for, code=code),
        can_be_applied=can_be_applied,
        farthest=lambda item: max(review.passed.get(case.item, 0) for case in item.cases),
        summary=partial(_summary, review.settings),
        legible=_legible,
        decide=decide,
        as_found=as_found,
        as_mended=as_mended,
        as_changed=as_changed,
        as_rivals=as_rivals,
        link=partial(_link, review.settings.record_url),
    )


def _summary(settings: Settings, rule: str) -> str:
    """A library's own message is plain text, where ours is Markdown."""
    if own := [each.message for each in settings.local_rules if each.name == rule]:
        return own[0]
    page = lint_page(rule)
    return inline(page.summary) if page else ""


def _bars(findings: Counter[tuple[str, str]], severities: tuple[str, ...]) -> list[Bar]:
    bars = []
    for rule in sorted({rule for rule, severity in findings if severity in severities}):
        lengths = {severity: findings[rule, severity] for severity in severities}
        bars.append(Bar(rule, lengths, sum(lengths.values())))
    return sorted(bars, key=lambda bar: -bar.total)


def _legible(drawer: Drawer) -> Sequence[Step]:
    """The steps, with a romanization that nobody could read shown once, and called what it is."""
    steps = drawer.explanation.steps
    if drawer.files_as == drawer.explanation.files_as:
        return steps
    at = sum(not "".join(filter(str.isalpha, step.text)).isascii() for step in steps)
    romanized = [step._replace(assumed=as_message(_ROUGH)) for step in steps[at : at + 1]]
    return [*steps[:at], *romanized, *(step._replace(text="") for step in steps[at + 1 :])]


def _mended_copy(review: Review) -> str:
    """A name for -o, with the catalog's ending. Empty unless there is just one file, of records."""
    [(name, counts), *others] = review.files.items()
    if others or counts["rows"] or name == STANDARD_INPUT:
        return ""
    path = Path(name)
    ending = "".join(path.suffixes[-2:]) if path.suffix.lower() == ".gz" else path.suffix
    return f"{path.name.removesuffix(ending)}-mended{ending}"


def _command(review: Review, flags: Sequence[str]) -> str:
    """The command that, with --fix, makes the changes which this report shows and no others."""
    settings = review.settings
    is_named = len(review.files) <= _MOST_FILES and STANDARD_INPUT not in review.files
    words = [f'"{name}"' for name in review.files] if is_named else ["PATH..."]
    words += [*flags, "--code", settings.code]
    words += ["--system", settings.system] if settings.system else []
    words += [f"--option {name}={value}" for name, value in settings.options]
    for flag, rules in (("--select", settings.select), ("--ignore", settings.ignore)):
        words += [flag, ",".join(rules)] if rules else []
    # The agenda has what a baseline lists too, and --fix would leave that alone.
    words += ["--no-baseline"] if settings.baseline else []
    return f"filelint check {' '.join(words)} --decisions filelint-decisions.json"


def _identity(review: Review) -> str:
    """The name under which a browser keeps the marks: another report does not get them."""
    items = [case.item for item in review.agenda.items for case in item.cases]
    about = review.settings.label, list(review.files), items, review.decisions.all
    return sha256(ascii(about).encode()).hexdigest()[:16]


def _link(pattern: str, occurrence: Occurrence) -> str:
    """The record's address in the library's catalog, if it has one."""
    if not (occurrence.record and pattern.lower().startswith(("http://", "https://"))):
        return ""
    return pattern.replace(RECORD_NUMBER, quote(occurrence.record, safe="", errors="replace"))
