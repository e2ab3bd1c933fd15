"""Read the arguments of built-ins, and refuse the wrong ones with ISO Prolog's errors."""

from __future__ import annotations

from ..causes import Cause, Failure
from ..errors import InstantiationError, RunError
from ..values import CONS, NIL, Value, Variable, deref
from ..writer import brief


def unbound(expected: str) -> InstantiationError:
    return InstantiationError(f"expected {_described(expected)}, found an unbound variable")


def type_error(expected: str, culprit: Value) -> RunError:
    """The error for a dereferenced term of the wrong type, or of none yet."""
    if type(culprit) is Variable:
        return unbound(expected)
    message = f"expected {_described(expected)}, found {brief(culprit)}"
    return RunError(message, ("type_error", expected, culprit))


def domain_error(domain: str, culprit: Value) -> RunError:
    message = f"{brief(culprit)} is outside the domain {domain}"
    return RunError(message, ("domain_error", domain, culprit))


def _described(type_name: str) -> str:
    if type_name == "not_less_than_zero":
        return "an integer of at least 0"
    if type_name in ("atomic", "callable", "compound"):
        type_name += " term"
    return ("an " if type_name[0] in "aeiou" else "a ") + type_name.replace("_", " ")


def require(holds: bool, cause: Cause | None) -> None:
    if not holds:
        raise Failure(cause)


def is_unbound(term: Value, cause: Cause | None) -> bool:
    return type(deref(term, cause)) is Variable


def integer(term: Value, cause: Cause | None) -> int:
    term = deref(term, cause)
    if type(term) is not int:
        raise type_error("integer", term)
    return term


def optional_integer(term: Value, cause: Cause | None) -> int | None:
    return None if is_unbound(term, cause) else integer(term, cause)


def atom(term: Value, cause: Cause | None) -> str:
    term = deref(term, cause)
    if type(term) is not str:
        raise type_error("atom", term)
    return term


def compound(term: Value, cause: Cause | None) -> tuple[Value, ...]:
    term = deref(term, cause)
    if type(term) is not tuple:
        raise type_error("compound", term)
    return term


def has_functor(term: Value, name: str, arity: int) -> bool:
    return type(term) is tuple and term[0] == name and len(term) == arity + 1


def unqualified(term: Value, cause: Cause | None) -> Value:
    """The term without its `Module:`, since a program is one module."""
    term = deref(term, cause)
    visited: set[int] = set()
    while has_functor(term, ":", 2) and id(term) not in visited:
        visited.add(id(term))
        term = deref(term[2], cause)
    return term


def split_list(term: Value, cause: Cause | None) -> tuple[list[Value], Value]:
    """The leading elements, as they are, and what follows them: a list cell if there is a cycle."""
    found: list[Value] = []
    # Brent's algorithm: a cycle comes back to a landmark that moves ever less often.
    landmark: Value = None
    next_move = 1
    while True:
        if type(term) is Variable:
            term = deref(term, cause)
            if term is landmark:
                return found, term
            if len(found) >= next_move:
                landmark, next_move = term, 2 * len(found)
        if type(term) is not tuple or term[0] != CONS or len(term) != 3:
            return found, term
        found.append(term[1])
        term = term[2]


def elements(term: Value, cause: Cause | None) -> list[Value]:
    """The elements of a proper list, dereferenced."""
    found, tail = split_list(term, cause)
    if tail is not NIL:
        raise type_error("list", tail if type(tail) is Variable else deref(term))
    return [deref(item, cause) if type(item) is Variable else item for item in found]
