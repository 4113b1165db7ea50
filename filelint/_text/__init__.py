"""Helpers for text, which know nothing of catalogs."""
