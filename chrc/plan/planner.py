"""Plans every occurrence of a program."""

from __future__ import annotations

from collections import Counter

from ..check.goals import mentioned
from ..check.program import Declaration, Head, Program, Rule, Shape
from ..syntax.tree import Named, variables
from .choices import Choices
from .clauses import plan_predicate
from .guards import place_guards
from .joins import order_joins, trial_order
from .monotony import is_monotone
from .plans import ConstraintPlan, Occurrence, ProgramPlan
from .rivalry import rivalries, timeless_kinds, with_contests


def plan(program: Program) -> ProgramPlan:
    declarations = program.declarations.values()
    occurrences: dict[Declaration, list[Occurrence]] = {each: [] for each in declarations}
    inspected: dict[Declaration, set[int]] = {each: set() for each in declarations}
    fickle: set[Declaration] = set()
    guarded: set[Declaration] = set()
    rivalrous = rivalries(program.rules)
    for rule in program.rules:
        if all(head.passive for head in rule.heads):
            continue
        if not all(is_monotone(goal) for goal in rule.guard):
            fickle.update(head.declaration for head in rule.heads)
        if rule.guard or any(head.passive for head in rule.heads):
            guarded.update(head.declaration for head in rule.heads)
        for head in trial_order(rule):
            inspected[head.declaration].update(_inspected(head, rule))
            occurrence = place_guards(Occurrence(rule, order_joins(rule, head), rule in rivalrous))
            occurrences[head.declaration].append(occurrence)
    rivals = {rule.heads[0].declaration for rule in rivalrous}
    timeless = timeless_kinds(program)
    constraints = [
        ConstraintPlan(
            each,
            with_contests(occurrences[each]),
            each in fickle,
            each in guarded,
            tuple(sorted(inspected[each])),
            each in rivals,
            each in timeless,
        )
        for each in declarations
    ]
    predicates = tuple([plan_predicate(predicate) for predicate in program.predicates])
    wakeable = [each.declaration for each in constraints if each.watched and not each.never_stored]
    choices = Choices()
    choices.analyse(predicates, program.rules, wakeable)
    return ProgramPlan(program, tuple(constraints), predicates, choices)


def _inspected(head: Head, rule: Rule) -> list[int]:
    """The arguments whose bindings can decide whether the rule applies."""
    uses = Counter(variables(*[each.term for each in rule.heads]) + mentioned(*rule.guard))
    return [
        position
        for position, (pattern, shape) in enumerate(head.patterns, 1)
        if shape is Shape.ANY and not (isinstance(pattern, Named) and uses[pattern.name] == 1)
    ]
