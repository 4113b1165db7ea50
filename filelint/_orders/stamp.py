"""A stamp to store beside keys: while it stays the same, so does every key."""

import hashlib
import unicodedata
from importlib.metadata import version

from filelint._fingerprint import fingerprint
from filelint._version import __version__

KEY_FORMAT = 1  # of the spelling in codes/keys.py
# What a key depends on besides filelint and its tables.
_LIBRARIES = ("num2words", "unidecode")


def stamp_of(order_name: str, choices: object) -> str:
    releases = (__version__, unicodedata.unidata_version, *map(version, _LIBRARIES))
    digest = hashlib.sha256(ascii((releases, choices, fingerprint())).encode()).hexdigest()
    return f"keys-{KEY_FORMAT} {order_name} {digest[:12]}"
