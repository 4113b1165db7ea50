"""The report: a file of its own, or a part of filelint.html. Both come from the same templates."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, partial
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from markupsafe import Markup

from filelint._formats.paths import STANDARD_INPUT
from filelint._jobs.decisions.decisions import Decisions, Item
from filelint._jobs.decisions.file import as_stored
from filelint._jobs.report.cases import PARTS, Case
from filelint._jobs.report.groups import FEW_MORE, SHORT, Group, trimmed
from filelint._jobs.report.review import PlaceInOrder, Places, Review
from filelint._lint.finding import Finding
from filelint._lint.rule import SEVERITIES
from filelint._orders.explanation import Step
from filelint._orders.reasons.decision import decide
from filelint._output.html import choices, marked_field
from filelint._output.html.page import in_words, render, render_part
from filelint._output.html.rules import Appendix, inline
from filelint._output.rule_pages import lint_page
from filelint._output.terminal import command_line
from filelint._settings import RECORD_NUMBER, Settings
from filelint._tables import DEFAULT_ALPHABET
from filelint._text.sentences import as_message

LARGEST = 4_900_000  # bytes, for a catalog of any size
# The scripts that the report and filelint.html share, in the order in which they are needed.
SCRIPTS = "helpers.js tab_stop.js decisions.js work_list.js marks.js filters.js review.js"
_MOST_OUTCOMES = 300  # listed of each kind
_MOST_UNMATCHED = 20_000  # headings, which take about a megabyte
_ROUGH = "The romanization is letter for letter, and serves only to put entries in order."
_DECISIONS = ("--decisions", "filelint-decisions.json")


class Bar(NamedTuple):
    rule: str
    lengths: dict[str, int]  # findings, by severity
    total: int


class Commands(NamedTuple):
    """What to run after the review."""

    check: str
    preview: str
    fix: str
    copy: str  # the name of the file that `fix` writes; empty if it changes the originals


class ReportSection(NamedTuple):
    """Some decisions. Those that gain least are hidden until the reader asks for more."""

    first: list[Group]
    more: list[Group]
    start: int  # the number of the first decision


def report_page(
    review: Review, arguments: Sequence[str] = (), marks: Decisions | None = None
) -> tuple[str, int]:
    """Return the file, and how many decisions it shows. Headings are left out until it fits.

    `arguments` are the paths and flags with which `check` would find the same. Without them the
    report names no command, and sends its reader to filelint.html. `marks` are those that it opens
    with, if they are not the decisions that the review was made with.
    """
    groups, appendix = review.grouping.groups, Appendix(review.settings.local_rules)
    lines: dict[Item, Markup] = {}
    while True:
        page = render(
            "report.html",
            ["report.css"],
            f"{SCRIPTS} report.js",
            **_values(review, groups, appendix, lambda it: it),
            lines_made=lines,
            in_page=False,
            commands=_commands(review, arguments) if arguments else None,
            earlier=as_stored(_with_header(marks or review.decisions, review)),
            identity=_identity(review, marks),
        )
        size, cases = len(page.encode()), sum(len(group.cases) for group in groups)
        if size <= LARGEST or not groups:
            return page, sum(group.part == "decide" for group in groups)
        groups = trimmed(groups, int(cases * 0.97 * LARGEST / size))


def report_part(review: Review, reworded: Callable[[Finding], Finding]) -> str:
    """Return the report for filelint.html, which fetches rule pages and places as it needs them."""
    appendix = Appendix(review.settings.local_rules)
    return render_part(
        "report/body.html",
        **_values(review, review.grouping.groups, appendix, reworded),
        lines_made={},
        in_page=True,
        commands=None,
        earlier=as_stored(_with_header(review.decisions, review)),
        identity="",
    )


def places_part(case: Case, places: Places, settings: Settings) -> str:
    return render_part(
        "browser/places.html",
        finding=case.finding,
        places=places,
        code=settings.filing_code(),
        appendix=Appendix(),
        legible=_legible,
        decide=decide,
    )


def _with_header(decisions: Decisions, review: Review) -> Decisions:
    """The decisions that are saved from a report say under which order they were made."""
    settings = review.settings
    header = decisions.header._replace(
        code=settings.code,
        system=settings.system,
        alphabet="" if settings.alphabet == DEFAULT_ALPHABET else settings.alphabet,
        summary=review.summary,
    )
    return Decisions(decisions.all, header)


def _values(
    review: Review, groups: list[Group], appendix: Appendix, reworded: Callable[[Finding], Finding]
) -> dict[str, object]:
    settings, findings = review.settings, review.figures.findings
    code, system = settings.filing_code(), settings.catalog_system()
    parts = {part: [group for group in groups if group.part == part] for part in PARTS}
    misfiled = _section([group for group in parts["decide"] if group.misfiled], 1)
    numbered = len(misfiled.first) + len(misfiled.more)
    shown = Counter((group.part, group.rule) for group in groups for _ in group.cases)
    rules = sorted({case.item.rule for group in groups for case in group.cases}, key=in_words)
    return {
        "review": review,
        "code": code,
        "system": system.label if system else "",
        "totals": review.totals,
        "file_numbers": {name: str(number) for number, name in enumerate(review.files)},
        "faults": _bars(findings, ("error", "warning")),
        "notes": _bars(findings, ("note",)),
        "severities": {
            severity: sum(count for (_, own), count in findings.items() if own == severity)
            for severity in SEVERITIES
        },
        "parts": parts,
        "misfiled": misfiled,
        "harmless": _section(parts["decide"][numbered:], numbered + 1),
        "shown": shown,
        "left_out": review.grouping.cases - shown,
        "most_unmatched": _MOST_UNMATCHED,
        "most_outcomes": _MOST_OUTCOMES,
        "rules": {rule: in_words(rule) for rule in rules},
        "appendix": appendix,
        "rule_anchor": cache(appendix.lint),
        "reworded": reworded,
        "choices": choices,
        "marked": marked_field,
        "buttons": _buttons,
        "summary": partial(_summary, settings),
        "legible": _legible,
        "decide": decide,
        "link": partial(record_link, settings.record_url),
    }


def _section(groups: list[Group], start: int) -> ReportSection:
    length = len(groups) if len(groups) <= SHORT + FEW_MORE else SHORT
    return ReportSection(groups[:length], groups[length:], start)


@cache
def _buttons(buttons: tuple[tuple[str, str], ...]) -> Markup:
    """Thousands of cases have the same few sets of buttons."""
    button = Markup('<button value="{}" aria-pressed="false">{}</button>')
    comment = Markup('<button class="comment plain">Comment</button>')
    return Markup().join([*(button.format(*each) for each in buttons), comment])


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


def _legible(place: PlaceInOrder) -> Sequence[Step]:
    """Return the steps. A romanization that nobody could read is shown once, with a warning."""
    steps = place.explanation.steps
    if place.files_as == place.explanation.files_as:
        return steps
    at = sum(not "".join(filter(str.isalpha, step.text)).isascii() for step in steps)
    romanized = [step._replace(assumed=as_message(_ROUGH)) for step in steps[at : at + 1]]
    return [*steps[:at], *romanized, *(step._replace(text="") for step in steps[at + 1 :])]


def _commands(review: Review, arguments: Sequence[str]) -> Commands:
    """With --fix, these make the changes that the report counts, and no others."""
    # The report has what a baseline lists too, and --fix would leave that alone.
    no_baseline = ["--no-baseline"] if review.settings.baseline else []
    check = ["filelint", "check", *arguments, *no_baseline, *_DECISIONS]
    copy = _name_for_copy(review)
    fix = [*check, "--fix", *(["-o", copy] if copy else []), "--log", "changes.csv"]
    return Commands(command_line(check), command_line([*check, "--diff"]), command_line(fix), copy)


def _name_for_copy(review: Review) -> str:
    [(name, counts), *others] = review.files.items()
    if others or counts["rows"] or name == STANDARD_INPUT:
        return ""
    return with_word_added(name, "corrected")


def with_word_added(file_name: str, word: str) -> str:
    """catalog.mrc.gz gives catalog-corrected.mrc.gz."""
    path = Path(file_name)
    ending = "".join(path.suffixes[-2:]) if path.suffix.lower() == ".gz" else path.suffix
    return f"{path.name.removesuffix(ending)}-{word}{ending}"


def _identity(review: Review, marks: Decisions | None) -> str:
    """Return the name under which a browser keeps the marks, so that no other report gets them."""
    items = [case.item for group in review.grouping.groups for case in group.cases]
    about = review.summary, list(review.files), items, (marks or review.decisions).all
    return sha256(ascii(about).encode()).hexdigest()[:16]


def record_link(pattern: str, number: str | None) -> str:
    """Return the record's address in the library's catalog, if it has one."""
    if not (number and pattern.lower().startswith(("http://", "https://"))):
        return ""
    return pattern.replace(RECORD_NUMBER, quote(number, safe="", errors="replace"))
