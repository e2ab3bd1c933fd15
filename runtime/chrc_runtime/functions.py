"""What a predicate needs in order to run as a function from its inputs to its outputs.

A function binds nothing. It returns its outputs, or None if the call fails. Where it cannot tell
which, as on meeting an unbound variable, it raises, and the clauses run as if it had not.
"""

from __future__ import annotations

from typing import Final

from .causes import Cause, Failure
from .errors import RunError
from .library.arguments import split_list
from .machine import NATIVE
from .order import compare
from .store import BaseStore
from .unify import unify
from .values import CONS, NIL, Value, Variable, deref, same_constant
from .walk import UNGUARDED, identical


class Undecided(Exception):
    """The call is not one that the function can answer."""


UNDECIDED: Final = object()
"""In place of the answer of a guard's function, when the guard has to be run."""

UNANSWERED: Final = (Undecided, RunError, ZeroDivisionError)
"""An error is left to the clauses too: they raise it in its place, after what precedes it."""


def is_output(s: BaseStore, term: Value, cause: Cause | None) -> bool:
    """Whether it is a variable whose binding nothing could notice before the call returns."""
    if type(term) is Variable and term.ref is not None:
        term = deref(term, cause)
    return type(term) is Variable and not term.watchers and term.age > s.protected


def are_outputs(s: BaseStore, terms: tuple[Value, ...], cause: Cause | None) -> bool:
    found: list[Variable] = []
    for term in terms:
        if not is_output(s, term, cause):
            return False
        variable = deref(term)
        if variable in found:
            return False
        found.append(variable)
    return True


def give(s: BaseStore, output: Value, value: Value, cause: Cause | None) -> None:
    if value is None:
        raise Failure(cause)
    unify(s, output, value, cause)


def give_all(s: BaseStore, outputs: tuple[Value, ...], values: Value, cause: Cause | None) -> None:
    if values is None:
        raise Failure(cause)
    for position in range(len(outputs)):
        unify(s, outputs[position], values[position], cause)


def bound_value(term: Value, cause: Cause | None) -> Value:
    while type(term) is Variable:
        if term.cause is not None and cause is not None:
            cause.note(term.cause)
        term = term.ref
    if term is None:
        raise Undecided
    return term


def integer_value(term: Value, cause: Cause | None) -> Value:
    term = bound_value(term, cause)
    if type(term) is not int:
        raise Undecided
    return term


def same_value(first: Value, second: Value, cause: Cause | None) -> bool:
    """True if the terms are identical, and False if no binding could make them so."""
    if type(first) is int and type(second) is int:
        return first == second
    left, right = first, second
    pending: list[tuple[Value, Value]] = []
    for _ in range(UNGUARDED):
        if type(left) is tuple and type(right) is tuple and left is not right:
            last = len(left) - 1
            if last != len(right) - 1 or left[0] != right[0]:
                return False
            if last == 2 and left[1] is right[1]:
                left, right = left[2], right[2]
                continue
            for position in range(last, 0, -1):
                pending.append((left[position], right[position]))
        elif left is not right:
            if type(left) is Variable or type(right) is Variable:
                left, right = bound_value(left, cause), bound_value(right, cause)
                continue
            if not same_constant(left, right):
                return False
        if not pending:
            return True
        left, right = pending.pop()
    if identical(first, second, cause):
        return True
    raise Undecided


def value_order(left: Value, right: Value, cause: Cause | None) -> int:
    """The standard order, of terms that need not be searched for unbound variables."""
    left, right = bound_value(left, cause), bound_value(right, cause)
    if type(left) is tuple and type(right) is tuple:
        raise Undecided
    return compare(left, right)


def value_order_atom(left: Value, right: Value, cause: Cause | None) -> Value:
    order = value_order(left, right, cause)
    return "<" if order < 0 else ">" if order > 0 else "="


def length_value(s: BaseStore, items: Value, cause: Cause | None) -> Value:
    found, tail = split_list(items, cause)
    if tail is not NIL:
        raise Undecided
    return len(found)


def memberchk_value(s: BaseStore, wanted: Value, items: Value, cause: Cause | None) -> Value:
    wanted = bound_value(wanted, cause)
    kind = type(wanted) if type(wanted) is int or type(wanted) is str else None
    while True:
        if type(items) is Variable:
            items = bound_value(items, cause)
        if items is NIL:
            return None
        if type(items) is not tuple or items[0] != CONS or len(items) != 3:
            raise Undecided
        if NATIVE:
            s.tick()
        item, items = items[1], items[2]
        if item == wanted if type(item) is kind else same_value(wanted, item, cause):
            return ()
