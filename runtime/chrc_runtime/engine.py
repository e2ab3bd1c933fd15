"""Runs goals and repairs as steps, each of which happens in full or not at all."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Hashable, Iterable
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Final

from .blame import blamed, note_place
from .causes import Cause, Equation, Failure, Goal
from .constraint import DONE, Constraint
from .errors import ChrError, LimitError, RunError
from .headroom import Headroom
from .observer import Observer
from .parking import Parking
from .retraction import Retraction, Step
from .store import BaseStore
from .trail import Journal
from .unify import unify
from .values import Value, Variable

if TYPE_CHECKING:
    from .watch import Watch

_RECENT_GOALS: Final = 4096  # that can be deleted by rolling back


class Engine:
    """The solver is inconsistent exactly while the first step of the agenda is one that failed."""

    def __init__(self, store: BaseStore) -> None:
        self.store = store
        self.conflict: list[Cause] | None = None
        self.rolled_back: dict[Variable, tuple[Value, Cause | None]] = {}  # by the conflict
        self.agenda: OrderedDict[Step, bool] = OrderedDict()  # the values are as in Retraction
        self.busy = False  # in the middle of a step, where the host may look but not touch
        self.watches: list[Watch] = []
        self._added = 0
        self._headroom = Headroom()
        self._parking = Parking()
        self._recent: OrderedDict[Goal, Journal] = OrderedDict()  # the latest steps, in order
        self._goals: dict[Hashable, dict[Goal, None]] = {}
        self._update_recording()

    def observe(self, observer: Observer) -> None:
        self.store.observers.append(observer)
        self._update_recording()

    def stop_observing(self, observer: Observer) -> None:
        self.store.observers.remove(observer)
        self._update_recording()

    def labels(self) -> list[Hashable]:
        """Those in use, oldest first."""
        return list(self._goals)

    def labelled_goals(self) -> dict[Goal, None]:
        return {goal: None for goals in self._goals.values() for goal in goals}

    def waiting(self) -> dict[Step, bool]:
        """The steps that have yet to succeed."""
        return {**self._parking.steps, **self.agenda}

    def add(self, goal: Goal) -> None:
        if self.agenda or self.busy:
            self.settle()
        goal.age = self.store.now
        goal.number = self._added = self._added + 1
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
        if self._parking.steps:
            self.settle()

    def delete(self, labels: Iterable[Hashable]) -> None:
        self.refuse_if_busy()
        goals = {goal: None for label in labels for goal in self._goals.get(label, ())}
        if goals:
            self._withdraw(goals)
        refusal = self._undo_host_actions()
        self.settle()
        if refusal is not None:
            raise refusal

    def settle(self) -> None:
        """Work off the agenda, as far as it goes. A step that raises is parked."""
        self.refuse_if_busy()
        errors: dict[Step, Exception] = {}
        while self.conflict is None and (self.agenda or self._unpark()):
            step, restored = next(iter(self.agenda.items()))
            try:
                self._perform(step, restored)
            except Exception as error:
                if step not in self._parking.steps:
                    errors[step] = error
                self._parking.park(step, restored, error, self.store)
                self.conflict = None
                del self.agenda[step]
        for step, first in errors.items():
            if step in self._parking.steps:  # else a later step of the same repair has cured it
                raise first

    def first_solution(self, goal: Goal) -> bool:
        """Start on a goal that will not be kept. `next_solution` goes on; `abandon` ends it."""
        self.settle()
        if self.conflict is not None:
            return False
        self._announce(goal)
        self.store.boundary = self.store.now
        self.busy = True
        self.store.continuation = (_start, (goal, True), None)
        return self._next_solution(None)

    def next_solution(self) -> bool:
        self._announce(None)
        return bool(self.store.marks) and self._next_solution(Failure(None))

    def _next_solution(self, failure: Failure | None) -> bool:
        try:
            if failure is not None:
                self.store.retry(failure)
            self._headroom.run(self.store.search, "answers")
        except Failure:
            return False
        except BaseException as raised:
            error = self._abort(raised)
        else:
            return True
        raise error

    def abandon(self) -> None:
        if self.busy:
            raised = self._abort(Failure(None))
            if not isinstance(raised, Failure):
                raise raised

    def refuse_if_busy(self) -> None:
        if self.busy:
            raise ChrError(
                "the solver is in the middle of a goal: it cannot be changed from a host function,"
                " or while answers() is being read"
            )

    def _unpark(self) -> bool:
        self.agenda.update(self._parking.take_ready())
        return bool(self.agenda)

    def _announce(self, step: Step | None) -> None:
        for observer in self.store.observers:
            observer.began(step)

    def _touch(self, journal: Journal) -> None:
        for watch in self.watches:
            watch.touch(journal[0].values())
            watch.touch(journal[1])

    def _perform(self, step: Step, restored: bool) -> None:
        store = self.store
        if store.observers:
            self._announce(step)
        store.boundary = store.now
        store.continuation = (_start, (step, restored), None)
        try:
            error = self._attempt(step)
        finally:
            if self.busy:  # Ctrl-C struck while another exception was being dealt with
                store.recover()
                self.busy = False
        if error is not None:
            for observer in store.observers:
                observer.aborted(error)
        if isinstance(error, Failure):
            self.conflict = [cause for cause in error.args if cause is not None]
        elif error is not None:
            raise error

    def _attempt(self, step: Step) -> BaseException | None:
        store = self.store
        try:
            self.busy = True
            self._headroom.run(store.search, _sort(step))
            store.cut(0)
            self._remember(step, store.journal())
            if self.watches:
                self._touch(store.journal())
            store.commit()
            del self.agenda[step]
            self.busy = False
        except BaseException as raised:
            if isinstance(step, Goal):
                self._recent.pop(step, None)
            return self._abort(raised)
        self._committed(step)
        return None

    def _committed(self, step: Step) -> None:
        if self._parking.steps:
            self._parking.release(step)
            self._parking.note_change()
        if type(step) is Equation:
            step.unlink()

    def _remember(self, step: Step, journal: Journal) -> None:
        if isinstance(step, Goal) and step.labels:
            self._recent[step] = journal
            if len(self._recent) > _RECENT_GOALS:
                self._recent.popitem(last=False)
        elif self._recent:
            self._recent.clear()

    def _abort(self, raised: BaseException) -> BaseException:
        """Undo the step in which this was raised. Returns what to report."""
        store = self.store
        try:
            if isinstance(raised, Failure):
                if store.records_permanent:
                    self.rolled_back = _bindings_made(store)
                store.roll_back()
            elif raised is store.host_error:
                store.roll_back()
                note_place(raised)
            elif isinstance(raised, LimitError):
                raised = raised.with_traceback(None)
                store.roll_back()
            elif isinstance(raised, RunError | ZeroDivisionError):
                raised = blamed(raised)
                store.roll_back()
            elif isinstance(raised, RecursionError):
                raised = blamed(raised)
                store.recover()
            else:
                store.recover()
                note_place(raised)
        except BaseException:
            store.recover()
            raise
        finally:
            store.host_error = store.continuation = None
            self.busy = False
        refusal = self._undo_host_actions()
        return refusal if refusal is not None and isinstance(raised, Failure) else raised

    def _undo_host_actions(self) -> Exception | None:
        """Returns the first error. The actions after it are undone all the same."""
        refusal = None
        while self.store.owed:
            try:
                self.busy = True
                self.store.owed.pop().undo()
            except Exception as error:
                refusal = refusal or error
            finally:
                self.busy = False
        return refusal

    def _register(self, goal: Goal) -> None:
        if goal.labels and self.store.first_label < 0:
            self.store.first_label = self.store.now
        for label in goal.labels:
            self._goals.setdefault(label, {})[goal] = None
            self.store.labelled = self.store.recording = True

    def _forget(self, goal: Goal) -> None:
        self._cancel(goal)
        for label in goal.labels:
            goals = self._goals.get(label, {})
            goals.pop(goal, None)
            if not goals:
                self._goals.pop(label, None)
        if not self._goals:
            self._update_recording()

    def _update_recording(self) -> None:
        store = self.store
        store.recording = store.records_permanent or bool(self._goals)
        store.labelled = store.recording or bool(store.observers)

    def _cancel(self, step: Step) -> None:
        self.agenda.pop(step, None)
        self._parking.release(step)

    def _withdraw(self, goals: dict[Goal, None]) -> None:
        """Once begun it is finished, even if Ctrl-C strikes."""
        if self._can_rewind(goals):
            withdraw = partial(self._rewind, goals)
        else:
            self._recent.clear()
            withdraw = partial(self._retract, goals, Retraction(goals))
        try:
            withdraw()
        except BaseException:
            self.store.recover()
            withdraw()
            raise

    def _can_rewind(self, goals: dict[Goal, None]) -> bool:
        """Whether these are the newest goals, as in a search, or have not run at all."""
        done = [goal for goal in goals if goal not in self.agenda]
        newest = list(islice(reversed(self._recent), len(done)))
        return len(newest) == len(done) and goals.keys() >= set(newest)

    def _rewind(self, goals: dict[Goal, None]) -> None:
        """Pop the trail. What it uncovers was a finished state, so there is nothing to repair."""
        remaining = len([goal for goal in goals if goal in self._recent])
        while remaining:
            goal = next(reversed(self._recent))
            if goal in goals:
                remaining -= 1
            else:
                self.agenda[goal] = True
                self.agenda.move_to_end(goal, last=False)
            journal = self._recent[goal]
            if self.watches:
                self._touch(journal)
            if self.store.observers:
                self._announce_retraction(journal[2])
            self.store.reopen(journal)
            del self._recent[goal]
            self.store.roll_back()
        self._conclude(goals)

    def _retract(self, goals: dict[Goal, None], retraction: Retraction) -> None:
        for watch in self.watches:
            watch.touch(retraction.outdone)
            for undone in retraction.undone:
                watch.touch(undone.effects())
        if self.store.observers:
            self._announce_retraction(retraction.undone)
        retraction.apply(self.store)
        for watch in self.watches:
            watch.touch(retraction.changes)
        if self.agenda or self._parking.steps:
            for constraint in retraction.dead:
                self._cancel(constraint)
            for cause in retraction.undone:
                if type(cause) is Equation:
                    self._cancel(cause)
        for step, restored in reversed(retraction.steps().items()):
            self.agenda[step] = restored and not (isinstance(step, Constraint) and step.stored)
            self.agenda.move_to_end(step, last=False)
        self._conclude(goals)

    def _announce_retraction(self, causes: Iterable[Cause]) -> None:
        for observer in self.store.observers:
            observer.retracting(causes)

    def _conclude(self, goals: dict[Goal, None]) -> None:
        for goal in goals:
            self._forget(goal)
        self._parking.note_change()
        self.conflict = None


def _sort(step: Step) -> str:
    """Steps of one sort are expected to take about as long as each other."""
    if isinstance(step, Goal):
        return "text" if step.in_text else step.name
    return "repair"


def _bindings_made(s: BaseStore) -> dict[Variable, tuple[Value, Cause | None]]:
    return {each: (each.ref, each.cause) for each in s.changes if isinstance(each, Variable)}


def _start(s: BaseStore, frame: tuple[Step, bool]) -> Constraint:
    step, restored = frame
    if isinstance(step, Goal):
        kept = bool(step.labels) or s.records_permanent
        if not kept and not (step.reads and s.recording):
            return step.action(s, *step.terms, None) or DONE
        step.noted, step.dependents = [], {}
        step.forget_effects()
        step.labelled = kept
        s.recorded.append(step)
        return step.action(s, *step.terms, step) or DONE
    if isinstance(step, Equation):
        unify(s, step.left, step.right, step.owner)
        return DONE
    if restored:
        return step.reactivate(s)
    return step if step.stored else DONE
