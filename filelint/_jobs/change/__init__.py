"""Changing records: fixes, decisions and heading changes, their log, and undoing them."""
