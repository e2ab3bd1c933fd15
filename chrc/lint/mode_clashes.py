"""A body that adds a constraint against its declared modes."""

from __future__ import annotations

from ..check.goals import Add, mentioned, subgoals, terms
from ..check.program import Program
from ..plan.plans import ProgramPlan
from ..syntax.tree import Named, subtrees, variables
from .finding import Findings, quote


def mode_clashes(plan: ProgramPlan) -> Findings:
    for rule in plan.program.rules:
        seen = {*variables(*[head.term for head in rule.heads]), *mentioned(*rule.guard)}
        for goal in subgoals(*rule.body):
            if isinstance(goal, Add):
                yield from _in_call(plan.program, goal, seen)
            seen.update(variables(*terms(goal)))


def _in_call(program: Program, goal: Add, seen: set[str]) -> Findings:
    """A variable that has not been `seen` before the call is sure to be unbound."""
    pairs = zip(goal.args, goal.declaration.arguments, strict=True)
    for position, (tree, (mode, _)) in enumerate(pairs, 1):
        declared = f"argument {position} of {goal.declaration} is declared `{mode}`"
        if mode == "-" and not isinstance(tree, Named):
            yield tree, f"{declared}, but is given a value; pass a new variable, or declare it `?`"
        elif mode == "+":
            for part in subtrees(tree):
                if isinstance(part, Named) and part.name not in seen:
                    advice = "give it a value first, or declare the argument `?`"
                    yield part, f"{declared}, but `{quote(program, part)}` is unbound; {advice}"
                    break
