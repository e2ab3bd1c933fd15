"""The answers to a dead end of Wolf (2004), sections 5.3 to 5.6, and that of Gaschnig (1979)."""

from __future__ import annotations

from collections.abc import Hashable
from typing import ClassVar, Final

from .trail import Assignment, Trail


class DeadEndPolicy:
    """By default, conflict-directed backjumping (Prosser 1993), with a conflict set a value."""

    in_order: ClassVar[bool] = True  # whether all that is later than the culprit goes with it
    remembers: ClassVar[bool] = True  # whether a variable that is given up keeps its eliminations

    def widen(self, nogood: frozenset[Hashable], trail: Trail) -> frozenset[Hashable]:
        """What to blame for a conflict. A policy that knows less than the solver blames more."""
        return nogood

    def reason(
        self, rest: frozenset[Hashable], culprit: Assignment, at_once: bool, trail: Trail
    ) -> frozenset[Hashable]:
        """Why the culprit's value is eliminated, given the rest of the nogood.

        It failed `at_once` when it was made, or else because of a dead end below it.
        """
        return self.widen(rest, trail)

    def victims(self, culprit: Assignment, trail: Trail) -> list[Assignment]:
        """The assignments to delete: the culprit, and none that is older."""
        return trail.since(culprit)


class Chronological(DeadEndPolicy):
    """The latest assignment is always to blame."""

    def widen(self, nogood: frozenset[Hashable], trail: Trail) -> frozenset[Hashable]:
        return _with_latest(nogood, trail)


class Gaschnig(DeadEndPolicy):
    """Jump from a variable whose values all failed at once, and step back from any other."""

    remembers = False

    def reason(
        self, rest: frozenset[Hashable], culprit: Assignment, at_once: bool, trail: Trail
    ) -> frozenset[Hashable]:
        return rest if at_once else _with_latest(rest, trail)


class Dynamic(DeadEndPolicy):
    """Dynamic backtracking (Ginsberg 1993): the culprit goes alone."""

    in_order = False

    def victims(self, culprit: Assignment, trail: Trail) -> list[Assignment]:
        return [culprit]


class Fancy(Dynamic):
    """Baker's variant (1994): so do the assignments that it forced by eliminating a value."""

    def victims(self, culprit: Assignment, trail: Trail) -> list[Assignment]:
        victims = []
        forced = {culprit.variable}
        for assignment in trail.since(culprit):
            if assignment.variable in forced:
                victims.append(assignment)
                forced.update(variable for variable, _ in assignment.eliminated())
        return victims


def _with_latest(nogood: frozenset[Hashable], trail: Trail) -> frozenset[Hashable]:
    latest = trail.latest
    return nogood if latest is None else nogood | {latest}


POLICIES: Final = {
    "cbt": Chronological(),
    "bj": Gaschnig(),
    "cbj": DeadEndPolicy(),
    "dbt": Dynamic(),
    "fbt": Fancy(),
}
