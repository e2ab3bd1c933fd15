"""Whether a guard that holds goes on holding as variables are bound.

One that does not can be enabled by cutting a binding, and can turn false while a body runs.
"""

from __future__ import annotations

from typing import Final

from ..check.goals import Goal, If, Not, Order, Test, is_logical, parts, subgoals

_FICKLE: Final = ("var", "\\==", "@<", "@>", "@=<", "@>=")


def is_monotone(goal: Goal) -> bool:
    if not is_logical(goal):
        return False
    match goal:
        case Order():
            return False
        case Test():
            return goal.name not in _FICKLE
        case Not(goals=negated) | If(condition=negated):
            # A test answers "no" at once, where arithmetic and unification would wait.
            if any(isinstance(inner, Test) for inner in subgoals(*negated)):
                return False
    return all(is_monotone(part) for part in parts(goal))
