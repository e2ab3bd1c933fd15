"""A unification as the condition of an if-then-else. Most are settled without opening a scope."""

from __future__ import annotations

from .causes import Cause, Failure
from .store import BaseStore
from .trail import Mark
from .unify import unify
from .values import Value, Variable, deref, same_constant


def unifies(s: BaseStore, left: Value, right: Value, cause: Cause | None) -> bool:
    """Unify, or change nothing."""
    return _attempt(s, left, right, cause, keep=True)


def unifiable(s: BaseStore, left: Value, right: Value, cause: Cause | None) -> bool:
    """Whether the terms would unify, with all that this would wake."""
    return _attempt(s, left, right, cause, keep=False)


def _attempt(s: BaseStore, left: Value, right: Value, cause: Cause | None, keep: bool) -> bool:
    if type(left) is Variable:
        left = deref(left, cause)
    if type(right) is Variable:
        right = deref(right, cause)
    if type(left) is not Variable and type(right) is not Variable:
        if type(left) is not tuple or type(right) is not tuple:
            return same_constant(left, right)
        if left[0] != right[0] or len(left) != len(right):
            return False
    with Mark(s, cause) as attempt:
        unify(s, left, right, cause)
        s.wake_once()
        if keep:
            return True
        attempt.held = True
        raise Failure(cause)
    return attempt.held
