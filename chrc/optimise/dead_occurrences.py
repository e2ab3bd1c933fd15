"""Drops the occurrences that can never fire.

One is dead if an earlier occurrence would have removed the active constraint in every store in
which it could fire, as the second head of `leq(X, Y), leq(Y, X) <=> X = Y` is after the first.
It is dead as well if one of its partners is a constraint that is never stored.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Final

from ..check.program import Declaration, Head
from ..plan.plans import ConstraintPlan, Occurrence, ProgramPlan
from ..syntax.tree import Tree, generalises

_MOST_PARTNERS: Final = 4  # the search for a mapping between heads is factorial
_MOST_EARLIER: Final = 32  # so that a large program is planned in linear time


def drop_dead_occurrences(plan: ProgramPlan) -> ProgramPlan:
    never_stored = {each.declaration for each in plan.constraints if each.never_stored}
    constraints = [_prune(each, never_stored) for each in plan.constraints]
    return replace(plan, constraints=tuple(constraints))


def _prune(plan: ConstraintPlan, never_stored: set[Declaration]) -> ConstraintPlan:
    live = []
    failed: list[Occurrence] = []  # tried in vain, and nothing has been added or bound since
    for occurrence in plan.occurrences:
        if any(join.head.declaration in never_stored for join in occurrence.joins[1:]):
            continue
        if any(_subsumes(earlier, occurrence) for earlier in failed[-_MOST_EARLIER:]):
            continue
        live.append(occurrence)
        if occurrence.removes_if_matched:
            failed.append(occurrence)
        elif not occurrence.active.removed and occurrence.rule.body:
            failed = [
                earlier for earlier in failed if len(earlier.joins) == 1 and plan.declaration.ground
            ]
    return replace(plan, occurrences=tuple(live))


def _subsumes(earlier: Occurrence, later: Occurrence) -> bool:
    general, special = ([join.head for join in each.joins[1:]] for each in (earlier, later))
    if len(general) > len(special) or (general and len(special) > _MOST_PARTNERS):
        return False
    mapping: dict[str, Tree] = {}
    return generalises(earlier.active.term, later.active.term, mapping) and _map_partners(
        general, special, mapping
    )


def _map_partners(general: Sequence[Head], special: list[Head], mapping: dict[str, Tree]) -> bool:
    if not general:
        return True
    for head in special:
        extended = dict(mapping)
        rest = [other for other in special if other is not head]
        if generalises(general[0].term, head.term, extended) and _map_partners(
            general[1:], rest, extended
        ):
            return True
    return False
