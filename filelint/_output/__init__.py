"""Results to text, machine formats and HTML."""
