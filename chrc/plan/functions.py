"""Finds the predicates that can run as functions from some of their arguments to the others.

Such a function makes no logical variable, opens no scope and leaves no choice. No mode is declared,
so its outputs are a guess. A call that does not fit the guess is left to the clauses.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from typing import Final

from ..check.goals import Call, Cut, Logical, subgoals, terms
from ..check.predicates import Origin, Predicate
from .paths import NotAFunction, is_small
from .steps import Check, Function, Split, substeps
from .unfolding import Unfolding

_CLAUSES: Final = 12
_ARITY: Final = 10


def plan_functions(predicates: Iterable[Predicate]) -> dict[Predicate, Function]:
    callees = {each: _callees(each) for each in predicates if _is_pure(each)}
    functions: dict[Predicate, Function] = {}
    inlinable: set[Predicate] = set()
    for predicate in _callees_first(callees):
        found = []
        for outputs in _guesses(predicate.arity):
            with suppress(NotAFunction):
                found.append(Unfolding(predicate, outputs, functions, inlinable).function())
        if found:
            functions[predicate] = min(found, key=_tests)
        if predicate not in callees[predicate]:
            inlinable.add(predicate)
    called = {callee for function in functions.values() for callee in function.callees}
    return {each: f for each, f in functions.items() if each in called or is_tried_first(f)}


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
    for goal in subgoals(*[goal for clause in clauses for goal in clause.body]):
        if not isinstance(goal, Logical | Cut) and not (
            isinstance(goal, Call) and isinstance(goal.callee, Predicate)
        ):
            return False
        trees += terms(goal)
    return all(map(is_small, trees))


def _callees(predicate: Predicate) -> set[Predicate]:
    goals = subgoals(*[goal for clause in predicate.clauses for goal in clause.body])
    return {g.callee for g in goals if isinstance(g, Call) and isinstance(g.callee, Predicate)}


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


def _tests(function: Function) -> int:
    """An output that is taken for an input has to be tested, so the best guess has the fewest."""
    return sum(isinstance(step, Check | Split) for step in substeps(function.steps))
