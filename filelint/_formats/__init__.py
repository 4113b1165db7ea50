"""Finding, recognizing and reading files, and writing corrected records back."""
