"""A stronger consistency, enforced once before a search, as constraints that go again after it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Final

from chrc_runtime import Term

from ..search.limits import Limits
from .constraints import Comparison, Constraint, table_of
from .linear import Linear, Unknown
from .network import CHECK, Network
from .posted import Posted, user_labels
from .problem import Problem
from .relations import CONSISTENCIES, Relations, bits

SINGLETON: Final = "sac"
PREPROCESSORS: Final = (*CONSISTENCIES, SINGLETON)
_MOST_VALUES: Final = 256  # a variable with more is left as it is


class Preprocessor:
    """Each constraint that it derives carries the labels of those that it was derived from."""

    def __init__(self, problem: Problem, network: Network, order: Sequence[Unknown]) -> None:
        self._problem = problem
        self._network = network
        self._order = order
        self._derived: list[Posted] = []

    @contextmanager
    def enforcing(self, consistency: str | None, limits: Limits) -> Iterator[None]:
        try:
            if consistency == SINGLETON:
                self._singleton(limits)
            elif consistency is not None and self._network.conflict() is None:
                self._binary(consistency)
            yield
        finally:
            if self._derived:
                self._problem.remove(self._derived)

    def _singleton(self, limits: Limits) -> None:
        """Debruyne and Bessière (1997): remove each value on which propagation alone fails."""
        network = self._problem.network()
        known = -1
        while known < len(self._derived):
            known = len(self._derived)
            for unknown in self._order:
                if (conflict := network.conflict()) is not None:
                    return self._derive(table_of([], []), conflict)
                if 1 < network.store.size(unknown.number) <= _MOST_VALUES and not limits.expired():
                    self._probe(network, unknown)
        if network is not self._network:
            self._take_over(network)

    def _take_over(self, stronger: Network) -> None:
        """The weaker network of the search must be told what propagation has removed as well."""
        store = self._network.store
        for unknown in self._order:
            if store.size(unknown.number) <= _MOST_VALUES:
                left = stronger.store.domain(unknown.number)
                support = stronger.store.support(unknown.number)
                for value in store.domain(unknown.number):
                    if value not in left:
                        self._derive(_excluding(unknown, value), support)

    def _probe(self, network: Network, unknown: Unknown) -> None:
        probe = object()
        for value in network.store.domain(unknown.number):
            try:
                network.tell(Term("fixed", unknown.number, value), probe)
                conflict = network.conflict()
            finally:
                network.retract([probe])
            if conflict is not None:
                self._derive(_excluding(unknown, value), conflict)

    def _binary(self, consistency: str) -> None:
        store = self._network.store
        unknowns = {u.number: u for u in self._order if store.size(u.number) <= _MOST_VALUES}
        values = {number: list(store.domain(number)) for number in unknowns}
        pairwise = self._problem.network(CHECK)  # in which an all_different is in binary parts
        edges = {
            edge: None
            for number in unknowns
            for edge in pairwise.edges[number]
            if len(edge.scope) == 2 and all(end in unknowns for end in edge.scope)
        }
        premises = frozenset(edge.posted for edge in edges).union(*map(store.support, unknowns))
        relations = Relations(values, edges)
        CONSISTENCIES[consistency](relations)
        for i, unknown in unknowns.items():
            for a in bits(~relations.domains[i] & ((1 << len(values[i])) - 1)):
                self._derive(_excluding(unknown, values[i][a]), premises)
        for i, j in sorted(relations.tightened):
            rows = [(values[i][a], values[j][b]) for a, b in relations.pairs(i, j)]
            self._derive(table_of([unknowns[i], unknowns[j]], rows), premises)

    def _derive(self, constraint: Constraint, premises: Iterable[Hashable]) -> None:
        self._derived.append(Posted(constraint, user_labels(premises)))
        self._problem.add(self._derived[-1])


def _excluding(unknown: Unknown, value: int) -> Constraint:
    return Comparison(Linear({unknown: 1}, -value), "!=")
