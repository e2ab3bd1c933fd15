"""Gives each goal of a guard to the outermost loop that can test it.

A goal that could raise stays with the last head: tested sooner, it would raise for heads that
have no partners.
"""

from __future__ import annotations

from dataclasses import replace

from ..check.goals import (
    Compare,
    Evaluate,
    Goal,
    Order,
    Test,
    Unify,
    is_logical,
    mentioned,
    subgoals,
)
from ..check.program import Shape
from ..syntax.tree import Named, variables
from .monotony import is_monotone
from .plans import Occurrence
from .shapes import all_are, head_shapes, is_total


def place_guards(occurrence: Occurrence) -> Occurrence:
    joins = occurrence.joins
    last = len(joins) - 1
    levels: dict[str, int] = {}
    for level, join in enumerate(joins):
        for name in variables(join.head.term):
            levels.setdefault(name, level)
    in_heads = set(levels)
    guards: list[list[Goal]] = [[] for _ in joins]
    filters: list[list[Compare]] = [[] for _ in joins]
    integers: set[str] = set()  # the guard's own variables that `is` has set
    running = False  # after a goal that has to be run, order may matter

    for goal in occurrence.rule.guard:
        running = running or not is_logical(goal)
        if running:
            guards[last].append(goal)
            continue
        names = mentioned(goal)
        level = max((levels[name] for name in names if name in levels), default=0)
        shapes = head_shapes(join.head for join in joins[: level + 1])
        shapes.update(dict.fromkeys(integers, Shape.INT))
        holds_on = (
            occurrence.active.removed or is_monotone(goal) or all_are(Shape.GROUND, names, shapes)
        )
        if holds_on and _is_safe(goal, levels, shapes):
            if isinstance(goal, Evaluate):
                integers.update(name for name in variables(goal.target) if name not in levels)
        else:
            early = level < last and in_heads.issuperset(names)
            if early and isinstance(goal, Compare) and is_total(goal.left, goal.right):
                filters[level].append(goal)
            level = last
        guards[level].append(goal)
        levels.update({name: level for name in names if name not in in_heads})

    placed = [
        replace(join, guard=tuple(guards[level]), filters=tuple(filters[level]))
        for level, join in enumerate(joins)
    ]
    return replace(occurrence, joins=tuple(placed))


def _is_safe(goal: Goal, known: dict[str, int], shapes: dict[str, Shape]) -> bool:
    """Whether the goal cannot raise, and leaves no variable for a later goal to bind."""
    match goal:
        case Test():
            return all(name in known for name in variables(*goal.args))
        case Unify():
            sides = goal.left, goal.right
            return any(all(name in known for name in variables(side)) for side in sides)
        case Evaluate(target=Named(), expression=expression):
            return is_total(expression) and all_are(Shape.INT, variables(expression), shapes)
        case Evaluate() | Order():
            return False
        case Compare():
            return is_total(goal.left, goal.right) and all_are(Shape.INT, mentioned(goal), shapes)
    return all_are(Shape.GROUND, mentioned(goal), shapes) and all(
        _is_safe(inner, known, shapes)
        for inner in subgoals(goal)
        if isinstance(inner, Evaluate | Order | Compare)
    )
