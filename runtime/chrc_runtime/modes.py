"""Declared modes and types, where they have to be checked at run time.

A type is an atom such as `"int"`, or a compound such as `("list", "int")`. A `chr_type` is a
tuple of constructors, in which an `int` in place of a type stands for a parameter.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Final, TypeAlias

from .causes import Evidence
from .constraint import Constraint
from .errors import InstantiationError, RunError
from .values import Number, Value, Variable, deref, same_constant
from .walk import is_ground
from .writer import brief, functor_text

Types: TypeAlias = Mapping[tuple[str, int], tuple[Value, ...]]

BUILT_IN_TYPES: Final[dict[str, Callable[[Value], bool]]] = {
    "any": lambda term: True,
    "chr_identifier": lambda term: True,
    "int": lambda term: type(term) is int,
    "natural": lambda term: type(term) is int and term >= 0,
    "dense_int": lambda term: type(term) is int and term >= 0,
    "float": lambda term: type(term) is float,
    "number": lambda term: type(term) is int or type(term) is float,
}


def as_int(term: Value, kind: type[Constraint], position: int, seen: Evidence | None = None) -> int:
    """The value for an argument that is declared `+int`."""
    if type(term) is Variable:
        term = deref(term, seen)
    if type(term) is int:
        return term
    raise _refusal(term, kind, position)


def as_number(
    term: Value, kind: type[Constraint], position: int, seen: Evidence | None = None
) -> Number:
    term = deref(term, seen)
    if type(term) is int or type(term) is float:
        return term
    raise _refusal(term, kind, position)


def as_ground(
    term: Value, kind: type[Constraint], position: int, seen: Evidence | None = None
) -> Value:
    term = deref(term, seen)
    if (type(term) is tuple or type(term) is Variable) and not is_ground(term, seen):
        raise _refusal(term, kind, position)
    return term


def admitted(
    kind: type[Constraint], arguments: tuple[Value, ...], types: Types, seen: Evidence | None
) -> list[Value]:
    """The arguments of a constraint that comes from outside, checked in full."""
    checked = []
    for position, (term, (mode, declared)) in enumerate(zip(arguments, kind.modes, strict=True), 1):
        if mode == "+":
            term = as_ground(term, kind, position, seen)
        elif mode == "-" and type(deref(term)) is not Variable:
            raise _refusal(term, kind, position)
        if declared != "any" and not _has_type(term, declared, types):
            raise _refusal(term, kind, position)
        checked.append(term)
    return checked


def _has_type(term: Value, declared: Value, types: Types) -> bool:
    """Whether the term, as far as it is bound, is of the type."""
    pending = [(term, declared)]
    visited: set[tuple[int, Value]] = set()
    while pending:
        term, declared = pending.pop()
        term = deref(term)
        if type(term) is Variable or (id(term), declared) in visited:
            continue
        if declared in BUILT_IN_TYPES:
            if not BUILT_IN_TYPES[declared](term):
                return False
            continue
        visited.add((id(term), declared))
        name, *parameters = declared if type(declared) is tuple else (declared,)
        constructor = next((c for c in types[name, len(parameters)] if _builds(c, term)), None)
        if constructor is None:
            return False
        if type(term) is tuple:
            for argument, field in zip(term[1:], constructor[1:], strict=True):
                pending.append((argument, _instance(field, parameters)))
    return True


def _builds(constructor: Value, term: Value) -> bool:
    if type(constructor) is tuple:
        return type(term) is tuple and term[0] == constructor[0] and len(term) == len(constructor)
    return same_constant(constructor, term)


def _instance(field: Value, parameters: list[Value]) -> Value:
    if type(field) is tuple:
        return (field[0], *[_instance(part, parameters) for part in field[1:]])
    return parameters[field] if type(field) is int else field


def _refusal(term: Value, kind: type[Constraint], position: int) -> RunError:
    mode, declared = kind.modes[position - 1]
    what = f"argument {position} of {functor_text(kind.name, len(kind.modes))}"
    message = f"{what} is declared {mode}{'' if declared == 'any' else brief(declared)}, but "
    if mode == "+" and type(deref(term)) is Variable:
        return InstantiationError(message + "is unbound", term)
    if mode == "+" and not is_ground(term):
        return InstantiationError(message + f"{brief(term)} is not ground", term)
    return RunError(message + f"is {brief(term)}", ("type_error", declared, term))
