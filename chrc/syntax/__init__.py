"""From the bytes of a file to terms. Start at `parser`."""
