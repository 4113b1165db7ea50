"""Checking and fixing files."""
