"""Typos: how two words differ, and which of them the evidence favours."""
