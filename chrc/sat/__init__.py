"""Propositional satisfiability on the `boolean` handler: what `chrc sat` runs. Not public."""
