"""Refuses control constructs that are nested past what Python can express."""

from __future__ import annotations

from ..diagnostics import CompileError
from ..limits import MAX_ALTERNATIVES, MAX_BRANCH_NESTING, MAX_CONDITION_NESTING
from ..syntax.tree import Struct, Tree, is_struct, operands
from .report import Report


def check_nesting(goals: Tree, report: Report, in_guard: bool = False) -> None:
    pending = [(goals, 0, 0)]
    while pending:
        tree, branches, conditions = pending.pop()
        if branches > MAX_BRANCH_NESTING:
            raise _too_much(
                tree, report, f"branches are nested more than {MAX_BRANCH_NESTING} deep"
            )
        if conditions > MAX_CONDITION_NESTING:
            problem = f"conditions and negations are nested more than {MAX_CONDITION_NESTING} deep"
            raise _too_much(tree, report, problem)
        match tree:
            case Struct(name=",", args=(_, _)):
                pending += [(part, branches, conditions) for part in tree.args]
            case Struct(name="\\+" | "not" | "once" | "ignore", args=(condition,)):
                pending.append((condition, branches + 1, conditions + 1))
            case Struct(name="->" | "*->" | "forall", args=(condition, then)):
                pending += [(condition, branches, conditions + 1), (then, branches + 1, conditions)]
            case Struct(name=";", args=(_, _)):
                choices = operands(tree, ";")
                if len(choices) > MAX_ALTERNATIVES:
                    problem = f"there are more than {MAX_ALTERNATIVES:,} alternatives"
                    raise _too_much(tree, report, problem)
                for choice in choices:
                    conditional = is_struct(choice, "->", 2)
                    pending.append((choice, branches + (not conditional), conditions))
                    # A guard is one expression, in which each `else` holds all that follow it.
                    branches += in_guard and conditional


def _too_much(tree: Tree, report: Report, problem: str) -> CompileError:
    return report.error(tree, f"{problem}; move some into a predicate or a rule of their own")
