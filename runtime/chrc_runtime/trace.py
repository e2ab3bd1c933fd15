"""One line for each thing that a solver does."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TextIO

from .causes import Cause, Failure, Firing, Goal, Rule
from .constraint import Constraint
from .observer import Observer
from .operators import Operators
from .printable import printable
from .retraction import Step
from .values import Variable
from .wording import Wording


class Trace(Observer):
    def __init__(self, operators: Operators, stream: TextIO) -> None:
        self._wording = Wording(operators, lambda variable: True)
        self._stream = stream

    def began(self, step: Step | None) -> None:
        if step is not None:
            self._write("goal" if isinstance(step, Goal) else "redo", self._wording.step(step))

    def fired(self, rule: Rule, heads: tuple[Constraint, ...]) -> None:
        self._write("fire", self._firing(rule, heads))

    def woke(self, variable: Variable, constraints: list[Constraint]) -> None:
        binding = self._wording.binding(variable, variable.ref)
        self._write("wake", f"{self._listed(constraints)} as {binding}")

    def backtracked(self) -> None:
        self._write("undo", "back to the latest choice")

    def aborted(self, reason: BaseException) -> None:
        outcome = "failed" if isinstance(reason, Failure) else "raised an error"
        self._write("undo", f"the whole goal, which {outcome}")

    def retracting(self, causes: Iterable[Cause]) -> None:
        for cause in causes:
            if isinstance(cause, Firing):
                self._write("undo", self._firing(cause.rule, cause.heads))
            elif isinstance(cause, Goal):
                self._write("undo", f"goal {self._wording.step(cause)}")

    def _firing(self, rule: Rule, heads: tuple[Constraint, ...]) -> str:
        sides = self._listed(heads[: rule.kept]), self._listed(heads[rule.kept :])
        return printable(rule.title) + " on " + " \\ ".join(filter(None, sides))

    def _listed(self, constraints: Iterable[Constraint]) -> str:
        return ", ".join(map(self._wording.step, constraints))

    def _write(self, event: str, text: str) -> None:
        self._stream.write(f"{event}  {text}\n")
