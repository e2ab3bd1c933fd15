"""Tries a new constraint's first occurrences on its bare arguments.

Many constraints are removed at once, as calls of a procedure are. For those, no object is made.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import takewhile
from typing import Final

from ..plan.plans import ConstraintPlan, Occurrence, ProgramPlan

_MOST_HEADS: Final = 8  # a longer join is split over several functions


def allocate_late(plan: ProgramPlan) -> ProgramPlan:
    return replace(plan, constraints=tuple(map(_leading, plan.constraints)))


def _leading(plan: ConstraintPlan) -> ConstraintPlan:
    if any(occurrence.active.passive for occurrence in plan.occurrences):
        return plan
    bare = [replace(each, on_arguments=True) for each in takewhile(_removes, plan.occurrences)]
    return replace(plan, occurrences=(*bare, *plan.occurrences[len(bare) :]))


def _removes(occurrence: Occurrence) -> bool:
    return occurrence.active.removed and len(occurrence.joins) <= _MOST_HEADS
