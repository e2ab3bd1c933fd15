"""Runs pure helper predicates, and the guards that call them, as functions where a call allows."""

from __future__ import annotations

from dataclasses import replace

from ..plan.functions import Functions
from ..plan.plans import ProgramPlan


def run_as_functions(plan: ProgramPlan) -> ProgramPlan:
    predicates = [each.predicate for each in plan.predicates if each.clauses]
    guards = tuple([goal for rule in plan.program.rules for goal in rule.guard])
    return replace(plan, functions=Functions(predicates, guards))
