"""Copies of terms, with fresh variables."""

from __future__ import annotations

from operator import is_

from ..causes import Cause, Evidence
from ..store import BaseStore
from ..unify import unify
from ..values import Clock, Value, Variable, deref
from .registry import built_in


def copy(s: Clock, term: Value, seen: Evidence | None = None) -> Value:
    """A copy that no later binding or unbinding of the original can change.

    Cycles and sharing are kept. A part that holds no variable, bound or not, is its own copy.
    """
    term = deref(term, seen)
    if type(term) is not tuple:
        return Variable(s) if type(term) is Variable else term
    fresh: dict[Variable, Variable] = {}
    copies: dict[int, Value] = {id(term): None}  # None until the compound is finished
    knots: dict[int, Variable] = {}  # what stands for a compound inside itself
    enclosing: list[tuple[Value, list[Value]]] = []
    parts: list[Value] = [term[0]]
    while True:
        if len(parts) == len(term):
            part: Value = term if all(map(is_, parts, term)) else tuple(parts)
            copies[id(term)] = part
            if knots and id(term) in knots:
                knots[id(term)].ref = part
            if not enclosing:
                return part
            term, parts = enclosing.pop()
        else:
            part = term[len(parts)]
            if type(part) is Variable:
                part = deref(part, seen)
            if type(part) is Variable:
                if part not in fresh:
                    fresh[part] = Variable(s)
                part = fresh[part]
            elif type(part) is tuple:
                address = id(part)
                if address not in copies:
                    copies[address] = None
                    enclosing.append((term, parts))
                    term, parts = part, [part[0]]
                    continue
                part = copies[address] or knots.setdefault(address, Variable(s))
        parts.append(part)


@built_in("copy_term", 2)
def copy_term_2(s: BaseStore, term: Value, result: Value, cause: Cause | None) -> None:
    unify(s, result, copy(s, term, cause), cause)
