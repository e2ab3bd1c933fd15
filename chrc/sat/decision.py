"""Deciding a formula: encode it, search, and put the answer in the formula's terms."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..search.engine import Engine, Status
from ..search.limits import Limits
from ..search.methods import Method
from .dimacs import Formula
from .encoding import Encoding


@dataclass(frozen=True)
class Answer:
    """`model` has a literal for each variable. `core` has numbers of clauses, from 1."""

    status: Status
    steps: int
    model: list[int] | None = None
    core: list[int] | None = None


class Decision:
    """One run on one formula. `steps` can be read while it lasts, and after an interruption."""

    def __init__(
        self, formula: Formula, method: Method, core: bool = False, native: bool = False
    ) -> None:
        self._formula = formula
        self._method = method
        self._core = core
        self._native = native
        self._engine: Engine[Any] | None = None

    @property
    def steps(self) -> int:
        return 0 if self._engine is None else self._engine.steps

    def run(self, limits: Limits) -> Answer:
        clauses = self._formula.clauses
        encoding = Encoding(
            sorted({abs(literal) for clause in clauses for literal in clause}), self._native
        )
        for number, clause in enumerate(clauses, 1):
            if limits.expired():
                return Answer("unknown", 0)
            encoding.add(clause, why=number if self._core else None)

        variables = list(encoding.variables.values())
        if self._method.learns:
            # Rules propagate from a negation without passing its variable, so nogoods need both.
            variables += encoding.negations()
        domains = dict.fromkeys(variables, range(2))
        engine = self._engine = self._method.engine(encoding.solver, domains)
        status = engine.first(limits)

        if status == "sat":
            values = engine.values()
            true = {n for n, variable in encoding.variables.items() if values[variable]}
            model = [n if n in true else -n for n in range(1, self._formula.variables + 1)]
            return Answer(status, engine.steps, model=model)
        if status == "unsat" and self._core:
            core = [n for n in range(1, len(clauses) + 1) if n in engine.explanation]
            return Answer(status, engine.steps, core=core)
        return Answer(status, engine.steps)
