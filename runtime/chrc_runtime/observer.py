"""What a store tells those who follow its work: the firing limit, the trace and the profile."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .causes import Cause, Rule
    from .constraint import Constraint
    from .retraction import Step
    from .values import Variable


class Observer:
    def began(self, step: Step | None) -> None:
        """A goal or a step of a repair starts; with None, the search for another solution."""

    def fired(self, rule: Rule, heads: tuple[Constraint, ...]) -> None:
        """The body is about to run."""

    def woke(self, variable: Variable, constraints: list[Constraint]) -> None:
        """The variable has been bound, and the constraints are about to be activated."""

    def backtracked(self) -> None:
        """A failure has undone everything since the latest choice."""

    def aborted(self, reason: BaseException) -> None:
        """A failure or an error has undone the whole step."""

    def retracting(self, causes: Iterable[Cause]) -> None:
        """A deletion is about to undo these causes."""
