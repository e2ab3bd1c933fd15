"""Reads the handler's store in place, because `get_dom_4()` would copy all of it at every node.

This is all that the package knows of the runtime's insides. A native solver has its own copy of
the runtime's classes, so objects are told apart by their attributes.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from ..search.links import trace
from ..search.variables import Solver
from .domain import Domain, of_bits, of_gaps, size


class StoreView:
    """Domains can be read only while the solver is consistent."""

    def __init__(self, solver: Solver) -> None:
        self._engine = solver._engine
        self._doms, self._gaps, self._stale = (
            solver._store.kinds[solver._handler.kind(*kind).kind]
            for kind in (("dom", 4), ("gap", 3), ("stale", 1))
        )
        self._by_variable: dict[int, Any] = {}

    @property
    def unsettled(self) -> bool:
        return bool(self._stale)

    def domain(self, number: int) -> Domain:
        _, low, high, bits = self._dom(number).arguments()
        if bits > 0:
            return of_bits(low, bits)
        return of_gaps(low, high, [(gap.arg2, gap.arg3) for gap in self._gaps_of(number)])

    def bounds(self, number: int) -> tuple[int, int]:
        dom = self._dom(number)
        return dom.arg2, dom.arg3

    def is_single(self, number: int) -> bool:
        return bool(self._dom(number).arg4 == 1)

    def size(self, number: int) -> int:
        bits: int = self._dom(number).arg4
        return bits.bit_count() if bits > 0 else size(self.domain(number))

    def support(self, number: int) -> frozenset[Hashable]:
        """The labels on which a domain rests."""
        causes = [stored.cause for stored in (self._dom(number), *self._gaps_of(number))]
        _, labels = trace(filter(None, causes), lambda cause: None)
        return frozenset(labels)

    def involved(self) -> set[int]:
        """The variables, sums and so on in the rule that failed: its heads each begin with one."""
        heads = [head for cause in self._engine.conflict for head in getattr(cause, "heads", ())]
        return {number for head in heads for number in head.arguments()[:1]}

    def _dom(self, number: int) -> Any:
        dom = self._by_variable.get(number)
        if dom is not None and dom.stored:
            return dom
        self._by_variable = {dom.arg1: dom for dom in self._doms.values()}
        return self._by_variable[number]

    def _gaps_of(self, number: int) -> list[Any]:
        return [gap for gap in self._gaps.values() if gap.arg1 == number]
