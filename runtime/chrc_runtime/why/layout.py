"""Places the boxes of an acyclic graph in rows, with each below all that use it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Place(NamedTuple):
    centre: float
    row: int


def lay_out(premises: Mapping[int, Sequence[int]], widths: Mapping[int, float]) -> dict[int, Place]:
    """The keys ascend from the root, 0, and premises have greater ones than their users.

    Each box hangs under its lowest user. That makes a tree, whose branches get a column each.
    """
    rows = dict.fromkeys(premises, 0)
    parents: dict[int, int] = {}
    for node in premises:
        for premise in premises[node]:
            if rows[premise] <= rows[node]:
                rows[premise], parents[premise] = rows[node] + 1, node
    children = {node: [p for p in premises[node] if parents[p] == node] for node in premises}

    columns: dict[int, float] = {}
    for node in reversed(children):
        columns[node] = max(widths[node], sum(columns[child] for child in children[node]))

    centres = {0: columns[0] / 2}
    for node in children:
        left = centres[node] - sum(columns[child] for child in children[node]) / 2
        for child in children[node]:
            centres[child] = left + columns[child] / 2
            left += columns[child]
    return {node: Place(centres[node], rows[node]) for node in premises}
