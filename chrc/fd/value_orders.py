"""The order in which to try the values of a domain. Each gives all of them, and each once."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain, islice
from typing import Any, Final, TypeAlias

from chrc_runtime import ChrError, Term

from .domain import WIDE, Domain, as_symbols
from .expressions import Variable, encoded, symbols_listed
from .linear import Atom
from .network import Network

ValueOrder: TypeAlias = Callable[[Network, Variable, Domain], Iterable[int]]
Preference: TypeAlias = Callable[[Variable, Domain], Iterable[Any]]

LEAST_CONFLICTS: Final = "least-conflicts"


def ascending(network: Network, variable: Variable, domain: Domain) -> Iterable[int]:
    return domain


def descending(network: Network, variable: Variable, domain: Domain) -> Iterable[int]:
    return reversed(domain)


def descending_for(chosen: Collection[Atom]) -> ValueOrder:
    return lambda _, variable, domain: reversed(domain) if variable._unknown in chosen else domain


def least_conflicts(network: Network, variable: Variable, domain: Domain) -> Iterable[int]:
    """First the value that leaves the neighbours the most values. Each is tried, to see."""
    number = variable._unknown.number
    neighbours = network.neighbours(number)

    def loss(value: int) -> float:
        probe = object()
        try:
            if not network.tell(Term("assign", number, value), probe):
                return math.inf
            return -sum(map(network.store.size, neighbours))
        finally:
            network.retract([probe])

    values = iter(domain)
    return chain(sorted(islice(values, WIDE), key=loss), values)


def preferring(preference: Preference) -> ValueOrder:
    """The user's order. The values that it leaves out come last, so that no solution is lost."""

    def order(network: Network, variable: Variable, domain: Domain) -> Iterator[int]:
        wanted = preference(variable, as_symbols(domain, symbols_listed(variable)))
        if not isinstance(wanted, Iterable):
            raise ChrError(f"the function given as `values` must return values, not {wanted!r}")
        given = set()
        for code in chain((encoded(variable, value) for value in wanted), domain):
            if code not in given and code in domain:
                given.add(code)
                yield code

    return order


VALUE_ORDERS: Final[dict[str, ValueOrder]] = {
    "min": ascending,
    "max": descending,
    LEAST_CONFLICTS: least_conflicts,
}
