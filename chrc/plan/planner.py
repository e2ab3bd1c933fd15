"""Plans every occurrence of a program."""

from __future__ import annotations

from ..check.program import Declaration, Program
from .choices import Choices
from .clauses import plan_predicate
from .guards import place_guards
from .joins import order_joins, trial_order
from .monotony import is_monotone
from .plans import ConstraintPlan, Occurrence, ProgramPlan


def plan(program: Program) -> ProgramPlan:
    declarations = program.declarations.values()
    occurrences: dict[Declaration, list[Occurrence]] = {each: [] for each in declarations}
    in_heads = {head.declaration for rule in program.rules for head in rule.heads}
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
    constraints = [
        ConstraintPlan(
            each, tuple(occurrences[each]), each in fickle, each in guarded, each in in_heads
        )
        for each in declarations
    ]
    predicates = tuple([plan_predicate(predicate) for predicate in program.predicates])
    wakeable = [
        each.declaration
        for each in constraints
        if not each.declaration.ground and not each.never_stored
    ]
    choices = Choices()
    choices.analyse(predicates, program.rules, wakeable)
    return ProgramPlan(program, tuple(constraints), predicates, choices)
