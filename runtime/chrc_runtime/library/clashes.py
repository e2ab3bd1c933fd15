"""Cheap tests that two terms cannot unify, which spare a search most of its choices."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from ..causes import Cause
from ..keys import key
from ..values import Value, Variable, deref, same_constant


def outline(term: Value, cause: Cause | None = None) -> Hashable:
    """A key for the outermost symbol of a term, or None if it is unbound."""
    term = deref(term, cause)
    if type(term) is tuple:
        return term[0], len(term)
    return None if type(term) is Variable else key(term)


def known_outlines(arguments: Sequence[Value], cause: Cause | None) -> list[tuple[int, Hashable]]:
    """The position and outline of each argument that is bound."""
    outlines = [outline(argument, cause) for argument in arguments]
    return [(position, known) for position, known in enumerate(outlines) if known is not None]


def clash(left: Value, right: Value, cause: Cause | None, depth: int = 2) -> bool:
    """Whether the terms differ in a symbol at most `depth` levels below the top."""
    if type(left) is Variable:
        left = deref(left, cause)
    if type(right) is Variable:
        right = deref(right, cause)
    if left is right or type(left) is Variable or type(right) is Variable:
        return False
    if type(left) is not tuple or type(right) is not tuple:
        return not same_constant(left, right)
    if len(left) != len(right) or left[0] != right[0]:
        return True
    if depth:
        for position in range(1, len(left)):
            if clash(left[position], right[position], cause, depth - 1):
                return True
    return False
