"""What a review decided about findings, and the file that stores it."""
