"""The one loop of every systematic search: extend a partial solution, retreat from a conflict."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, Final, Generic, Literal, Protocol, TypeAlias, TypeVar

from .limits import Limits
from .spaces import Positions, Space
from .variable_orders import VariableOrder
from .variables import Variable

Status: TypeAlias = Literal["sat", "unsat", "unknown"]
Conflict = TypeVar("Conflict")

UNEXPLORED: Final = object()
"""Stands among the labels of a refutation that is none, because part of the tree was left out."""


class Strategy(Protocol[Conflict]):
    """Keeps the partial solution in the solver, and answers dead ends.

    A method that meets a conflict returns it. A variable that loses its value goes back on the
    agenda.
    """

    nodes: int  # the assignments that it has tried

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

    def __init__(self, space: Space, order: VariableOrder, strategy: Strategy[Conflict]) -> None:
        self.strategy = strategy
        self.steps = 0
        self.explanation: frozenset[Hashable] = frozenset()
        self._space = space
        self._order = order
        self._solution: Positions = ()

    @property
    def nodes(self) -> int:
        return self.strategy.nodes

    def reset_counts(self) -> None:
        self.steps = self.strategy.nodes = 0

    def first(self, limits: Limits) -> Status:
        """Look for a solution, starting from the last one. The caller must `leave` afterwards."""
        if (conflict := self._space.conflict()) is not None:
            self.explanation = conflict
            return "unsat"
        for variable, position in zip(self._space.variables, self._solution, strict=False):
            variable.saved = position
        for variable in self._space.variables:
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

    def values(self) -> dict[Any, Any]:
        """The last solution."""
        return self._space.values(self._solution)

    def _run(self, conflict: Conflict | None, limits: Limits) -> Status:
        strategy = self.strategy
        while not limits.expired():
            if conflict is not None:
                if (labels := strategy.refutation(conflict)) is not None:
                    self.explanation = labels
                    return "unknown" if UNEXPLORED in labels else "unsat"
                if self.steps >= limits.max_steps:
                    break
                self.steps += 1
                conflict = strategy.retreat(conflict)
            elif (variable := self._order.take()) is not None:
                if variable.value is None:
                    conflict = strategy.extend(variable)
            elif strategy.accept():
                self._solution = self._space.solution()
                return "sat"
            else:
                conflict = strategy.block()
        return "unknown"
