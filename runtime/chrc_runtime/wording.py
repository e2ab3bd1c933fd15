"""Goals, constraints and bindings as short lines of text, for derivations and traces."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from .causes import Equation, Goal
from .constraint import Constraint
from .operators import Operators
from .printable import clipped, printable
from .retraction import Step
from .values import CONS, NIL, Clock, Value, Variable
from .writer import write_term

WIDTH: Final = 120
_SUBTERMS: Final = 80  # of one term; so a long derivation over a growing list stays linear


class Wording:
    """A bound variable stands for its value if `follows` says so, and else for itself."""

    def __init__(self, operators: Operators, follows: Callable[[Variable], bool]) -> None:
        self._operators = operators
        self._follows = follows
        self._budget = 0

    def step(self, step: Step) -> str:
        if isinstance(step, Constraint):
            return self.call(step.name, step.arguments())
        if isinstance(step, Equation):
            return self.equation(step.left, step.right)
        return self._goal(step)

    def call(self, name: str, arguments: tuple[Value, ...]) -> str:
        return self.term((name, *arguments) if arguments else name)

    def equation(self, left: Value, right: Value) -> str:
        return f"{self.term(left, 699)} = {self.term(right, 699)}"

    def binding(self, variable: Variable, value: Value) -> str:
        return self.equation(_unbound(variable), value)

    def term(self, term: Value, priority: int = 999) -> str:
        self._budget = _SUBTERMS
        text = write_term(self._excerpt(term, ()), operators=self._operators, priority=priority)
        return printable(clipped(text, WIDTH))

    def _goal(self, goal: Goal) -> str:
        if goal.in_text:
            return printable(clipped(" ".join(goal.name.split()).removesuffix("."), WIDTH))
        if goal.name == "=" and len(goal.terms) == 2:
            return self.equation(*goal.terms)
        return self.call(goal.name, goal.terms)

    def _excerpt(self, term: Value, enclosing: tuple[int, ...]) -> Value:
        """A cycle ends at the variable that closes it."""
        while type(term) is Variable:
            if term.ref is None or not self._follows(term) or id(term.ref) in enclosing:
                return _unbound(term)
            term = term.ref
        if type(term) is not tuple:
            return term
        self._budget -= len(term) - 1
        if self._budget < 0:
            is_cell = len(term) == 3 and term[0] == CONS
            return (CONS, "...", NIL) if is_cell else (term[0], "...")
        enclosing += (id(term),)
        return tuple([self._excerpt(part, enclosing) for part in term])


def _unbound(variable: Variable) -> Variable:
    """A stand-in that is written with the same name."""
    copy = Variable(Clock())
    copy.age, copy.handle = variable.age, variable.handle
    return copy
