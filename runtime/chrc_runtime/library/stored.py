"""Read the constraint store."""

from __future__ import annotations

from collections.abc import Iterator

from ..causes import Cause
from ..constraint import Constraint
from ..store import BaseStore
from ..values import Value, Variable, deref
from .clashes import clash
from .registry import built_in


@built_in("find_chr_constraint", 1, chooses=True)
def find_chr_constraint_1(s: BaseStore, pattern: Value, cause: Cause | None) -> Constraint:
    pattern = deref(pattern, cause)
    name = pattern[0] if type(pattern) is tuple else pattern
    found: list[tuple[Value, Cause | None]] = []
    # SWI-Prolog's order: kinds as they are declared, and the newest of each first.
    for kind in s.handler.kinds:
        if type(pattern) is Variable or kind.name == name:
            for constraint in reversed(s.stored(kind)):
                term = (kind.name, *constraint.arguments()) if kind.modes else kind.name
                if not clash(pattern, term, cause):
                    found.append((term, constraint.cause))
    return s.each(pattern, _noting(found, cause), cause)


def _noting(found: list[tuple[Value, Cause | None]], cause: Cause | None) -> Iterator[Value]:
    """A search that stops early does not rest on the constraints that it never reached."""
    for term, premise in found:
        if cause is not None and premise is not None:
            cause.note(premise)
        yield term
