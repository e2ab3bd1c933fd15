"""Rules that no store can make fire."""

from __future__ import annotations

from dataclasses import replace
from typing import Final

from ..check.goals import Fail
from ..check.program import Rule
from ..optimise.dead_occurrences import drop_dead_occurrences
from ..plan.plans import ConstraintPlan, ProgramPlan
from .finding import Findings

_MOST_SUSPECTS: Final = 32  # so that a program of dead rules is checked in linear time


def dead_rules(plan: ProgramPlan) -> Findings:
    live = _live_rules(plan)
    shadowed = {rule: by for each in plan.constraints for rule, by in _shadowed(plan, each, live)}
    for rule in plan.program.rules:
        if all(head.passive for head in rule.heads):
            cause = "all its heads are passive; leave one active"
        elif rule.guard and isinstance(rule.guard[0], Fail):
            cause = "its guard always fails"
        elif rule in shadowed:
            cause = (
                f"{_describe(plan, shadowed[rule])} always removes one of its heads first;"
                " move this rule above that one, or give that one a guard"
            )
        elif rule not in live:
            cause = "other rules always remove one of its heads first; move it above them"
        else:
            continue
        yield rule.clause, f"this rule can never fire: {cause}"


def _live_rules(plan: ProgramPlan) -> set[Rule]:
    constraints = drop_dead_occurrences(plan).constraints
    return {occurrence.rule for each in constraints for occurrence in each.occurrences}


def _shadowed(
    plan: ProgramPlan, constraint: ConstraintPlan, live: set[Rule]
) -> list[tuple[Rule, Rule]]:
    """Each dead rule with the live one that is enough to kill its occurrence here, if any is."""
    pairs, suspects = [], []
    for occurrence in constraint.occurrences:
        if occurrence.rule in live:
            if occurrence.removes_if_matched:
                suspects.append(occurrence)
            continue
        for suspect in suspects[-_MOST_SUSPECTS:]:
            alone = replace(constraint, occurrences=(suspect, occurrence))
            if occurrence.rule not in _live_rules(replace(plan, constraints=(alone,))):
                pairs.append((occurrence.rule, suspect.rule))
                break
    return pairs


def _describe(plan: ProgramPlan, rule: Rule) -> str:
    file, line = plan.program.source.origin(rule.clause.start)
    return f"the rule {f'`{rule.name}` ' if rule.name else ''}at {file}:{line}"
