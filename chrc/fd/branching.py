"""What to branch on: all the values of a variable, or one side of a split and then the other."""

from __future__ import annotations

from typing import Final

from chrc_runtime import Term, Var

from ..search.variables import Variable as Choice
from .expressions import Variable

ENUMERATE: Final = "enumerate"
STEP: Final = "step"
BISECT: Final = "bisect"
BRANCHINGS: Final = (ENUMERATE, STEP, BISECT)


class Enumeration(Choice):
    """A branch for each value. The position of a value is its distance from the declared least."""

    __slots__ = ("key", "low", "variable")

    def __init__(self, index: int, variable: Variable, handle: Var | None) -> None:
        self.low, high = variable._unknown.bounds
        super().__init__(None, index, handle or Var(variable.name), range(self.low, high + 1))
        self.variable = variable
        self.key = variable._unknown.number  # what the handler calls it


class Split(Choice):
    """Two branches: the variable is in `low..high`, or it is not."""

    __slots__ = ("goals", "subject")

    def __init__(self, subject: Enumeration, low: int, high: int) -> None:
        super().__init__(None, subject.number, subject.handle, range(2))
        self.subject = subject
        key = subject.key
        inside = Term("fixed", key, low) if low == high else Term("within", key, low, high, -1)
        self.goals = inside, Term("gap", key, low, high)


def subject(choice: Choice) -> Enumeration:
    """The variable that a choice is about."""
    assert isinstance(choice, Enumeration | Split)
    return choice if isinstance(choice, Enumeration) else choice.subject
