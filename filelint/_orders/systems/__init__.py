"""Where catalog systems file a heading. Each is written from a description, not from its code."""
