"""Headings to filing keys, with the steps that built them."""
