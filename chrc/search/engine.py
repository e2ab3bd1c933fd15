"""The one loop of every systematic search: extend a partial solution, retreat from a conflict."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any, Generic, Literal, Protocol, TypeAlias, TypeVar

from chrc_runtime import Var

from .limits import Limits
from .variable_orders import VariableOrder
from .variables import Domains, Solver, Variable

Status: TypeAlias = Literal["sat", "unsat", "unknown"]
Conflict = TypeVar("Conflict")


class Strategy(Protocol[Conflict]):
    """Keeps the partial solution in the solver, and answers dead ends.

    A method that meets a conflict returns it. A variable that loses its value goes back on the
    agenda.
    """

    def enter(self) -> Conflict | None:
        """Take up the work, in a consistent solver that holds none of the search's goals."""

    def extend(self, variable: Variable) -> Conflict | None:
        """Give the variable a value."""

    def refutation(self, conflict: Conflict) -> frozenset[Hashable] | None:
        """The user's labels behind a conflict from which there is no retreat, else None."""

    def retreat(self, conflict: Conflict) -> Conflict | None:
        """Undo assignments, in such a way that the same conflict does not come next."""

    def accept(self) -> bool:
        """Whether the solution that has been reached is not one that was blocked."""

    def block(self) -> Conflict:
        """Rule out the solution that has been reached, for good."""

    def leave(self) -> None:
        """Take the search's goals out of the solver."""

    def labels(self) -> set[Hashable]:
        """The user's labels that its nogoods name."""

    def forget(self, labels: set[Hashable]) -> None:
        """Drop the nogoods that name one of these labels. Only after `leave`."""


class Engine(Generic[Conflict]):
    """A step is a retreat: from an assignment that failed, or from a dead end."""

    def __init__(
        self,
        solver: Solver,
        variables: Sequence[Variable],
        order: VariableOrder,
        strategy: Strategy[Conflict],
    ) -> None:
        self.strategy = strategy
        self.steps = 0
        self.explanation: frozenset[Hashable] = frozenset()
        self._solver = solver
        self._variables = variables
        self._order = order
        self._solution: dict[Variable, int] = {}

    def first(self, limits: Limits) -> Status:
        """Look for a solution, starting from the last one. The caller must `leave` afterwards."""
        self.steps = 0
        if not self._solver.consistent:
            self.explanation = self._solver.explanation()
            return "unsat"
        for variable in self._variables:
            variable.saved = self._solution.get(variable, variable.saved)
            self._order.put(variable)
        return self._run(self.strategy.enter(), limits)

    def next(self, limits: Limits) -> Status:
        """Look for another solution. Leaving the last one is not a step."""
        conflict = self.strategy.block()
        if self.strategy.refutation(conflict) is not None:
            return "unsat"
        return self._run(self.strategy.retreat(conflict), limits)

    def leave(self) -> None:
        self.strategy.leave()

    def domains(self) -> Domains:
        return {variable.handle: variable.domain for variable in self._variables}

    def values(self) -> dict[Var, Any]:
        """The last solution."""
        return {v.handle: v.domain[position] for v, position in self._solution.items()}

    def _run(self, conflict: Conflict | None, limits: Limits) -> Status:
        strategy = self.strategy
        while not limits.expired():
            if conflict is not None:
                if (labels := strategy.refutation(conflict)) is not None:
                    self.explanation = labels
                    return "unsat"
                if self.steps >= limits.max_steps:
                    break
                self.steps += 1
                conflict = strategy.retreat(conflict)
            elif (variable := self._order.take()) is not None:
                if variable.value is None:
                    conflict = strategy.extend(variable)
            elif strategy.accept():
                self._solution = {v: v.value for v in self._variables if v.value is not None}
                return "sat"
            else:
                conflict = strategy.block()
        return "unknown"
