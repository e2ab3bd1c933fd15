"""What lasts between the lines typed at the prompt: a solver, its goals and their variables."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import Any, NamedTuple

from chrc_runtime import ChrError, Var
from chrc_runtime.depth import deep
from chrc_runtime.observer import Observer
from chrc_runtime.solver import BaseSolver

from ..check.checker import check
from ..check.program import Program
from ..files import read_program
from ..goal import compile_goal
from ..loader import load_source
from ..options import Options


class Entry(NamedTuple):
    text: str
    variables: tuple[str, ...]


class Workspace:
    def __init__(self, path: str, settings: Mapping[str, Any]) -> None:
        """`settings` are passed to the solver."""
        self._path = path
        self._settings = settings
        self._trace: Observer | None = None
        self.goals: dict[int, Entry] = {}  # by label
        self.variables: dict[str, Var] = {}
        self.next_number = 1
        self.program, self.solver = self._load()

    def add(self, text: str) -> None:
        """A goal that raises is not kept, and uses up no number."""
        try:
            self.add_as(self.next_number, text)
        finally:
            self.next_number += self.next_number in self.goals

    def add_as(self, number: int, text: str) -> None:
        with deep:
            names = compile_goal(self.solver._handler, text).variables
        variables = {name: self.variables.get(name) or self.solver.var(name) for name in names}
        try:
            self.solver.run(text, variables, why=number)
        finally:
            if number in self.solver._engine.labels():  # even if a goal that it revived raised
                self.goals[number] = Entry(text, names)
                self.variables.update(variables)

    def delete(self, numbers: list[int]) -> None:
        for number in numbers:
            if number not in self.goals:
                raise ChrError(f"there is no goal {number}; :goals lists them")
        self.goals = {n: entry for n, entry in self.goals.items() if n not in numbers}
        in_use = {name for entry in self.goals.values() for name in entry.variables}
        self.variables = {name: var for name, var in self.variables.items() if name in in_use}
        self.solver.delete(*numbers)

    def restart(self) -> dict[int, Entry]:
        """Read the file again, and start empty. Returns the goals that there were.

        If the file does not compile, nothing changes.
        """
        self.program, self.solver = self._load()
        if self._trace is not None:
            self._trace = self.solver._trace(sys.stdout)
        goals, self.goals, self.variables = self.goals, {}, {}
        return goals

    def toggle_trace(self) -> bool:
        if self._trace is None:
            self._trace = self.solver._trace(sys.stdout)
        else:
            self.solver._engine.stop_observing(self._trace)
            self._trace = None
        return self._trace is not None

    def answer(self) -> str:
        """The bindings and the store."""
        with deep:
            return str(self.solver._answer(self.solver._encoded(self.variables), listed=True))

    def _load(self) -> tuple[Program, BaseSolver]:
        source = read_program(self._path).source
        module, warnings = load_source(source, Options())
        for warning in warnings:
            print(warning, file=sys.stderr)
        with deep:
            return check(source), module.Solver(record=True, **self._settings)
