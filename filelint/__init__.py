"""Check, key and explain library catalog headings.

>>> import filelint
>>> sorted(["The zoo", "Mill Valley", "An abbey"], key=filelint.key)
['An abbey', 'Mill Valley', 'The zoo']
"""

from typing import TYPE_CHECKING

from filelint._errors import FilelintError
from filelint._version import __version__

__all__ = [
    "Change",
    "Decision",
    "Explanation",
    "FilelintError",
    "Filer",
    "Finding",
    "Step",
    "__version__",
    "change_file",
    "check",
    "check_file",
    "explain",
    "fix",
    "fix_file",
    "key",
]

if TYPE_CHECKING:
    from filelint._api import (
        Change,
        Decision,
        Explanation,
        Filer,
        Finding,
        Step,
        change_file,
        check,
        check_file,
        explain,
        fix,
        fix_file,
        key,
    )
else:
    # The command imports this package too, and should not wait for what it does not use.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'filelint' has no attribute {name!r}")
        from filelint import _api

        globals()[name] = value = getattr(_api, name)
        return value

    def __dir__() -> list[str]:
        return __all__
