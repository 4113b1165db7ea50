"""Telling the page how a long job is getting on."""

from collections.abc import Callable

from filelint._browser.limits import refuse_too_many

Tell = Callable[[str, float | None], None]  # what is being done, and the share that is done


def reading(tell: Tell, *stages: str) -> Callable[[int, float | None], None]:
    """Return the progress for a job. Each time that it reads the records is the next stage."""
    stage = last = 0

    def progress(records: int, share: float | None) -> None:
        nonlocal stage, last
        refuse_too_many(records, share)
        if records <= last:
            stage = min(stage + 1, len(stages) - 1)
        last = records
        if share == 1:  # What follows the reading cannot be measured.
            tell("Comparing the headings", None)
        else:
            tell(f"{stages[stage]}: {records:,} records", share)

    return progress
