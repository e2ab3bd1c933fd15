"""Stops a program that does not end."""

from __future__ import annotations

from collections import Counter
from typing import Final

from .causes import Rule
from .constraint import Constraint
from .errors import ChrError, LimitError
from .observer import Observer
from .retraction import Step

_RULES_NAMED: Final = 3


class FiringLimit(Observer):
    """Each step of a repair has the whole allowance, or one that loops would starve the rest."""

    def __init__(self, limit: int) -> None:
        if type(limit) is not int or limit < 0:
            raise ChrError(f"max_firings is a whole number, 0 or more, and not {limit!r}")
        self._limit = self._left = limit
        self._firings: Counter[Rule] = Counter()

    def began(self, step: Step | None) -> None:
        self._left = self._limit
        self._firings.clear()

    def fired(self, rule: Rule, heads: tuple[Constraint, ...]) -> None:
        if not self._left:
            busiest = self._firings.most_common(_RULES_NAMED) or [(rule, 0)]
            rules = ", ".join(f"{each.title} with {count}" for each, count in busiest)
            raise LimitError(f"stopped at the limit of {self._limit} firings; busiest: {rules}")
        self._left -= 1
        self._firings[rule] += 1
