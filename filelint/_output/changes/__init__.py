"""A list of changes, for people and for programs."""
