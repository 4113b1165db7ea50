"""Check: the report on the user's files, and the files that come of it."""

import zipfile
from collections.abc import Callable
from pathlib import Path

from filelint._browser.advice import for_the_page
from filelint._browser.desk import Desk
from filelint._browser.limits import refuse_too_many
from filelint._formats.source import Source
from filelint._jobs.change.fixer import Wanted
from filelint._jobs.change.writing import Destination
from filelint._jobs.check.job import check_files
from filelint._jobs.check.run import Run
from filelint._jobs.explain.lookup import Lookup
from filelint._jobs.report.job import review_catalog
from filelint._output.findings import formats, summary
from filelint._output.html.page import render_part
from filelint._output.html.report import report_page
from filelint._settings import Settings
from filelint._store.workers import Progress

Tell = Callable[[str, float | None], None]  # what is being done, and the share of it that is


def lookup_on(desk: Desk, settings: Settings, tell: Tell) -> Lookup:
    return desk.lookup(settings, _progress(tell, "Looking"))


def _progress(tell: Tell, *stages: str) -> Progress:
    """A job may read the records more than once. Each reading is the next stage."""
    stage = last = 0

    def progress(records: int, share: float | None) -> None:
        nonlocal stage, last
        refuse_too_many(records, share)
        stage, last = min(stage + (records <= last), len(stages) - 1), records
        tell(f"{stages[stage]}: {records:,} records", share)

    return progress


def check(desk: Desk, settings: Settings, tell: Tell) -> dict[str, object]:
    if not desk.sources():
        hint = ["Now give it the records to check."] * bool(desk.roles)
        return {"html": said(hint)}
    catalog = desk.catalog(settings, _progress(tell, "Checking", "Making the report"))
    page, _ = report_page(review_catalog(catalog, settings))
    can_mend = any(source.is_marc for source in desk.sources())
    remarks = [*map(for_the_page, desk.remarks), *desk.missing()]
    return {"html": said(remarks), "report": page, "can_mend": can_mend}


def save_findings(desk: Desk, settings: Settings, tell: Tell) -> dict[str, object]:
    form, path = formats.FORMATS["csv"], desk.out / "findings.csv"
    progress = _progress(tell, "Listing the findings")
    with check_files(
        desk.sources(), settings, render=form.render, jobs=1, progress=progress
    ) as run:
        _refuse_failures(run)
        with path.open("w", encoding="utf-8", errors="backslashreplace", newline="") as out:
            form.write(run, out)
    return _saved(path, [])


def save_records(
    desk: Desk, settings: Settings, tell: Tell, only_changed: bool
) -> dict[str, object]:
    """As `check --fix -o` writes them. Several files come in one zip."""
    word = "changed" if only_changed else "mended"
    copies: dict[str, Path] = {}
    for source in desk.sources():
        if source.is_marc:
            copies[source.name] = desk.out / _copy_name(source, word, len(copies), copies)
    destination = Destination(only_changed=only_changed, copies=copies)
    progress = _progress(tell, "Mending")
    with check_files(
        desk.sources(),
        settings,
        wanted=Wanted(),
        destination=destination,
        jobs=1,
        progress=progress,
    ) as run:
        _refuse_failures(run)
        lines = list(summary.fixed(run))
        changed = {change.file for change in run.changes if change.fields}
    paths = [path for name, path in copies.items() if name in changed or not only_changed]
    if not paths:
        return {"html": said([*lines, "No record changes, so there is no file to save."])}
    return _saved(paths[0] if len(paths) == 1 else _zipped(paths, desk.out / f"{word}.zip"), lines)


def _copy_name(source: Source, word: str, number: int, taken: dict[str, Path]) -> str:
    """catalog.mrc.gz gives catalog-mended.mrc.gz."""
    name = Path(source.name).name
    packed = name[-3:] if name.lower().endswith(".gz") else ""
    plain = Path(name.removesuffix(packed) or word)
    name = f"{plain.stem}-{word}{plain.suffix}{packed}"
    return f"{number + 1}-{name}" if any(path.name == name for path in taken.values()) else name


def _zipped(paths: list[Path], path: Path) -> Path:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for each in paths:
            archive.write(each, each.name)
            each.unlink()
    return path


def _refuse_failures(run: Run) -> None:
    for error in run.failures.values():
        raise error


def _saved(path: Path, lines: list[str]) -> dict[str, object]:
    closing = f"Your browser saves it as {path.name}, usually in Downloads."
    return {"html": said([*lines, closing]), "path": str(path), "name": path.name}


def said(sentences: list[str]) -> str:
    return render_part("browser/said.html", sentences=sentences)
