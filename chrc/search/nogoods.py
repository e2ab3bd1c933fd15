"""The learned nogoods, each watched at two literals as in Chaff (Moskewicz et al. 2001)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from .variables import Variable

Literal: TypeAlias = tuple[Variable, int]  # the variable has the value at this position


@dataclass(slots=True, eq=False)
class Nogood:
    """Literals that cannot all hold while the labels stay. The first two are watched.

    `glue` is the number of decision levels that they spanned: the fewer, the more useful.
    """

    literals: list[Literal]
    labels: frozenset[Hashable]
    glue: int


class NogoodStore:
    """Holds up to `capacity` nogoods, besides the units and those that block a solution."""

    def __init__(self, capacity: float) -> None:
        self.units: list[Nogood] = []
        self._capacity = capacity
        self._learned: list[Nogood] = []
        self._blocking: list[Nogood] = []
        self._watches: defaultdict[Literal, list[Nogood]] = defaultdict(list)

    def add(self, nogood: Nogood, blocking: bool) -> None:
        if len(nogood.literals) == 1:
            self.units.append(nogood)
            return
        (self._blocking if blocking else self._learned).append(nogood)
        self._watch([nogood])
        if len(self._learned) > self._capacity:
            # The sort is stable, so of equals the newest stay.
            ranked = sorted(self._learned, key=lambda nogood: -nogood.glue)
            self._keep(ranked[len(ranked) - len(ranked) // 2 :])

    def labels(self) -> set[Hashable]:
        return set().union(*(nogood.labels for nogood in self.units + self._learned))

    def forget(self, labels: set[Hashable]) -> None:
        self.units = [nogood for nogood in self.units if labels.isdisjoint(nogood.labels)]
        self._keep([nogood for nogood in self._learned if labels.isdisjoint(nogood.labels)])

    def wake(self, literal: Literal) -> list[Nogood]:
        """A literal has come to hold. Returns the nogoods in which all but the first now do."""
        watching: list[Nogood] = []
        triggered: list[Nogood] = []
        for nogood in self._watches[literal]:
            literals = nogood.literals
            if literals[0] == literal:
                literals[0], literals[1] = literals[1], literal
            variable, position = literals[0]
            if variable.value is not None and variable.value != position:
                watching.append(nogood)
                continue
            for index in range(2, len(literals)):
                variable, position = other = literals[index]
                if variable.value != position:
                    literals[1], literals[index] = other, literal
                    self._watches[other].append(nogood)
                    break
            else:
                watching.append(nogood)
                triggered.append(nogood)
        self._watches[literal] = watching
        return triggered

    def _keep(self, learned: list[Nogood]) -> None:
        self._learned = learned
        self._watches.clear()
        self._watch(self._blocking + learned)

    def _watch(self, nogoods: Iterable[Nogood]) -> None:
        for nogood in nogoods:
            for literal in nogood.literals[:2]:
                self._watches[literal].append(nogood)
