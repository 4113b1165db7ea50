"""Looking headings up in authority records and in the vocabularies that a library supplies."""
