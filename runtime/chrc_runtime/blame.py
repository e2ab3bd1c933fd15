"""Names the rule in which an error arose. The traceback tells, so firing pays nothing for it."""

from __future__ import annotations

from traceback import walk_tb

from .errors import RunError


def blamed(error: RunError | ZeroDivisionError) -> Exception:
    """The error as the caller should see it, without the frames of a deep recursion."""
    place = None
    rules = None
    for frame, _ in walk_tb(error.__traceback__):
        rules = frame.f_globals.get("RULE_OF_FUNCTION")
        if rules and frame.f_code.co_name in rules:
            place = rules[frame.f_code.co_name].place
    if isinstance(error, ZeroDivisionError):
        if rules is None:  # not from an operator that the compiler inlined
            return error
        error = RunError("division by zero", ("evaluation_error", "zero_divisor"))
    error.place = error.place or place
    return error.with_traceback(None)
