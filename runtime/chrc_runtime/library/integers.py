"""Arithmetic relations that run in more than one direction."""

from __future__ import annotations

from ..arithmetic import add, subtract
from ..causes import Cause
from ..store import BaseStore
from ..unify import unify
from ..values import Number, Value, deref
from .arguments import domain_error, integer, is_unbound, require, type_error
from .registry import built_in


@built_in("succ", 2)
def succ_2(s: BaseStore, before: Value, after: Value, cause: Cause | None) -> None:
    if is_unbound(before, cause):
        value = _natural(after, cause)
        require(value > 0, cause)
        unify(s, before, value - 1, cause)
    elif is_unbound(after, cause):
        unify(s, after, _natural(before, cause) + 1, cause)
    else:
        require(_natural(before, cause) + 1 == _natural(after, cause), cause)


@built_in("plus", 3)
def plus_3(s: BaseStore, left: Value, right: Value, total: Value, cause: Cause | None) -> None:
    if is_unbound(left, cause):
        unify(s, left, subtract(_number(total, cause), _number(right, cause)), cause)
    elif is_unbound(right, cause):
        unify(s, right, subtract(_number(total, cause), _number(left, cause)), cause)
    else:
        unify(s, total, add(_number(left, cause), _number(right, cause)), cause)


def _natural(term: Value, cause: Cause | None) -> int:
    value = integer(term, cause)
    if value < 0:
        raise domain_error("not_less_than_zero", value)
    return value


def _number(term: Value, cause: Cause | None) -> Number:
    term = deref(term, cause)
    if type(term) is int or type(term) is float:
        return term
    raise type_error("integer", term)
