"""Looking for every solution."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Self

from .engine import Engine, Status
from .limits import Limits
from .links import Links
from .methods import Method
from .variables import Domains, Solver


class Solutions(Iterator[dict[Any, Any]]):
    """Each solution once. The solver holds the current one until the iterator ends or is closed.

    `status` is "unknown" until the search has come to its end, and stays so after a limit or an
    early close. At the end it is "sat" if there was a solution, and else "unsat".
    """

    def __init__(self, engine: Engine[Any], limits: Limits, links: Links | None = None) -> None:
        self._links = links
        self._engine = engine
        self._limits = limits
        self._status: Status = "unknown"
        self._found = False
        self._closed = False

    @property
    def status(self) -> Status:
        return self._status

    @property
    def steps(self) -> int:
        return self._engine.steps

    @property
    def nodes(self) -> int:
        return self._engine.nodes

    def __next__(self) -> dict[Any, Any]:
        if self._closed:
            raise StopIteration
        if self._links and not self._found:
            self._links.refuse_if_searched()
        advance = self._engine.next if self._found else self._engine.first
        try:
            status = advance(self._limits)
        except BaseException:
            self.close()
            raise
        if status == "sat":
            self._found = True
            return self._engine.values()
        self._status = "sat" if status == "unsat" and self._found else status
        self.close()
        raise StopIteration

    def close(self) -> None:
        """End the search, and leave the solver as it was found."""
        if not self._closed:
            self._closed = True
            self._engine.leave()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __del__(self) -> None:
        self.close()


def solutions(
    solver: Solver,
    domains: Domains,
    *,
    strategy: str = "cbj",
    order: str | None = None,
    restarts: bool | None = None,
    max_nogoods: int | None = None,
    walk: str | None = None,
    cutoff: int | None = None,
    max_steps: int | None = None,
    timeout: float | None = None,
) -> Solutions:
    """Iterate over the solutions. The limits are for all of them together."""
    limits = Limits(max_steps, timeout)
    method = Method(strategy, order, restarts, max_nogoods, walk, cutoff)
    return Solutions(method.engine(solver, domains), limits, Links(solver, ()))
