"""The model: variables, and constraints that can be added and deleted in any order."""

from __future__ import annotations

import builtins
from collections.abc import Hashable, Iterable
from typing import Any, SupportsIndex, Unpack

from chrc_runtime import ChrError

from .constraints import Constraint
from .cores import minimal_core
from .domain import Domain, as_symbols
from .expressions import Expression, Variable, integer, listed, numeric, symbols_listed
from .options import Keywords, Options
from .posted import Posted, user_labels
from .problem import Problem
from .searching import Result, Search, Solutions, best


class Model:
    """`why` labels a constraint: anything hashable, or a set for several labels. A constraint
    without a label is permanent. With `native`, the rules are compiled to machine code.
    """

    def __init__(self, *, native: bool = False) -> None:
        self._problem = Problem(native)

    def __repr__(self) -> str:
        problem = self._problem
        return f"<Model: {len(problem.variables)} variables, {len(problem.posted)} constraints>"

    def int(self, low: builtins.int, high: builtins.int, name: str | None = None) -> Variable:
        """A new variable from `low` to `high`, both included."""
        self._problem.require_idle()
        values = range(integer(low), integer(high) + 1)
        if not values:
            raise ChrError(f"{name or 'a variable'} has no values: {low} is above {high}")
        return self._problem.declare(name, values)

    def choice(self, values: Iterable[Hashable], name: str | None = None) -> Variable:
        """A new variable over these values. Unless all are integers, they are symbols."""
        problem = self._problem
        problem.require_idle()
        given = listed(values, "the values of a variable")
        if not given:
            raise ChrError(f"{name or 'a variable'} has no values: the list is empty")
        if all(isinstance(value, SupportsIndex) and not _is_named(value) for value in given):
            return problem.declare(name, sorted(set(map(integer, given))))
        return problem.declare(name, sorted(set(map(problem.symbols.code, given))), problem.symbols)

    def add(self, constraint: Constraint, why: Any = None) -> bool:
        """Add a constraint, and propagate. Returns whether the model is consistent."""
        self._problem.require_idle()
        if not isinstance(constraint, Constraint):
            hint = ": it has no variable in it" if isinstance(constraint, bool) else ""
            raise ChrError(f"{constraint!r} is not a constraint{hint}")
        labels = _labels(why)
        self._problem.add(Posted(constraint, labels, permanent=not labels))
        return self.consistent

    def delete(self, *labels: Any) -> bool:
        """Delete the constraints with these labels. Returns whether the model is consistent."""
        problem = self._problem
        problem.require_idle()
        problem.remove(problem.carrying([label for why in labels for label in _labels(why)]))
        return self.consistent

    @property
    def consistent(self) -> bool:
        """Whether propagation finds no contradiction. It may take a search to find one."""
        return bool(self._problem.network().solver.consistent)

    def explanation(self) -> frozenset[Any]:
        """The labels behind the inconsistency."""
        return user_labels(self._problem.network().solver.explanation())

    def domain(self, variable: Variable) -> Domain:
        """The values that propagation has left: none, if the model is inconsistent."""
        if not isinstance(variable, Variable):
            raise ChrError(f"only a variable has a domain, and {variable!r} is not one")
        self._problem.require_own([variable._unknown])
        if not self.consistent:
            return Domain([])
        domain = self._problem.network().store.domain(variable._unknown.number)
        return as_symbols(domain, symbols_listed(variable))

    def solve(self, **options: Unpack[Keywords]) -> Result:
        """Find a solution, and leave the model as it was."""
        return self.search(**options).solve()

    def search(self, **options: Unpack[Keywords]) -> Search:
        """A search whose `solve()` can be called again after each change to the model."""
        return Search(self._problem, Options.of(options))

    def solutions(self, **options: Unpack[Keywords]) -> Solutions:
        """Iterate over the solutions. The limits are for all of them together."""
        return Solutions(self._problem, Options.of(options))

    def core(self, **options: Unpack[Keywords]) -> frozenset[Any] | None:
        """Labels that leave no solution together, none of them needless. None unless "unsat"."""
        return minimal_core(self._problem, Options.of(options))

    def minimize(
        self, objective: Expression, *, method: str | None = None, **options: Unpack[Keywords]
    ) -> Result:
        """Find the solution in which the objective is least or, at a limit, the best so far."""
        return self._optimise(objective, 1, method, options)

    def maximize(
        self, objective: Expression, *, method: str | None = None, **options: Unpack[Keywords]
    ) -> Result:
        """Find the solution in which the objective is greatest or, at a limit, the best so far."""
        return self._optimise(objective, -1, method, options)

    def _optimise(
        self, objective: Expression, sign: builtins.int, method: str | None, options: Keywords
    ) -> Result:
        cost = numeric(objective)
        self._problem.require_own(cost.scope)
        return best(self._problem, Options.of(options), cost, sign, method)


def _is_named(value: object) -> bool:
    """True and the members of an IntEnum are integers, but should come back as they were given."""
    return isinstance(value, int) and type(value) is not int


def _labels(why: Any) -> frozenset[Hashable]:
    if why is None:
        return frozenset()
    try:
        return frozenset(why if isinstance(why, set | frozenset) else [why])
    except TypeError:
        raise ChrError(
            f"a label must be hashable, and {why!r} is not: several go in a set"
        ) from None
