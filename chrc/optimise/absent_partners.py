"""Skips an occurrence while the store holds no constraint of a partner's kind.

Constraints that stand for commands or phases are absent most of the time, and to see that an
index is empty costs far less than the call that would find it so.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Final

from ..plan.plans import Occurrence, ProgramPlan

_MOST_TESTS: Final = 3


def skip_absent_partners(plan: ProgramPlan) -> ProgramPlan:
    return plan.with_occurrences(_require_partners)


def _require_partners(occurrence: Occurrence) -> Occurrence:
    own = occurrence.active.declaration
    indexes = {
        j.head.declaration: j.index for j in occurrence.joins if j.head.declaration is not own
    }
    # A removed head is the likeliest to be such a constraint.
    fleeting = {join.head.declaration for join in occurrence.joins if join.head.removed}
    kinds = sorted(indexes, key=lambda kind: kind not in fleeting)[:_MOST_TESTS]
    return replace(occurrence, needs=tuple((kind, indexes[kind]) for kind in kinds))
