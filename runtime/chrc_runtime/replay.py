"""Deletion by going back in time, for programs that depend on the order of their rules."""

from __future__ import annotations

from .causes import Goal
from .engine import Engine
from .retraction import Step
from .store import BaseStore
from .trail import Journal


class ReplayEngine(Engine):
    """Rolls back to the earliest deleted goal and runs the later ones again."""

    def __init__(self, store: BaseStore) -> None:
        super().__init__(store)
        self._done: dict[Goal, Journal] = {}

    def _committed(self, step: Step, journal: Journal) -> None:
        super()._committed(step, journal)
        if self.store.labelled and isinstance(step, Goal):  # else nothing before it can go
            self._done[step] = journal

    def _withdraw(self, goals: dict[Goal, None]) -> None:
        remaining = sum(goal in self._done for goal in goals)
        try:
            while remaining:
                goal = next(reversed(self._done))
                self.agenda[goal] = True
                self.agenda.move_to_end(goal, last=False)
                self.store.reopen(self._done.popitem()[1])
                self.store.roll_back()
                remaining -= goal in goals
        except BaseException:
            self.store.recover()
            raise
        finally:
            self._changed()
        for goal in goals:
            self._forget(goal)
