"""The prompt of `chrc repl`."""
