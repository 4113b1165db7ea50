"""The scripts that are romanized letter by letter, with no table to go by (rule 17.1 of 1971)."""

import re
import unicodedata

from filelint._orders.alphabet import alphabet_of
from filelint._tables import SHIPPED, Tables
from filelint._text.characters import script_of

_WITH_TABLES = ("LATIN", "GREEK", "CYRILLIC")
_NAMES = {"CJK": "Chinese", "HIRAGANA": "Japanese", "KATAKANA": "Japanese", "HANGUL": "Korean"}
_FIRST_WITHOUT_TABLE = "\u0530"
_MAY_LACK_TABLE = re.compile("[^\0-\u052f\u1e00-\u206f\ufe20-\ufe2f]")
_KANA = re.compile("[\u3041-\u30fa]")


def rough_script(text: str, tables: Tables = SHIPPED) -> str:
    """Return the name of the text's first such script, unless the chosen alphabet has it."""
    if not _MAY_LACK_TABLE.search(text):
        return ""
    for letter in unicodedata.normalize("NFKC", text):
        if letter >= _FIRST_WITHOUT_TABLE and unicodedata.category(letter) in ("Lo", "Ll", "Lu"):
            script = script_of(letter)
            if script == "CJK" and _KANA.search(text):
                return "Japanese"
            if script not in _WITH_TABLES and script not in alphabet_of(tables).scripts:
                return _NAMES.get(script, script.title())
    return ""
