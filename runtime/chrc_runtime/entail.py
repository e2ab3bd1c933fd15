"""Entailment: what a guard asks of the bindings, without changing any."""

from __future__ import annotations

from .causes import Evidence
from .values import Clock, Value, Variable, deref, same_constant


class Ask(Evidence):
    """One test of a guard. It may bind the variables that were created after it, and no others."""

    __slots__ = ("_bound", "_boundary")

    def __init__(self, clock: Clock) -> None:
        self.noted = []
        self._boundary = clock.now
        self._bound: list[Variable] = []

    def equal(self, left: Value, right: Value) -> bool | None:
        """True if the equation is entailed, False if it is refuted, and None for "not yet"."""
        mark = self.mark()
        supposed: dict[Variable, Value] = {}
        unifiable = self._solve(left, right, supposed)
        if unifiable and not supposed:
            return True
        self.undoing(mark, False)
        return None if unifiable else False

    def mark(self) -> int:
        return len(self._bound)

    def undoing(self, mark: int, outcome: bool) -> bool:
        """Pass on the outcome of a test, and unbind the guard's own variables that it bound."""
        while len(self._bound) > mark:
            self._bound.pop().ref = None
        return outcome

    def keeping(self, mark: int, outcome: bool) -> bool:
        """Likewise for an alternative, whose bindings stay if it held."""
        return outcome or self.undoing(mark, False)

    def _solve(self, left: Value, right: Value, supposed: dict[Variable, Value]) -> bool:
        """Unify, with what would bind a variable of the heads going into `supposed`."""
        pending = [(left, right)]
        assumed: set[tuple[int, int]] = set()
        while pending:
            left, right = pending.pop()
            if left is right:
                continue
            left, right = self._resolve(left, supposed), self._resolve(right, supposed)
            if left is right:
                continue
            if type(right) is Variable and (type(left) is not Variable or right.age > left.age):
                left, right = right, left
            if type(left) is Variable:
                if left.age > self._boundary:
                    self._bound.append(left)
                    left.ref = right
                else:
                    supposed[left] = right
            elif type(left) is tuple and type(right) is tuple:
                if len(left) != len(right) or left[0] != right[0]:
                    return False
                if (id(left), id(right)) not in assumed:
                    assumed.add((id(left), id(right)))
                    pending += zip(left[:0:-1], right[:0:-1], strict=True)
            elif not same_constant(left, right):
                return False
        return True

    def _resolve(self, term: Value, supposed: dict[Variable, Value]) -> Value:
        term = deref(term, self)
        while type(term) is Variable and term in supposed:
            term = deref(supposed[term], self)
        return term
