"""Unfolds the clauses of a predicate into the steps of a function, for one choice of outputs.

Tests, arithmetic and calls keep their order, so a function does no work that the clauses would
not have done. Only the building of terms is put off.
"""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Final, NamedTuple

from chrc_runtime.arithmetic import FUNCTIONS
from chrc_runtime.library.registry import BuiltIn

from ..check.goals import (
    Call,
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
from ..check.predicates import Clause, Predicate
from ..syntax.tree import Constant, Named, Struct, Tree, list_parts, subtrees, variables
from .clauses import split_at_cuts
from .paths import Mismatch, NotAFunction, Path, is_constant, is_free
from .steps import (
    BUILT_IN_FUNCTIONS,
    Answer,
    Attempt,
    Check,
    Compute,
    Function,
    GiveUp,
    Invoke,
    Local,
    Repeat,
    Resolve,
    Split,
    Step,
)

_GOALS: Final = 80  # that are unfolded, counting again those that follow each branch
_NESTING: Final = 40  # of tests in conditions: Python's parser has its limits


class Task(NamedTuple):
    goal: Goal
    primes: str  # added to the names of its variables, to keep the clauses on a path apart


class Unfolding:
    def __init__(
        self,
        predicate: Predicate,
        outputs: tuple[int, ...],
        functions: Mapping[Predicate, Function],
        inlinable: Container[Predicate],
    ) -> None:
        self._predicate = predicate
        self._modes = {predicate: outputs}
        self._functions = functions
        self._inlinable = inlinable
        self._results = [Named(0, 0, f"#out{position}") for position in outputs]
        self._callees: set[Predicate] = set()
        self._primes = "'"
        self._budget = _GOALS

    def function(self) -> Function:
        predicate, path = self._predicate, Path()
        outputs = self._modes[predicate]
        results = dict(zip(outputs, self._results, strict=True))
        args = [results.get(n) or _parameter(predicate, n) for n in range(1, predicate.arity + 1)]
        parameters = tuple([each for each in args if isinstance(each, Local)])
        self._clauses(predicate, args, "", [], path)
        if _nesting(path.steps) > _NESTING:
            raise NotAFunction
        return Function(predicate, outputs, parameters, tuple(path.steps), frozenset(self._callees))

    def _new_primes(self) -> str:
        self._primes += "'"
        return self._primes

    def _spend(self) -> None:
        self._budget -= 1
        if self._budget < 0:
            raise NotAFunction

    def _clauses(
        self, predicate: Predicate, args: Sequence[Tree], primes: str, rest: list[Task], path: Path
    ) -> None:
        for number, clause in enumerate(predicate.clauses, 1):
            later = predicate.clauses[number:]
            condition, body = split_at_cuts(clause.body)
            rivals = later if condition is None else []
            if condition is None:
                condition = _guard(clause) if later else ()
                body = body[len(condition) :]
            inner = self._condition(_head(clause, args, primes), condition, primes, path)
            if inner is None:
                continue
            if later and not inner.steps and predicate is self._predicate:
                raise NotAFunction  # an output was meant to choose among the clauses
            test, inner.steps = inner.steps, []
            for rival in rivals:
                self._rule_out(rival, args, path.bindings, inner, tested=_has_test(condition))
            self._run([Task(goal, primes) for goal in body] + rest, inner)
            if not later or not test:
                path.steps += test + inner.steps
                return
            path.steps.append(Attempt(tuple(test), tuple(inner.steps)))
        path.steps.append(Fail())

    def _rule_out(
        self,
        rival: Clause,
        args: Sequence[Tree],
        bindings: dict[str, Tree],
        path: Path,
        tested: bool,
    ) -> None:
        """A clause without a cut answers only if backtracking would find no other."""
        primes, guard = self._new_primes(), _guard(rival)
        before = replace(path, bindings=bindings, primes=f".{primes}")
        inner = self._condition(_head(rival, args, primes), guard, primes, before)
        if inner is not None:
            if not inner.steps or not (tested or _has_test(guard)):
                raise NotAFunction  # the clauses are meant to overlap
            path.steps.append(Attempt(tuple(inner.steps), (GiveUp(),)))

    def _condition(
        self, head: list[tuple[Tree, Tree]], goals: Goals, primes: str, path: Path
    ) -> Path | None:
        """The branch on which a head and some goals hold, if they can."""
        inner = path.branch()
        begun = False
        try:
            inner.unify(head)
            for goal in _committed(goals):
                begun = bool(inner.steps)
                self._goal(goal, primes, inner)
        except Mismatch:
            if begun:  # what came before could raise an error or wake a constraint
                raise NotAFunction from None
            return None
        while inner.steps and isinstance(first := inner.steps[0], Resolve):
            path.resolve(first.local, first.integer)  # for the other branches too
            del inner.steps[0]
        return inner

    def _run(self, tasks: list[Task], path: Path) -> None:
        """Finish a path that has no alternative. What follows a branch is copied into it."""
        for position, (goal, primes) in enumerate(tasks, 1):
            if isinstance(goal, Not):
                goal = If(goal.goals, (Fail(),), ())
            if isinstance(goal, If):
                self._if(goal, primes, tasks[position:], path)
                return
            if isinstance(goal, Call) and goal.callee in self._inlinable:
                args = [_renamed(argument, primes) for argument in goal.args]
                if isinstance(goal.callee, Predicate) and not self._fits(goal.callee, args, path):
                    self._spend()
                    self._clauses(goal.callee, args, self._new_primes(), tasks[position:], path)
                    return
            if isinstance(goal, Or):
                raise NotAFunction
            try:
                self._goal(goal, primes, path)
            except Mismatch:
                path.steps.append(Fail())
                return
        self._answer(path)

    def _if(self, goal: If, primes: str, rest: list[Task], path: Path) -> None:
        self._spend()
        inner = self._condition([], goal.condition, primes, path)
        if inner is not None:
            test, inner.steps = inner.steps, []
            self._run([Task(each, primes) for each in goal.then] + rest, inner)
            if not test:
                path.steps += inner.steps
                return
            path.steps.append(Attempt(tuple(test), tuple(inner.steps)))
        self._run([Task(each, primes) for each in goal.otherwise] + rest, path)

    def _answer(self, path: Path) -> None:
        values = tuple(map(path.value, self._results))
        last = path.steps[-1] if path.steps else None
        if isinstance(last, Invoke) and last.callee is self._predicate:
            lists = [list_parts(value) for value in values]
            elements = variables(*[item for items, _ in lists for item in items])
            tails = tuple([tail for _, tail in lists])
            if tails == last.outputs and not set(elements) & set(variables(*tails)):
                path.steps[-1] = Repeat(last.inputs, tuple([tuple(items) for items, _ in lists]))
                return
        path.steps.append(Answer(values))

    def _goal(self, goal: Goal, primes: str, path: Path) -> None:
        self._spend()
        match goal:
            case Fail():
                raise Mismatch
            case Unify():
                path.unify([(_renamed(goal.left, primes), _renamed(goal.right, primes))])
            case Evaluate() | Order():
                self._compute(goal, primes, path)
            case Call(callee=callee):
                path.steps.append(self._invoke(callee, goal.args, primes, path))
            case _:
                path.steps.append(Check(self._test(goal, primes, path)))

    def _compute(self, goal: Evaluate | Order, primes: str, path: Path) -> None:
        if isinstance(goal, Evaluate):
            goal = replace(goal, expression=_expression(goal.expression, primes, path))
        else:
            left, right = (path.value(_renamed(side, primes)) for side in (goal.left, goal.right))
            goal = replace(goal, left=left, right=right)
        target = _renamed(goal.target, primes)
        local = path.local_for(target, f"Result{self._new_primes()}")
        path.steps.append(Compute(replace(goal, target=local)))
        path.resolved[local] = isinstance(goal, Evaluate) and _gives_integer(goal.expression)
        path.unify([(local, target)])

    def _outputs(self, callee: Predicate | BuiltIn) -> tuple[int, ...] | None:
        if isinstance(callee, BuiltIn):
            return BUILT_IN_FUNCTIONS[callee.function].outputs
        function = self._functions.get(callee)
        return function.outputs if function else self._modes.get(callee)

    def _fits(self, callee: Predicate | BuiltIn, args: Sequence[Tree], path: Path) -> bool:
        """Whether the inputs have values, and the outputs are so many variables without any."""
        outputs = self._outputs(callee)
        if outputs is None:
            return False
        results = [path.follow(args[position - 1]) for position in outputs]
        inputs = [each for position, each in enumerate(args, 1) if position not in outputs]
        distinct = {each.name for each in results if is_free(each)}
        return len(distinct) == len(outputs) and path.is_complete(*inputs)

    def _invoke(
        self, callee: Predicate | BuiltIn, args: Sequence[Tree], primes: str, path: Path
    ) -> Invoke:
        args = [_renamed(argument, primes) for argument in args]
        outputs = self._outputs(callee)
        if outputs is None or not self._fits(callee, args, path):
            raise NotAFunction
        if isinstance(callee, Predicate):
            self._callees.add(callee)
        inputs = [path.value(each) for n, each in enumerate(args, 1) if n not in outputs]
        results = [path.local_for(args[position - 1], "") for position in outputs]
        return Invoke(callee, tuple(inputs), tuple(results))

    def _test(self, goal: Goal, primes: str, path: Path) -> Goal:
        """A goal that can be one expression. Its operands are resolved beforehand."""
        self._spend()

        def each(goals: Goals) -> Goals:
            return tuple([self._test(inner, primes, path) for inner in _committed(goals)])

        match goal:
            case Not():
                return Not(each(goal.goals))
            case Or():
                return Or(each(goal.first), each(goal.second))
            case Compare():
                left, right = (_expression(side, primes, path) for side in (goal.left, goal.right))
                return Compare(goal.operator, left, right)
            case Unify(left=left, right=right) | Test(name="==", args=(left, right)):
                return _equality(_renamed(left, primes), _renamed(right, primes), path)
            case Test(name="\\==", args=args):
                return Not(each((Test("==", args),)))
            case Test() if goal.name not in ("is_list", "ground"):
                args = tuple([path.value(_renamed(argument, primes)) for argument in goal.args])
                if len(args) == 1 and isinstance(args[0], Local):
                    path.resolve(args[0])
                elif len(args) == 1:
                    raise NotAFunction
                return Test(goal.name, args)
            case Call(callee=callee) if self._outputs(callee) == ():
                return Call(callee, self._invoke(callee, goal.args, primes, path).inputs)
        raise NotAFunction


def _parameter(predicate: Predicate, position: int) -> Local:
    """Named as a clause names it, if every clause has a variable there."""
    patterns = [clause.args[position - 1] for clause in predicate.clauses]
    names = [each.name for each in patterns if isinstance(each, Named) and not each.anonymous]
    plain = names and all(isinstance(each, Named) for each in patterns)
    return Local(0, 0, f"{names[-1]}{'.' * position}'" if plain else f"#arg{position}")


def _renamed(tree: Tree, primes: str) -> Tree:
    if isinstance(tree, Struct):
        return Struct(0, 0, tree.name, tuple([_renamed(part, primes) for part in tree.args]))
    return Named(0, 0, tree.name + primes) if isinstance(tree, Named) else tree


def _head(clause: Clause, args: Sequence[Tree], primes: str) -> list[tuple[Tree, Tree]]:
    return [(arg, _renamed(each, primes)) for arg, each in zip(args, clause.args, strict=True)]


def _guard(clause: Clause) -> Goals:
    return tuple(takewhile(lambda g: isinstance(g, Unify | Compare | Test | Not), clause.body))


def _has_test(goals: Goals) -> bool:
    return not all(isinstance(goal, Unify) for goal in goals)


def _committed(goals: Goals) -> Goals:
    """A disjunction is Python's `or` only where no later failure can come back to it."""
    if any(isinstance(goal, Or) for goal in goals[:-1]):
        raise NotAFunction
    return goals


def _equality(left: Tree, right: Tree, path: Path) -> Unify:
    left, right = sorted(map(path.value, (left, right)), key=is_constant)
    if isinstance(left, Local) and is_constant(right):
        path.resolve(left)
    return Unify(left, right)


def _expression(tree: Tree, primes: str, path: Path) -> Tree:
    expression = path.value(_renamed(tree, primes))
    for part in subtrees(expression):
        if isinstance(part, Local):
            path.resolve(part, integer=True)
        elif isinstance(part, Struct):
            if part.functor not in FUNCTIONS or not FUNCTIONS[part.functor].pure:
                raise NotAFunction
        elif not (isinstance(part, Constant) and isinstance(part.value, int)):
            raise NotAFunction
    return expression


def _gives_integer(expression: Tree) -> bool:
    functors = [part.functor for part in subtrees(expression) if isinstance(part, Struct)]
    return all(FUNCTIONS[functor].result != "number" for functor in functors)


def _nesting(steps: Sequence[Step]) -> int:
    depths = [
        sum(isinstance(each, Check | Split | Invoke) for each in step.condition)
        + _nesting(step.then)
        for step in steps
        if isinstance(step, Attempt)
    ]
    return max(depths, default=0)
