"""Finds functional dependencies: arguments on which no two stored constraints of a kind agree.

A rule such as `best(K, A) \\ best(K, B) <=> A = B` makes one, if a new constraint meets it before
it is stored. An index on those arguments then holds constraints, and not buckets of them.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import takewhile

from ..check.goals import Compare, is_logical
from ..check.program import Rule, Shape
from ..plan.plans import ConstraintPlan, Occurrence, ProgramPlan
from ..syntax.tree import Named


def find_dependencies(plan: ProgramPlan) -> ProgramPlan:
    return replace(plan, constraints=tuple(map(_with_keys, plan.constraints)))


def _with_keys(plan: ConstraintPlan) -> ConstraintPlan:
    if not all(is_logical(*each.rule.guard) for each in plan.occurrences):
        return plan  # such a guard might add a constraint between the test and the storing
    leading = [
        each
        for each in takewhile(_before_storing, plan.occurrences)
        # A rival that comes back is stored as soon as it has been through its contests.
        if not each.active.passive and (each.contest or not plan.has_rivals)
    ]
    keys = [
        key
        for each in leading
        if each.active.removed
        and (key := _shared_arguments(each.rule))
        and (not each.rule.guard or _one_always_wins(each.rule, leading))
    ]
    return replace(plan, unique_keys=tuple(keys))


def _before_storing(occurrence: Occurrence) -> bool:
    return occurrence.active.removed or not occurrence.rule.body


def _shared_arguments(rule: Rule) -> frozenset[int]:
    """Where the rule's two heads must agree, if that is ground and is all that they ask."""
    if len(rule.heads) != 2 or rule.heads[0].declaration is not rule.heads[1].declaration:
        return frozenset()
    first, second = ([a.name for a in h.term.args if isinstance(a, Named)] for h in rule.heads)
    arguments = rule.heads[0].declaration.arguments
    if not len(first) == len(second) == len(arguments):
        return frozenset()
    shared = [n for n in range(len(arguments)) if first[n] == second[n]]
    general = len({*first, *second}) == 2 * len(arguments) - len(shared)
    ground = all(arguments[n].shape >= Shape.GROUND for n in shared)
    return frozenset([n + 1 for n in shared] if general and ground else [])


def _one_always_wins(rule: Rule, leading: list[Occurrence]) -> bool:
    """Whether the guard is a total order on one integer argument, and is tried both ways round."""
    if rule.body or sum(each.rule is rule for each in leading) != 2:
        return False
    match rule.guard:
        case (Compare(operator="=<" | ">=", left=Named(name=left), right=Named(name=right)),):
            return any(
                shape is Shape.INT
                and isinstance(one, Named)
                and isinstance(other, Named)
                and {one.name, other.name} == {left, right}
                for (one, shape), other in zip(
                    rule.heads[0].patterns, rule.heads[1].term.args, strict=True
                )
            )
    return False
