"""Places the boxes of an acyclic graph in rows, with each below all that use it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Final, TypeAlias

Edge: TypeAlias = tuple[int, int]  # a user and its premise

_LANE: Final = 14


class Layout:
    """Each box hangs under its lowest user. That makes a tree, whose branches get a column each.

    An edge that skips rows gets a column too, its lane, so that it passes behind no box.
    """

    def __init__(self, premises: Mapping[int, Sequence[int]], widths: Mapping[int, int]) -> None:
        """The keys ascend from the root, 0, and premises have greater ones than their users."""
        self.rows = dict.fromkeys(premises, 0)
        self._parents: dict[int, int] = {}
        for node in premises:
            for premise in premises[node]:
                if self.rows[premise] <= self.rows[node]:
                    self.rows[premise], self._parents[premise] = self.rows[node] + 1, node

        self._columns: dict[int, int] = {}
        spans: dict[int, int] = {}
        for node in reversed(list(premises)):
            spans[node] = sum(self._room(node, premise) for premise in premises[node])
            self._columns[node] = max(widths[node], spans[node])

        self.width = self._columns[0]
        self.centres = {0: self.width / 2}
        self.lanes: dict[Edge, float] = {}
        for node in premises:
            left = self.centres[node] - spans[node] / 2
            for premise in premises[node]:
                room = self._room(node, premise)
                if self._parents[premise] == node:
                    self.centres[premise] = left + room / 2
                elif room:
                    self.lanes[node, premise] = left + room / 2
                left += room

    def _room(self, node: int, premise: int) -> int:
        if self._parents[premise] == node:
            return self._columns[premise]
        return _LANE if self.rows[premise] > self.rows[node] + 1 else 0
