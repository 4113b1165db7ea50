"""Sorting a workbook by moving its rows in the stored XML, so that all else stays as it is."""
