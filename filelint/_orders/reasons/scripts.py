"""The scripts that are romanized letter by letter, with no table to go by (rule 17.1 of 1971)."""

import re
import unicodedata

_WITH_TABLES = ("LATIN", "GREEK", "CYRILLIC")
_NAMES = {"CJK": "Chinese", "HIRAGANA": "Japanese", "KATAKANA": "Japanese", "HANGUL": "Korean"}
_FIRST_WITHOUT_TABLE = "\u0530"
_KANA = re.compile("[\u3041-\u30fa]")


def rough_script(text: str) -> str:
    """The name of the text's first such script, or an empty string."""
    for letter in "" if text.isascii() else unicodedata.normalize("NFKC", text):
        if letter >= _FIRST_WITHOUT_TABLE and unicodedata.category(letter) in ("Lo", "Ll", "Lu"):
            script = unicodedata.name(letter, "CJK").split()[0]
            if script == "CJK" and _KANA.search(text):
                return "Japanese"
            if script not in _WITH_TABLES:
                return _NAMES.get(script, script.title())
    return ""
