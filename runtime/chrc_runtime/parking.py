"""Steps of a repair that raised, and wait for a change that may let them through."""

from __future__ import annotations

from typing import Any, ClassVar

from .causes import Equation, Goal
from .constraint import DONE, Constraint
from .errors import InstantiationError
from .retraction import Step
from .values import Clock, Value
from .walk import open_variables


class Parking:
    """A step that lacked the value of one of its own variables waits for those to change.

    Any other, which may have met the trouble in a partner, is tried again after every change.
    """

    def __init__(self) -> None:
        self.steps: dict[Step, bool] = {}  # the values are as in Retraction
        self._ready: dict[Step, None] = {}
        self._restless: dict[Step, None] = {}
        self._sentinels: dict[Step, _Sentinel] = {}

    def park(self, step: Step, restored: bool, error: Exception, clock: Clock) -> None:
        self.release(step)
        self.steps[step] = restored
        terms = _terms(step)
        needed = open_variables(error.culprit) if isinstance(error, InstantiationError) else []
        if needed and set(needed) <= set(open_variables(terms)):
            self._sentinels[step] = _Sentinel(step, terms, self._ready, clock)
        else:
            self._restless[step] = None

    def release(self, step: Step) -> None:
        if self.steps.pop(step, None) is not None:
            self._ready.pop(step, None)
            self._restless.pop(step, None)
            if sentinel := self._sentinels.pop(step, None):
                sentinel.detach()

    def note_change(self) -> None:
        self._ready.update(self._restless)

    def take_ready(self) -> dict[Step, bool]:
        ready = {step: self.steps[step] for step in self._ready if step in self.steps}
        self._ready.clear()
        return ready


def _terms(step: Step) -> Value:
    if isinstance(step, Equation):
        return ("terms", step.left, step.right)
    return ("terms", *(step.terms if isinstance(step, Goal) else step.arguments()))


class _Sentinel(Constraint):
    """Hangs on a step's variables as a constraint would, to hear when one is bound or cut."""

    __slots__ = ("_ready", "_step", "_terms")

    kind: ClassVar = -1

    def __init__(self, step: Step, terms: Value, ready: dict[Step, None], clock: Clock) -> None:
        self.id = clock.now = clock.now + 1
        self.stored = True
        self.cause = None
        self._step = step
        self._terms = terms
        self._ready = ready
        self.watch()

    def watch(self) -> None:
        self.watched = []
        self.attach(self._terms)

    def rekey(self, s: Any) -> None:
        self._ready[self._step] = None

    def activate(self, s: Any) -> Constraint:
        return DONE
