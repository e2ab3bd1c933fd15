"""What a firing rests on, as far as the compiler can list it: the arguments of `Store.fire`."""

from __future__ import annotations

from ..check.program import Shape
from ..syntax.tree import Tree, variables
from .code import Expr, call, tuple_text
from .scope import Scope


class Justification:
    """Ground values are left out: the constraints that hold them rest on their bindings already."""

    def __init__(self) -> None:
        self._looked_at: dict[str, dict[str, None]] = {"tops": {}, "pairs": {}, "wholes": {}}
        self.ask: str | None = None
        self.reads = False

    def top(self, value: Expr) -> None:
        if value.shape is Shape.ANY:
            self._looked_at["tops"][value.text] = None

    def pair(self, left: Expr, right: Expr) -> None:
        if Shape.ANY in (left.shape, right.shape):
            self._looked_at["pairs"][tuple_text([left, right])] = None

    def whole(self, tree: Tree, scope: Scope) -> None:
        for name in variables(tree):
            if scope.values[name].shape is Shape.ANY:
                self._looked_at["wholes"][scope.values[name].text] = None

    def fire(self, rule: str, heads: list[str], method: str = "fire") -> Expr:
        others = tuple_text(heads[2:]) if heads[2:] else None
        keywords = [f"{how}={tuple_text(terms)}" for how, terms in self._looked_at.items() if terms]
        seen = self.ask and f"seen={self.ask}"
        reads = "reads=True" if self.reads else None
        return call(f"s.{method}", rule, *heads[:2], others, *keywords, seen, reads)
