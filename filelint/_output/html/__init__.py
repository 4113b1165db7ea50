"""Self-contained HTML pages: the report, the aids, explanations and comparisons."""
