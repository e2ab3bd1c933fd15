"""Names the rule in which an error arose. The traceback tells, so firing pays nothing for it."""

from __future__ import annotations

from contextlib import suppress
from traceback import walk_tb

from .causes import Rule
from .errors import RunError
from .printable import printable


def blamed(error: RunError | ZeroDivisionError | RecursionError) -> Exception:
    """The error as the caller should see it, without the frames of a deep recursion."""
    place, in_generated_code = _place(error)
    if isinstance(error, ZeroDivisionError):
        if not in_generated_code:  # not from an operator that the compiler inlined
            return error
        error = RunError("division by zero", ("evaluation_error", "zero_divisor"))
    elif isinstance(error, RecursionError):
        message = "the recursion is too deep for this machine's memory; does it lack a base case?"
        error = RunError(message, ("resource_error", "memory"))
    error.place = error.place or place
    return error.with_traceback(None)


def note_place(error: BaseException) -> None:
    """Have the traceback of an error that is not ours, such as the host's, end with the rule."""
    place, _ = _place(error)
    note = printable(place)
    if note and note not in getattr(error, "__notes__", ()):
        # An exception may refuse attributes, as a frozen dataclass does.
        with suppress(AttributeError):
            error.add_note(note)


def _place(error: BaseException) -> tuple[str, bool]:
    """The innermost rule and helper, and whether the last frame is of a generated module."""
    rule = helper = None
    places = None
    for frame, _ in walk_tb(error.__traceback__):
        places = frame.f_globals.get("PLACES")
        place = places.get(frame.f_code.co_name.partition("_part_")[0]) if places else None
        if isinstance(place, Rule):
            rule, helper = place.place, None
        elif place is not None:
            helper = place
    return ", ".join(filter(None, (rule, helper))), places is not None
