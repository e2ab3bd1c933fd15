"""What a search does to its problem. `chrc.fd` has a space of its own, with domains that shrink."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any, Protocol, TypeAlias

from .trail import Assignment
from .value_orders import saved_then_given
from .variables import Solver, Variable

Nogood: TypeAlias = frozenset[Hashable]  # labels, the search's and the user's, that cannot all stay
Positions: TypeAlias = tuple[int, ...]  # of the value of each variable


class Space(Protocol):
    @property
    def variables(self) -> Sequence[Variable]:
        """Those that make up a solution. An order may offer others to branch on."""

    @property
    def height(self) -> float:
        """No branch of the tree has more assignments than this."""

    def conflict(self) -> Nogood | None:
        """Why the problem is inconsistent as it stands, if it is."""

    def binding(self, variable: Variable) -> tuple[bool, int | None]:
        """Whether propagation has given it a value, and the position of that value, if any."""

    def support(self, variable: Variable) -> Nogood:
        """Why it has that value or, if it has none, no more than its `alternatives`."""

    def alternatives(self, variable: Variable) -> Iterable[int]:
        """The positions to try, the most promising first."""

    def post(self, assignment: Assignment) -> Nogood | None:
        """Make an assignment, under itself as the label. Returns the conflict, if it fails."""

    def retract(self, assignments: Collection[Assignment]) -> None:
        """Delete assignments. Those that are not posted are ignored."""

    def solution(self) -> Positions:
        """The one that has been reached."""

    def values(self, solution: Positions) -> dict[Any, Any]:
        """A solution as the user sees it."""


class Equations:
    """Any handler, through its public interface: an assignment is an equation."""

    def __init__(self, solver: Solver, variables: Sequence[Variable]) -> None:
        self.variables = variables
        self.height = len(variables)
        self._solver = solver

    def conflict(self) -> Nogood | None:
        return None if self._solver.consistent else frozenset(self._solver.explanation())

    def binding(self, variable: Variable) -> tuple[bool, int | None]:
        return variable.binding(self._solver)

    def support(self, variable: Variable) -> Nogood:
        bound, _ = self.binding(variable)
        return frozenset(self._solver.support(variable.handle) if bound else ())

    def alternatives(self, variable: Variable) -> Iterable[int]:
        return saved_then_given(variable)

    def post(self, assignment: Assignment) -> Nogood | None:
        variable = assignment.variable
        value = variable.domain[assignment.position]
        if self._solver.equal(variable.handle, value, why=assignment):
            return None
        return frozenset(self._solver.explanation())

    def retract(self, assignments: Collection[Assignment]) -> None:
        self._solver.delete(*assignments)

    def solution(self) -> Positions:
        return tuple(variable.value for variable in self.variables if variable.value is not None)

    def values(self, solution: Positions) -> dict[Any, Any]:
        pairs = zip(self.variables, solution, strict=True)
        return {variable.handle: variable.domain[position] for variable, position in pairs}
