"""misfiled-by-system: a heading that is right, and that the library's system still misfiles."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.wording import subfield_a

if TYPE_CHECKING:
    from filelint._orders.systems.system import System


def _check(system: "System", point: AccessPoint) -> Iterator[Problem]:
    from filelint._orders.systems.misfiling import misfiling

    field = point.field
    # A typed heading has no coding to be right or wrong; an authority record is not indexed.
    if point.typed or point.record.is_authority:
        return
    if (index := system.index_for(field)) and (found := misfiling(field, index)):
        words, start = subfield_a(field)
        yield Problem(
            "warning" if found.is_grave else "note",
            found.problem,
            found.cure,
            (start, start + len(words)) if words else (0, len(field.data)),
            found.proposed,
            # What no record can cure is one item to review, however many records it affects.
            about="" if found.proposed else f"{found.cause} in {index.title}",
        )


RULE: Rule = Rule(
    "misfiled-by-system",
    lambda _: (),
    applies=lambda _: False,
    in_system=lambda system: Rule(RULE.name, partial(_check, system)),
)
