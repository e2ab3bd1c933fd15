"""Puts an engine together from the names of its policies."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Final

from chrc_runtime import ChrError

from .backtracking import Backtracking
from .dead_ends import POLICIES
from .engine import Engine, Strategy
from .learning import Learning
from .limits import bound
from .nogoods import NogoodStore
from .restarts import luby, never
from .value_orders import saved_first
from .variable_orders import ORDERS
from .variables import Domains, Solver, variables_of

LEARNING: Final = "cdcl"
STRATEGIES: Final = (*POLICIES, LEARNING)
_MAX_NOGOODS: Final = 4000


@dataclass(frozen=True)
class Method:
    """An option that is None has the value that suits the strategy."""

    strategy: str = LEARNING
    order: str | None = None
    restarts: bool | None = None
    max_nogoods: int | None = None

    def __post_init__(self) -> None:
        _check_name("strategy", self.strategy, STRATEGIES)
        if self.order is not None:
            _check_name("order", self.order, tuple(ORDERS))
        bound("max_nogoods", self.max_nogoods)
        if not self.learns and (self.restarts or self.max_nogoods is not None):
            option = "restarts" if self.restarts else "max_nogoods"
            raise ChrError(
                f"{option} needs the strategy {LEARNING!r}: {self.strategy!r} does not learn"
            )

    @property
    def learns(self) -> bool:
        return self.strategy == LEARNING

    def engine(self, solver: Solver, domains: Domains) -> Engine[Any]:
        variables = variables_of(solver, domains)
        order = ORDERS[self.order or ("activity" if self.learns else "input")](variables)
        strategy: Strategy[Any]
        if self.learns:
            nogoods = NogoodStore(_MAX_NOGOODS if self.max_nogoods is None else self.max_nogoods)
            restarts = never() if self.restarts is False else luby()
            strategy = Learning(solver, variables, order, saved_first, nogoods, restarts)
        else:
            strategy = Backtracking(solver, variables, order, saved_first, POLICIES[self.strategy])
        return Engine(solver, variables, order, strategy)


def _check_name(option: str, name: object, known: Collection[str]) -> None:
    if name not in known:
        raise ChrError(f"there is no {option} {name!r}: choose from {', '.join(known)}")
