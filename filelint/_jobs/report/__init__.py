"""What the report tells a review."""
