"""Files to records, and mended records back into their files."""
