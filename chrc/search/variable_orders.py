"""The choice of variable. An order is the agenda of the variables that wait for a value."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from heapq import heapify, heappop, heappush
from typing import Final, Protocol

from .variables import Variable


class VariableOrder(Protocol):
    def put(self, variable: Variable) -> None:
        """Put a variable on the agenda, unless it is there."""

    def take(self) -> Variable | None:
        """Take the next variable off the agenda."""

    def blame(self, variables: Iterable[Variable]) -> None:
        """Hear which variables had a part in a conflict."""


class InputOrder:
    """As the domains were given."""

    def __init__(self, variables: Sequence[Variable]) -> None:
        self._variables = variables
        self._waiting = [False] * len(variables)
        self._heap: list[int] = []

    def put(self, variable: Variable) -> None:
        if not self._waiting[variable.number]:
            self._waiting[variable.number] = True
            heappush(self._heap, variable.number)

    def take(self) -> Variable | None:
        if not self._heap:
            return None
        number = heappop(self._heap)
        self._waiting[number] = False
        return self._variables[number]

    def blame(self, variables: Iterable[Variable]) -> None:
        """Conflicts do not change a static order."""


class ActivityOrder:
    """The variable most involved in recent conflicts: VSIDS, with MiniSat's growing increment."""

    _DECAY: Final = 0.95
    _CEILING: Final = 1e100

    def __init__(self, variables: Sequence[Variable]) -> None:
        self._variables = variables
        self._activity = [0.0] * len(variables)
        self._increment = 1.0
        self._waiting: set[int] = set()
        self._heap: list[tuple[float, int]] = []  # an entry is stale once its activity has grown

    def put(self, variable: Variable) -> None:
        number = variable.number
        if number not in self._waiting:
            self._waiting.add(number)
            heappush(self._heap, (-self._activity[number], number))

    def take(self) -> Variable | None:
        while self._heap:
            priority, number = heappop(self._heap)
            if number in self._waiting and -priority == self._activity[number]:
                self._waiting.remove(number)
                return self._variables[number]
        return None

    def blame(self, variables: Iterable[Variable]) -> None:
        for variable in variables:
            number = variable.number
            self._activity[number] += self._increment
            if number in self._waiting:
                heappush(self._heap, (-self._activity[number], number))
        self._increment /= self._DECAY
        if self._increment > self._CEILING or len(self._heap) > 4 * len(self._variables):
            self._rebuild()

    def _rebuild(self) -> None:
        """Scale the activities down, and drop the stale entries."""
        self._activity = [activity / self._increment for activity in self._activity]
        self._increment = 1.0
        self._heap = [(-self._activity[number], number) for number in self._waiting]
        heapify(self._heap)


ORDERS: Final[dict[str, Callable[[Sequence[Variable]], VariableOrder]]] = {
    "input": InputOrder,
    "activity": ActivityOrder,
}
