"""A network as a space to search: assignments and splits are goals under their own labels."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import chain
from typing import Any

from chrc_runtime import Term

from ..search.spaces import Nogood, Positions
from ..search.trail import Assignment
from ..search.variables import Variable as Choice
from .branching import BISECT, ENUMERATE, STEP, Enumeration, Split, subject
from .domain import WIDE
from .expressions import Variable, symbols_listed
from .network import MAC, Network
from .posted import Edge
from .value_orders import ValueOrder


class Labelling:
    """With `branching` None, it halves a wide domain and enumerates any other."""

    def __init__(
        self,
        network: Network,
        variables: Iterable[Variable],
        branching: str | None,
        value_order: ValueOrder,
    ) -> None:
        self.network = network
        self.variables = [
            Enumeration(index, variable, network.handles.get(variable._unknown.number))
            for index, variable in enumerate(variables)
        ]
        self.checks = 0
        self.failures: Counter[Edge] | None = None  # counted for whoever puts a counter here
        self.blanket: Nogood | None = None  # if set, the reason for everything, to save tracing
        self.resumes = False  # whether a value from the last solution goes first
        self._branching = branching
        self._value_order = value_order
        self._splits: dict[tuple[int, int, int], Split] = {}  # kept, for what is known of them
        # Below full propagation a constraint waits for assignments, even of the only value left.
        self.derives = network.level == MAC and not network.handles
        self.wide = [v for v in self.variables if v.domain[-1] - v.low >= WIDE]
        enumerates = branching == ENUMERATE or (branching is None and not self.wide)
        self.height = len(self.variables) if enumerates else math.inf

    def is_open(self, variable: Enumeration) -> bool:
        if variable.value is not None:
            return False
        return not (self.derives and self.network.store.is_single(variable.key))

    def branch(self, variable: Enumeration) -> Choice:
        low, high = self.network.store.bounds(variable.key)
        branching = self._branching or (BISECT if high - low >= WIDE else ENUMERATE)
        if branching == ENUMERATE or low == high:
            return variable
        first = next(self._preferred(variable))
        middle = (low + high) // 2
        if branching == STEP:
            low = high = first
        else:
            low, high = (low, middle) if first <= middle else (middle + 1, high)
        if (key := (variable.key, low, high)) not in self._splits:
            self._splits[key] = Split(variable, low, high)
        return self._splits[key]

    def restart(self) -> None:
        """Before each run, when no assignment is posted and the constraints may have changed."""

    def conflict(self) -> Nogood | None:
        if self.blanket is None:
            return self.network.conflict()
        return None if self.network.solver.consistent else self.blanket

    def binding(self, variable: Choice) -> tuple[bool, int | None]:
        """A derived value is a domain of one, which the orders pass over."""
        return False, None

    def support(self, variable: Choice) -> Nogood:
        if not isinstance(variable, Enumeration):
            return frozenset()
        return self.network.store.support(variable.key) if self.blanket is None else self.blanket

    def alternatives(self, variable: Choice) -> Iterable[int]:
        if isinstance(variable, Enumeration):
            return (value - variable.low for value in self._preferred(variable))
        return range(2)

    def _preferred(self, variable: Enumeration) -> Iterator[int]:
        domain = self.network.store.domain(variable.key)
        values = iter(self._value_order(self.network, variable.variable, domain))
        if not self.resumes or variable.saved is None:
            return values
        saved = variable.low + variable.saved
        return chain([saved] if saved in domain else [], (v for v in values if v != saved))

    def post(self, assignment: Assignment) -> Nogood | None:
        if self.network.tell(self._goal(assignment), assignment):
            return None
        if self.failures is not None:
            self.failures.update(self.network.failed_edges())
        return self.conflict()

    def _goal(self, assignment: Assignment) -> Term:
        if isinstance(choice := assignment.variable, Split):
            return choice.goals[assignment.position]
        variable = subject(choice)
        return Term(self._assigns(), variable.key, variable.low + assignment.position)

    def _assigns(self) -> str:
        return "fixed" if self.derives else "assign"

    def retract(self, assignments: Collection[Assignment]) -> None:
        self.network.retract(assignments)

    def solution(self) -> Positions:
        store = self.network.store
        return tuple(
            store.bounds(v.key)[0] - v.low if v.value is None else v.value for v in self.variables
        )

    def values(self, solution: Positions) -> dict[Variable, Any]:
        values = {}
        for choice, position in zip(self.variables, solution, strict=True):
            symbols, code = symbols_listed(choice.variable), choice.low + position
            values[choice.variable] = code if symbols is None else symbols[code]
        return values
