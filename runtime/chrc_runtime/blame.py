"""Names the rule in which an error arose. The traceback tells, so firing pays nothing for it."""

from __future__ import annotations

from traceback import walk_tb

from .causes import Rule
from .errors import RunError


def blamed(error: RunError | ZeroDivisionError) -> Exception:
    """The error as the caller should see it, without the frames of a deep recursion."""
    rule = helper = None
    places = None
    for frame, _ in walk_tb(error.__traceback__):
        places = frame.f_globals.get("PLACES")
        place = places.get(frame.f_code.co_name.partition("_part_")[0]) if places else None
        if isinstance(place, Rule):
            rule, helper = place.place, None
        elif place is not None:
            helper = place
    if isinstance(error, ZeroDivisionError):
        if places is None:  # not from an operator that the compiler inlined
            return error
        error = RunError("division by zero", ("evaluation_error", "zero_divisor"))
    error.place = error.place or ", ".join(filter(None, (rule, helper)))
    return error.with_traceback(None)
