"""No look-ahead: an assignment is checked against the earlier ones, the oldest first.

That order blames the earliest culprit, on which the known bounds for backjumping rest. The rules
would take the newest first, so here a constraint is evaluated, and its goals sleep on.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from ..search.spaces import Nogood
from ..search.trail import Assignment
from .branching import Enumeration, subject
from .labelling import Labelling
from .posted import Edge


class Verdict(NamedTuple):
    """A value agrees with the assignments made up to the time `passed`, and then meets `clash`."""

    passed: int = 0
    clash: Edge | None = None
    witnesses: tuple[Assignment, ...] = ()  # the other assignments in that constraint


class Checking(Labelling):
    def restart(self) -> None:
        self._assigned: dict[int, Assignment] = {}
        self._values: dict[int, int] = {}  # those of unassigned variables are stale

    def post(self, assignment: Assignment) -> Nogood | None:
        if isinstance(variable := assignment.variable, Enumeration):
            self._values[variable.key] = variable.low + assignment.position
            verdict = self._check(variable.key, assignment, Verdict())
            if verdict.clash is not None:
                if self.failures is not None:
                    self.failures[verdict.clash] += 1
                return frozenset({verdict.clash.posted, *verdict.witnesses})
            self._assigned[variable.key] = assignment
        return super().post(assignment)

    def _check(self, key: int, assignment: Assignment, known: Verdict) -> Verdict:
        due = []
        for edge in self.network.edges[key]:
            witnesses = [self._assigned[other] for other in edge.scope if other in self._assigned]
            if witnesses and len(witnesses) == len(edge.scope) - 1:
                due.append((max([witness.time for witness in witnesses]), edge, witnesses))
        due.sort(key=lambda check: check[0])
        for time, edge, witnesses in due:
            if time > known.passed:
                self.checks += 1
                if not edge.constraint.holds(self._values):
                    return Verdict(time - 1, edge, tuple(witnesses))
        return Verdict(assignment.time)

    def _assigns(self) -> str:
        return "fixed"

    def retract(self, assignments: Collection[Assignment]) -> None:
        for assignment in assignments:
            if self._is_standing(assignment):
                del self._assigned[subject(assignment.variable).key]
        super().retract(assignments)

    def _is_standing(self, assignment: Assignment) -> bool:
        return self._assigned.get(subject(assignment.variable).key) is assignment


class Backmarking(Checking):
    """Gaschnig's backmarking: no check is made again while the assignments in it still stand."""

    def restart(self) -> None:
        super().restart()
        self._marks: dict[tuple[int, int], Verdict] = {}

    def _check(self, key: int, assignment: Assignment, known: Verdict) -> Verdict:
        mark = self._marks.get((key, assignment.position), known)
        if mark.clash is None or not all(map(self._is_standing, mark.witnesses)):
            mark = self._marks[key, assignment.position] = super()._check(key, assignment, mark)
        return mark
