"""Tells an application how the store has changed, at a cost in proportion to the change."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from .constraint import Constraint
from .convert import Decoder
from .store import BaseStore
from .terms import Term
from .values import Variable
from .walk import open_variables

Callback = Callable[[list[Term], list[Term]], object]


class _Shown(NamedTuple):
    term: Term
    variables: set[Variable]


class Watch:
    """Keeps each constraint as the callback last saw it: a binding changes how one reads."""

    def __init__(self, store: BaseStore, callback: Callback) -> None:
        self._store = store
        self._callback = callback
        self._shown: dict[Constraint, _Shown] = {}
        self._holders: dict[Variable, set[Constraint]] = {}
        self._suspects: set[Constraint] = set()
        decoder = Decoder(store)
        for kind in store.kinds:
            for constraint in kind.values():
                self._show(constraint, decoder)

    def touch(self, changes: Iterable[object]) -> None:
        """These are about to be done or undone. Only constraints and variables matter."""
        for change in changes:
            if isinstance(change, Constraint):
                self._suspects.add(change)
            elif isinstance(change, Variable):
                self._suspects.update(self._holders.get(change, ()))

    def report(self) -> None:
        suspects = sorted(self._suspects, key=lambda constraint: (constraint.kind, constraint.id))
        decoder = Decoder(self._store)
        before = Counter(self._hide(each) for each in suspects if each in self._shown)
        after = Counter(self._show(each, decoder) for each in suspects if each.stored)
        self._suspects.clear()
        if before != after:
            self._callback([*(after - before).elements()], [*(before - after).elements()])

    def _show(self, constraint: Constraint, decoder: Decoder) -> Term:
        arguments = constraint.arguments()
        term = Term(constraint.name, *[decoder.decode(argument) for argument in arguments])
        variables = set(open_variables((constraint.name, *arguments)))
        self._shown[constraint] = _Shown(term, variables)
        for variable in variables:
            self._holders.setdefault(variable, set()).add(constraint)
        return term

    def _hide(self, constraint: Constraint) -> Term:
        term, variables = self._shown.pop(constraint)
        for variable in variables:
            self._holders[variable].remove(constraint)
            if not self._holders[variable]:
                del self._holders[variable]
        return term
