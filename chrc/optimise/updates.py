"""Updates a constraint in place, where a rule removes it and at once adds one with the same keys.

The object stays in its buckets, and is activated under a new number. That is safe only if nothing
else is holding it, which the generated method `updated` finds out: an occurrence that will come
back to its loops after a body `pins` all the constraints that there are.
"""

from __future__ import annotations

from dataclasses import replace

from ..check.goals import Add, is_logical
from ..check.program import Declaration, Rule
from ..plan.computations import computations
from ..plan.plans import ConstraintPlan, Occurrence, ProgramPlan, Update
from ..syntax.tree import Named


def update_in_place(plan: ProgramPlan) -> ProgramPlan:
    keyed = {
        each.declaration: plan.keyed_arguments(each.declaration)
        for each in plan.constraints
        if _can_stay_stored(each)
    }
    plan = plan.with_occurrences(lambda each: replace(each, update=_update(each, keyed)))
    updated = plan.updated

    def pin(each: Occurrence) -> Occurrence:
        holds = any(head.declaration in updated for head in each.rule.heads)
        resumes = bool(each.rule.body) and not each.active.removed
        return replace(each, pins=holds and resumes)

    return plan.with_occurrences(pin)


def _can_stay_stored(plan: ConstraintPlan) -> bool:
    """One on a variable may be in a list of those to wake, and a helper in a guard could see it."""
    unwoken = not plan.watched or plan.maybe_constant
    return unwoken and all(is_logical(*each.rule.guard) for each in plan.occurrences)


def _update(occurrence: Occurrence, keyed: dict[Declaration, set[int]]) -> Update | None:
    goal = _first_addition(occurrence.rule)
    if not occurrence.active.removed or goal is None or goal.declaration not in keyed:
        return None
    for join in occurrence.joins[1:]:
        if join.head.removed and join.head.declaration is goal.declaration:
            pairs = [
                (join.head.term.args[n - 1], goal.args[n - 1]) for n in keyed[goal.declaration]
            ]
            if all(
                isinstance(old, Named) and isinstance(new, Named) and old.name == new.name
                for old, new in pairs
            ):
                return Update(join.head, goal)
    return None


def _first_addition(rule: Rule) -> Add | None:
    """The first constraint of the body, unless something before it could look at the store."""
    for goal, computes in zip(rule.body, computations(rule), strict=True):
        if not computes:
            return goal if isinstance(goal, Add) else None
    return None
