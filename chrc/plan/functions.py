"""Finds the predicates that can run as functions from some of their arguments to the others.

Such a function makes no logical variable, opens no scope and leaves no choice. No mode is declared,
so its outputs are a guess. A call that does not fit the guess is left to the clauses.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from typing import Final

from ..check.goals import Call, Cut, Goals, Logical, Unify, subgoals, terms
from ..check.predicates import Clause, Origin, Predicate
from ..syntax.source import Source
from ..syntax.tree import Named
from .paths import NotAFunction, is_small
from .steps import BUILT_IN_FUNCTIONS, Check, Function, substeps
from .unfolding import Unfolding

_CLAUSES: Final = 12
_ARITY: Final = 10


class Functions:
    def __init__(self, predicates: Iterable[Predicate], guards: Goals) -> None:
        self._found: dict[Predicate, Function] = {}
        self._inlinable: set[Predicate] = set()
        callees = {each: _callees(_goals(each)) for each in predicates if _is_pure(each)}
        for predicate in _callees_first(callees):
            guesses = [self._unfold(predicate, outputs) for outputs in _guesses(predicate.arity)]
            if any(guesses):
                self._found[predicate] = min(filter(None, guesses), key=_equalities)
            if predicate not in callees[predicate]:
                self._inlinable.add(predicate)
        self._called = {callee for each in self._found.values() for callee in each.callees}
        pending = list(_callees(guards))
        while pending:  # a guard may take in a predicate, and then call what that does
            predicate = pending.pop()
            self._called.add(predicate)
            pending += callees.pop(predicate, ())

    def of(self, predicate: Predicate) -> Function | None:
        """Its function, if it has one that is of use."""
        function = self._found.get(predicate)
        wanted = function and (predicate in self._called or is_tried_first(function))
        return function if wanted else None

    def for_guard(self, goals: Goals, inputs: list[str], outputs: list[str]) -> Function | None:
        """A guard as a function from the variables that have values to those that it sets."""
        args = tuple([Named(0, 0, name) for name in inputs + outputs])
        clause = Clause(args, goals, Source("guard", ""), None)
        guard = Predicate("guard", len(args), Origin.PROGRAM, [clause])
        positions = tuple(range(len(inputs) + 1, len(args) + 1))
        return self._unfold(guard, positions) if _is_pure(guard) else None

    def _unfold(self, predicate: Predicate, outputs: tuple[int, ...]) -> Function | None:
        try:
            return Unfolding(predicate, outputs, self._found, self._inlinable).function()
        except NotAFunction:
            return None


def is_tried_first(function: Function) -> bool:
    """Facts, and a clause that only computes, are as quick as they stand."""
    clauses = function.predicate.clauses
    return bool(function.callees) or (len(clauses) > 1 and any(each.body for each in clauses))


def _is_pure(predicate: Predicate) -> bool:
    """Whether it only unifies, computes and calls other clauses, and is of a size to unfold."""
    clauses = predicate.clauses
    if predicate.origin is Origin.CLOSURE or len(clauses) > _CLAUSES or predicate.arity > _ARITY:
        return False
    trees = [pattern for clause in clauses for pattern in clause.args]
    for goal in subgoals(*_goals(predicate)):
        if isinstance(goal, Call):
            callee = goal.callee
            if not isinstance(callee, Predicate) and callee.function not in BUILT_IN_FUNCTIONS:
                return False
        elif not isinstance(goal, Logical | Cut):
            return False
        trees += terms(goal)
    return all(map(is_small, trees))


def _goals(predicate: Predicate) -> Goals:
    return tuple([goal for clause in predicate.clauses for goal in clause.body])


def _callees(goals: Goals) -> set[Predicate]:
    calls = [goal for goal in subgoals(*goals) if isinstance(goal, Call)]
    return {goal.callee for goal in calls if isinstance(goal.callee, Predicate)}


def _callees_first(callees: dict[Predicate, set[Predicate]]) -> Iterator[Predicate]:
    """Those that reach an impure predicate, or recursion through another, are left out."""
    order = TopologicalSorter({each: called - {each} for each, called in callees.items()})
    with suppress(CycleError):  # it still gives all that does not depend on a cycle
        order.prepare()
    while ready := [each for each in order.get_ready() if each in callees]:
        yield from ready
        order.done(*ready)


def _guesses(arity: int) -> list[tuple[int, ...]]:
    """The last few arguments, as is the custom; or any one; or none."""
    suffixes = [tuple(range(first, arity + 1)) for first in range(2, arity + 1)]
    return [*suffixes, *[(position,) for position in range(arity - 1, 0, -1)], ()]


def _equalities(function: Function) -> int:
    """An output that is taken for an input has to be compared, so the best guess has the fewest."""
    steps = substeps(function.steps)
    return sum(isinstance(step, Check) and isinstance(step.goal, Unify) for step in steps)
