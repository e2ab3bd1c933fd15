"""A compiled program, as its solvers see it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from .constraint import Constraint
from .errors import ChrError
from .modes import Types
from .operators import Operators, chr_operators
from .store import BaseStore
from .writer import functor_text

Predicates = dict[tuple[str, int], Callable[..., Any]]


class Handler:
    """`waking_chooses` if a constraint that a binding wakes can leave a choice."""

    def __init__(
        self,
        file: str,
        source: str,
        store: type[BaseStore],
        kinds: Sequence[type[Constraint]],
        types: Types,
        *,
        predicates: Predicates | None = None,
        hosted: Sequence[tuple[str, int]] = (),
        operators: Sequence[tuple[int, str, str]] = (),
        waking_chooses: bool = False,
    ) -> None:
        self.file = file
        self.source = source
        self.store = store
        self.kinds = kinds
        self.types = types
        self.predicates = dict(predicates or {})  # for call/N; goals in text add to it
        self.hosted = hosted
        self.waking_chooses = waking_chooses
        self.by_functor = {(kind.name, len(kind.modes)): kind for kind in kinds}
        self._operators = operators

    @cached_property
    def operators(self) -> Operators:
        operators = chr_operators()
        for priority, kind, name in self._operators:
            operators.define(priority, kind, name)
        return operators

    def kind(self, name: str, arity: int) -> type[Constraint]:
        if (name, arity) not in self.by_functor:
            hint = suggestion(name, arity, list(self.by_functor))
            raise ChrError(f"{functor_text(name, arity)} is not a constraint of {self.file}{hint}")
        return self.by_functor[name, arity]


def suggestion(name: str, arity: int, known: list[tuple[str, int]]) -> str:
    """The end of a message that offers the nearest known name and arity, if any is near."""
    from difflib import get_close_matches

    for nearest in get_close_matches(name, {other for other, _ in known}, n=1):
        arities = [count for other, count in known if other == nearest]
        closest = min(arities, key=lambda count: abs(count - arity))
        return f"; did you mean {functor_text(nearest, closest)}?"
    return ""
