"""Handlers built from terms. They are written out as text, which every package carries."""

from __future__ import annotations

import re
from collections.abc import Iterable
from types import ModuleType
from typing import Any

from chrc_runtime import ChrError, Term, Var
from chrc_runtime.convert import Encoder
from chrc_runtime.depth import deep
from chrc_runtime.operators import chr_operators
from chrc_runtime.values import Clock, Opaque, Value, Variable
from chrc_runtime.writer import atom_text, write_term

from .loader import loads

_OPERATORS = chr_operators()

Goals = Term | str | Iterable[Term | str]


class Rule:
    """`kept \\ removed <=> guard | body`. Each part is one term or several.

    Variables are `Var` objects; two with one name are one variable, as in text.
    """

    def __init__(
        self,
        kept: Goals = (),
        removed: Goals = (),
        guard: Goals = (),
        body: Goals = (),
        name: str | None = None,
    ) -> None:
        self.kept, self.removed, self.guard, self.body = map(_listed, (kept, removed, guard, body))
        self.name = name
        if not self.kept and not self.removed:
            raise ChrError("a rule needs a head, kept or removed")

    def __str__(self) -> str:
        text = _Writer().conjunction
        heads = " \\ ".join(text(part) for part in (self.kept, self.removed) if part)
        label = "" if self.name is None else f"({atom_text(self.name)}) @ "
        guard = f"{text(self.guard)} | " if self.guard else ""
        arrow = "<=>" if self.removed else "==>"
        return f"{label}{heads} {arrow} {guard}{text(self.body) or 'true'} ."


class Program:
    """A handler. `constraints` are `"name/arity"`, `(name, arity)`, or terms that give modes.

    Left out, they are those of the rules' heads. `str()` is the program as a `.chr` file.
    """

    def __init__(
        self,
        constraints: Iterable[str | tuple[str, int] | Term] | None = None,
        rules: Iterable[Rule] = (),
    ) -> None:
        self.rules = list(rules)
        if constraints is None:
            heads = [head for rule in self.rules for head in rule.kept + rule.removed]
            constraints = dict.fromkeys((head.name, len(head.args)) for head in heads)
        self.constraints = [_declaration(each) for each in constraints]

    def __str__(self) -> str:
        text = _Writer().conjunction
        lines = [f":- chr_constraint(({text([each])}))." for each in self.constraints]
        return "\n".join([":- use_module(library(chr)).", *lines, *map(str, self.rules), ""])

    def load(self, native: bool = False) -> ModuleType:
        """Compile, and return the module that has the `Solver`."""
        return loads(str(self), native)


def _listed(goals: Goals) -> list[Term]:
    listed = [goals] if isinstance(goals, Term | str) else list(goals)
    for goal in listed:
        if not isinstance(goal, Term | str):
            raise ChrError(f"heads and goals are Terms, and {goal!r} is not one")
    return [Term(goal) if isinstance(goal, str) else goal for goal in listed]


def _declaration(given: str | tuple[str, int] | Term) -> Term:
    match given:
        case Term():
            return given
        case (str(name), int(arity)):
            return Term("/", name, arity)
        case str() if found := re.fullmatch(r"(.+)/([0-9]+)", given, re.DOTALL):
            return Term("/", found[1], int(found[2]))
    raise ChrError(f'declare a constraint as "name/2", ("name", 2) or a Term, not as {given!r}')


class _Writer(Encoder):
    """Writes the terms of one rule, with a distinct and legal name for each variable."""

    def __init__(self) -> None:
        super().__init__(None)
        self._variables: dict[object, Variable] = {}
        self._names: dict[Variable, str] = {}

    def conjunction(self, terms: list[Term]) -> str:
        return ", ".join(map(self._text, terms))

    def _text(self, term: Term) -> str:
        with deep:
            value = self.encode(term)
        text = write_term(
            value,
            operators=_OPERATORS,
            priority=999,
            numbervars=False,
            name_of=self._names.__getitem__,
        )
        is_operator = term.name in _OPERATORS.prefix or term.name in _OPERATORS.infix
        return f"({text})" if is_operator and not term.args else text

    def encode(self, item: Any) -> Value:
        value = super().encode(item)
        if type(value) is Opaque:
            raise ChrError(
                f"{item!r} has no text in CHR, so a rule cannot hold it; pass it in a goal"
            )
        return value

    def variable(self, handle: Var) -> Value:
        identity = handle if handle.name in (None, "_") else handle.name
        if identity not in self._variables:
            variable = self._variables[identity] = Variable(Clock())
            legal = re.fullmatch(r"[A-Z][A-Za-z0-9_]*", str(identity)) and handle.name
            self._names[variable] = legal or f"_{len(self._names) + 1}"
        return self._variables[identity]
