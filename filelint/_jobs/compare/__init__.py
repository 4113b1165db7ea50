"""What moves when a catalog goes from one order to another."""
