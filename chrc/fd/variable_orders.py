"""The choice of variable, by domains and by the constraint graph. Ties go to the one made first."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable
from typing import Final

from ..search.variables import Variable as Choice
from .branching import Enumeration
from .labelling import Labelling
from .posted import Edge


class InputOrder:
    """It keeps no agenda, since the domains tell which variables are open."""

    def __init__(self, labelling: Labelling) -> None:
        self._labelling = labelling
        self.ranking = self._rank()

    def _rank(self) -> list[Enumeration]:
        return self._labelling.variables

    def _select(self, candidates: Iterable[Enumeration]) -> Enumeration | None:
        return next(iter(candidates), None)

    def take(self) -> Choice | None:
        variable = self._select(filter(self._labelling.is_open, self.ranking))
        return None if variable is None else self._labelling.branch(variable)

    def put(self, variable: Choice) -> None:
        """It will be found open."""

    def blame(self, variables: Iterable[Choice]) -> None:
        """Which assignments were in a conflict does not matter here."""


class DegreeOrder(InputOrder):
    """The most neighbours first."""

    def _rank(self) -> list[Enumeration]:
        network = self._labelling.network
        return sorted(super()._rank(), key=lambda v: -len(network.neighbours(v.key)))


class WidthOrder(InputOrder):
    """Freuder's minimum width: last goes the variable with the fewest neighbours among the rest."""

    def _rank(self) -> list[Enumeration]:
        rest = {variable.key: variable for variable in reversed(super()._rank())}
        neighbours = {key: self._labelling.network.neighbours(key) for key in rest}
        backwards = []
        while rest:
            last = min(rest, key=lambda key: len(neighbours[key]))
            backwards.append(rest.pop(last))
            for key in neighbours[last]:
                neighbours[key].remove(last)
        return backwards[::-1]


class DomainOrder(InputOrder):
    """Fail first: the fewest values."""

    def _select(self, candidates: Iterable[Enumeration]) -> Enumeration | None:
        size = self._labelling.network.store.size
        return min(candidates, key=lambda variable: size(variable.key), default=None)


class WeightedOrder(InputOrder):
    """dom/wdeg (Boussemart et al. 2004): the fewest values for the failures of its constraints."""

    def __init__(self, labelling: Labelling) -> None:
        super().__init__(labelling)
        self._failures: Counter[Edge] = Counter()
        labelling.failures = self._failures

    def _select(self, candidates: Iterable[Enumeration]) -> Enumeration | None:
        network = self._labelling.network
        unassigned = {variable.key: variable for variable in candidates}

        def ratio(key: int) -> float:
            weight = sum(
                1 + self._failures[edge]
                for edge in network.edges[key]
                if any(other != key and other in unassigned for other in edge.scope)
            )
            return network.store.size(key) / weight if weight else math.inf

        return unassigned[min(unassigned, key=ratio)] if unassigned else None


WEIGHTED: Final = "dom/wdeg"
ORDERS: Final[dict[str, Callable[[Labelling], InputOrder]]] = {
    "input": InputOrder,
    "dom": DomainOrder,
    "degree": DegreeOrder,
    "width": WidthOrder,
    WEIGHTED: WeightedOrder,
}
