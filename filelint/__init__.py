"""Check, key and explain library catalog headings."""
