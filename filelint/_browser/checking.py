"""Check: the report on the open catalog, and the files that are made from it."""

from pathlib import Path

from filelint._browser.advice import for_the_page
from filelint._browser.catalog import OpenCatalog
from filelint._browser.desk import Desk, Values
from filelint._errors import FilelintError
from filelint._jobs.check.checking import check_held, request_for
from filelint._jobs.check.holding import Held
from filelint._jobs.decisions.decisions import Decisions
from filelint._jobs.decisions.file import read_decisions
from filelint._jobs.report.places import places_of, with_places
from filelint._lint.finding import Finding
from filelint._output.findings.formats import FORMATS
from filelint._output.html.page import render_part
from filelint._output.html.report import places_part, report_page, report_part
from filelint._output.html.rules import cited_at
from filelint._settings import Settings
from filelint._store.listing import Listing
from filelint._text.message import counted


def opened(catalog: OpenCatalog) -> Values:
    settings, totals = catalog.settings, catalog.review.totals
    order = settings.order()
    remarks = [*catalog.remarks, *catalog.opening.not_given(), settings.why_alphabet_is_unused()]
    return {
        "html": report_part(catalog.review, _reworded),
        "remarks": list(filter(None, remarks)),
        "size": counted(totals["records"], "record")
        if totals["records"]
        else counted(totals["rows"], "heading"),
        "hasMarc": bool(totals["records"]),
        "indexes": ["", *order.index_names] if order.has_dictionary_order else order.index_names,
        "isListed": catalog.is_listed,
    }


def _reworded(finding: Finding) -> Finding:
    if finding.field or not finding.remedy:  # Only advice on a damaged record names a flag.
        return finding
    return finding._replace(remedy=for_the_page(finding.remedy))


def places(catalog: OpenCatalog, item: list[str]) -> Values:
    """Return a case among its neighbours."""
    cases = (case for group in catalog.review.grouping.groups for case in group.cases)
    case = next(case for case in cases if list(case.item) == item)
    code = catalog.settings.filing_code()
    found = places_of(case, Listing(catalog.store, code), code)
    return {"html": places_part(case, found, catalog.settings)}


def rule_page(anchor: str, settings: Settings) -> Values:
    if not (page := cited_at(anchor, settings.local_rules)):
        raise FilelintError("There is no page about this rule.")
    return {"title": page.heading, "html": render_part("browser/rule.html", page=page)}


def decisions_in(text: str, desk: Desk) -> Decisions:
    """Read the decisions file as the page's script has written it."""
    desk.scratch.write_text(text, encoding="utf-8", errors="backslashreplace")
    return read_decisions(desk.scratch)


def save_report(catalog: OpenCatalog, marks: Decisions, folder: Path) -> Values:
    page, _ = report_page(with_places(catalog.review, catalog.store), marks=marks)
    path = folder / "report.html"
    path.write_text(page, encoding="utf-8", errors="backslashreplace")
    return {"path": str(path)}


def save_findings(catalog: OpenCatalog, marks: Decisions, folder: Path) -> Values:
    form, path = FORMATS["csv"], folder / "findings.csv"
    request = request_for(catalog.settings, form.render)._replace(decisions=marks)

    def write(held: Held) -> None:
        with (
            check_held(held, request) as run,
            path.open("w", encoding="utf-8", errors="backslashreplace", newline="") as out,
        ):
            form.write(run, out)

    catalog.held(write, None)
    return {"path": str(path)}
