"""Goals that fail or raise whenever they run, as habits from other languages make them."""

from __future__ import annotations

from typing import TypeGuard

from chrc_runtime.arithmetic import FUNCTIONS
from chrc_runtime.handler import suggestion
from chrc_runtime.values import CONS
from chrc_runtime.writer import functor_text

from ..check.goals import Compare, Evaluate, Goal, Unify, subgoals
from ..plan.plans import ProgramPlan
from ..syntax.tree import Constant, Named, Struct, Tree
from .finding import Findings


def doomed_goals(plan: ProgramPlan) -> Findings:
    for rule in plan.program.rules:
        for goal in subgoals(*rule.guard, *rule.body):
            yield from _reassignment(goal)
            for culprit in _culprits(goal)[:1]:
                yield culprit, _message(culprit)


def _reassignment(goal: Goal) -> Findings:
    match goal:
        case Evaluate(
            target=Named(name=name) as target,
            expression=Struct(name="+" | "-", args=(Named(name=same), Constant(value=int(step)))),
        ) if name == same and step:
            advice = f"write a new one, as in `{name}1 is ...`"
            yield target, f"a variable cannot change its value, so this goal fails; {advice}"


def _culprits(goal: Goal) -> list[Struct]:
    match goal:
        case Compare():
            return _not_evaluable(goal.left, goal.right)
        case Evaluate():
            return [*filter(_is_word, [goal.target]), *_not_evaluable(goal.expression)]
        case Unify(left=left, right=right) if _is_word(left) and _is_word(right):
            return [left] if left.name != right.name else []
    return []


def _not_evaluable(*expressions: Tree) -> list[Struct]:
    found, pending = [], list(reversed(expressions))
    while pending:
        tree = pending.pop()
        if isinstance(tree, Struct) and tree.functor in FUNCTIONS:
            pending += reversed(tree.args)
        elif isinstance(tree, Struct) and tree.name != CONS:  # `[a]` is a character code
            found.append(tree)
    return found


def _message(culprit: Struct) -> str:
    name = culprit.name
    if _is_word(culprit):
        advice = f"a variable starts with a capital, so write `{name[0].upper()}{name[1:]}`"
        return f"`{name}` is an atom, so this goal cannot succeed; {advice}"
    hint = suggestion(*culprit.functor, list(FUNCTIONS))
    hint = hint or "; declare a Python function with chr_python"
    return f"{functor_text(*culprit.functor)} is not an arithmetic function{hint}"


def _is_word(tree: Tree) -> TypeGuard[Struct]:
    return isinstance(tree, Struct) and not tree.args and tree.name[:1].islower()
