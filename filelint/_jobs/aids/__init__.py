"""The aids to catalog use that close the 1971 rules, made for one catalog and one code."""
