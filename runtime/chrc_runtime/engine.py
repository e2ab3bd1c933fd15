"""Runs goals and repairs as steps, each of which happens in full or not at all."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from .blame import blamed
from .causes import Action, Cause, Equation, Failure, Goal
from .errors import RunError
from .retraction import Retraction, Step
from .store import BaseStore
from .unify import unify


class Parked(NamedTuple):
    restored: bool
    version: int


class Engine:
    """The solver is inconsistent exactly while the first step of the agenda is one that failed."""

    def __init__(self, store: BaseStore) -> None:
        self.store = store
        self.conflict: list[Cause] | None = None
        self.agenda: OrderedDict[Step, bool] = OrderedDict()  # the values are as in Retraction
        self._parked: dict[Step, Parked] = {}  # repairs that raised
        self._goals: dict[Hashable, dict[Goal, None]] = {}
        self._version = 0  # counts changes, after each of which a parked step may work

    def add(self, action: Action, labels: tuple[Hashable, ...], reads: bool) -> None:
        if self.agenda:
            self.settle()
        goal = Goal(action, labels, reads, self.store.now)
        waits = self.conflict is not None
        try:
            self._register(goal)
            self.agenda[goal] = True
            if not waits:
                self._perform(goal, True)
        except BaseException:
            if goal in self.agenda or not goal.labelled:
                self._forget(goal)
                if not waits:
                    self.conflict = None
            raise
        if self._parked:
            self.settle()

    def delete(self, labels: Iterable[Hashable]) -> None:
        goals = {goal: None for label in labels for goal in self._goals.get(label, ())}
        if goals:
            retraction = Retraction(goals)
            try:
                self._retract(goals, retraction)
            except BaseException:
                self.store.recover()
                self._retract(goals, retraction)
                raise
        self.settle()

    def settle(self) -> None:
        """Work off the agenda, as far as it goes. A step that raises is parked."""
        errors: dict[Step, Exception] = {}
        while self.conflict is None and (self.agenda or self._unpark()):
            step, restored = next(iter(self.agenda.items()))
            try:
                self._perform(step, restored)
            except Exception as error:
                if step not in self._parked:
                    errors[step] = error
                self._parked[step] = Parked(restored, self._version)
                del self.agenda[step]
        for step, first in errors.items():
            if step in self._parked:  # else a later step of the same repair has cured it
                raise first

    def _unpark(self) -> bool:
        for step, parked in self._parked.items():
            if parked.version != self._version:
                self.agenda[step] = parked.restored
        return bool(self.agenda)

    def _perform(self, step: Step, restored: bool) -> None:
        store = self.store
        store.boundary = store.now
        orderly = False
        try:
            try:
                self._run(step, restored)
            except Failure as failure:
                store.roll_back()
                self.conflict = failure.premises
                return
            except (RunError, ZeroDivisionError) as raised:
                error = blamed(raised)
                store.roll_back()
                orderly = True
            else:
                self._version += 1
                store.commit()
                del self.agenda[step]
                self._parked.pop(step, None)
                if type(step) is Equation:
                    step.unlink()
                return
            raise error
        except BaseException:
            if not orderly:
                store.recover()
            raise

    def _run(self, step: Step, restored: bool) -> None:
        store = self.store
        if isinstance(step, Goal):
            if step.labels or (step.reads and store.labelled):
                step.premises, step.dependents, step.effects = [], {}, []
                step.labelled = bool(step.labels)
                store.recorded.append(step)
                step.action(store, step)
            else:
                step.action(store, None)
        elif isinstance(step, Equation):
            unify(store, step.left, step.right, step.owner)
        elif restored:
            store.call(step.reactivate(store))
        elif step.stored:
            store.call(step)

    def _register(self, goal: Goal) -> None:
        for label in goal.labels:
            self._goals.setdefault(label, {})[goal] = None
            self.store.labelled = True

    def _forget(self, goal: Goal) -> None:
        self._cancel(goal)
        for label in goal.labels:
            goals = self._goals.get(label, {})
            goals.pop(goal, None)
            if not goals:
                self._goals.pop(label, None)
        self.store.labelled = bool(self._goals)

    def _cancel(self, step: Step) -> None:
        self.agenda.pop(step, None)
        self._parked.pop(step, None)

    def _retract(self, goals: dict[Goal, None], retraction: Retraction) -> None:
        retraction.apply(self.store)
        if self.agenda or self._parked:
            for constraint in retraction.dead:
                self._cancel(constraint)
            for cause in retraction.undone:
                if type(cause) is Equation:
                    self._cancel(cause)
        for goal in goals:
            self._forget(goal)
        for step, restored in reversed(retraction.steps.items()):
            self.agenda[step] = restored
            self.agenda.move_to_end(step, last=False)
        self._version += 1
        self.conflict = None
