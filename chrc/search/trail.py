"""The assignments that a backtracking search has made, from which any one can be taken out."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator

from .variables import Variable


class Assignment:
    """It is the label of its own goal, and so equal to no label of the user's."""

    __slots__ = ("eliminates", "position", "time", "variable")

    def __init__(self, variable: Variable, position: int, time: int) -> None:
        self.variable = variable
        self.position = position
        self.time = time
        self.eliminates: set[tuple[Variable, int]] = set()  # now or formerly

    def eliminated(self) -> list[tuple[Variable, int]]:
        """The values whose elimination rests on this assignment."""
        return [(v, p) for v, p in self.eliminates if self in v.eliminated.get(p, ())]


class Trail:
    """Oldest first. `time` is that of the last assignment made."""

    def __init__(self) -> None:
        self.time = 0
        self._assignments: dict[Hashable, Assignment] = {}  # by label, which is each one itself

    def __iter__(self) -> Iterator[Assignment]:
        return iter(list(self._assignments.values()))

    def __len__(self) -> int:
        return len(self._assignments)

    @property
    def latest(self) -> Assignment | None:
        return next(reversed(self._assignments.values()), None)

    def push(self, variable: Variable, position: int) -> Assignment:
        self.time += 1
        assignment = Assignment(variable, position, self.time)
        self._assignments[assignment] = assignment
        return assignment

    def remove(self, assignment: Assignment) -> None:
        del self._assignments[assignment]

    def since(self, first: Assignment) -> list[Assignment]:
        """An assignment and those after it."""
        found = []
        for assignment in reversed(self._assignments.values()):
            found.append(assignment)
            if assignment is first:
                break
        return found[::-1]

    def named_in(self, labels: Iterable[Hashable]) -> list[Assignment]:
        return [self._assignments[label] for label in labels if label in self._assignments]
