"""Sorting, and checking the order of a list."""
