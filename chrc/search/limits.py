"""When a search gives up."""

from __future__ import annotations

import math
from time import monotonic

from chrc_runtime import ChrError


class Limits:
    """A number of steps, and a time in seconds that runs from now. None is no limit."""

    def __init__(self, max_steps: int | None = None, timeout: float | None = None) -> None:
        self.max_steps = bound("max_steps", max_steps)
        self._deadline = monotonic() + bound("timeout", timeout)

    def expired(self) -> bool:
        return monotonic() >= self._deadline


def bound(name: str, value: float | None) -> float:
    """The value of an option that bounds something, once checked."""
    if value is None:
        return math.inf
    if isinstance(value, bool) or not isinstance(value, int | float) or not value >= 0:
        raise ChrError(f"{name} must be a number that is not negative, or None, not {value!r}")
    return value
