"""Walks over rational trees that change nothing. Each tells `seen` what it looked through."""

from __future__ import annotations

from typing import Final

from .causes import Evidence
from .values import NIL, Value, Variable, deref, is_cell, same_constant

UNGUARDED: Final = 500
"""How many compounds a walk visits before it pays for guarding against cycles and sharing."""


def open_variables(term: Value) -> list[Variable]:
    """The variables of `term` that can still change: unbound, or bound under a label."""
    found: list[Variable] = []
    visited: set[int] = set()
    pending = [term]
    while pending:
        term = pending.pop()
        while type(term) is Variable:
            if term.ref is None or term.cause is not None:
                found.append(term)
            term = term.ref
        if type(term) is tuple and id(term) not in visited:
            visited.add(id(term))
            pending += term
    return found


def note_bindings(term: Value, seen: Evidence) -> None:
    for variable in open_variables(term):
        if variable.cause is not None:
            seen.note(variable.cause)


def is_ground(term: Value, seen: Evidence | None = None) -> bool:
    pending: list[Value] = []
    # Up to its first variable a list has no cycle, and most elements have no compound in them.
    while type(term) is tuple and len(term) == 3:
        item = term[1]
        if type(item) is tuple:
            for part in item:
                if type(part) is tuple or type(part) is Variable:
                    pending.append(item)
                    break
        elif type(item) is Variable:
            pending.append((item,))
        term = term[2]
    pending.append((term,))
    visited: set[int] = set()
    budget = UNGUARDED
    while pending:
        for part in pending.pop():
            if type(part) is Variable:
                part = deref(part, seen)
                if type(part) is Variable:
                    return False
            if type(part) is tuple:
                budget -= 1
                if budget > 0:
                    pending.append(part)
                elif id(part) not in visited:
                    visited.add(id(part))
                    pending.append(part)
    return True


def is_list(term: Value, seen: Evidence | None = None) -> bool:
    visited: set[int] = set()
    term = deref(term, seen)
    while is_cell(term) and id(term) not in visited:
        visited.add(id(term))
        term = deref(term[2], seen)
    return term is NIL


def note_chains(left: Value, right: Value, seen: Evidence) -> None:
    """Note the bindings that lead from two terms to their values, up to where the two meet."""
    chain: list[Variable] = []
    while type(left) is Variable and left.ref is not None:
        chain.append(left)
        left = left.ref
    while type(right) is Variable and right.ref is not None:
        if right in chain:
            del chain[chain.index(right) :]
            break
        if right.cause is not None:
            seen.note(right.cause)
        right = right.ref
    for variable in chain:
        if variable.cause is not None:
            seen.note(variable.cause)


def identical(left: Value, right: Value, seen: Evidence | None = None) -> bool:
    """Prolog's `==`."""
    if left is right:
        return True
    if type(left) is Variable or type(right) is Variable:
        if seen is not None:
            note_chains(left, right, seen)
        while type(left) is Variable and left.ref is not None:
            left = left.ref
        while type(right) is Variable and right.ref is not None:
            right = right.ref
        if left is right:
            return True
    if type(left) is str:
        return type(right) is str and left == right
    if type(left) is not type(right) or type(left) is Variable:
        return False
    if type(left) is tuple:
        return _identical_compounds(left, right, seen)
    return same_constant(left, right)


def _identical_compounds(first: Value, second: Value, seen: Evidence | None) -> bool:
    while len(first) == 3 and len(second) == 3 and first[1] is second[1] and first[0] == second[0]:
        left, right = first[2], second[2]
        if left is right:
            return True
        if type(left) is not tuple or type(right) is not tuple:
            break
        first, second = left, right
    pending = [(first, second)]
    assumed: set[tuple[int, int]] = set()
    budget = UNGUARDED
    while pending:
        first, second = pending.pop()
        if len(first) != len(second) or first[0] != second[0]:
            return False
        budget -= 1
        if budget < 0:
            if (id(first), id(second)) in assumed:
                continue
            assumed.add((id(first), id(second)))
        for position in range(1, len(first)):
            left, right = first[position], second[position]
            if left is right:
                continue
            if type(left) is Variable or type(right) is Variable:
                if seen is not None:
                    note_chains(left, right, seen)
                left, right = deref(left), deref(right)
            if type(left) is tuple and type(right) is tuple:
                if left is not right:
                    pending.append((left, right))
            elif not same_constant(left, right):
                return False
    return True


def is_atomic(term: Value, seen: Evidence | None = None) -> bool:
    return type(deref(term, seen)) not in (Variable, tuple)
