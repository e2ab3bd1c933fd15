"""Looking for one solution: once, or again and again as the problem changes."""

from __future__ import annotations

from collections.abc import Hashable

from .limits import Limits
from .links import Cause, Links
from .methods import LEARNING, Method
from .results import Result, attempt
from .variables import Domains, Solver, variables_of


class Search:
    """A search that is kept alive while goals are added to its solver and deleted.

    It starts from its last solution, and forgets only the nogoods that name a deleted label.
    """

    def __init__(
        self,
        solver: Solver,
        domains: Domains,
        *,
        strategy: str = LEARNING,
        order: str | None = None,
        restarts: bool | None = None,
        max_nogoods: int | None = None,
        walk: str | None = None,
        cutoff: int | None = None,
        max_steps: int | None = None,
        timeout: float | None = None,
    ) -> None:
        Limits(max_steps, timeout)  # refuses a bad limit now, not at the first call
        self._max_steps, self._timeout = max_steps, timeout
        self._solver = solver
        self._method = Method(strategy, order, restarts, max_nogoods, walk, cutoff)
        self._domains = {v.handle: v.domain for v in variables_of(solver, domains)}
        self._engine = self._method.engine(solver, self._domains)
        self._links = Links(solver, ())
        self._goals: dict[Hashable, list[Cause]] = {}  # of each label that a nogood names

    def solve(self, *, max_steps: int | None = None, timeout: float | None = None) -> Result:
        """Solve the problem as it is now, and leave the solver as it was.

        Limits and steps are for this call. A limit given here replaces the search's own.
        """
        limits = Limits(
            self._max_steps if max_steps is None else max_steps,
            self._timeout if timeout is None else timeout,
        )
        self._links.refuse_if_searched()
        engine = self._engine
        engine.reset_counts()
        try:
            if deleted := self._deleted_labels():
                engine.strategy.forget(deleted)
            result = attempt(engine, limits)
            self._goals = {label: self._links.goals(label) for label in engine.strategy.labels()}
        except BaseException:
            # Ctrl-C can strike between any two updates, so nothing learned can be trusted.
            self._engine = self._method.engine(self._solver, self._domains)
            raise
        return result

    def _deleted_labels(self) -> set[Hashable]:
        """Those that have lost all their goals, even if they have new ones."""
        return {
            label
            for label, goals in self._goals.items()
            if set(goals).isdisjoint(self._links.goals(label))
        }


def solve(
    solver: Solver,
    domains: Domains,
    *,
    strategy: str = LEARNING,
    order: str | None = None,
    restarts: bool | None = None,
    max_nogoods: int | None = None,
    walk: str | None = None,
    cutoff: int | None = None,
    max_steps: int | None = None,
    timeout: float | None = None,
) -> Result:
    """Find a value for each variable that the solver accepts, and leave the solver as it was."""
    search = Search(
        solver,
        domains,
        strategy=strategy,
        order=order,
        restarts=restarts,
        max_nogoods=max_nogoods,
        walk=walk,
        cutoff=cutoff,
    )
    return search.solve(max_steps=max_steps, timeout=timeout)
