"""A copy of what is permanent in a solver, on which sets of its labelled goals can be tried.

Deleting goals and adding them again would answer the same questions in place, but would leave the
store in another order and with other variables.
"""

from __future__ import annotations

from collections.abc import Hashable, Set
from functools import partial
from typing import NamedTuple

from .causes import Action, Cause, Equation, Firing, Goal
from .constraint import Constraint
from .engine import Engine
from .errors import RunError
from .firing_limit import FiringLimit
from .history import erase, recollected
from .replay import ReplayEngine
from .retraction import Retraction, Step
from .store import BaseStore
from .unify import unify
from .values import Value, Variable


class _Trial(NamedTuple):
    """A step of the original, as a goal of the copy. It takes part if all its labels do."""

    action: Action
    terms: tuple[Value, ...]
    labels: tuple[Hashable, ...] = ()
    reads: bool = False


class Sandbox:
    """The copy is the original as a deletion of every label would leave it, before the repair."""

    def __init__(self, original: Engine) -> None:
        source = original.store
        store = self._store = source.handler.store(source.handler)
        store.now, store.first_label = source.now, source.first_label
        store.host, store.database = source.host, source.database
        store.observers = [each for each in source.observers if isinstance(each, FiringLimit)]
        self._engine = ReplayEngine(store)
        self._copies: dict[int, Value] = {}
        self._constraints: dict[Constraint, Constraint] = {}
        self._running: list[int] = []  # trials, by position, which is also their label here

        goals = original.labelled_goals()
        retraction = Retraction(goals, for_real=False)
        self._undone = retraction.undone
        waiting = {step: flag for step, flag in original.waiting().items() if self._stays(step)}
        steps = waiting | retraction.steps() | dict.fromkeys(goals, True)
        self._copy_store(source)
        self._trials = [self._trial(step, steps[step]) for step in sorted(steps, key=_seniority)]
        self._erase_undone_history()

    def is_consistent(self, labels: Set[Hashable]) -> bool:
        """Whether the goals within these labels hold, added in their original order."""
        wanted = [n for n, trial in enumerate(self._trials) if labels >= set(trial.labels)]
        shared = 0
        while shared < min(len(wanted), len(self._running)):
            if wanted[shared] != self._running[shared]:
                break
            shared += 1
        self._rewind(shared)
        pending = wanted[shared:]
        while pending:  # one that raises may only lack a value that a later one gives
            raised = [n for n in pending if self._engine.conflict is None and not self._run(n)]
            pending = raised if len(raised) < len(pending) else []
        return self._engine.conflict is None

    def close(self) -> None:
        """Take back what the trials had the host do."""
        self._rewind(0)

    def _rewind(self, length: int) -> None:
        if len(self._running) > length:
            self._engine.delete(self._running[length:])
            del self._running[length:]

    def _run(self, position: int) -> bool:
        action, terms, _, reads = self._trials[position]
        try:
            self._engine.add(Goal(action, terms, (position,), reads, ""))
        except RunError:
            return False
        self._running.append(position)
        return True

    def _stays(self, step: Step) -> bool:
        return (step.cause if isinstance(step, Constraint) else step) not in self._undone

    def _copy_store(self, source: BaseStore) -> None:
        for kind in source.kinds:
            for _, constraint in sorted(kind.items()):
                if self._stays(constraint):
                    self._constraint(constraint).insert(self._store)
        self._store.commit()

    def _erase_undone_history(self) -> None:
        for cause in self._undone:
            if type(cause) is Firing and all(head in self._constraints for head in cause.heads):
                erase(cause.rule, tuple(self._constraints[head] for head in cause.heads))

    def _trial(self, step: Step, restored: bool) -> _Trial:
        if isinstance(step, Goal):
            terms = tuple([self._term(term) for term in step.terms])
            return _Trial(step.action, terms, step.labels, step.reads)
        if isinstance(step, Equation):
            return _Trial(unify, (self._term(step.left), self._term(step.right)))
        return _Trial(partial(_activate, self._constraint(step), restored), ())

    def _constraint(self, original: Constraint) -> Constraint:
        """It keeps its number, by which the propagation history knows it."""
        if original not in self._constraints:
            make: Action = type(original)
            copy = make(self._store, *[self._term(term) for term in original.arguments()], None)
            assert copy is not None
            copy.id = original.id
            copy.history = dict(original.history or recollected(original))
            self._constraints[original] = copy
        return self._constraints[original]

    def _term(self, term: Value) -> Value:
        if id(term) in self._copies:
            return self._copies[id(term)]
        if type(term) is tuple:
            compound = self._copies[id(term)] = tuple([self._term(part) for part in term])
            return compound
        if type(term) is not Variable:
            return term
        variable = self._copies[id(term)] = Variable(self._store)
        variable.age = term.age
        if term.ref is not None and term.cause not in self._undone:
            variable.ref = self._term(term.ref)
        return variable


def _activate(
    constraint: Constraint, restored: bool, s: BaseStore, cause: Cause | None
) -> Constraint | None:
    if restored:
        return constraint.reactivate(s)
    return constraint if constraint.stored else None


def _seniority(step: Step) -> tuple[int, int]:
    if isinstance(step, Goal):
        return step.age, step.number
    return step.age if isinstance(step, Equation) else step.id, 0
