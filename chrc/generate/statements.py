"""The goals of a body that are not control, as statements. One that fails raises Failure."""

from __future__ import annotations

from itertools import islice
from typing import Final

from ..check.goals import (
    Add,
    Barrier,
    Call,
    CallTerm,
    Compare,
    Cut,
    Evaluate,
    Fail,
    Goal,
    Goals,
    Host,
    Not,
    Or,
    Order,
    Test,
    Unify,
    Unknown,
    subgoals,
    terms,
)
from ..check.predicates import Predicate
from ..check.program import Argument, Shape
from ..syntax.tree import Named, Struct, Tree, subtrees, variables
from .arithmetic import Arithmetic, comparison
from .code import FALSE, Expr, all_of, any_of, call, literal, negation, relation, tuple_text
from .justification import Justification
from .scope import Scope
from .site import Site
from .term_tests import same, test

FAIL: Final = "raise Failure(cause)"
_CHECKS: Final = {Shape.GROUND: "as_ground", Shape.NUMBER: "as_number", Shape.INT: "as_int"}
_UNFOLDED: Final = 12  # the most symbols in a pattern that is unified in line


class Statements:
    """`why` is the justification of a rule's firing. A clause has none: all it finds is read."""

    def __init__(self, site: Site, why: Justification | None) -> None:
        self._site = site
        self._why = why
        self.at_firing: Scope | None = None  # while nothing can have changed since the firing
        self.resolved: set[str] = set()  # locals that have been dereferenced
        self.updates: dict[Add, str] = {}  # goals that take the place of a partner

    def cause(self, tree: Tree | None = None) -> str:
        """The cause, for something that reads bindings or chooses."""
        if self._why:
            self._why.reads = True
        return "cause"

    def _reader(self, tree: Tree) -> str | None:
        """What is sure to be read, and is known at the firing, is recorded with the firing."""
        if self._why and self.at_firing and not self.at_firing.fresh(tree):
            self._why.whole(tree, self.at_firing)
            return None
        return self.cause()

    def _seen(self, *values: Expr) -> str | None:
        return self.cause() if any(value.shape is Shape.ANY for value in values) else None

    def write(self, goal: Goal, scope: Scope) -> None:
        lines = scope.block
        match goal:
            case Fail():
                lines.add(FAIL)
            case Unify():
                # The pattern is the side with the most to gain: a new variable, or else a compound.
                source, pattern = sorted(
                    (goal.left, goal.right),
                    key=lambda side: (scope.is_fresh(side), not isinstance(side, Named)),
                )
                self._unify(pattern, scope.term(source), scope)
            case Evaluate():
                value = Arithmetic(scope, self._reader, goal.expression).value()
                self._unify(goal.target, value, scope)
            case Order():
                sides = scope.term(goal.left), scope.term(goal.right)
                value = call("order_atom", *sides, self._seen(*sides), shape=Shape.GROUND)
                self._unify(goal.target, value, scope)
            case Compare():
                lines.when(comparison(goal, scope, self._reader, waits=False, holds=False), FAIL)
            case Test():
                lines.when(negation(self.test((goal,), scope)), FAIL)
            case Add():
                lines.add(f"s.call({self.call(goal, scope, depth='0')})")
            case Call():
                lines.add(self.call(goal, scope).text)
            case Host():
                arguments = tuple_text([scope.term(argument) for argument in goal.args])
                function = "host_goal" if goal.result is None else "host_value"
                outcome = call(function, "s", literal(goal.name), arguments, self.cause())
                if goal.result is None:
                    lines.add(outcome.text)
                else:
                    scope.define(goal.result.name, outcome)
            case Unknown():
                lines.add(f"raise {call('unknown_predicate', *map(literal, goal.functor))}")
            case Barrier():
                scope.define(goal.barrier.name, call("len", "s.marks", shape=Shape.INT))
            case Cut():
                lines.add(f"s.cut({scope.term(goal.barrier)})")

    def call(self, goal: Add | Call | CallTerm, scope: Scope, depth: str | None = None) -> Expr:
        """The call of a predicate, or an expression for a constraint that is yet to be activated.

        Given the `depth` of tail calls, that may run its first occurrences on the spot.
        """
        values = [scope.term(argument) for argument in goal.args]
        if isinstance(goal, Add):
            outcome = self._constraint(goal, values, depth)
        elif isinstance(goal, Call):
            outcome = call(self.callee(goal), "s", *values, self.cause(), *self.start(goal))
        else:
            outcome = call("call_goal", "s", values[0], tuple_text(values[1:]), self.cause())
        self.at_firing = None
        return outcome

    def callee(self, goal: Call) -> str:
        if isinstance(goal.callee, Predicate):
            return self._site.names.function(goal.callee, self._site.home)
        return goal.callee.function.__name__

    def start(self, goal: Call) -> list[str]:
        """Recursion goes straight to the clauses: giving up at each level would be quadratic."""
        return ["1"] if goal.callee is self._site.past_function else []

    def _constraint(self, goal: Add, values: list[Expr], depth: str | None) -> Expr:
        kind = self._site.names.constructor(goal.declaration, self._site.home)
        declared = goal.declaration.arguments
        if self._site.outside and set(declared) - {Argument()}:
            read = [value for value, each in zip(values, declared, strict=True) if each.mode == "+"]
            seen = self._seen(*read) or "None"
            checked = call("admitted", kind, tuple_text(values), "s.handler.types", seen)
            return call(kind, "s", f"*{checked}", "cause")
        for index, (tree, argument) in enumerate(zip(goal.args, declared, strict=True)):
            if values[index].shape < argument.shape:
                reader = self._reader(tree) if values[index].shape is Shape.ANY else None
                check = _CHECKS[argument.shape]
                values[index] = call(check, values[index], kind, index + 1, reader)
        if goal in self.updates:
            return call(f"{self.updates[goal]}.updated", "s", *values, "cause")
        if depth and goal.declaration in self._site.names.posted:
            post = self._site.names.post(goal.declaration, self._site.home)
            return call(post, "s", *values, "cause", depth)
        return call(kind, "s", *values, "cause")

    def _unify(self, pattern: Tree, value: Expr, scope: Scope) -> None:
        lines = scope.block
        if isinstance(pattern, Named) and scope.is_fresh(pattern):
            if scope.define(pattern.name, value) is value and not value.untyped:
                lines.add(value.text)  # nothing uses it, but it may raise
            return
        if isinstance(pattern, Struct) and value.untyped and scope.fresh(pattern):
            if self._why is None and len(list(islice(subtrees(pattern), _UNFOLDED))) < _UNFOLDED:
                self._unfold(pattern, value, scope)
                return
            flat = all(isinstance(part, Named) for part in pattern.args)
            if flat and len(scope.fresh(pattern)) == len(pattern.args):
                parts = [scope.local_for(name) for name in variables(pattern)]
                compound = call(
                    "take_apart", "s", value, literal(pattern.name), len(parts), "cause"
                )
                lines.add(f"{', '.join(['_', *parts])} = {compound}")
                self.at_firing = None
                return
        other = scope.term(pattern)
        if min(value.shape, other.shape) >= Shape.GROUND:
            lines.when(negation(same(value, other)), FAIL)
        else:
            sides = (
                (value, other) if value.shape <= other.shape and value.untyped else (other, value)
            )
            lines.add(call("unify", "s", *sides, "cause").text)
            self.at_firing = None

    def _unfold(self, pattern: Struct, value: Expr, scope: Scope) -> None:
        """Take the value apart if it has the pattern's form; else build the pattern."""
        lines = scope.block
        if value.text not in self.resolved:
            value = scope.temporary("term", value)
            lines.when(
                relation(f"type({value})", "is", "Variable"), f"{value} = deref({value}, cause)"
            )
        building = scope.branch(lines)
        form = f"type({value}) is tuple and {value}[0] == {literal(pattern.name)}"
        with lines.block(f"if {form} and len({value}) == {len(pattern.args) + 1}"):
            for position, part in enumerate(pattern.args, 1):
                self._unify(part, Expr(f"{value}[{position}]", untyped=True), scope)
        with lines.block("else"):
            lines.add(call("unify", "s", value, building.term(pattern), "cause").text)

    def is_test(self, goals: Goals, scope: Scope) -> bool:
        """Whether a condition can be an expression: one unification, or goals that bind nothing."""
        if len(goals) == 1 and isinstance(goals[0], Unify):
            return True
        for goal in goals:
            if _is_disequation(goal, scope):
                continue
            for inner in subgoals(goal):
                if scope.fresh(*terms(inner)):
                    return False
                if isinstance(inner, Unify):
                    if any(
                        scope.values[name].shape is Shape.ANY for name in variables(*terms(inner))
                    ):
                        return False
                elif not isinstance(inner, Compare | Test | Fail | Not | Or):
                    return False
        return True

    def test(self, goals: Goals, scope: Scope, keep: bool = True) -> Expr:
        return all_of([self._test(goal, scope, keep) for goal in goals])

    def _test(self, goal: Goal, scope: Scope, keep: bool) -> Expr:
        match goal:
            case Compare():
                return comparison(goal, scope, self.cause, waits=False, holds=True)
            case Test():
                arguments = [scope.term(argument) for argument in goal.args]
                return test(goal, arguments, self._seen(*arguments))
            case Unify():
                left, right = scope.term(goal.left), scope.term(goal.right)
                if min(left.shape, right.shape) >= Shape.GROUND:
                    return same(left, right)
                return call("unifies" if keep else "unifiable", "s", left, right, self.cause())
            case Not():
                return negation(self.test(goal.goals, scope, keep=False))
            case Or():
                return any_of([self.test(goal.first, scope), self.test(goal.second, scope)])
        assert isinstance(goal, Fail)
        return FALSE


def _is_disequation(goal: Goal, scope: Scope) -> bool:
    """Whether it is `X \\= Y`, and no variable that starts there is used again."""
    match goal:
        case Not(goals=(Unify(left=left, right=right),)):
            return all(scope.locals.uses[name] == 1 for name in scope.fresh(left, right))
    return False
