"""Infers which constraints without modes are likely to hold only integers and atoms.

A goal from Python may pass anything, so this cannot be proved. Each such constraint finds out as it
is made. If so it hangs on no variable, its arguments are their own keys, and it needs no history.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ..check.goals import Add, mentioned, subgoals, terms
from ..check.program import Declaration, Rule
from ..plan.plans import ConstraintPlan, ProgramPlan
from ..syntax.tree import Named, Struct, Tree, variables

Place = tuple[Declaration, int]


def infer_groundness(plan: ProgramPlan) -> ProgramPlan:
    open_places = _open_places(plan.program.rules)

    def change(each: ConstraintPlan) -> ConstraintPlan:
        likely = open_places.isdisjoint([(each.declaration, n) for n in each.watched])
        return replace(each, maybe_constant=bool(each.watched) and likely and not each.never_stored)

    return replace(plan, constraints=tuple(map(change, plan.constraints)))


def _open_places(rules: Iterable[Rule]) -> set[Place]:
    """Arguments that a head takes apart, or that get only compounds and new variables."""
    taken_apart: set[Place] = set()
    always_open: dict[Place, bool] = {}
    for rule in rules:
        for head in rule.heads:
            patterns = enumerate(head.term.args, 1)
            taken_apart.update((head.declaration, n) for n, tree in patterns if _is_compound(tree))
        known = {*variables(*[head.term for head in rule.heads]), *mentioned(*rule.guard)}
        for goal in subgoals(*rule.body):
            if isinstance(goal, Add):
                for position, tree in enumerate(goal.args, 1):
                    place = goal.declaration, position
                    new = isinstance(tree, Named) and tree.name not in known
                    always_open[place] = always_open.get(place, True) and (
                        new or _is_compound(tree)
                    )
            known.update(variables(*terms(goal)))
    return taken_apart | {place for place, always in always_open.items() if always}


def _is_compound(tree: Tree) -> bool:
    return isinstance(tree, Struct) and bool(tree.args)
