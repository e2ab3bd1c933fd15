"""The built-in predicates that are written in Python.

Each takes the store, its arguments and the cause on whose behalf it runs, and fails by raising
Failure. It tells the cause of every binding that it looks through, as `deref(term, cause)` does.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Final, NamedTuple, TypeVar

F = TypeVar("F", bound=Callable[..., Any])


class BuiltIn(NamedTuple):
    function: Callable[..., Any]
    binds: bool  # it may unify, and so wake constraints
    chooses: bool  # it may leave a choice, and returns what `Store.each` returns


BUILT_INS: Final[dict[tuple[str, int], BuiltIn]] = {}


def built_in(name: str, arity: int, binds: bool = True, chooses: bool = False) -> Callable[[F], F]:
    def register(function: F) -> F:
        BUILT_INS[name, arity] = BuiltIn(function, binds, chooses)
        return function

    return register
