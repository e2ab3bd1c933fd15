"""Simulated annealing by deleting and adding goals, after Wolf (2001), section 4.1."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, Generic, TypeVar

from chrc_runtime import ChrError, Term

from .limits import Limits, bound
from .variables import Solver

Key = TypeVar("Key", bound=Hashable)

_NOISE = 0.05  # how often a part moves that is not to blame, lest the others starve


@dataclass(frozen=True, kw_only=True)
class Annealed(Generic[Key]):
    """The best state that was seen. Its cost is infinite if it is inconsistent."""

    values: dict[Key, Any]
    cost: float
    moves: int


class _State(Generic[Key]):
    """A value for each part, each as a goal under a label of its own."""

    def __init__(
        self,
        solver: Solver,
        keys: Iterable[Key],
        goal: Callable[[Key, Any], Term],
        costs: Callable[[], Mapping[Key, float]],
    ) -> None:
        self.values: dict[Key, Any] = {}
        self._solver = solver
        self._goal = goal
        self._costs = costs
        self._labels = {key: object() for key in keys}

    def place(self, key: Key, value: Any) -> None:
        self._solver.delete(self._labels[key])
        self._solver.post(self._goal(key, value), why=self._labels[key])
        self.values[key] = value

    def assess(self) -> tuple[float, list[Key]]:
        """The cost, and the parts that are to blame for it."""
        if not self._solver.consistent:
            blamed = self._solver.explanation()
            return math.inf, [key for key, label in self._labels.items() if label in blamed]
        costs = dict(self._costs())
        if strays := costs.keys() - self._labels.keys():
            raise ChrError(f"there is a cost for {strays.pop()!r}, which has no domain")
        return sum(costs.values()), [key for key, cost in costs.items() if cost > 0]

    def clear(self) -> None:
        self._solver.delete(*self._labels.values())


def anneal(
    solver: Solver,
    domains: Mapping[Key, Iterable[Any]],
    goal: Callable[[Key, Any], Term],
    costs: Callable[[], Mapping[Key, float]],
    *,
    seed: int = 0,
    temperature: float = 0.5,
    cooling: float = 0.999,
    max_moves: int | None = 100_000,
    timeout: float | None = None,
) -> Annealed[Key]:
    """Look for a value for each part at which nothing costs, and leave the solver as it was.

    `goal(part, value)` is the constraint that gives a part a value. `costs()` reads from the
    solver what each part costs now. A move gives a random value to a part that costs; if that
    adds `d` to the cost it is kept with probability `exp(-d / temperature)`. Each move multiplies
    the temperature by `cooling`.
    """
    limits = Limits(timeout=timeout)
    most = bound("max_moves", max_moves)
    temperature = bound("temperature", temperature)
    if bound("cooling", cooling) > 1:
        raise ChrError(f"cooling must lie between 0 and 1, and {cooling!r} does not")
    choices = {key: _choices(key, domain) for key, domain in domains.items()}
    keys = list(choices)
    random = Random(seed)
    state = _State(solver, keys, goal, costs)
    try:
        for key in keys:
            state.place(key, random.choice(choices[key]))
        cost, blamed = state.assess()
        least, best = cost, dict(state.values)
        moves = 0
        while blamed and moves < most and not limits.expired():
            moves += 1
            key = random.choice(keys if random.random() < _NOISE else blamed)
            before = state.values[key]
            state.place(key, random.choice(choices[key]))
            new_cost, new_blamed = state.assess()
            # Metropolis's rule, solved for the rise in cost so that the temperature may reach 0.
            if new_cost <= cost + temperature * random.expovariate(1):
                cost, blamed = new_cost, new_blamed
                if cost < least:
                    least, best = cost, dict(state.values)
            else:
                state.place(key, before)
            temperature *= cooling
    finally:
        state.clear()
    return Annealed(values=best, cost=least, moves=moves)


def _choices(key: Hashable, domain: Iterable[Any]) -> Sequence[Any]:
    if not isinstance(domain, Iterable):
        raise ChrError(f"the domain of {key!r} must list its values, and {domain!r} does not")
    values = domain if isinstance(domain, Sequence) else list(domain)
    if not values:
        raise ChrError(f"the domain of {key!r} is empty")
    return values
