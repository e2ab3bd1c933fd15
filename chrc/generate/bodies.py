"""The control of a body: sequence, if-then-else and alternatives.

A goal that can leave a choice must be the last thing that its function does. So the body is cut
there, and the rest becomes a part: a function that is pushed on the continuation beforehand.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Container, Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Final, NamedTuple

from ..check.goals import (
    Add,
    Call,
    CallTerm,
    Cut,
    Fail,
    Goal,
    Goals,
    If,
    Not,
    Or,
    Unknown,
    mentioned,
)
from ..plan.clauses import HeadUnify
from ..syntax.tree import Named
from .code import TRUE, Expr, call, tuple_text
from .justification import Justification
from .scope import Scope
from .site import Site
from .statements import Statements


class Ending(NamedTuple):
    """How a function ends. Only one that returns a Constraint can have a tail call or a choice."""

    statement: str
    loop: Callable[[Call, Scope], bool] | None = None  # writes a call of itself as a jump


RETURN_DONE: Final = Ending("return DONE")


class Part(NamedTuple):
    reference: str  # the function and its frame, as two arguments
    scope: Scope


class BodyWriter:
    def __init__(self, site: Site, why: Justification | None) -> None:
        self._site = site
        self._choices = site.choices
        self.statements = Statements(site, why)

    def sequence(
        self, goals: Goals, scope: Scope, ending: Ending | None, needed: Collection[str] = ()
    ) -> None:
        """Without an `ending` the code runs on, and then each variable in `needed` has a value."""
        last_use = {name: position for position, g in enumerate(goals) for name in mentioned(g)}
        last_use.update(dict.fromkeys(needed, len(goals)))
        for position, goal in enumerate(goals):
            if isinstance(goal, Not):
                goal = If(goal.goals, (Fail(),), ())
            later = _UsedAfter(last_use, position)
            final = position == len(goals) - 1
            if isinstance(goal, Fail | Unknown) and ending:
                self.statements.write(goal, scope)
                return
            if ending and final and self._last(goal, scope, ending):
                return
            if (
                ending and self._choices.left_by(goal) and isinstance(goal, If | Or | CallTerm)
            ) or (ending and isinstance(goal, Add | Call) and self._choices.left_by_calls(goal)):
                scope, ending = self._before_the_rest(goal, scope, later), RETURN_DONE
            elif isinstance(goal, If):
                self._if(goal, scope, None, [name for name in _fresh(goal, scope) if name in later])
            else:
                self.statements.write(goal, scope)
                if self._wakes(goals, position) and not (ending and final):
                    if not ending:
                        scope.block.add("s.wake_once()")
                    elif position != len(goals) - 2 or not self._defer(goals[-1], scope):
                        part = self.part(scope, later)
                        scope.block.add(f"return s.after_waking({part.reference})")
                        scope, ending = part.scope, RETURN_DONE
        if ending:
            scope.block.add(ending.statement)
        _create(needed, scope)

    def _wakes(self, goals: Goals, position: int) -> bool:
        """Whether woken constraints may be waiting to run after this goal."""
        goal = goals[position]
        if not isinstance(goal, HeadUnify):
            return not isinstance(goal, Cut) and self._choices.left_by(goal)
        more = position + 1 < len(goals) and isinstance(goals[position + 1], HeadUnify)
        return self._choices.waking and not more

    def _defer(self, goal: Goal, scope: Scope) -> bool:
        """A last call needs no part to wait for woken constraints: it can be pushed itself."""
        if not (isinstance(goal, Call) and all(isinstance(each, Named) for each in goal.args)):
            return False
        if scope.fresh(*goal.args):
            return False
        frame = [self.statements.callee(goal), *map(scope.term, goal.args), "cause"]
        frame += self.statements.start(goal)
        with scope.block.block("if s.woken"):
            scope.block.add(f"return s.after_waking(resume, {tuple_text(frame)})")
        return True

    def _last(self, goal: Goal, scope: Scope, ending: Ending) -> bool:
        """Write the last goal so that it ends the function, if it is of a kind that can."""
        returns_constraint = ending.statement == RETURN_DONE.statement
        if isinstance(goal, If):
            self._if(goal, scope, ending, [])
        elif isinstance(goal, Or):
            self._or(goal, scope, ending)
        elif isinstance(goal, Call) and ending.loop and ending.loop(goal, scope):
            pass
        elif (isinstance(goal, Add | CallTerm) and returns_constraint) or (
            isinstance(goal, Call) and self._choices.left_by_calls(goal)
        ):
            counted = self._site.counts_depth and self._site.is_first(scope.block)
            outcome = self.statements.call(goal, scope, "depth + 1" if counted else None)
            scope.block.add(f"return {outcome}")
        else:
            return False
        return True

    def _before_the_rest(self, goal: Goal, scope: Scope, later: Container[str]) -> Scope:
        _create([name for name in _fresh(goal, scope) if name in later], scope)
        part = self.part(scope, later)
        scope.block.add(f"s.then({part.reference})")
        self._last(goal, scope, RETURN_DONE)
        return part.scope

    def part(self, scope: Scope, live: Container[str]) -> Part:
        """A new function, to which the `live` variables that have values are passed."""
        self.statements.at_firing = None
        passed = {name: value for name, value in scope.values.items() if name in live}
        function, lines = self._site.function("s: Store, frame: Value", "Constraint")
        inner = Scope(scope.locals, lines)
        targets = [inner.local_for(name, value.shape) for name, value in passed.items()]
        lines.add(f"{', '.join([*targets, 'cause'])} = frame")
        frame = tuple_text([*passed.values(), "cause"]) if passed else "cause"
        return Part(f"{function}, {frame}", inner)

    def _or(self, goal: Or, scope: Scope, ending: Ending) -> None:
        second = self.part(scope, set(mentioned(*goal.second)))
        scope.block.add(f"s.choice({second.reference}, {self.statements.cause()})")
        self.sequence(goal.first, scope.branch(scope.block), ending)
        self.sequence(goal.second, second.scope, RETURN_DONE)

    def _if(self, goal: If, scope: Scope, ending: Ending | None, needed: list[str]) -> None:
        """A chain of else-ifs is written flat, however long it is."""
        lines = scope.block
        self.statements.at_firing = None
        scope.declare(_fresh(goal, scope))
        cases, otherwise = _cases(goal)
        plain = all(self.statements.is_test(case.condition, scope) for case in cases[1:])
        flag = None if ending or plain else scope.temporary("undecided", TRUE)
        branches = [scope.branch(lines) for _ in range(len(cases) + 1)]
        for case, branch in zip(cases, branches, strict=False):
            first = case is cases[0]
            with ExitStack() as blocks:
                if flag and not first:
                    blocks.enter_context(lines.block(f"if {flag}"))
                shared = {*mentioned(*case.then), *needed}
                condition = self.condition(case.condition, branch, shared)
                keyword = "if" if first or ending or flag else "elif"
                with lines.block(f"{keyword} {condition}"):
                    if flag:
                        lines.add(f"{flag} = False")
                    self.sequence(case.then, branch, ending, needed)
        if ending:
            self.sequence(otherwise, branches[-1], ending)
        elif otherwise or needed:
            with lines.block(f"if {flag}" if flag else "else"):
                self.sequence(otherwise, branches[-1], None, needed)
        for name in needed:
            shape = min(branch.values[name].shape for branch in branches)
            scope.values[name] = Expr(scope.locals.of(name), shape, untyped=True)

    def condition(self, goals: Goals, scope: Scope, shared: Collection[str]) -> Expr:
        """A test for the goals' first solution. Only if it is a plain test are no lines written."""
        if self.statements.is_test(goals, scope):
            inline = scope.branch(None)
            scope.declare(_fresh(Not(goals), scope))
            test = self.statements.test(goals, inline)
            scope.values = inline.values
            return test
        if self._choices.left_by_calls(*goals):
            return call("s.once", self._apart(goals, scope, shared), self.statements.cause())
        attempt = scope.locals.names.fresh("attempt")
        with scope.block.block(f"with Mark(s, {self.statements.cause()}) as {attempt}"):
            self.commit(goals, scope, shared)
        return Expr(f"{attempt}.held")

    def commit(self, goals: Goals, scope: Scope, shared: Collection[str]) -> None:
        """Run the goals to their first solution, or fail."""
        if self._choices.left_by_calls(*goals):
            scope.block.add(f"s.first({self._apart(goals, scope, shared)})")
        else:
            self.sequence(goals, scope, None, [n for n in _fresh(Not(goals), scope) if n in shared])

    def _apart(self, goals: Goals, scope: Scope, shared: Collection[str]) -> str:
        """Write a condition as a part, and return the reference to it."""
        _create([name for name in _fresh(Not(goals), scope) if name in shared], scope)
        part = self.part(scope, set(mentioned(*goals)))
        self.sequence(goals, part.scope, RETURN_DONE)
        self.statements.cause()
        return part.reference


@dataclass(frozen=True)
class _UsedAfter:
    """A view, so that a long body is not gone through again for each of its goals."""

    last_use: dict[str, int]
    position: int

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self.last_use.get(name, -1) > self.position


def _cases(goal: If) -> tuple[list[If], Goals]:
    cases = [goal]
    while len(rest := cases[-1].otherwise) == 1 and isinstance(rest[0], If):
        cases.append(rest[0])
    return cases, cases[-1].otherwise


def _fresh(goal: Goal, scope: Scope) -> list[str]:
    return scope.without_value(mentioned(goal))


def _create(names: Iterable[str], scope: Scope) -> None:
    for name in names:
        scope.term(Named(0, 0, name))
