"""A guard that calls predicates."""

from __future__ import annotations

from types import TracebackType

from .causes import Cause, Evidence, Failure
from .errors import InstantiationError
from .store import BaseStore
from .trail import Mark


class Guard(Evidence):
    """A block that runs as a body does, but may bind only the variables that it makes.

    To bind another, or to need its value, is "not yet". That ends the whole block, so that no
    negation or cut inside it takes the answer for a "no".
    """

    __slots__ = ("_mark", "_protected", "cause", "held")

    def __init__(self, s: BaseStore) -> None:
        self.noted = []
        self.held = False
        self.cause: Cause | None = None
        self._mark = Mark(s, None)
        self._protected = s.protected
        s.protected = s.now = s.now + 1
        if s.labelled:
            self.cause = Cause(reads=True)
            s.recorded.append(self.cause)

    def __enter__(self) -> Guard:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> bool:
        s = self._mark.store
        s.protected = self._protected
        if error is not None:
            if not isinstance(error, Failure | InstantiationError):
                return False
            s.backtrack(self._mark, ())
            return True
        self.held = True
        s.release(self._mark)
        cause = self.cause
        if cause is not None and cause is s.recorded[-1]:
            # The firing takes over what the guard read, and the guard's own bindings are data.
            self.noted = cause.noted
            cause.dissolve()
            cause.unlink()
            s.recorded.pop()
        elif cause is not None:  # rules have fired inside it
            self.noted = [cause]
        return True
