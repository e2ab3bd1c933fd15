"""From terms to checked rules: declarations resolved, heads and goals told apart."""
