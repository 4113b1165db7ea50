"""A library's settings, and the file that holds them."""

from filelint._settings.file import find_settings, read_settings
from filelint._settings.settings import RECORD_NUMBER, Settings
from filelint._settings.table_rows import extendable_tables

__all__ = ["RECORD_NUMBER", "Settings", "extendable_tables", "find_settings", "read_settings"]
