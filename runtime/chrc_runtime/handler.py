"""A compiled program, as its solvers see it."""

from __future__ import annotations

from collections.abc import Sequence

from .constraint import Constraint
from .errors import ChrError
from .modes import Types
from .store import BaseStore
from .writer import functor_text


class Handler:
    def __init__(
        self,
        file: str,
        source: str,
        store: type[BaseStore],
        kinds: Sequence[type[Constraint]],
        types: Types,
    ) -> None:
        self.file = file
        self.source = source
        self.kinds = kinds
        self.types = types
        self._store = store
        self._by_functor = {(kind.name, len(kind.modes)): kind for kind in kinds}

    def new_store(self) -> BaseStore:
        return self._store(self.kinds)

    def kind(self, name: str, arity: int) -> type[Constraint]:
        if (name, arity) not in self._by_functor:
            hint = suggestion(name, arity, list(self._by_functor))
            raise ChrError(f"{functor_text(name, arity)} is not a constraint of {self.file}{hint}")
        return self._by_functor[name, arity]


def suggestion(name: str, arity: int, known: list[tuple[str, int]]) -> str:
    """The end of a message that offers the nearest known name and arity, if any is near."""
    from difflib import get_close_matches

    for nearest in get_close_matches(name, {other for other, _ in known}, n=1):
        arities = [count for other, count in known if other == nearest]
        closest = min(arities, key=lambda count: abs(count - arity))
        return f"; did you mean {functor_text(nearest, closest)}?"
    return ""
