"""Evaluate a term that is only known at run time, as `is` does."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from .arithmetic import FUNCTIONS, Function
from .errors import InstantiationError, RunError
from .terms import String
from .values import CONS, NIL, Number, Value, Variable, deref
from .writer import brief, functor_text

if TYPE_CHECKING:
    from .causes import Evidence


def number(term: Value, seen: Evidence | None = None) -> Number:
    """The value of an expression. `seen` is told of the bindings that it rests on."""
    if type(term) is Variable and term.cause is None and type(term.ref) is int:
        return term.ref
    if type(term) is int:
        return term
    result = try_number(term, seen)
    if result is None:
        raise InstantiationError("arithmetic on an unbound variable", term)
    return result


def try_number(term: Value, seen: Evidence | None = None) -> Number | None:
    """Like `number`, but `None` if the evaluation meets an unbound variable."""
    if type(term) is int:
        return term
    term = deref(term, seen)
    if type(term) is not tuple or term[0] == CONS:
        return _leaf(term, seen)
    if len(term) == 3 and type(term[1]) is int and type(term[2]) is int:
        return _function(term[0], 2).apply(term[1], term[2])
    return _expression(term, seen)


def ready(term: Value, seen: Evidence | None = None) -> bool:
    """Whether a guard can evaluate the term. If not, its answer is "not yet"."""
    return try_number(term, seen) is not None


def _expression(root: Value, seen: Evidence | None) -> Number | None:
    """Arguments go right to left and before their function, so that errors are SWI-Prolog's."""
    pending: list[Value] = [root]  # `None` stands for: apply the function on top of `path`
    path: list[Value] = []
    results: list[Number] = []
    finished: dict[int, bool] = {}
    # A compound is remembered once it proves to be shared: keeping every partial result of a
    # long product would take quadratic memory.
    met_again: set[int] = set()
    known: dict[int, Number] = {}
    pure = True

    while pending:
        term = pending.pop()
        if term is None:
            term = path.pop()
            function = _function(term[0], len(term) - 1)
            results.append(function.apply(*[results.pop() for _ in range(len(term) - 1)]))
            finished[id(term)] = True
            pure = pure and function.pure
            if pure and id(term) in met_again:
                known[id(term)] = results[-1]
            continue

        term = deref(term, seen)
        if type(term) is not tuple or term[0] == CONS:
            result = _leaf(term, seen)
            if result is None:
                return None
            results.append(result)
            pure = pure and (type(term) is not str or _function(term, 0).pure)
        elif id(term) in known:
            results.append(known[id(term)])
        else:
            if id(term) in finished:
                if not finished[id(term)]:
                    raise _type_error("an acyclic expression", "expression", root)
                met_again.add(id(term))
            finished[id(term)] = False
            path.append(term)
            pending.append(None)
            pending += term[1:]
    return results[0]


def _leaf(term: Value, seen: Evidence | None) -> Number | None:
    """The value of a dereferenced term that has no arguments to evaluate."""
    if type(term) is int or type(term) is float:
        return term
    if type(term) is Variable:
        return None
    if type(term) is str:
        return _function(term, 0).apply()
    if type(term) is String:
        if len(term.text) != 1:
            raise _type_error("a string of one character", NIL, term)
        return ord(term.text)
    if type(term) is tuple:
        return _character_code(term, seen)
    raise _type_error("a number", "evaluable", term)


def _character_code(cell: Value, seen: Evidence | None) -> int | None:
    """The value of `[X]`, where `X` is a character or its code."""
    if len(cell) != 3:
        raise _unknown_function(CONS, len(cell) - 1)
    head = deref(cell[1], seen)
    if type(head) is Variable:
        return None
    code = ord(head) if type(head) is str and len(head) == 1 else head
    if type(code) is not int or not 0 <= code <= sys.maxunicode:
        raise _type_error("a character", "character", head)
    if deref(cell[2], seen) is not NIL:
        raise _type_error("a list of one character", NIL, cell)
    return code


def _function(name: str, arity: int) -> Function:
    function = FUNCTIONS.get((name, arity))
    if function is None:
        raise _unknown_function(name, arity)
    return function


def _unknown_function(name: str, arity: int) -> RunError:
    message = f"{functor_text(name, arity)} is not an arithmetic function"
    return RunError(message, ("type_error", "evaluable", ("/", name, arity)))


def _type_error(expected: str, type_name: Value, culprit: Value) -> RunError:
    message = f"expected {expected}, found {brief(culprit)}"
    return RunError(message, ("type_error", type_name, culprit))
