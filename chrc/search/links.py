"""All that search knows of the runtime's insides: the links between causes, which it only reads.

A native solver has its own copy of the runtime's classes, so objects are told apart by their
attributes: a variable has a `ref`, a goal has `labels`, and an equation has an `owner`.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, NamedTuple, TypeAlias, TypeVar

from chrc_runtime import ChrError

from .trail import Assignment
from .variables import Solver, Variable

Cause: TypeAlias = Any
T = TypeVar("T")


class Binding(NamedTuple):
    """A search variable got a constant. `alone` if the cause had no other effect."""

    variable: Variable
    cause: Cause
    alone: bool


class Links:
    def __init__(self, solver: Solver, variables: Iterable[Variable]) -> None:
        self._engine = solver._engine
        self._variables = {variable.handle._variable: variable for variable in variables}

    def goals(self, label: Hashable) -> list[Cause]:
        """The goals that carry a label now. One that is added again is another goal."""
        return list(self._engine._goals.get(label, ()))

    def refuse_if_searched(self) -> None:
        """A second search would take the assignments of the first for part of the problem."""
        if Assignment in map(type, self._engine._goals):
            raise ChrError("an iterator from solutions() is open on this solver: close it first")

    def conflict(self) -> list[Cause]:
        """The causes whose bodies failed. They are rolled back, but keep their premises."""
        return list(self._engine.conflict)

    def bindings(self, goal: Cause) -> Iterator[Binding]:
        """What the newest goal has bound directly. A binding through an alias goes unnoticed."""
        causes = [goal]
        reached = {goal}
        for cause in causes:
            for effect in cause.effects():
                variable = self._variables.get(effect)
                if variable is not None and _is_constant(effect.ref):
                    yield Binding(variable, cause, not cause.further_effects)
            for dependent in cause.dependents:
                if dependent not in reached:
                    reached.add(dependent)
                    causes.append(dependent)


def trace(
    causes: Iterable[Cause], stand_in: Callable[[Cause], T | None]
) -> tuple[list[T], set[Hashable]]:
    """Follow causes back, as far as those for whose one binding there is a `stand_in`.

    Returns the stand-ins, and the labels of the other goals that were reached.
    """
    cut: dict[T, None] = {}
    labels: set[Hashable] = set()
    pending = list(causes)
    reached = set(pending)
    while pending:
        cause = pending.pop()
        if hasattr(cause, "labels"):
            if (found := stand_in(cause)) is not None:
                cut[found] = None
                continue
            labels.update(cause.labels)
        for premise in cause.premises():
            if premise not in reached:
                found = stand_in(premise)
                if found is not None and _uses_effect(cause, premise):
                    cut[found] = None
                else:
                    reached.add(premise)
                    pending.append(premise)
    return list(cut), labels


def _uses_effect(cause: Cause, premise: Cause) -> bool:
    """Whether a link is for what the premise did, and not for an equation that it asked for."""
    if hasattr(cause, "owner") and (cause.owner is premise or type(cause.left) is tuple):
        return False
    return getattr(premise, "owner", None) is not cause


def _is_constant(term: Any) -> bool:
    return term is not None and type(term) is not tuple and not hasattr(term, "ref")
