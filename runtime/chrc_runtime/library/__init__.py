"""Built-in predicates. A generated module imports just those that it calls."""
