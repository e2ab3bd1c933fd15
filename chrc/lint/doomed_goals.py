"""Goals that fail or raise whenever they run, as habits from other languages make them."""

from __future__ import annotations

from chrc_runtime.arithmetic import FUNCTIONS

from ..check.goals import Compare, Evaluate, Goal, Unify, subgoals
from ..plan.plans import ProgramPlan
from ..syntax.tree import Constant, Named, Struct, Tree, subtrees
from .finding import Findings


def doomed_goals(plan: ProgramPlan) -> Findings:
    for rule in plan.program.rules:
        for goal in subgoals(*rule.guard, *rule.body):
            yield from _reassignment(goal)
            if names := _meant_as_variables(goal):
                name = names[0].name
                advice = f"a variable starts with a capital, so write `{name[0].upper()}{name[1:]}`"
                yield names[0], f"`{name}` is an atom, so this goal cannot succeed; {advice}"


def _reassignment(goal: Goal) -> Findings:
    match goal:
        case Evaluate(
            target=Named(name=name) as target,
            expression=Struct(name="+" | "-", args=(Named(name=same), Constant(value=int(step)))),
        ) if name == same and step:
            advice = f"write a new one, as in `{name}1 is ...`"
            yield target, f"a variable cannot change its value, so this goal fails; {advice}"


def _meant_as_variables(goal: Goal) -> list[Struct]:
    match goal:
        case Compare():
            return _non_numbers(goal.left, goal.right)
        case Evaluate():
            return _words(goal.target) + _non_numbers(goal.expression)
        case Unify():
            words = _words(goal.left, goal.right)
            return words if len({word.name for word in words}) == 2 else []
    return []


def _non_numbers(*expressions: Tree) -> list[Struct]:
    parts = [part for part in subtrees(*expressions) if isinstance(part, Struct)]
    if any(part.args and part.functor not in FUNCTIONS for part in parts):
        return []  # such as `[a]`, which is a character code
    return [word for word in _words(*parts) if word.functor not in FUNCTIONS]


def _words(*trees: Tree) -> list[Struct]:
    atoms = [tree for tree in trees if isinstance(tree, Struct) and not tree.args]
    return [atom for atom in atoms if atom.name.isidentifier() and atom.name[0].islower()]
