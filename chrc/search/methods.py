"""Puts an engine together from the names of its policies."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import partial
from typing import Any, Final

from chrc_runtime import ChrError

from .backtracking import Backtracking
from .dead_ends import POLICIES, DeadEndPolicy
from .engine import Engine, Strategy
from .learning import Learning
from .limits import bound
from .nogoods import NogoodStore
from .restarts import luby, never
from .spaces import Equations, Space
from .value_orders import ValueOrder, saved_first
from .variable_orders import ORDERS, VariableOrder
from .variables import Domains, Solver, variables_of
from .walking import Walking
from .walks import WALKS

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
    walk: str | None = None
    cutoff: int | None = None

    def __post_init__(self) -> None:
        check_name("strategy", self.strategy, STRATEGIES)
        if self.order is not None:
            check_name("order", self.order, tuple(ORDERS))
        bound("max_nogoods", self.max_nogoods)
        if not self.learns and (self.restarts or self.max_nogoods is not None):
            option = "restarts" if self.restarts else "max_nogoods"
            raise ChrError(
                f"{option} needs the strategy {LEARNING!r}: {self.strategy!r} does not learn"
            )
        if self.walk is not None:
            self._check_walk(self.walk)
        elif self.cutoff is not None:
            raise ChrError(f"a cutoff needs a walk: choose from {', '.join(WALKS)}")
        if self.order == "activity":
            self.require_one_tree(self.order)

    def _check_walk(self, name: str) -> None:
        check_name("walk", name, tuple(WALKS))
        if self.learns or not POLICIES[self.strategy].in_order:
            raise ChrError(
                f"the walk {name!r} does not go with the strategy {self.strategy!r},"
                " which keeps to no tree: use 'cbt' or 'cbj'"
            )
        walk = WALKS[name]
        optional = self.cutoff is None and walk.first_limit is not None
        if not optional and (type(self.cutoff) is not int or self.cutoff < walk.least_cutoff):
            raise ChrError(
                f"the walk {name!r} needs a cutoff that is an integer from {walk.least_cutoff} up,"
                f" not {self.cutoff!r}"
            )

    def require_one_tree(self, order: str) -> None:
        """Refuse an order that learns from conflicts, if the walk cannot bear it."""
        if self.walk is not None and WALKS[self.walk].skips_the_visited:
            raise ChrError(
                f"the walk {self.walk!r} does not go with the order {order!r},"
                " which would give each pass another tree"
            )

    @property
    def learns(self) -> bool:
        return self.strategy == LEARNING

    def engine(self, solver: Solver, domains: Domains) -> Engine[Any]:
        space = Equations(solver, variables_of(solver, domains))
        order = ORDERS[self.order or ("activity" if self.learns else "input")](space.variables)
        if self.learns:
            return Engine(space, order, self.learning(solver, space, order, saved_first))
        return Engine(space, order, self.backtracking(space, order, POLICIES[self.strategy]))

    def learning(
        self, solver: Solver, space: Space, order: VariableOrder, choose: ValueOrder
    ) -> Strategy[Any]:
        nogoods = NogoodStore(_MAX_NOGOODS if self.max_nogoods is None else self.max_nogoods)
        restarts = never() if self.restarts is False else luby()
        return Learning(solver, space.variables, order, choose, nogoods, restarts)

    def backtracking(
        self, space: Space, order: VariableOrder, policy: DeadEndPolicy, persistent: bool = False
    ) -> Strategy[Any]:
        if self.walk is None:
            return Backtracking(space, order, policy, persistent)
        return Walking(space, order, policy, partial(WALKS[self.walk], self.cutoff))


def check_name(option: str, name: object, known: Collection[str]) -> None:
    if not isinstance(name, str) or name not in known:
        raise ChrError(f"there is no {option} {name!r}: choose from {', '.join(known)}")
