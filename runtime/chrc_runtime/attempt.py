"""The condition of an if-then-else in a body, where it binds variables or adds constraints."""

from __future__ import annotations

from types import TracebackType

from .causes import Cause, Equation, Failure
from .trail import Trail


class Attempt:
    """A block whose failure is rolled back and leaves `held` false.

    Either way the branch taken depends on what the block found, so that joins the premises of
    `cause`, the firing whose body it is.
    """

    def __init__(self, s: Trail, cause: Cause | None) -> None:
        self._trail = s
        self._cause = cause
        self._premises = 0 if cause is None else len(cause.premises)
        self._mark = s.mark()
        self.held = False

    def __enter__(self) -> Attempt:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> bool:
        if error is not None and not isinstance(error, Failure):
            return False
        inside = self._trail.recorded[self._mark.recorded :]
        if error is None:
            self.held = True
            self._trail.release(self._mark)
        else:
            self._trail.backtrack(self._mark)
        if self._cause is not None:
            if error is None:
                self._note_equations(self._cause, inside)
            else:
                self._note_reasons(self._cause, error, set(inside))
        return True

    @staticmethod
    def _note_equations(cause: Cause, inside: list[Cause]) -> None:
        for recorded in inside:
            if type(recorded) is Equation:
                cause.note(recorded)

    def _note_reasons(self, cause: Cause, failure: Failure, undone: set[Cause]) -> None:
        """Trace the failure, and what the block read, back to the causes that outlive it."""
        pending = failure.premises + cause.premises[self._premises :]
        cause.premises[self._premises :] = [
            premise for premise in cause.premises[self._premises :] if premise not in undone
        ]
        traced: set[Cause] = set()
        while pending:
            reason = pending.pop()
            if reason not in undone:
                cause.note(reason)
            elif reason not in traced:
                traced.add(reason)
                pending += reason.premises
