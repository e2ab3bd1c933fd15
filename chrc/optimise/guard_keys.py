"""Turns an equality in a guard, such as `J =:= I + 1`, into a key for the partner that has J."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..check.goals import Compare, Evaluate, Goal, Test
from ..check.program import Shape
from ..plan.plans import Join, Occurrence, Path, ProgramPlan
from ..plan.shapes import all_are, head_shapes, is_total
from ..syntax.tree import Named, Struct, Tree, is_struct, variables


def key_on_guard_equalities(plan: ProgramPlan) -> ProgramPlan:
    return plan.with_occurrences(_add_keys)


def _add_keys(occurrence: Occurrence) -> Occurrence:
    joins = list(occurrence.joins)
    for level in range(1, len(joins)):
        known = head_shapes(join.head for join in joins[:level])
        keys = dict(joins[level].keys) | dict(_guard_keys(joins[level], known))
        joins[level] = replace(joins[level], keys=tuple(sorted(keys.items(), key=lambda k: k[0])))
    return replace(occurrence, joins=tuple(joins))


def _guard_keys(join: Join, known: dict[str, Shape]) -> Iterator[tuple[Path, Tree]]:
    """The guard stays as it is. The key only spares it the candidates that it would reject."""
    places = {
        pattern.name: (Path(position), shape)
        for position, (pattern, shape) in enumerate(join.head.patterns, 1)
        if isinstance(pattern, Named) and pattern.name not in known
    }
    for goal in join.guard:
        for side, value in _solved_forms(goal):
            if not (isinstance(side, Named) and side.name in places):
                continue
            path, shape = places[side.name]
            if isinstance(goal, Test):
                if isinstance(value, Named) and value.name in known:
                    yield path, value
            elif shape is Shape.INT and is_total(value) and all_are(shape, variables(value), known):
                yield path, value


def _solved_forms(goal: Goal) -> Iterator[tuple[Tree, Tree]]:
    """An equality both ways round, and solved for the operands of a sum or a difference."""
    match goal:
        case Test(name="==", args=(left, right)):
            yield from ((left, right), (right, left))
        case Compare(operator="=:=", left=left, right=right) | Evaluate(left, right):
            for side, value in (left, right), (right, left):
                yield side, value
                if is_struct(side, "+", 2):
                    yield side.args[0], _operation("-", value, side.args[1])
                    yield side.args[1], _operation("-", value, side.args[0])
                elif is_struct(side, "-", 2):
                    yield side.args[0], _operation("+", value, side.args[1])
                    yield side.args[1], _operation("-", side.args[0], value)


def _operation(operator: str, left: Tree, right: Tree) -> Struct:
    return Struct(left.start, right.end, operator, (left, right))
