"""Bodies as statements. A goal that fails raises Failure."""

from __future__ import annotations

from collections.abc import Collection
from typing import Final

from ..check.goals import (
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
    mentioned,
    subgoals,
)
from ..check.program import Argument, Declaration, Shape
from ..syntax.tree import Named, Struct, Tree, variables
from .arithmetic import Arithmetic, comparison
from .code import FALSE, Expr, Lines, all_of, any_of, call, literal, negation, tuple_text
from .justification import Justification
from .names import Names
from .scope import Scope
from .term_tests import same, test

_CHECKS: Final = {Shape.GROUND: "as_ground", Shape.NUMBER: "as_number", Shape.INT: "as_int"}
_FAIL: Final = "raise Failure(cause)"


class BodyWriter:
    """Writes the body of a rule in the module of `inside`, or with None a goal from outside."""

    def __init__(self, names: Names, inside: Declaration | None, why: Justification) -> None:
        self._names = names
        self._inside = inside
        self._why = why
        self._lines = Lines()
        self._at_firing: Scope | None = None  # while nothing can have changed since then

    def write(self, goals: Goals, scope: Scope, leaves: bool) -> Lines:
        """If the active constraint `leaves` the store, every path ends in a return or a raise."""
        self._at_firing = scope if self._inside else None
        self._sequence(goals, scope.branch(self._lines), (), leaves)
        return self._lines

    def _reader(self, tree: Tree) -> str | None:
        """What is sure to be read, and is known at the firing, is recorded with the firing."""
        if self._at_firing and not self._at_firing.fresh(tree):
            self._why.whole(tree, self._at_firing)
            return None
        return self._late_reader(tree)

    def _late_reader(self, tree: Tree | None = None) -> str:
        self._why.reads = True
        return "cause"

    def _sequence(self, goals: Goals, scope: Scope, needed: Collection[str], last: bool) -> None:
        """Afterwards each variable in `needed` has a value."""
        last_use = {name: position for position, g in enumerate(goals) for name in mentioned(g)}
        for position, goal in enumerate(goals):
            final = last and position == len(goals) - 1
            if isinstance(goal, Not):
                goal = If(goal.goals, (Fail(),), ())
            if isinstance(goal, If):
                later = [
                    name
                    for name in dict.fromkeys(mentioned(goal))
                    if name not in scope.values and (last_use[name] > position or name in needed)
                ]
                self._if(goal, scope, later, final)
            elif isinstance(goal, Add):
                constraint = self._constraint(goal, scope)
                self._lines.add(f"return {constraint}" if final else f"s.call({constraint})")
                self._at_firing = None
            else:
                self._built_in(goal, scope)
            if final and isinstance(goal, If | Add | Fail):
                return
        for name in needed:
            scope.term(Named(0, 0, name))
        if last:
            self._lines.add("return DONE")

    def _built_in(self, goal: Goal, scope: Scope) -> None:
        match goal:
            case Fail():
                self._lines.add(_FAIL)
            case Unify(left=Named(name=name), right=Struct() as form) if self._opens(
                name, form, scope
            ):
                parts = [scope.local_for(part) for part in variables(form)]
                call_ = call(
                    "take_apart", "s", scope.values[name], literal(form.name), len(parts), "cause"
                )
                self._lines.add(f"{', '.join(['_', *parts])} = {call_}")
                self._at_firing = None
            case Unify() if scope.is_fresh(goal.right):
                self._unify(goal.right, scope.term(goal.left), scope)
            case Unify():
                self._unify(goal.left, scope.term(goal.right), scope)
            case Evaluate():
                self._unify(
                    goal.target, Arithmetic(scope, self._reader, goal.expression).value(), scope
                )
            case Order():
                sides = scope.term(goal.left), scope.term(goal.right)
                value = call("order_atom", *sides, self._seen(*sides), shape=Shape.GROUND)
                self._unify(goal.target, value, scope)
            case Compare():
                self._lines.when(
                    comparison(goal, scope, self._reader, waits=False, holds=False), _FAIL
                )
            case _:
                self._lines.when(negation(self._test(goal, scope)), _FAIL)

    @staticmethod
    def _opens(name: str, form: Struct, scope: Scope) -> bool:
        """Whether a variable with a value is unified with a compound of distinct new variables."""
        flat = bool(form.args) and all(isinstance(part, Named) for part in form.args)
        return name in scope.values and flat and len(scope.fresh(form)) == len(form.args)

    def _unify(self, target: Tree, value: Expr, scope: Scope) -> None:
        if isinstance(target, Named) and scope.is_fresh(target):
            if scope.define(target.name, value) is value:  # never used, but it may raise
                self._lines.add(value.text)
            return
        other = scope.term(target)
        if min(value.shape, other.shape) >= Shape.GROUND:
            self._lines.when(negation(same(other, value)), _FAIL)
        else:
            self._lines.add(f"unify(s, {other}, {value}, cause)")
            self._at_firing = None

    def _constraint(self, goal: Add, scope: Scope) -> Expr:
        constructor = self._names.constructor(goal.declaration, self._inside)
        declared = goal.declaration.arguments
        values = [scope.term(argument) for argument in goal.args]
        if self._inside is None and set(declared) - {Argument()}:
            needy = [
                v for v, argument in zip(values, declared, strict=True) if argument.mode == "+"
            ]
            checked = call(
                "admitted", constructor, tuple_text(values), "TYPES", self._seen(*needy) or "None"
            )
            return call(constructor, "s", f"*{checked}", "cause")
        for index, (tree, argument) in enumerate(zip(goal.args, declared, strict=True)):
            if values[index].shape < argument.shape:
                seen = self._reader(tree) if values[index].shape is Shape.ANY else None
                values[index] = call(
                    _CHECKS[argument.shape], values[index], constructor, index + 1, seen
                )
        return call(constructor, "s", *values, "cause")

    def _if(self, goal: If, scope: Scope, needed: list[str], last: bool) -> None:
        self._at_firing = None
        scope.declare(name for name in mentioned(goal) if name not in scope.values)
        branches = []
        keyword = "if"
        rest: Goals = (goal,)
        while len(rest) == 1 and isinstance(step := rest[0], If):
            branch = scope.branch(self._lines)
            if _is_pure(step.condition, scope):
                condition = self._tests(step.condition, scope)
            elif keyword == "if":
                condition = self._attempt(step, branch)
            else:
                break
            with self._lines.block(f"{keyword} {condition}"):
                self._sequence(step.then, branch, needed, last)
            branches.append(branch)
            keyword, rest = "elif", step.otherwise
        branches.append(scope.branch(self._lines))
        if rest or needed or last:
            with self._lines.block("else"):
                self._sequence(rest, branches[-1], needed, last)
        for name in needed:
            shape = min(branch.values[name].shape for branch in branches)
            scope.values[name] = Expr(scope.locals.of(name), shape)

    def _attempt(self, goal: If, scope: Scope) -> Expr:
        attempt = scope.locals.names.fresh("attempt")
        uses = mentioned(*goal.condition)
        shared = [
            name for name in dict.fromkeys(uses) if scope.locals.uses[name] > uses.count(name)
        ]
        with self._lines.block(f"with Attempt(s, {self._late_reader()}) as {attempt}"):
            self._sequence(_committed(goal.condition), scope, shared, last=False)
        return Expr(f"{attempt}.held")

    def _tests(self, goals: Goals, scope: Scope) -> Expr:
        return all_of([self._test(goal, scope) for goal in goals])

    def _test(self, goal: Goal, scope: Scope) -> Expr:
        match goal:
            case Compare():
                return comparison(goal, scope, self._late_reader, waits=False, holds=True)
            case Test():
                arguments = [scope.term(argument) for argument in goal.args]
                return test(goal, arguments, self._seen(*arguments))
            case Unify():
                return same(scope.term(goal.left), scope.term(goal.right))
            case Not():
                return negation(self._tests(goal.goals, scope))
            case Or():
                return any_of([self._tests(goal.first, scope), self._tests(goal.second, scope)])
        assert isinstance(goal, Fail)
        return FALSE

    def _seen(self, *values: Expr) -> str | None:
        return self._late_reader() if any(value.shape is Shape.ANY for value in values) else None


def _is_pure(condition: Goals, scope: Scope) -> bool:
    """Whether a condition changes nothing, so that it can be an expression."""
    if any(name not in scope.values for name in mentioned(*condition)):
        return False
    for goal in subgoals(*condition):
        if isinstance(goal, Unify):
            if any(
                scope.values[name].shape is Shape.ANY for name in variables(goal.left, goal.right)
            ):
                return False
        elif not isinstance(goal, Compare | Test | Fail | Not | Or):
            return False
    return True


def _committed(condition: Goals) -> Goals:
    """The first solution of a condition, with if-then-else in place of its alternatives."""
    for position, goal in enumerate(condition):
        before, rest = condition[:position], condition[position + 1 :]
        if isinstance(goal, Or):
            return (*before, If(goal.first + rest, (), _committed(goal.second + rest)))
        if isinstance(goal, If) and any(isinstance(inner, Or) for inner in subgoals(goal)):
            branches = _committed(goal.then + rest), _committed(goal.otherwise + rest)
            return (*before, If(goal.condition, *branches))
    return condition
