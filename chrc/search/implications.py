"""The implication graph over bindings, and the analysis that turns a conflict into a nogood."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from heapq import heappop, heappush
from typing import NamedTuple

from .links import Cause, trace
from .variables import Variable


class Reason(NamedTuple):
    """Facts, and labels of the user's, that together imply a fact or a conflict."""

    facts: list[Fact]
    labels: set[Hashable]


class Fact:
    """A variable has a value: by decision, because nogoods leave no other, or by the rules.

    A fact that the search posts is the label of its own goal. `time` orders facts so that a reason
    is always earlier; the bindings that one goal derives share a time.
    """

    __slots__ = ("cause", "level", "position", "reason", "time", "variable")

    def __init__(self, variable: Variable, position: int, level: int, time: int) -> None:
        self.variable = variable
        self.position = position
        self.level = level
        self.time = time
        self.cause: Cause | None = None
        self.reason: Reason | None = None


class ImplicationGraph:
    """The reason for a derived binding is read from the rule states, when it is first needed."""

    def __init__(self) -> None:
        self._stand_ins: dict[Cause, Fact] = {}
        self._causes: dict[Fact, Cause] = {}

    def stand_in(self, cause: Cause, fact: Fact) -> None:
        """Let a fact take the place, in reasons, of a cause that did nothing else."""
        self._stand_ins[cause] = fact
        self._causes[fact] = cause

    def remove(self, fact: Fact) -> None:
        if fact in self._causes:
            del self._stand_ins[self._causes.pop(fact)]

    def behind(self, causes: Iterable[Cause], before: int) -> Reason:
        """The nearest facts, earlier than a time, on which causes rest."""

        def stand_in(cause: Cause) -> Fact | None:
            fact = self._stand_ins.get(cause)
            return fact if fact is not None and fact.time < before else None

        return Reason(*trace(causes, stand_in))

    def reason(self, fact: Fact) -> Reason | None:
        """None for a decision."""
        if fact.reason is None and fact.cause is not None:
            fact.reason = self.behind([fact.cause], fact.time)
        return fact.reason

    def root_labels(self, reason: Reason) -> set[Hashable]:
        """The labels of a reason, with those behind the facts in it that need no decision."""
        labels = set(reason.labels)
        for fact in reason.facts:
            if fact.level == 0 and fact.reason is not None:
                labels |= fact.reason.labels
        return labels

    def settle(self, fact: Fact) -> None:
        """Reduce the reason for a fact of level 0 to labels, so that no analysis passes it."""
        if (reason := self.reason(fact)) is not None:
            fact.reason = Reason([], self.root_labels(reason))

    def analyse(self, conflict: Reason) -> tuple[Reason, list[Fact]]:
        """Resolve back to the first unique implication point, as GRASP and Chaff do.

        Returns the nogood, latest fact first, and all the facts that were involved.
        """
        level = max(fact.level for fact in conflict.facts)
        involved: dict[Fact, None] = {}
        labels: set[Hashable] = set()
        earlier: list[Fact] = []
        frontier: list[tuple[int, int, Fact]] = []
        reason: Reason | None = conflict
        while True:
            assert reason is not None, "a decision is the earliest fact of its level"
            labels |= self.root_labels(reason)
            for fact in reason.facts:
                if fact.level and fact not in involved:
                    involved[fact] = None
                    if fact.level < level:
                        earlier.append(fact)
                    else:
                        heappush(frontier, (-fact.time, len(involved), fact))
            *_, latest = heappop(frontier)
            # The rules can derive a value that is eliminated; to learn that again is no progress.
            if not frontier and latest.position not in latest.variable.eliminated:
                break
            reason = self.reason(latest)
        kept = self._minimise(earlier, labels)
        return Reason([latest, *kept], labels), list(involved)

    def _minimise(self, facts: list[Fact], labels: set[Hashable]) -> list[Fact]:
        """Drop the facts that the others imply, adding the labels that this takes."""
        members = set(facts)
        kept = []
        for fact in facts:
            reason = self.reason(fact)
            if reason is not None and all(f in members or not f.level for f in reason.facts):
                labels |= self.root_labels(reason)
            else:
                kept.append(fact)
        return sorted(kept, key=lambda fact: -fact.time)
