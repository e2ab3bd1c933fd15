"""The variables of a search and their domains. Inside the search a value goes by its position."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from chrc_runtime import ChrError, Term, Var

Solver: TypeAlias = Any  # of any handler, plain or native: the classes have no common base
Domains: TypeAlias = Mapping[Var, Iterable[Any]]


class Variable:
    """`value` is its position in the current partial solution, and `saved` is one to try first.

    `eliminated` maps the positions that are ruled out to the reason, which is the strategy's own.
    """

    __slots__ = ("_positions", "domain", "eliminated", "handle", "number", "saved", "value")

    def __init__(self, solver: Solver, number: int, handle: Var, domain: Iterable[Any]) -> None:
        self.number = number
        self.handle = handle
        self.value: int | None = None
        self.saved: int | None = None
        self.eliminated: dict[int, Any] = {}
        self._positions: dict[Hashable, int] = {}
        self.domain: Sequence[Any] = (
            domain if isinstance(domain, range) else self._distinct(solver, domain)
        )

    def _distinct(self, solver: Solver, domain: Iterable[Any]) -> list[Any]:
        values: list[Any] = []
        for value in domain:
            if not _is_ground(value := solver.value(value)):
                raise ChrError(f"the domain of {self.handle} holds {value}, which is not ground")
            if self._positions.setdefault(_key(value), len(values)) == len(values):
                values.append(value)
        return values

    def position(self, value: Any) -> int | None:
        """Where a value stands in the domain, if it is there."""
        if isinstance(self.domain, range):
            found = type(value) is int and value in self.domain
            return self.domain.index(value) if found else None
        return self._positions.get(_key(value))

    def binding(self, solver: Solver) -> tuple[bool, int | None]:
        """Whether the solver has fixed its value, and the position of that value, if it has one."""
        value = solver.value(self.handle)
        return (True, self.position(value)) if _is_ground(value) else (False, None)


def variables_of(solver: Solver, domains: Domains) -> list[Variable]:
    if not isinstance(domains, Mapping):
        raise ChrError(f"domains map variables to values; a {type(domains).__name__} does not")
    for handle, domain in domains.items():
        if not isinstance(handle, Var):
            raise ChrError(f"{handle!r} has a domain but is no variable: use Solver.var()")
        if not isinstance(domain, Iterable):
            raise ChrError(f"the domain of {handle} must list its values, and {domain!r} does not")
        solver.value(handle)  # refuses a variable of another solver
    return [Variable(solver, number, *entry) for number, entry in enumerate(domains.items())]


def _key(value: Any) -> Hashable:
    """Equal for identical terms only: Python would take 1, 1.0 and True for one."""
    return value if type(value) is int or type(value) is str else Term("key", value)


def _is_ground(term: Any) -> bool:
    pending = [term]
    while pending:
        term = pending.pop()
        if type(term) is Var:
            return False
        if type(term) is Term:
            pending += term.args
        elif type(term) is list:
            pending += term
    return True
