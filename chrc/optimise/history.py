"""Does without the propagation history where no head is ever activated twice.

Then each tuple of constraints is met by its newest member first, so the rule fires just when the
active constraint is the newest. A deletion can activate a constraint again. So from the moment
that the solver first sees a label the history is kept after all, or read off the recorded
firings when it is needed.
"""

from __future__ import annotations

from dataclasses import replace

from ..check.goals import is_logical
from ..plan.plans import Occurrence, ProgramPlan


def drop_history(plan: ProgramPlan) -> ProgramPlan:
    unwoken = {each.declaration for each in plan.constraints if not each.watched}
    if_constant = {each.declaration for each in plan.constraints if each.maybe_constant}

    def change(occurrence: Occurrence) -> Occurrence:
        rule = occurrence.rule
        once = all(
            (head.declaration in unwoken or head.declaration in if_constant)
            and not head.passive
            and not plan.choices.made_by(head.declaration)
            for head in rule.heads
        )
        if not (rule.propagates and once and is_logical(*rule.guard)):
            return occurrence
        provisos = tuple([head for head in rule.heads if head.declaration in if_constant])
        return replace(occurrence, newest_fires=True, if_constant=provisos)

    return plan.with_occurrences(change)
