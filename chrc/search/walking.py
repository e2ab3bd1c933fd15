"""Backtracking along a walk, which leaves parts of the tree out or for a later pass.

A dead end at which branches were left out is no proof, and its nogood says so by naming
`UNEXPLORED`. The nogoods that do not name it are true, and carry over from pass to pass.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator

from .backtracking import Backtracking
from .dead_ends import DeadEndPolicy
from .engine import UNEXPLORED
from .spaces import Nogood, Space
from .variable_orders import VariableOrder
from .variables import Variable
from .walks import Node, Walk


class Walking(Backtracking):
    def __init__(
        self, space: Space, order: VariableOrder, policy: DeadEndPolicy, walk: Callable[[], Walk]
    ) -> None:
        super().__init__(space, order, policy, persistent=True)
        self._new_walk = walk
        self._walk = walk()
        self._budgets: dict[int, int] = {}  # by depth, along the current branch
        self._cut_short = False  # whether the latest node to run out had branches left
        self._blamed: set[Hashable] = set()  # by the passes so far

    def enter(self) -> Nogood | None:
        self._walk = self._new_walk()
        self._blamed.clear()
        self._to_root()
        return super().enter()

    def refutation(self, nogood: Nogood) -> Nogood | None:
        labels = super().refutation(nogood)
        if labels is None or UNEXPLORED not in labels:
            return labels
        if self._walk.finished:
            return (labels | self._blamed) - {UNEXPLORED}
        return None if self._walk.has_next_pass else labels

    def retreat(self, nogood: Nogood) -> Nogood | None:
        if self._trail.named_in(nogood):
            return super().retreat(nogood)
        self._blamed |= nogood
        self._walk.limit += 1
        self._to_root()
        return None

    def _to_root(self) -> None:
        self._undo(list(self._trail))
        self._reopen(since=0)
        self._frames.clear()
        self.forget({UNEXPLORED})

    @property
    def _may_repeat(self) -> bool:
        return True

    def _alternatives(self, variable: Variable) -> Iterator[int]:
        depth = len(self._trail)
        budget = self._budgets[depth] if depth else self._walk.limit
        node = Node(super()._alternatives(variable), depth, self._space.height - depth, budget)
        taken = 0
        for rank, share in self._walk.branches(node):
            self._budgets[depth + 1] = share
            taken += 1
            yield node.positions[rank]
        self._cut_short = node.has(taken)

    def _dead_end(self, variable: Variable) -> Nogood:
        nogood = super()._dead_end(variable)
        return nogood | {UNEXPLORED, *self._trail} if self._cut_short else nogood
