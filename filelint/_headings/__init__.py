"""MARC fields and typed text to headings."""
