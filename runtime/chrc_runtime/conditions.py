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
    if type(left) is tuple and type(right) is tuple:
        if left[0] != right[0] or len(left) != len(right):
            return False
        position = _only_difference(left, right)
        if position:
            left, right = deref(left[position], cause), deref(right[position], cause)
    if type(left) is Variable:
        quiet = type(right) is not Variable and _is_quiet(s, left)
    elif type(right) is Variable:
        quiet = _is_quiet(s, right)
    elif type(left) is not tuple or type(right) is not tuple:
        return same_constant(left, right)
    else:
        quiet = False
    if quiet:
        if keep:
            unify(s, left, right, cause)
        return True
    with Mark(s, cause) as attempt:
        unify(s, left, right, cause)
        s.wake_once()
        if keep:
            return True
        attempt.held = True
        raise Failure(cause)
    return attempt.held


def _only_difference(left: tuple[Value, ...], right: tuple[Value, ...]) -> int:
    """The position of the one argument that is not plainly the same in both, or else 0."""
    found = 0
    for position in range(1, len(left)):
        mine, theirs = left[position], right[position]
        if mine is theirs or (type(mine) is int and type(theirs) is int and mine == theirs):
            continue
        if type(mine) is str and type(theirs) is str and mine == theirs:
            continue
        if found:
            return 0
        found = position
    return found


def _is_quiet(s: BaseStore, variable: Variable) -> bool:
    """Whether binding it is sure to succeed."""
    return not variable.watchers and variable.age > s.protected
