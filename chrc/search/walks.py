"""Which branches of the tree to take, and in what order, after Barták's tutorial.

A branch goes by its rank: 0 is the one that the value order prefers, and any other is a
*discrepancy*. A walk hands each branch a budget, which means what that walk wants it to.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import ClassVar, Final, TypeAlias

Branches: TypeAlias = Iterator[tuple[int, int]]  # a rank, and the budget below it


class Node:
    """`height` bounds the number of assignments from here to a leaf."""

    def __init__(self, alternatives: Iterable[int], depth: int, height: float, budget: int) -> None:
        self.depth = depth
        self.height = height
        self.budget = budget
        self.positions: list[int] = []  # by rank, as far as anyone has asked
        self._alternatives = iter(alternatives)

    def has(self, rank: int) -> bool:
        self.positions += islice(self._alternatives, max(0, rank + 1 - len(self.positions)))
        return rank < len(self.positions)

    def ranks(self, start: int = 0, stop: int | None = None) -> Iterator[int]:
        rank = start
        while (stop is None or rank < stop) and self.has(rank):
            yield rank
            rank += 1


class Walk:
    """Goes over the tree in passes, each with a `limit` one above the last, up to the `cutoff`.

    One without a `first_limit` makes a single pass, with the cutoff as its limit.
    """

    first_limit: ClassVar[int | None] = None
    least_cutoff: ClassVar[int] = 0
    skips_the_visited: ClassVar[bool] = False  # so every pass must meet the same tree

    def __init__(self, cutoff: int | None) -> None:
        self._cutoff = cutoff
        self.limit = min(limit for limit in (self.first_limit, cutoff) if limit is not None)
        self._needed = 0  # the least limit that is known to leave nothing out

    @property
    def finished(self) -> bool:
        """Whether the passes so far have covered the tree between them."""
        return self.limit >= self._needed

    @property
    def has_next_pass(self) -> bool:
        return not self.finished and self.limit != self._cutoff

    def branches(self, node: Node) -> Branches:
        raise NotImplementedError

    def _up_to(self, node: Node, breadth: int, start: int = 0) -> Iterator[int]:
        """The ranks below `breadth`. If there are more, this pass is not the last."""
        if node.has(breadth):
            self._need(self.limit + 1)
        return node.ranks(start, breadth)

    def _need(self, limit: int) -> None:
        self._needed = max(self._needed, limit)


class BoundedBacktrack(Walk):
    """Harvey (1995): stop at the limit-th backtrack, so after that many leaves."""

    least_cutoff = 1
    _backtracks = 0

    def branches(self, node: Node) -> Branches:
        for rank in node.ranks():
            self._backtracks += rank > 0
            if self._backtracks >= self.limit:
                self._need(self.limit + 1)
                return
            yield rank, 0


class DepthBounded(Walk):
    """Cheadle et al. (2003): no discrepancy below the first `limit` levels."""

    def branches(self, node: Node) -> Branches:
        ranks = node.ranks() if node.depth < self.limit else self._up_to(node, 1)
        return ((rank, 0) for rank in ranks)


class Credit(Walk):
    """Beldiceanu et al. (1997): the branches share the credit, and one without any is left out."""

    least_cutoff = 1

    def branches(self, node: Node) -> Branches:
        ranks = list(self._up_to(node, node.budget))
        for rank in ranks:
            share, spare = divmod(node.budget, len(ranks))
            yield rank, share + (rank < spare)


class IterativeBroadening(Walk):
    """Ginsberg and Harvey (1990): the first `limit` branches of each node."""

    first_limit = 2
    least_cutoff = 1

    def branches(self, node: Node) -> Branches:
        return ((rank, 0) for rank in self._up_to(node, self.limit))


class LimitedDiscrepancy(Walk):
    """Harvey and Ginsberg (1995): at most `limit` discrepancies, the early ones first."""

    first_limit = 0

    def branches(self, node: Node) -> Branches:
        if node.budget:
            yield from ((rank, node.budget - 1) for rank in node.ranks(1))
        ranks = node.ranks(0, 1) if node.budget else self._up_to(node, 1)
        yield from ((rank, node.budget) for rank in ranks)


class ImprovedDiscrepancy(Walk):
    """Korf (1996): exactly `limit` discrepancies, so that no pass repeats the leaves of another."""

    first_limit = 0
    skips_the_visited = True

    def branches(self, node: Node) -> Branches:
        start = 0 if node.height > node.budget else 1
        ranks = node.ranks(start) if node.budget else self._up_to(node, 1)
        return ((rank, node.budget - (rank > 0)) for rank in ranks)


class DepthBoundedDiscrepancy(Walk):
    """Walsh (1997): the deepest discrepancy is at level `limit` exactly."""

    first_limit = 0
    skips_the_visited = True

    def branches(self, node: Node) -> Branches:
        level = node.depth + 1
        if node.has(1):
            self._need(level)
        ranks = node.ranks(0, 1) if level > self.limit else node.ranks(int(level == self.limit))
        return ((rank, 0) for rank in ranks)


WALKS: Final[dict[str, type[Walk]]] = {
    "bbs": BoundedBacktrack,
    "dbs": DepthBounded,
    "credit": Credit,
    "ib": IterativeBroadening,
    "lds": LimitedDiscrepancy,
    "ilds": ImprovedDiscrepancy,
    "dds": DepthBoundedDiscrepancy,
}
