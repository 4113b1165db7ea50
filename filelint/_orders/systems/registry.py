"""The catalog systems, by name. A system's module gives `SYSTEM`."""

from importlib import import_module
from typing import TYPE_CHECKING

from filelint._errors import FilelintError, unknown
from filelint._headings.heading import INDEXES as INDEXES

if TYPE_CHECKING:
    from filelint._orders.systems.system import System

SYSTEMS = ("vufind", "evergreen", "folio", "koha", "blacklight")
_UNPUBLISHED = {"alma": "Alma", "primo": "Primo", "sierra": "Sierra", "worldcat": "WorldCat"}


def get_system(name: str) -> "System":
    """The system of this name, in capitals or not."""
    plain = name.strip().lower()
    if plain not in SYSTEMS:
        raise FilelintError(why) if (why := unpublished(name)) else unknown("system", name, SYSTEMS)
    system: System = import_module(f"filelint._orders.systems.{plain}").SYSTEM
    return system


def unpublished(name: str) -> str:
    """Return the message for a system whose order is not published; empty for any other name."""
    title = next((title for key, title in _UNPUBLISHED.items() if key in name.lower()), "")
    return title and (
        f"The order of {title} is not published, so filelint cannot say where it files a heading. "
        "Leave out the system to see where a heading should file. "
        f"The systems that filelint knows are {', '.join(SYSTEMS)}."
    )
