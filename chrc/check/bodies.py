"""Reads the terms of a guard or a body as goals."""

from __future__ import annotations

from collections.abc import Mapping
from enum import Enum, auto
from typing import Final

from chrc_runtime.arithmetic import FUNCTIONS
from chrc_runtime.handler import suggestion
from chrc_runtime.writer import functor_text

from ..syntax.tree import Constant, Named, Struct, Tree, is_struct, operands, subtrees
from .goals import (
    COMPARISONS,
    TERM_TESTS,
    TYPE_TESTS,
    Add,
    Compare,
    Evaluate,
    Fail,
    Goal,
    Goals,
    If,
    Not,
    Or,
    Order,
    Test,
    Unify,
)
from .program import Declaration
from .report import Report

BUILT_INS: Final = (
    *[(name, 0) for name in ("true", "fail", "false")],
    *[(name, 1) for name in ("\\+", *TYPE_TESTS)],
    *[(name, 2) for name in (",", ";", "->", "=", "\\=", "is", *COMPARISONS, *TERM_TESTS)],
    ("compare", 3),
)


class Place(Enum):
    GUARD = auto()
    BODY = auto()
    CONDITION = auto()  # of an if-then-else or a negation in a body


class GoalReader:
    def __init__(self, declarations: Mapping[tuple[str, int], Declaration], report: Report) -> None:
        self._declarations = declarations
        self._report = report

    def read(self, tree: Tree, place: Place) -> Goals:
        goals = [goal for goal in operands(tree, ",") if not is_struct(goal, "true", 0)]
        return tuple([self._goal(goal, place) for goal in goals])

    def _goal(self, tree: Tree, place: Place) -> Goal:
        if isinstance(tree, Named):
            raise self._report.error(tree, "a variable as a goal is not supported")
        if isinstance(tree, Constant):
            raise self._report.error(tree, f"`{self._report.text(tree)}` is not a goal")
        asking = Place.GUARD if place is Place.GUARD else Place.CONDITION
        match tree.name, tree.args:
            case "fail" | "false", ():
                return Fail()
            case ";", (Struct(name="->", args=(condition, then)), otherwise):
                branches = self.read(then, place), self.read(otherwise, place)
                return If(self.read(condition, asking), *branches)
            case "->", (condition, then):
                return If(self.read(condition, asking), self.read(then, place), (Fail(),))
            case ";", (first, second):
                if place is Place.BODY:
                    raise self._report.error(
                        tree, "choice in a body is not supported; use `( If -> Then ; Else )`"
                    )
                return Or(self.read(first, place), self.read(second, place))
            case "\\+", (negated,):
                return Not(self.read(negated, asking))
            case "=", (left, right):
                return Unify(left, right)
            case "\\=", (left, right):
                return Not((Unify(left, right),))
            case "is", (target, expression):
                return Evaluate(target, expression)
            case "compare", (target, left, right):
                return Order(target, left, right)
            case "==", (left, right) if place is Place.GUARD and _means_equal_value(left, right):
                self._report.warn(tree, "these can never be identical, so `==` is read as `=:=`")
                return Compare("=:=", left, right)
            case name, (left, right) if name in COMPARISONS:
                return Compare(name, left, right)
            case _ if tree.functor in BUILT_INS:
                return Test(tree.name, tree.args)
        return self._constraint(tree, place)

    def _constraint(self, tree: Struct, place: Place) -> Add:
        called = functor_text(*tree.functor)
        if tree.functor not in self._declarations:
            hint = suggestion(*tree.functor, list(self._declarations))
            hint = hint or suggestion(*tree.functor, list(BUILT_INS))
            raise self._report.error(
                tree, f"{called} is neither a declared constraint nor a built-in{hint}"
            )
        if place is Place.GUARD:
            raise self._report.error(
                tree,
                f"the CHR constraint {called} cannot be called in a guard;"
                " to test for it, make it a head",
            )
        return Add(self._declarations[tree.functor], tree.args)


def _means_equal_value(left: Tree, right: Tree) -> bool:
    """Whether these are arithmetic expressions that no binding could make identical."""
    return (
        any(isinstance(side, Struct) and side.args for side in (left, right))
        and all(map(_is_arithmetic, subtrees(left, right)))
        and _clash(left, right)
    )


def _is_arithmetic(tree: Tree) -> bool:
    if isinstance(tree, Struct):
        return tree.functor in FUNCTIONS
    return isinstance(tree, Named) or isinstance(tree.value, int | float)


def _clash(left: Tree, right: Tree) -> bool:
    pending = [(left, right)]
    while pending:
        match pending.pop():
            case (Named(), _) | (_, Named()):
                pass
            case Struct() as first, Struct() as second if first.functor == second.functor:
                pending += zip(first.args, second.args, strict=True)
            case Constant(value=one), Constant(value=two) if type(one) is type(two) and one == two:
                pass
            case _:
                return True
    return False
