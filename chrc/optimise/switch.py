"""Looks at an argument's outermost symbol once, and skips the occurrences that need another."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from ..check.program import Shape
from ..plan.plans import ConstraintPlan, Occurrence, ProgramPlan
from ..syntax.tree import Constant, Struct, Tree, is_nil


def switch_on_symbols(plan: ProgramPlan) -> ProgramPlan:
    return replace(plan, constraints=tuple(map(_switch, plan.constraints)))


def _switch(plan: ConstraintPlan) -> ConstraintPlan:
    tested = Counter(position for each in plan.occurrences for position, _ in _symbols(each))
    # Finding a symbol costs a call, as does trying an occurrence; an integer needs no finding.
    shapes = [argument.shape for argument in plan.declaration.arguments]
    worthwhile = {n for n, count in tested.items() if count > 1 or shapes[n - 1] is Shape.INT}
    occurrences = [
        replace(each, switch=tuple(case for case in _symbols(each) if case[0] in worthwhile))
        for each in plan.occurrences
    ]
    return replace(plan, occurrences=tuple(occurrences))


def _symbols(occurrence: Occurrence) -> list[tuple[int, Tree]]:
    patterns = enumerate(occurrence.active.term.args, 1)
    return [(position, tree) for position, tree in patterns if _has_symbol(tree)]


def _has_symbol(tree: Tree) -> bool:
    """The name '' is how the runtime says that there is none."""
    if isinstance(tree, Struct):
        return tree.name not in ("", "[]")
    return is_nil(tree) or (isinstance(tree, Constant) and type(tree.value) is int)
