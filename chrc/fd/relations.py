"""Consistencies of binary constraints, on matrices of bits, as in Barták's tutorial."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import permutations
from typing import Final

from .posted import Edge


class Relations:
    """Bit a of `domains[i]` is the value `values[i][a]`; `rows[i][j][a]` has its partners in j.

    The variables are in the order that they were given in.
    """

    def __init__(self, values: Mapping[int, Sequence[int]], edges: Iterable[Edge]) -> None:
        self.values = values
        self.domains = {i: (1 << len(values[i])) - 1 for i in values}
        self.rows: dict[int, dict[int, list[int]]] = {i: {} for i in values}
        self.tightened: set[tuple[int, int]] = set()
        for edge in edges:
            i, j = edge.scope
            self._connect(i, j)
            for a, x in enumerate(values[i]):
                for b, y in enumerate(values[j]):
                    if not edge.constraint.holds({i: x, j: y}):
                        self._forbid(i, a, j, b)

    def pairs(self, i: int, j: int) -> Iterator[tuple[int, int]]:
        """The positions that still go together."""
        return ((a, b) for a in bits(self.domains[i]) for b in bits(self._partners(i, a, j)))

    def directional_arc(self) -> None:
        """One sweep from the last variable: each value has a partner in every later neighbour."""
        done: set[int] = set()
        for i in reversed(list(self.values)):
            self._revise(i, done.intersection(self.rows[i]), self._partners)
            done.add(i)

    def restricted_path(self) -> None:
        """Berlandier (1995): where a value has one partner only, the pair must extend."""
        self._revise_all(self._restricted_support)

    def path(self) -> None:
        """Mackworth's PC-1, with arc consistency: every pair extends to every third variable."""
        changed = True
        while changed:
            self._revise_all(self._partners)
            changed = False
            for k in self.values:
                for i, j in permutations(list(self.rows[k]), 2):
                    changed |= i < j and self._revise_path(i, k, j)

    def _connect(self, i: int, j: int) -> None:
        for one, other in (i, j), (j, i):
            self.rows[one].setdefault(other, [self.domains[other]] * len(self.values[one]))

    def _forbid(self, i: int, a: int, j: int, b: int) -> None:
        self.rows[i][j][a] &= ~(1 << b)
        self.rows[j][i][b] &= ~(1 << a)

    def _partners(self, i: int, a: int, j: int) -> int:
        return self.domains[j] & (self.rows[i][j][a] if j in self.rows[i] else -1)

    def _extends(self, i: int, a: int, j: int, b: int, k: int) -> bool:
        return bool(self._partners(i, a, k) & self.rows[j][k][b])

    def _restricted_support(self, i: int, a: int, j: int) -> int:
        partners = self._partners(i, a, j)
        if partners.bit_count() != 1:
            return partners
        b = partners.bit_length() - 1
        return all(self._extends(i, a, j, b, k) for k in self.rows[i].keys() & self.rows[j].keys())

    def _revise(
        self, i: int, others: Iterable[int], supported: Callable[[int, int, int], int]
    ) -> bool:
        before = self.domains[i]
        for j in others:
            for a in bits(self.domains[i]):
                if not supported(i, a, j):
                    self.domains[i] &= ~(1 << a)
        return self.domains[i] != before

    def _revise_all(self, supported: Callable[[int, int, int], int]) -> None:
        while sum(self._revise(i, self.rows[i], supported) for i in self.values):
            pass

    def _revise_path(self, i: int, k: int, j: int) -> bool:
        doomed = [(a, b) for a, b in self.pairs(i, j) if not self._extends(i, a, j, b, k)]
        if doomed:
            self._connect(i, j)
            self.tightened.add((i, j))
        for a, b in doomed:
            self._forbid(i, a, j, b)
        return bool(doomed)


def bits(mask: int) -> Iterator[int]:
    return (position for position in range(mask.bit_length()) if mask >> position & 1)


CONSISTENCIES: Final[dict[str, Callable[[Relations], None]]] = {
    "dac": Relations.directional_arc,
    "rpc": Relations.restricted_path,
    "pc": Relations.path,
}
