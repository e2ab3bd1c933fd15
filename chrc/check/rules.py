"""Reads a clause as a rule: `Name @ Kept \\ Removed <=> Guard | Body pragma Pragmas`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Final

from chrc_runtime.handler import suggestion
from chrc_runtime.writer import functor_text

from ..diagnostics import CompileError
from ..syntax.tree import Named, Struct, Tree, is_struct, operands, variables
from .bodies import CONTROL, GoalReader
from .goals import Goals
from .nesting import check_nesting
from .program import Declaration, Head, Rule
from .report import Report

# What a beginner means by one of these operators among the heads.
_MISPLACED: Final = {
    (":", 2): "a rule's name is followed by `@`, as in `name @ Heads <=> Body`",
    ("/", 2): "write `\\`, not `/`, between the kept heads and the removed ones",
    ("|", 2): "a guard comes after the arrow: write `Heads <=> Guard | Body`",
    (";", 2): "heads are joined by `,`; for alternatives, write a rule for each",
    ("\\+", 1): "a head cannot be negated; write a rule for when it is there, then one without it",
}


class RuleReader:
    def __init__(
        self, declarations: Mapping[tuple[str, int], Declaration], goals: GoalReader, report: Report
    ) -> None:
        self._declarations = declarations
        self._report = report
        self._goals = goals

    def read(self, number: int, clause: Tree) -> Rule:
        tree, name, passive = clause, None, {}
        if is_struct(tree, "@", 2):
            label, tree = tree.args
            name = label.name if isinstance(label, Struct) and not label.args else None
            name = name or self._report.text(label)
        if is_struct(tree, "pragma", 2):
            tree, pragmas = tree.args
            passive = self._passive_identifiers(pragmas)
        if not (is_struct(tree, "<=>", 2) or is_struct(tree, "==>", 2)):
            raise self._report.error(tree, "a rule needs `<=>` or `==>` after its heads")

        kept, removed = self._split_heads(tree)
        heads = [self._head(term, False, passive) for term in kept]
        heads += [self._head(term, True, passive) for term in removed]
        for identifier in passive.values():
            raise self._report.error(identifier, "no head is marked with `#` and this identifier")

        guard: Goals = ()
        body = tree.args[1]
        if is_struct(body, "|", 2):
            check_nesting(body.args[0], self._report, in_guard=True)
            guard, body = self._goals.guard(body.args[0]), body.args[1]
        check_nesting(body, self._report)
        return Rule(number, name, tuple(heads), guard, self._goals.body(body), clause)

    def _split_heads(self, rule: Struct) -> tuple[list[Tree], list[Tree]]:
        heads = rule.args[0]
        if is_struct(heads, "\\", 2):
            if rule.name == "==>":
                raise self._report.error(heads, "a rule with `\\` removes heads: write `<=>`")
            return operands(heads.args[0], ","), operands(heads.args[1], ",")
        return (operands(heads, ","), []) if rule.name == "==>" else ([], operands(heads, ","))

    def _head(self, term: Tree, removed: bool, passive: dict[str, Tree]) -> Head:
        """Takes the head's identifier out of `passive`."""
        is_passive = False
        if is_struct(term, "#", 2):
            term, identifier = term.args
            if isinstance(identifier, Named):
                is_passive = passive.pop(identifier.name, None) is not None
            elif is_struct(identifier, "passive", 0):
                is_passive = True
            else:
                raise self._report.error(identifier, "write a variable or `passive` after `#`")
        if not isinstance(term, Struct):
            raise self._report.error(term, "a head must be a constraint, such as `leq(X, Y)`")
        if term.functor not in self._declarations:
            raise self._not_a_constraint(term)
        return Head(self._declarations[term.functor], term, removed, is_passive)

    def _not_a_constraint(self, term: Struct) -> CompileError:
        if term.functor in _MISPLACED:
            return self._report.error(term, _MISPLACED[term.functor])
        called = functor_text(*term.functor)
        if term.functor in CONTROL:
            message = f"{called} cannot be a head; write tests as a guard: `Heads <=> Guard | Body`"
            return self._report.error(term, message)
        declare = f"add `:- chr_constraint {called}.`"
        guess = suggestion(*term.functor, list(self._declarations))
        hint = f"{guess} If not, {declare}" if guess else f"; {declare}"
        return self._report.undefined(term, f"{called} is not a declared constraint{hint}")

    def _passive_identifiers(self, pragmas: Tree) -> dict[str, Tree]:
        identifiers = {}
        for pragma in operands(pragmas, ","):
            if is_struct(pragma, "passive", 1) or is_struct(pragma, "mpassive", 1):
                identifiers.update(dict.fromkeys(variables(pragma), pragma))
            else:
                self._report.warn(pragma, "this pragma is ignored")
        return dict(identifiers)
