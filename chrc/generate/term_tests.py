"""Type tests and comparisons of terms, as Python expressions."""

from __future__ import annotations

from typing import Final

from ..check.goals import Test
from ..check.program import Shape
from .code import Expr, call, negation, relation

_CLASSES: Final = {
    "var": ("is", "Variable"),
    "nonvar": ("is not", "Variable"),
    "atom": ("is", "str"),
    "integer": ("is", "int"),
    "float": ("is", "float"),
    "string": ("is", "String"),
    "compound": ("is", "tuple"),
    "number": ("in", "(int, float)"),
    "callable": ("in", "(str, tuple)"),
}
_WALKS: Final = {"atomic": "is_atomic", "is_list": "is_list", "ground": "is_ground"}
_ORDER: Final = {"@<": "<", "@>": ">", "@=<": "<=", "@>=": ">="}


def reads_top_only(goal: Test) -> bool:
    return goal.name in _CLASSES or goal.name == "atomic"


def same(left: Expr, right: Expr, seen: str | None = None) -> Expr:
    if left.shape is right.shape is Shape.INT:
        return relation(left, "==", right)
    return call("identical", left, right, seen)


def type_test(name: str, resolved: Expr) -> Expr:
    if name in _CLASSES:
        return relation(f"type({resolved})", *_CLASSES[name])
    return call(_WALKS[name], resolved)


def order_test(name: str, order: Expr) -> Expr:
    return relation(order, _ORDER[name], Expr("0", Shape.INT))


def test(goal: Test, arguments: list[Expr], seen: str | None) -> Expr:
    if all(argument.shape >= Shape.GROUND for argument in arguments):
        seen = None
    if goal.name in _CLASSES:
        return type_test(goal.name, call("deref", arguments[0], seen))
    if goal.name in _WALKS:
        return call(_WALKS[goal.name], arguments[0], seen)
    if goal.name in _ORDER:
        return order_test(goal.name, call("compare", *arguments, seen, shape=Shape.INT))
    identical = same(arguments[0], arguments[1], seen)
    return identical if goal.name == "==" else negation(identical)
