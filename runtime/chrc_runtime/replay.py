"""Deletion by going back in time, for programs that depend on the order of their rules."""

from __future__ import annotations

from .causes import Goal
from .engine import Engine
from .retraction import Step
from .trail import Journal


class ReplayEngine(Engine):
    """Rolls back to the earliest deleted goal and runs the later ones again."""

    def _remember(self, step: Step, journal: Journal) -> None:
        if self._goals and isinstance(step, Goal):  # else nothing before it can go
            self._recent[step] = journal

    def _can_rewind(self, goals: dict[Goal, None]) -> bool:
        return True
