"""The outcome of a goal, written as a Prolog top level would write it."""

from __future__ import annotations

from collections import deque
from itertools import count

from .store import BaseStore
from .values import Value, Variable, deref
from .writer import write_term


class Answer:
    """An unbound variable of the goal keeps its name, and the others are numbered."""

    def __init__(self, s: BaseStore, values: dict[str, Value], listed: bool) -> None:
        """If the terms will be `listed` in one conjunction, some need parentheses."""
        self._listed = listed
        self._operators = s.handler.operators
        self._values = values
        self._numbers = count(1)
        self._to_show = deque((name, value) for name, value in values.items() if name[0] != "_")
        self._names: dict[Variable, str] = {}
        for name in sorted(values, key=lambda name: name[0] == "_"):
            if type(root := deref(values[name])) is Variable:
                self._names.setdefault(root, name)
            elif name[0] != "_":
                self._names[values[name]] = name

        self.bindings: dict[str, str] = {}
        self._write_bindings()
        self.store = [
            self._text((kind.name, *arguments) if arguments else kind.name, 999 if listed else 1200)
            for kind in s.handler.kinds
            for arguments in [constraint.arguments() for constraint in s.stored(kind)]
        ]
        self._write_bindings()

    def __str__(self) -> str:
        equations = [f"{name} = {text}" for name, text in self.bindings.items()]
        return ",\n".join(equations + self.store or ["true"]) + "."

    def _write_bindings(self) -> None:
        """A variable at which a cycle closes joins those to show, even while they are written."""
        while self._to_show:
            name, value = self._to_show.popleft()
            if (text := self._text(value, 699 if self._listed else 1200)) != name:
                self.bindings[name] = text

    def _text(self, term: Value, priority: int) -> str:
        return write_term(term, operators=self._operators, priority=priority, name_of=self._name)

    def _name(self, variable: Variable) -> str:
        if variable not in self._names:
            stem = "_G" if variable.ref is None else "Cycle"
            name = next(name for n in self._numbers if (name := f"{stem}{n}") not in self._values)
            self._names[variable] = name
            if variable.ref is not None:
                self._to_show.append((name, variable))
        return self._names[variable]
