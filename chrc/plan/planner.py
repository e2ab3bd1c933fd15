"""Plans every occurrence of a program, and the indexes that those plans need."""

from __future__ import annotations

from ..check.program import Declaration, Program
from .guards import place_guards
from .joins import order_joins, trial_order
from .monotony import is_monotone
from .plans import ConstraintPlan, Index, Occurrence, ProgramPlan


def plan(program: Program) -> ProgramPlan:
    declarations = program.declarations.values()
    occurrences: dict[Declaration, list[Occurrence]] = {each: [] for each in declarations}
    indexes: dict[Declaration, dict[Index, None]] = {each: {} for each in declarations}
    fickle: set[Declaration] = set()
    guarded: set[Declaration] = set()
    for rule in program.rules:
        if all(head.passive for head in rule.heads):
            continue
        if not all(is_monotone(goal) for goal in rule.guard):
            fickle.update(head.declaration for head in rule.heads)
        if rule.guard or any(head.passive for head in rule.heads):
            guarded.update(head.declaration for head in rule.heads)
        for head in trial_order(rule):
            occurrence = place_guards(Occurrence(rule, order_joins(rule, head)))
            occurrences[head.declaration].append(occurrence)
            for join in occurrence.joins[1:]:
                indexes[join.head.declaration][join.index] = None
    constraints = [
        ConstraintPlan(
            each, tuple(occurrences[each]), tuple(indexes[each]), each in fickle, each in guarded
        )
        for each in declarations
    ]
    return ProgramPlan(program, tuple(constraints))
