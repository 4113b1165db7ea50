"""Work over whole files: checking, mending, sorting and comparing."""
