"""Guards with negation, alternatives or open unification, as expressions.

A guard answers yes, no or "not yet", so each goal has two translations: `entailed` and
`refuted`. While the answer is "not yet", both are false.
"""

from __future__ import annotations

from collections.abc import Callable, Collection

from ..check.goals import (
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
from ..check.program import Shape
from ..syntax.tree import Named, Tree
from .arithmetic import Arithmetic, comparison
from .code import FALSE, TRUE, Expr, all_of, any_of, call, negation, relation
from .scope import Scope
from .term_tests import same, test


class Entailment:
    def __init__(self, ask: str) -> None:
        self._name = ask
        self.asks = False  # whether the code uses the Ask
        self._open = False  # whether the guard may have made a variable that it can still bind

    def _ask(self, tree: Tree | None = None) -> str:
        self.asks = True
        return self._name

    def entailed(self, goals: Goals, scope: Scope, needed: Collection[str]) -> Expr:
        """True if the goals hold, and then each variable in `needed` has a value."""
        tests: list[Expr] = []
        for position, goal in enumerate(goals):
            rest = goals[position + 1 :]
            later = {*needed, *mentioned(*rest)}
            shared = [name for name in _fresh(goal, scope) if name in later]
            if isinstance(goal, Or | If):
                # A later goal that fails can come back to an alternative that binds otherwise.
                chooses = any(isinstance(inner, Or) for inner in subgoals(goal))
                if chooses and rest and (shared or self._open):
                    return all_of([*tests, self._branches(goal, rest, scope, needed)])
                tests.append(self._branches(goal, (), scope, shared))
            elif isinstance(goal, Not):
                tests.append(self.refuted(goal.goals, scope))
            else:
                tests.append(self._leaf(goal, scope, holds=True))
        for name in needed:
            if name not in scope.values:
                tests.append(_assigning(self._term(Named(0, 0, name), scope)))
        return all_of(tests)

    def _branches(self, goal: Or | If, rest: Goals, scope: Scope, needed: Collection[str]) -> Expr:
        first, second = scope.branch(None), scope.branch(None)
        if isinstance(goal, Or):
            one = self._keeping(lambda: self.entailed(goal.first + rest, first, needed))
            other = self.entailed(goal.second + rest, second, needed)
        else:
            then = goal.then + rest
            one = self._keeping(
                lambda: all_of([self._commit(goal, first), self.entailed(then, first, needed)])
            )
            refuted = self.refuted(goal.condition, second)
            other = all_of([refuted, self.entailed(goal.otherwise + rest, second, needed)])
        for name in needed:
            if name not in scope.values:
                shape = min(first.values[name].shape, second.values[name].shape)
                scope.values[name] = Expr(scope.locals.of(name), shape, untyped=True)
        return any_of([one, other])

    def _commit(self, goal: If, scope: Scope) -> Expr:
        """The condition's first solution."""
        fresh = _fresh(Not(goal.condition), scope)
        uses = mentioned(*goal.condition)
        shared = [name for name in fresh if scope.locals.uses[name] > uses.count(name)]
        return self.entailed(goal.condition, scope, shared)

    def refuted(self, goals: Goals, scope: Scope) -> Expr:
        """True if no binding could make the goals hold. It binds nothing."""
        if not goals:
            return FALSE
        mark = self._mark()
        refuted = self._refuted(goals[0], goals[1:], scope.branch(None))
        return call(f"{self._name}.undoing", mark, refuted) if mark else refuted

    def _refuted(self, goal: Goal, rest: Goals, scope: Scope) -> Expr:
        if isinstance(goal, Or):
            return all_of([self.refuted(each + rest, scope) for each in (goal.first, goal.second)])
        if isinstance(goal, If):
            first = scope.branch(None)
            one = self._keeping(
                lambda: all_of([self._commit(goal, first), self.refuted(goal.then + rest, first)])
            )
            other = [self.refuted(each, scope) for each in (goal.condition, goal.otherwise + rest)]
            return any_of([one, all_of(other)])
        if isinstance(goal, Not):
            one = self._keeping(lambda: self.entailed(goal.goals, scope.branch(None), ()))
            return any_of([one, self.refuted(rest, scope)])
        binds = isinstance(goal, Unify | Evaluate | Order) and self._open
        binds = binds or not set(mentioned(*rest)).isdisjoint(_fresh(goal, scope))
        one = self._leaf(goal, scope.branch(None), holds=False)
        if rest and binds:
            holds = self._leaf(goal, scope, holds=True)
            return any_of([one, all_of([holds, self.refuted(rest, scope)])])
        return any_of([one, self.refuted(rest, scope)])

    def _mark(self) -> str | None:
        return f"{self._ask()}.mark()" if self._open else None

    def _keeping(self, alternative: Callable[[], Expr]) -> Expr:
        mark = self._mark()
        return call(f"{self._name}.keeping", mark, alternative()) if mark else alternative()

    def _term(self, tree: Tree, scope: Scope) -> Expr:
        self._open = self._open or bool(scope.fresh(tree))
        return scope.term(tree)

    def _leaf(self, goal: Goal, scope: Scope, holds: bool) -> Expr:
        match goal:
            case Fail():
                return FALSE if holds else TRUE
            case Compare():
                if scope.fresh(goal.left, goal.right):
                    return self._never(goal, scope)
                return comparison(goal, scope, self._ask, waits=True, holds=holds)
            case Test():
                arguments = [self._term(argument, scope) for argument in goal.args]
                outcome = test(goal, arguments, self._seen(*arguments))
                return outcome if holds else negation(outcome)
            case Evaluate():
                if scope.fresh(goal.expression):
                    return self._never(goal, scope)
                arithmetic = Arithmetic(scope, self._ask, goal.expression)
                value = arithmetic.value(reading=False)
                return all_of([arithmetic.ready(), self._equal(goal.target, value, scope, holds)])
            case Order():
                sides = [self._term(side, scope) for side in (goal.left, goal.right)]
                value = call("order_atom", *sides, self._seen(*sides), shape=Shape.GROUND)
                return self._equal(goal.target, value, scope, holds)
        assert isinstance(goal, Unify)
        target, source = goal.left, goal.right
        if scope.is_fresh(source):
            target, source = source, target
        return self._equal(target, self._term(source, scope), scope, holds)

    def _never(self, goal: Goal, scope: Scope) -> Expr:
        """Arithmetic on a variable that nothing has bound is "not yet" for ever."""
        made = [_assigning(self._term(Named(0, 0, name), scope)) for name in _fresh(goal, scope)]
        return all_of([*made, FALSE])

    def _equal(self, target: Tree, value: Expr, scope: Scope, holds: bool) -> Expr:
        if isinstance(target, Named) and scope.is_fresh(target):
            return _assigning(scope.define(target.name, value)) if holds else FALSE
        other = self._term(target, scope)
        if min(value.shape, other.shape) >= Shape.GROUND:
            return same(other, value) if holds else negation(same(other, value))
        if holds and not self._open:
            return same(other, value, self._ask())
        # The value was built first, and may define variables that the target uses.
        return relation(call(f"{self._ask()}.equal", value, other), "is", str(holds))

    def _seen(self, *values: Expr) -> str | None:
        return self._ask() if any(value.shape is Shape.ANY for value in values) else None


def _fresh(goal: Goal, scope: Scope) -> list[str]:
    return scope.without_value(mentioned(goal))


def _assigning(assignment: Expr) -> Expr:
    """A test that is true, and is there for its effect."""
    return relation(assignment, "is not", "None") if ":=" in assignment.text else TRUE
