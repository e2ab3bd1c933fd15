"""A total order on the Python objects that serve as opaque constants.

Python's `<` is not one: it means "subset" for sets, and refuses `(1,) < ("a",)`. Falling back on
`repr` for only those pairs would not be transitive, so tuples and sets go by their elements.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cmp_to_key
from numbers import Real
from typing import Any

from .values import Opaque


def compare_opaque(left: Opaque, right: Opaque) -> int:
    """By the name of the type, then by value. 0 only for equal constants."""
    if type(left.value) is not type(right.value):
        return _compare_types(type(left.value), type(right.value))
    return _compare_objects(left.value, right.value)


def three_way(left: Any, right: Any) -> int:
    return -1 if left < right else 1 if right < left else 0


def _compare_objects(left: Any, right: Any) -> int:
    if left is right or left == right:
        return 0
    return (
        _compare_types(_family(left), _family(right))
        or _compare_values(left, right)
        or three_way(repr(left), repr(right))
        or three_way((hash(left), id(left)), (hash(right), id(right)))
    )


def _family(value: object) -> type:
    """Inside a tuple or a set, `1` equals `1.0`. Such types must be ordered as one."""
    if isinstance(value, Real):
        return Real
    return tuple if isinstance(value, tuple) else type(value)


def _compare_types(left: type, right: type) -> int:
    return three_way(
        (left.__name__, left.__module__, left.__qualname__, id(left)),
        (right.__name__, right.__module__, right.__qualname__, id(right)),
    )


def _compare_values(left: Any, right: Any) -> int:
    """Compare objects of one family. 0 if they have no order of their own."""
    if isinstance(left, tuple):
        return _compare_sequences(left, right)
    if isinstance(left, frozenset):
        key = cmp_to_key(_compare_objects)
        return _compare_sequences(sorted(left, key=key), sorted(right, key=key))
    try:
        return bool(right < left) - bool(left < right)
    except (TypeError, ArithmeticError):  # the latter from `Decimal("nan")`
        return 0


def _compare_sequences(left: Sequence[Any], right: Sequence[Any]) -> int:
    for mine, theirs in zip(left, right, strict=False):
        order = _compare_objects(mine, theirs)
        if order:
            return order
    return three_way(len(left), len(right))
