"""The orders in which headings file: the filing codes and the catalog systems."""
