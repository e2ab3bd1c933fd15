"""From plans to Python."""
