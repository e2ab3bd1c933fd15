"""The standard order of terms.

Variables < numbers < strings < `[]` < atoms < opaque constants < compounds. Compounds go by
arity, then name, then arguments from the left.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Final

from .arithmetic import comparable
from .opaque_order import compare_opaque, three_way
from .terms import String
from .values import Nil, Number, Opaque, Value, Variable, deref

if TYPE_CHECKING:
    from .causes import Evidence

_RANKS: Final[dict[type, int]] = {
    Variable: 0,
    float: 1,
    int: 1,
    String: 2,
    Nil: 3,
    str: 4,
    Opaque: 5,
    tuple: 6,
}

# Most terms are small. Only after this many compounds is it worth looking for cycles and sharing.
_UNTRACKED_STEPS: Final = 64


def compare(left: Value, right: Value, seen: Evidence | None = None) -> int:
    """-1, 0 or 1. `seen` is told of the bindings that the answer rests on."""
    if type(left) is int and type(right) is int:
        return (left > right) - (left < right)
    pending: list[tuple[Value, Value]] = [(left, right)]
    links: dict[int, int] = {}
    steps = 0
    while pending:
        left, right = pending.pop()
        if left is right:
            continue
        left, right = deref(left, seen), deref(right, seen)
        if type(left) is not tuple or type(right) is not tuple:
            order = _compare_leaves(left, right)
            if order:
                return order
        elif len(left) != len(right):
            return -1 if len(left) < len(right) else 1
        elif left[0] != right[0]:
            return -1 if left[0] < right[0] else 1
        elif left is not right:
            steps += 1
            if steps <= _UNTRACKED_STEPS or _unite(links, id(left), id(right)):
                for position in range(len(left) - 1, 0, -1):
                    pending.append((left[position], right[position]))
    return 0


def _unite(links: dict[int, int], left: int, right: int) -> bool:
    """Assume two compounds equal until their arguments differ. False if that is assumed already."""
    left, right = _find(links, left), _find(links, right)
    if left == right:
        return False
    links[left] = right
    return True


def _find(links: dict[int, int], node: int) -> int:
    while node in links:
        parent = links[node]
        grandparent = links.get(parent, parent)
        links[node] = grandparent
        node = grandparent
    return node


def _compare_leaves(left: Value, right: Value) -> int:
    """Compare dereferenced terms that are not both compound."""
    kind = type(left)
    if kind is type(right):
        if kind is int or kind is str:
            return three_way(left, right)
        if kind is Variable:
            return three_way(left.age, right.age)
        if kind is String:
            return three_way(left.text, right.text)
        if kind is Opaque:
            return compare_opaque(left, right)
        if kind is Nil:
            return 0
    if _RANKS[kind] != _RANKS[type(right)]:
        return three_way(_RANKS[kind], _RANKS[type(right)])
    return three_way(_number_key(left), _number_key(right))


def _number_key(number: Number) -> tuple[bool, Number, Number]:
    """By value, with `nan` first. Among equals, -0.0 is before 0.0, and floats before integers."""
    if type(number) is int:
        return True, comparable(number), 2
    if math.isnan(number):
        return False, 0, 0
    return True, number, math.copysign(1.0, number)


def order_atom(left: Value, right: Value, seen: Evidence | None = None) -> str:
    """What `compare/3` gives."""
    return "<=>"[compare(left, right, seen) + 1]
