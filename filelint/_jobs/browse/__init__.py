"""Reading down the headings of a catalog, and finding one from a few words."""
