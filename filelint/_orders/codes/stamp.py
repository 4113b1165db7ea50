"""A stamp to store beside keys: while it stays the same, so does every key."""

import hashlib
import unicodedata
from importlib.metadata import version

from filelint._fingerprint import fingerprint
from filelint._orders.codes.code import Code
from filelint._orders.codes.keys import KEY_FORMAT
from filelint._version import __version__

# What a key depends on besides filelint and its tables.
_LIBRARIES = ("num2words", "unidecode")


def stamp_of(code: Code, system: str = "", index: str = "") -> str:
    releases = (__version__, unicodedata.unidata_version, *map(version, _LIBRARIES))
    choices = (sorted(code.options.items()), code.tables.added, system and index)
    digest = hashlib.sha256(ascii((releases, choices, fingerprint())).encode()).hexdigest()
    return f"keys-{KEY_FORMAT} {system or code.name} {digest[:12]}"
