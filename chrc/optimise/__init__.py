"""Passes over plans, a file each. None changes which firing comes next."""

from __future__ import annotations

from typing import Final

from ..plan.plans import ProgramPlan
from .absent_partners import skip_absent_partners
from .dead_occurrences import drop_dead_occurrences
from .dependencies import find_dependencies
from .functions import run_as_functions
from .groundness import infer_groundness
from .guard_keys import key_on_guard_equalities
from .history import drop_history
from .late_allocation import allocate_late
from .switch import switch_on_symbols
from .updates import update_in_place

_PASSES: Final = (
    drop_dead_occurrences,
    key_on_guard_equalities,
    switch_on_symbols,
    skip_absent_partners,
    infer_groundness,
    drop_history,
    find_dependencies,
    update_in_place,
    allocate_late,
    run_as_functions,
)


def optimise(plan: ProgramPlan) -> ProgramPlan:
    for improve in _PASSES:
        plan = improve(plan)
    return plan
