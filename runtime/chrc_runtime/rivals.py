"""Constraints that a rule such as `low(X, A) \\ low(X, B) <=> A >= B | true` drops for one another.

Duplicates and weaker bounds are most of what many solvers derive, and nothing ever rests on their
removal. So it takes no firing to record one. The winner heads a doubly linked list of its losers,
which come back if it is deleted.
"""

from __future__ import annotations

from typing import Any, ClassVar

from .constraint import Constraint


class Rival(Constraint):
    __slots__ = ("first_loser", "next", "previous")

    timeless: ClassVar[bool] = False  # whatever derives one could as well have done so at the start

    first_loser: Rival | None
    previous: Rival | None  # the winner or a fellow loser; None while it is on no list
    next: Rival | None

    def compete(self, s: Any) -> Constraint | None:
        """Try just the rules between rivals. Returns DONE if it loses."""
        return None

    def losers(self) -> list[Rival]:
        found = []
        loser = self.first_loser
        while loser is not None:
            found.append(loser)
            loser = loser.next
        return found

    def leave_list(self) -> None:
        previous = self.previous
        if previous is not None:
            following = self.next
            if previous.first_loser is self:
                previous.first_loser = following
            else:
                previous.next = following
            if following is not None:
                following.previous = previous
            self.previous = self.next = None
