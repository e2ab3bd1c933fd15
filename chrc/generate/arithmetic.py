"""Arithmetic as Python expressions.

Python's operators serve where they agree with Prolog's, which is on integers. An expression on
operands of unknown type is written twice: for integers, and in general.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Final

from chrc_runtime.arithmetic import FUNCTIONS

from ..check.goals import Compare
from ..check.program import Shape
from ..syntax.tree import Named, Struct, Tree
from .code import TRUE, Expr, Level, all_of, call, negation, relation
from .scope import Scope

_OPERATORS: Final = {
    "+": ("+", Level.SUM),
    "-": ("-", Level.SUM),
    "*": ("*", Level.PRODUCT),
    "mod": ("%", Level.PRODUCT),
    "div": ("//", Level.PRODUCT),
    "/\\": ("&", Level.BIT_AND),
    "\\/": ("|", Level.BIT_OR),
    "xor": ("^", Level.BIT_XOR),
}
_BUILTINS: Final = (("abs", 1), ("min", 2), ("max", 2))
_RELATIONS: Final = {"=:=": "==", "=\\=": "!=", "=<": "<=", "<": "<", ">": ">", ">=": ">="}
_NESTING: Final = 50  # what lies deeper is evaluated as a term: Python's parser has its limits

Reader = Callable[[Tree], str | None]
"""Told of each term that is read, it gives the `seen` argument for the reading, if any."""


class Arithmetic:
    """Some expressions that are evaluated together."""

    def __init__(self, scope: Scope, reader: Reader, *trees: Tree) -> None:
        self._scope = scope
        self._trees = trees
        self._reader = reader
        self._operands: dict[Tree, Expr] = {}
        self._unknown: dict[str, tuple[Expr, str | None]] = {}
        for tree in trees:
            self._collect(tree, 0)

    def _collect(self, tree: Tree, depth: int) -> None:
        if isinstance(tree, Struct) and tree.functor in FUNCTIONS and depth < _NESTING:
            for argument in tree.args:
                self._collect(argument, depth + 1)
            return
        operand = self._operands[tree] = self._scope.term(tree)
        if operand.shape is not Shape.INT and (
            isinstance(tree, Named) or operand.shape < Shape.NUMBER
        ):
            seen = self._reader(tree) if operand.shape is Shape.ANY else None
            self._unknown.setdefault(operand.text, (operand, seen))

    def ready(self) -> Expr:
        """Whether no operand is unbound. It does the reading, so `value` need not."""
        tests = [
            call("ready", operand, seen)
            for operand, seen in self._unknown.values()
            if operand.shape is Shape.ANY
        ]
        return all_of(tests)

    def on_integers(self) -> Expr:
        return all_of([relation(f"type({text})", "is", "int") for text in self._unknown])

    def integer_values(self) -> list[Expr]:
        return [
            self._expression(tree, lambda x: replace(x, shape=Shape.INT)) for tree in self._trees
        ]

    def general_values(self, reading: bool) -> list[Expr]:
        def evaluated(operand: Expr) -> Expr:
            if operand.shape >= Shape.NUMBER:
                return operand
            seen = self._unknown[operand.text][1] if reading else None
            return call("number", operand, seen, shape=Shape.NUMBER)

        return [self._expression(tree, evaluated) for tree in self._trees]

    def either(self, on_integers: Expr, general: Expr) -> Expr:
        if on_integers.text == general.text or not all(map(str.isidentifier, self._unknown)):
            return general
        choice = f"{on_integers.at(Level.OR)} if {self.on_integers()} else {general.at(Level.OR)}"
        return Expr(choice, min(on_integers.shape, general.shape), Level.CONDITIONAL)

    def value(self, reading: bool = True) -> Expr:
        return self.either(self.integer_values()[0], self.general_values(reading)[0])

    def _expression(self, tree: Tree, operand: Callable[[Expr], Expr]) -> Expr:
        if tree in self._operands:
            value = self._operands[tree]
            return operand(value) if value.text in self._unknown else value
        assert isinstance(tree, Struct)
        arguments = [self._expression(argument, operand) for argument in tree.args]
        if all(argument.shape is Shape.INT for argument in arguments):
            if len(arguments) == 2 and tree.name in _OPERATORS:
                symbol, level = _OPERATORS[tree.name]
                text = f"{arguments[0].at(level)} {symbol} {arguments[1].at(level + 1)}"
                return Expr(text, Shape.INT, level)
            if tree.functor == ("-", 1):
                return Expr(f"-{arguments[0].at(Level.ATOM)}", Shape.INT, Level.UNARY)
            if tree.functor in _BUILTINS:
                return call(tree.name, *arguments, shape=Shape.INT)
        function = FUNCTIONS[tree.functor]
        shape = Shape.INT if function.result == "int" else Shape.NUMBER
        return call(function.apply.__name__, *arguments, shape=shape)


def comparison(goal: Compare, scope: Scope, reader: Reader, *, waits: bool, holds: bool) -> Expr:
    """Whether the comparison is true or, without `holds`, whether it is false.

    If it `waits` it is neither while an operand is unbound; otherwise that is an error.
    """
    arithmetic = Arithmetic(scope, reader, goal.left, goal.right)
    on_integers = _compared(goal, arithmetic.integer_values(), holds)
    general = _compared(goal, arithmetic.general_values(reading=not waits), holds)
    return arithmetic.either(on_integers, all_of([arithmetic.ready() if waits else TRUE, general]))


def false_on_integers(goal: Compare, scope: Scope) -> Expr:
    arithmetic = Arithmetic(scope, lambda tree: None, goal.left, goal.right)
    return all_of([arithmetic.on_integers(), _compared(goal, arithmetic.integer_values(), False)])


def _compared(goal: Compare, sides: list[Expr], holds: bool) -> Expr:
    test = relation(sides[0], _RELATIONS[goal.operator], sides[1])
    return test if holds else negation(test)
