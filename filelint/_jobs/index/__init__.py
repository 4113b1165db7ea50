"""An index of a catalog in SQLite, so that a question need not wait for all of it to be read."""
