"""Looking for the best solution, with the bound as a goal that is deleted and added.

The engine lives on from bound to bound. What it has ruled out under one stays ruled out under a
tighter one, so branch and bound goes on where it stood.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from typing import Any, Final, TypeAlias

from chrc_runtime import ChrError, Var

from .engine import Engine
from .limits import Limits
from .methods import Method, check_name
from .results import Result, attempt
from .variables import Domains, Solver

BRANCH_AND_BOUND: Final = "bb"
DICHOTOMIC: Final = "dichotomic"

Cost: TypeAlias = Callable[[dict[Any, Any]], int]
Bound: TypeAlias = Callable[[int], AbstractContextManager[Hashable]]
"""Keeps the cost at or below a number while it is open, and gives the label of that goal."""


def optimise(
    engine: Engine[Any], limits: Limits, cost: Cost, bound: Bound, method: str, lower: int | None
) -> Result:
    """No solution costs less than `lower`."""
    check_name("method", method, (BRANCH_AND_BOUND, DICHOTOMIC))
    if method == DICHOTOMIC and lower is None:
        raise ChrError(f"the method {DICHOTOMIC!r} needs a lower bound on the cost: give `lower`")
    first = attempt(engine, limits)
    if first.values is None:
        return first
    best, least = first.values, cost(first.values)
    proved = True
    while (lower is None or lower < least) and not limits.expired():
        target = (
            (lower + least - 1) // 2 if method == DICHOTOMIC and lower is not None else least - 1
        )
        with bound(target) as label:
            result = attempt(engine, limits)
        if result.values is None:
            # A search that gives up under one bound may yet succeed under a looser one.
            proved = result.status == "unsat"
            lower = target + 1
            engine.strategy.forget({label})
        elif (found := cost(result.values)) <= target:
            best, least = result.values, found
        else:
            raise ChrError(f"a solution costs {found} although the bound is {target}")
    proved = proved and lower is not None and lower >= least
    return replace(
        first,
        status="sat" if proved else "unknown",
        steps=engine.steps,
        nodes=engine.nodes,
        values=best,
        objective=least,
    )


def minimize(
    solver: Solver,
    domains: Domains,
    cost: Callable[[dict[Var, Any]], int],
    at_most: Callable[[int, Hashable], object],
    *,
    method: str = BRANCH_AND_BOUND,
    lower: int | None = None,
    strategy: str = "cbj",
    order: str | None = None,
    walk: str | None = None,
    cutoff: int | None = None,
    max_steps: int | None = None,
    timeout: float | None = None,
) -> Result:
    """Find the solution of least cost or, at a limit, the best so far.

    `at_most(n, why)` must add goals under the label `why` that rule out any cost above `n`.
    """

    @contextmanager
    def bound(limit: int) -> Iterator[Hashable]:
        label = object()
        try:
            at_most(limit, label)
            yield label
        finally:
            solver.delete(label)

    limits = Limits(max_steps, timeout)
    engine = Method(strategy, order, walk=walk, cutoff=cutoff).engine(solver, domains)
    return optimise(engine, limits, cost, bound, method, lower)
