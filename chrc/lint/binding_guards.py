"""A guard never binds a variable of the heads: it waits until something else has.

`X = f(Y)` with a new `Y` is the usual way to take a term apart, and is left alone.
"""

from __future__ import annotations

from ..check.goals import Evaluate, Goal, Test, Unify, mentioned
from ..check.program import Rule, Shape
from ..plan.plans import ProgramPlan
from ..syntax.tree import Named, variables
from .finding import Findings


def binding_guards(plan: ProgramPlan) -> Findings:
    for rule in plan.program.rules:
        yield from _in_guard(rule)


def _in_guard(rule: Rule) -> Findings:
    patterns = [pattern for head in rule.heads for pattern in head.patterns]
    known = set(variables(*[tree for tree, _ in patterns]))
    unbound = known - set(variables(*[tree for tree, shape in patterns if shape >= Shape.GROUND]))
    for goal in rule.guard:
        for target, test in _assignments(goal, known):
            if target.name in unbound:
                advice = f"write `{test}` to test it, or move this after the `|` to bind it"
                yield target, f"a guard cannot bind the head variable `{target.name}`; {advice}"
                break
        known.update(mentioned(goal))
        if not (isinstance(goal, Test) and goal.name == "var"):
            unbound.difference_update(mentioned(goal))  # the goal may hold only if they are bound


def _assignments(goal: Goal, known: set[str]) -> list[tuple[Named, str]]:
    """The variables that the goal would set, each with the operator that only compares."""
    if isinstance(goal, Evaluate) and isinstance(goal.target, Named):
        return [(goal.target, "=:=")]
    if isinstance(goal, Unify) and known.issuperset(mentioned(goal)):
        return [(side, "==") for side in (goal.left, goal.right) if isinstance(side, Named)]
    return []
