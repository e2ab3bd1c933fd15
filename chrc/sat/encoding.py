"""Clauses as or/3 and neg/2 constraints, as in Wolf (2004), section 3."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from chrc_runtime import Var

from .. import handlers


class Encoding:
    """A `boolean` solver with a variable for each of the given numbers."""

    def __init__(self, numbers: Iterable[int], native: bool = False) -> None:
        self.solver = handlers.load("boolean", native).Solver()
        self.variables: dict[int, Var] = {n: self.solver.var(f"X{n}") for n in numbers}
        self._negations: list[Var] = []

    def add(self, clause: Sequence[int], why: Hashable = None) -> None:
        """Only the last constraint takes the label: the others just define fresh variables."""
        terms = [self._term(literal) for literal in clause]
        if len(terms) < 2:
            self.solver.equal(terms[0] if terms else 0, 1, why=why)
            return
        left, *middle, last = terms
        for right in middle:
            both = self.solver.var()
            self.solver.or_3(left, right, both)
            left = both
        self.solver.or_3(left, last, 1, why=why)

    def negations(self) -> list[Var]:
        """The distinct open variables that stand for negative literals."""
        values = map(self.solver.value, self._negations)
        return list({value: None for value in values if isinstance(value, Var)})

    def _term(self, literal: int) -> Var:
        if literal > 0:
            return self.variables[literal]
        negation: Var = self.solver.var()
        self.solver.neg_2(self.variables[-literal], negation)
        self._negations.append(negation)
        return negation
