"""A solver that holds the model at one level of propagation, and the graph of its constraints."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator
from typing import Final

from chrc_runtime import Term, Var

from ..search.variables import Solver
from .flattening import Flattening
from .linear import Unknown
from .posted import Edge, Posted
from .store import StoreView

CHECK: Final = "check"
FORWARD_CHECKING: Final = "fc"
MAC: Final = "mac"
LEVELS: Final = (CHECK, FORWARD_CHECKING, MAC)


class Network:
    """If `linked`, each variable has a logical one among the `handles`, for a search to bind."""

    def __init__(self, solver: Solver, level: str, linked: bool, supply: Iterator[int]) -> None:
        self.solver = solver
        self.level = level
        self.store = StoreView(solver)
        self.handles: dict[int, Var] = {}
        self.edges: dict[int, dict[Edge, None]] = {}  # by variable
        self._linked = linked
        self._supply = supply
        self._parts: dict[Posted, dict[Edge, list[int]]] = {}  # with the numbers that each took
        self._owners: dict[int, Edge] = {}  # of those numbers

    def declare(self, unknown: Unknown, values: list[int] | None) -> None:
        number = unknown.number
        self.edges[number] = {}
        self.tell(Term("variable", number, *unknown.bounds))
        if values is not None:
            self.tell(Term("among", number, values))
        if self._linked:
            self.handles[number] = self.solver.var(unknown.name)
            self.tell(Term("label", number, self.handles[number]))

    def add(self, posted: Posted) -> None:
        parts = self._parts[posted] = {}
        whole = posted.constraint
        for constraint in [whole] if self.level == MAC else whole.parts():
            edge = Edge(constraint, tuple(unknown.number for unknown in constraint.scope), posted)
            flat = Flattening(constraint, self._supply)
            parts[edge] = flat.numbers
            self._owners.update(dict.fromkeys(flat.numbers, edge))
            for number in edge.scope:
                self.edges[number][edge] = None
            self.tell(self._goal(edge, flat.goals), None if posted.permanent else posted)

    def _goal(self, edge: Edge, goals: list[Term]) -> Term:
        arity = len(edge.scope)
        if self.level == MAC or arity < 2:
            return Term("impose", goals)
        awaited = arity if self.level == CHECK else arity - 1
        return Term("deferred", next(self._supply), awaited, list(edge.scope), goals)

    def remove(self, gone: Collection[Posted]) -> None:
        for posted in gone:
            for edge, numbers in self._parts.pop(posted, {}).items():
                for number in edge.scope:
                    self.edges[number].pop(edge, None)
                for number in numbers:
                    self._owners.pop(number, None)
        self.retract(gone)

    def tell(self, goal: Term, why: Hashable = None) -> bool:
        """Add a goal and propagate. Returns whether the network is consistent."""
        return bool(self.solver.post(goal, why)) and self._settle(why)

    def retract(self, labels: Collection[Hashable]) -> None:
        if self.solver.delete(*labels):
            self._settle(None)

    def _settle(self, why: Hashable) -> bool:
        """Under the label of the goal that it follows, so that the two are rolled back as one."""
        return not self.store.unsettled or bool(self.solver.post("settle", why))

    @property
    def retractable(self) -> list[Posted]:
        return [posted for posted in self._parts if not posted.permanent]

    def conflict(self) -> frozenset[Hashable] | None:
        return None if self.solver.consistent else frozenset(self.solver.explanation())

    def failed_edges(self) -> list[Edge]:
        """The constraint in whose propagation the network failed, or the few that it may be."""
        involved = self.store.involved()
        if owners := [self._owners[number] for number in involved & self._owners.keys()]:
            return owners
        involved &= self.edges.keys()
        edges = self.edges[min(involved)] if involved else ()
        return [edge for edge in edges if involved.issubset(edge.scope)]

    def neighbours(self, number: int) -> set[int]:
        return {other for edge in self.edges[number] for other in edge.scope} - {number}
