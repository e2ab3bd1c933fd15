"""Finds the goals that can leave a choice. Only they pay for the means to come back to one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Final

from chrc_runtime.library.registry import BuiltIn

from ..check.goals import (
    Add,
    Call,
    CallTerm,
    Cut,
    Evaluate,
    Goal,
    If,
    Or,
    Order,
    Unify,
    subgoals,
    terms,
)
from ..check.predicates import Predicate
from ..check.program import Declaration, Rule
from ..syntax.tree import Named, variables
from .clauses import PredicatePlan, argument

# Nodes of the call graph, beside the predicates and the constraints.
_CHOICE: Final = "choice"
_WAKING: Final = "waking"


class Choices:
    def __init__(self, inherited: Choices | None = None) -> None:
        self._choosers: set[object] = set(inherited._choosers) if inherited else {_CHOICE}
        self._assignments: set[Goal] = set()

    @property
    def waking(self) -> bool:
        """Whether a binding can wake a constraint that leaves a choice."""
        return _WAKING in self._choosers

    def made_by(self, callee: Predicate | Declaration) -> bool:
        return callee in self._choosers

    def left_by(self, *goals: Goal) -> bool:
        return not self._choosers.isdisjoint(self._sources(goals))

    def left_by_calls(self, *goals: Goal) -> bool:
        """Likewise, leaving aside the constraints that the goals themselves wake."""
        return any(each in self._choosers and each != _WAKING for each in self._sources(goals))

    def analyse(
        self,
        predicates: Iterable[PredicatePlan],
        rules: Iterable[Rule] = (),
        wakeable: Iterable[Declaration] = (),
    ) -> None:
        callers: dict[object, list[object]] = {each: [_WAKING] for each in wakeable}

        def depend(caller: object, sources: Iterable[object]) -> None:
            for source in sources:
                callers.setdefault(source, []).append(caller)

        for rule in rules:
            heads = variables(*[head.term for head in rule.heads])
            self._find_assignments(rule.guard + rule.body, set(heads))
            for head in rule.heads:
                depend(head.declaration, self._sources(rule.body))
        for plan in predicates:
            predicate = plan.predicate
            given = variables(*[argument(n + 1) for n in range(predicate.arity)])
            if plan.is_table or any(clause.condition is None for clause in plan.clauses[:-1]):
                depend(predicate, [_CHOICE])
            for clause in plan.clauses:
                goals = (clause.condition or ()) + clause.body
                self._find_assignments(goals, {*given, *clause.aliases})
                depend(predicate, self._sources(clause.body))

        pending = list(self._choosers)
        while pending:
            for caller in callers.pop(pending.pop(), ()):
                if caller not in self._choosers:
                    self._choosers.add(caller)
                    pending.append(caller)

    def _find_assignments(self, goals: tuple[Goal, ...], known: set[str]) -> None:
        """A unification with a variable at its first mention wakes nothing."""
        for goal in subgoals(*goals):
            arguments = terms(goal)
            names = variables(*arguments)
            sides = arguments if isinstance(goal, Unify) else arguments[:1]
            targets = [side.name for side in sides if isinstance(side, Named)]
            if any(name not in known and names.count(name) == 1 for name in targets):
                self._assignments.add(goal)
            known.update(names)

    def _sources(self, goals: Iterable[Goal]) -> Iterator[object]:
        """The nodes on which it depends whether the goals leave a choice."""
        pending = list(goals)
        while pending:
            match goal := pending.pop():
                case Or() | Cut() | CallTerm():
                    yield _CHOICE
                case If():
                    pending += goal.then + goal.otherwise
                case Add():
                    yield goal.declaration
                case Call(callee=Predicate() as predicate):
                    yield predicate
                case Call(callee=BuiltIn(binds=binds, chooses=chooses)) if binds or chooses:
                    yield _CHOICE if chooses else _WAKING
                case Unify() | Evaluate() | Order() if goal not in self._assignments:
                    yield _WAKING
