"""Search by eliminating explanations, through the solver's public interface alone.

This is the frame of Wolf (2004), section 5, after Ginsberg (1993). A nogood is a set of labels,
the search's and the user's, that cannot all stay. Its latest assignment is the culprit, whose
value is eliminated for as long as the rest of the nogood stands. `dead_ends` says what else goes.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Sequence
from typing import TypeAlias

from .dead_ends import DeadEndPolicy
from .trail import Assignment, Trail
from .value_orders import ValueOrder
from .variable_orders import VariableOrder
from .variables import Solver, Variable

Nogood: TypeAlias = frozenset[Hashable]


class Backtracking:
    def __init__(
        self,
        solver: Solver,
        variables: Sequence[Variable],
        order: VariableOrder,
        choose: ValueOrder,
        policy: DeadEndPolicy,
    ) -> None:
        self._solver = solver
        self._variables = variables
        self._order = order
        self._choose = choose
        self._policy = policy
        self._trail = Trail()
        self._derived: list[tuple[int, Variable]] = []  # bound by propagation, and when seen so
        self._blocked: set[tuple[int | None, ...]] = set()

    def enter(self) -> Nogood | None:
        """Make the assignments of the last run again, as far as they hold."""
        self._reopen(since=0)
        for assignment in self._trail:
            if (nogood := self._post(assignment)) is not None:
                self._undo(self._trail.since(assignment)[1:])
                return nogood
        return None

    def extend(self, variable: Variable) -> Nogood | None:
        bound, position = variable.binding(self._solver)
        if bound:
            if position is not None and position not in variable.eliminated:
                variable.value = position
                self._derived.append((self._trail.time, variable))
                return None
            reasons = [self._solver.support(variable.handle)]
            if position is not None:
                reasons.append(variable.eliminated[position])
        elif (position := self._choose(variable)) is not None:
            return self._post(self._trail.push(variable, position))
        else:
            reasons = list(variable.eliminated.values())
        self._order.put(variable)
        return self._policy.widen(frozenset().union(*reasons), self._trail)

    def refutation(self, nogood: Nogood) -> Nogood | None:
        return None if self._trail.named_in(nogood) else nogood

    def retreat(self, nogood: Nogood) -> Nogood | None:
        suspects = self._trail.named_in(nogood)
        self._order.blame([assignment.variable for assignment in suspects])
        culprit = max(suspects, key=lambda assignment: assignment.time)
        self._undo(self._policy.victims(culprit, self._trail))
        self._reopen(since=culprit.time)
        reason = self._policy.widen(nogood - {culprit}, self._trail)
        culprit.variable.eliminated[culprit.position] = reason
        for assignment in self._trail.named_in(reason):
            assignment.eliminates.add((culprit.variable, culprit.position))
        if self._solver.consistent:
            return None
        return self._policy.widen(self._solver.explanation(), self._trail)

    def accept(self) -> bool:
        return not self._blocked or self._solution() not in self._blocked

    def block(self) -> Nogood:
        # In order, an elimination lapses only when its part of the tree is done with.
        if not self._policy.in_order:
            self._blocked.add(self._solution())
        return frozenset(self._trail)

    def leave(self) -> None:
        if self._trail.latest is not None:
            self._solver.delete(*self._trail)

    def labels(self) -> set[Hashable]:
        reasons = (reason for v in self._variables for reason in v.eliminated.values())
        return set().union(*reasons).difference(self._trail)

    def forget(self, labels: set[Hashable]) -> None:
        for variable in self._variables:
            variable.eliminated = {
                position: reason
                for position, reason in variable.eliminated.items()
                if labels.isdisjoint(reason)
            }

    def _solution(self) -> tuple[int | None, ...]:
        return tuple(variable.value for variable in self._variables)

    def _post(self, assignment: Assignment) -> Nogood | None:
        variable = assignment.variable
        variable.value = assignment.position
        if self._solver.equal(variable.handle, variable.domain[variable.value], why=assignment):
            return None
        return frozenset({assignment, *self._solver.explanation()})

    def _undo(self, assignments: Collection[Assignment]) -> None:
        """Delete assignments, and the eliminations that name them."""
        self._solver.delete(*assignments)
        for assignment in assignments:
            self._trail.remove(assignment)
            assignment.variable.value = None
            self._order.put(assignment.variable)
            for variable, position in assignment.eliminated():
                del variable.eliminated[position]

    def _reopen(self, since: int) -> None:
        """Put the variables that may have lost a derived binding back on the agenda."""
        while self._derived and self._derived[-1][0] >= since:
            _, variable = self._derived.pop()
            variable.value = None
            self._order.put(variable)
