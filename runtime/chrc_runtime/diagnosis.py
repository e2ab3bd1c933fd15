"""Which labels clash, and which to give up. Both assume that more goals never cure a clash."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Hashable
from contextlib import closing

from .engine import Engine
from .errors import ChrError
from .labels import Labels
from .sandbox import Sandbox


def minimal_conflict(engine: Engine, conflict: frozenset[Hashable]) -> frozenset[Hashable]:
    """Drop each label that the rest clash without: newest first, so trials share their start."""
    with closing(Sandbox(engine)) as sandbox:
        for label in reversed(engine.labels()):
            if label in conflict and not sandbox.is_consistent(conflict - {label}):
                conflict -= {label}
    return conflict


def preferred_relaxation(engine: Engine, ranking: list[Labels]) -> frozenset[Hashable]:
    """The ranks that clash with the unranked labels and the higher ranks that are kept."""
    kept = set(engine.labels()).difference(*ranking)
    dropped: set[Hashable] = set()
    with closing(Sandbox(engine)) as sandbox:

        def clashes(count: int) -> bool:
            return not sandbox.is_consistent(kept.union(*ranking[:count]))

        if clashes(0):
            raise ChrError("the solver would be inconsistent even without all of these labels")
        while clashes(len(ranking)):
            culprit = bisect_left(range(1, len(ranking)), True, key=clashes)
            kept.update(*ranking[:culprit])
            dropped.update(ranking[culprit])
            ranking = ranking[culprit + 1 :]
    return frozenset(dropped.intersection(engine.labels()))
