"""The findings of a check, in each format."""
