"""Search by eliminating explanations.

This is the frame of Wolf (2004), section 5, after Ginsberg (1993). A nogood is a set of labels,
the search's and the user's, that cannot all stay. Its latest assignment is the culprit, whose
value is eliminated for as long as the rest of the nogood stands. `dead_ends` says what else goes.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator
from typing import NamedTuple

from .dead_ends import DeadEndPolicy
from .spaces import Nogood, Positions, Space
from .trail import Assignment, Trail
from .variable_orders import VariableOrder
from .variables import Variable


class Frame(NamedTuple):
    """The alternatives that a variable has left, below the assignment `parent`."""

    variable: Variable
    parent: Assignment | None
    untried: Iterator[int]


class Backtracking:
    """If `persistent`, it goes on with the culprit's variable, whatever the order would say."""

    def __init__(
        self, space: Space, order: VariableOrder, policy: DeadEndPolicy, persistent: bool = False
    ) -> None:
        self.nodes = 0
        self._space = space
        self._order = order
        self._policy = policy
        # A policy that forgets could go round in circles if the order were free to wander.
        self._persistent = persistent or not policy.remembers
        self._trail = Trail()
        self._frames: dict[int, Frame] = {}  # by depth
        self._failed: Assignment | None = None  # the last one that failed as it was made
        self._culprits: set[Variable] = set()  # all that may have eliminations
        self._derived: list[tuple[int, Variable]] = []  # bound by propagation, and when seen so
        self._blocked: set[Positions] = set()

    def enter(self) -> Nogood | None:
        """Make the assignments of the last run again, as far as they hold."""
        self._reopen(since=0)
        self._frames.clear()
        for assignment in self._trail:
            if (nogood := self._post(assignment)) is not None:
                self._undo(self._trail.since(assignment)[1:])
                return nogood
        return None

    def extend(self, variable: Variable) -> Nogood | None:
        bound, position = self._space.binding(variable)
        if bound:
            if position is not None and position not in variable.eliminated:
                variable.value = position
                self._derived.append((self._trail.time, variable))
                return None
            nogood = self._space.support(variable)
            if position is not None:
                nogood |= variable.eliminated[position]
        elif (position := self._choose(variable)) is not None:
            return self._post(self._trail.push(variable, position))
        else:
            nogood = self._dead_end(variable)
        self._order.put(variable)
        return self._policy.widen(nogood, self._trail)

    def refutation(self, nogood: Nogood) -> Nogood | None:
        return None if self._trail.named_in(nogood) else nogood

    def retreat(self, nogood: Nogood) -> Nogood | None:
        policy, trail = self._policy, self._trail
        suspects = trail.named_in(nogood)
        self._order.blame([assignment.variable for assignment in suspects])
        culprit = max(suspects, key=lambda assignment: assignment.time)
        victims = policy.victims(culprit, trail)
        self._undo(victims)
        self._reopen(since=culprit.time)
        if not policy.remembers:
            for victim in victims[1:]:
                victim.variable.eliminated.clear()
        reason = policy.reason(nogood - {culprit}, culprit, culprit is self._failed, trail)
        self._eliminate(culprit, reason)
        if (conflict := self._space.conflict()) is not None:
            return policy.widen(conflict, trail)
        return self.extend(culprit.variable) if self._persistent else None

    def accept(self) -> bool:
        return not self._blocked or self._space.solution() not in self._blocked

    def block(self) -> Nogood:
        if self._may_repeat:
            self._blocked.add(self._space.solution())
        return frozenset(self._trail)

    def leave(self) -> None:
        if self._trail:
            self._space.retract(list(self._trail))

    def labels(self) -> set[Hashable]:
        reasons = (reason for v in self._culprits for reason in v.eliminated.values())
        return set().union(*reasons).difference(self._trail)

    def forget(self, labels: set[Hashable]) -> None:
        for variable in self._culprits:
            variable.eliminated = {
                position: reason
                for position, reason in variable.eliminated.items()
                if labels.isdisjoint(reason)
            }

    @property
    def _may_repeat(self) -> bool:
        """In order, an elimination lapses only when its part of the tree is done with."""
        return not self._policy.in_order

    def _alternatives(self, variable: Variable) -> Iterator[int]:
        return iter(self._space.alternatives(variable))

    def _choose(self, variable: Variable) -> int | None:
        depth, parent = len(self._trail), self._trail.latest
        frame = self._frames.get(depth)
        # Out of order, the same parent does not mean the same assignments above it.
        if frame is None or frame[:2] != (variable, parent) or not self._policy.in_order:
            frame = self._frames[depth] = Frame(variable, parent, self._alternatives(variable))
        for position in frame.untried:
            if position not in variable.eliminated:
                return position
        return None

    def _dead_end(self, variable: Variable) -> Nogood:
        nogood = self._space.support(variable).union(*variable.eliminated.values())
        if not self._policy.remembers:
            variable.eliminated.clear()
        return nogood

    def _post(self, assignment: Assignment) -> Nogood | None:
        self.nodes += 1
        assignment.variable.value = assignment.position
        if (conflict := self._space.post(assignment)) is None:
            return None
        self._failed = assignment
        return conflict | {assignment}

    def _eliminate(self, culprit: Assignment, reason: Nogood) -> None:
        self._culprits.add(culprit.variable)
        culprit.variable.eliminated[culprit.position] = reason
        for assignment in self._trail.named_in(reason):
            assignment.eliminates.add((culprit.variable, culprit.position))

    def _undo(self, assignments: Collection[Assignment]) -> None:
        """Delete assignments, and the eliminations that name them."""
        self._space.retract(assignments)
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
