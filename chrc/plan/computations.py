"""Tells the goals of a body that only compute from those that could touch the store."""

from __future__ import annotations

from collections.abc import Iterator

from ..check.goals import Compare, Evaluate, mentioned
from ..check.program import Rule
from ..syntax.tree import Named, variables


def computations(rule: Rule) -> Iterator[bool]:
    """For each goal of the body, whether it is a comparison or an `is` into a new variable."""
    known = {*variables(*[head.term for head in rule.heads]), *mentioned(*rule.guard)}
    for goal in rule.body:
        match goal:
            case Evaluate(target=Named(name=name), expression=expression):
                yield name not in known and name not in variables(expression)
            case _:
                yield isinstance(goal, Compare)
        known.update(mentioned(goal))
