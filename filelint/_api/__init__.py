"""The Python API. filelint/__init__.py says which names are public."""

from filelint._api.filer import Filer
from filelint._api.functions import change_file, check, check_file, explain, fix, fix_file, key
from filelint._api.results import Change, Decision, Explanation, Finding, Step

__all__ = [
    "Change",
    "Decision",
    "Explanation",
    "Filer",
    "Finding",
    "Step",
    "change_file",
    "check",
    "check_file",
    "explain",
    "fix",
    "fix_file",
    "key",
]
