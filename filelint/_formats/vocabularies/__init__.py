"""Readers of the files in which vocabularies are published."""
