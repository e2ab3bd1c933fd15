"""Running code that can leave a choice.

Such code does not come back to its caller to go on. The caller pushes the rest of its work, a
function and the values that it needs, on `continuation`, and a loop here runs what is pushed. A
choice keeps the continuation as it was, so that backtracking can run it again. Code that leaves
no choice uses none of this, and is plain calls.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Final, TypeAlias

from .causes import Cause, Failure
from .constraint import DONE, Constraint
from .errors import RunError
from .machine import NATIVE, poll
from .observer import Observer
from .trail import Mark, Trail

Part: TypeAlias = Callable[[Any, Any], Constraint]
"""Takes the store and its frame of values. Like an occurrence, it returns a tail call or DONE."""

Continuation: TypeAlias = Any  # None, or (part, frame, continuation)

_TICKS_PER_POLL: Final = 4096


class Catcher:
    """A frame that takes the errors of whatever is pushed on top of it."""

    def catch(self, s: Any, error: RunError | ZeroDivisionError) -> bool:
        raise NotImplementedError


class Chooser(Trail):
    def __init__(self, kinds: int) -> None:
        super().__init__(kinds)
        self.continuation: Continuation = None
        self.observers: list[Observer] = []
        self._ticks = 0

    def tick(self) -> None:
        """Native code calls this in loops and recursion, to notice Ctrl-C and a full stack."""
        self._ticks += 1
        if self._ticks == _TICKS_PER_POLL:
            self._ticks = 0
            poll()

    def call(self, constraint: Constraint) -> None:
        """Activate a constraint, and then each tail call in turn."""
        if NATIVE:
            self.tick()
        while constraint is not DONE:
            if NATIVE:
                self.tick()
            constraint = constraint.activate(self)

    def then(self, part: Part, frame: object) -> None:
        """Have `part` run after what is about to be called."""
        self.continuation = (part, frame, self.continuation)

    def after_waking(self, part: Part, frame: object) -> Constraint:
        if not self.woken:
            return part(self, frame)
        self.continuation = (part, frame, self.continuation)
        return DONE

    def choice(self, alternative: Part, frame: object, cause: Cause | None) -> Mark:
        """Have `alternative` run in place of what follows, should that fail."""
        mark = Mark(self, cause)
        mark.resume = (alternative, frame, self.continuation)
        return mark

    def cut(self, barrier: int) -> None:
        """Drop the choices made since there were `barrier` marks."""
        if len(self.marks) > barrier:
            self.release(self.marks[barrier])

    def run_body(self, active: Constraint, body: Part, frame: object) -> None:
        """Run a body from inside the partner loops of `active`.

        Backtracking into the body finds those loops gone. It starts the activation again
        instead, and the history keeps that from repeating a firing.
        """
        outer = self.continuation
        stop: Continuation = (_activate, active, outer)  # as a plain tuple, mypyc would copy it
        self.continuation = (body, frame, stop)
        self._run_until(stop)
        self.continuation = outer

    def once(self, part: Part, frame: object, cause: Cause | None) -> bool:
        """Find the first solution of a condition, or undo all that it did."""
        outer = self.continuation
        try:
            with Mark(self, cause) as attempt:
                self.continuation = (part, frame, None)
                self.search(len(self.marks))
        finally:
            self.continuation = outer
        return attempt.held

    def first(self, part: Part, frame: object) -> None:
        """Find the first solution of a condition that has no else."""
        self._commit_to((part, frame, None))

    def wake_once(self) -> None:
        """Run the woken constraints inside a condition, which is about to commit."""
        if self.woken:
            self._commit_to(None)

    def _commit_to(self, continuation: Continuation) -> None:
        outer, barrier = self.continuation, len(self.marks)
        self.continuation = continuation
        try:
            self.search(barrier)
        finally:
            self.continuation = outer
        self.cut(barrier)

    def search(self, barrier: int) -> None:
        """Run the continuation to its end, backtracking to the choices above `barrier`."""
        while True:
            try:
                self._run_until(None)
                return
            except Failure as failure:
                if len(self.marks) <= barrier:
                    raise
                self.retry(failure)
            except (RunError, ZeroDivisionError) as error:
                if not self._catch(error):
                    raise

    def retry(self, failure: Failure) -> None:
        choice = self.marks[-1]
        self.backtrack(choice, failure.args)
        self.continuation = choice.resume
        if self.observers:
            for observer in self.observers:
                observer.backtracked()

    def _run_until(self, stop: Continuation) -> None:
        while True:
            while self.woken:
                self.continuation = (_activate, self.woken.pop(), self.continuation)
            if self.continuation is stop:
                return
            part, frame, self.continuation = self.continuation
            if NATIVE:
                self.tick()
            constraint = part(self, frame)
            if constraint is not DONE:
                self.call(constraint)

    def _catch(self, error: RunError | ZeroDivisionError) -> bool:
        while self.continuation is not None:
            _, frame, self.continuation = self.continuation
            if isinstance(frame, Catcher) and frame.catch(self, error):
                return True
        return False


def _activate(s: Chooser, constraint: Constraint) -> Constraint:
    return constraint if constraint.stored else DONE
