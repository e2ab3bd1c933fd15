"""A head or a call with an argument that cannot be of its declared type."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final

from chrc_runtime.arithmetic import FUNCTIONS
from chrc_runtime.modes import BUILT_IN_TYPES, Types
from chrc_runtime.values import Value, same_constant
from chrc_runtime.writer import brief

from ..check.goals import Add, subgoals
from ..check.program import Declaration, Program
from ..plan.plans import ProgramPlan
from ..syntax.tree import Constant, Named, Struct, Tree
from .finding import Findings, quote

_UNCHECKED: Final = ("any", "chr_identifier")


def type_clashes(plan: ProgramPlan) -> Findings:
    for rule in plan.program.rules:
        typed: dict[str, Value] = {}
        for head in rule.heads:
            yield from _in_use(plan.program, head.declaration, head.term.args, typed)
            for tree, argument in zip(head.term.args, head.declaration.arguments, strict=True):
                if isinstance(tree, Named) and argument.mode == "+":
                    typed.setdefault(tree.name, argument.type)
        for goal in subgoals(*rule.body):
            if isinstance(goal, Add):
                yield from _in_use(plan.program, goal.declaration, goal.args, typed)


def _in_use(
    program: Program, declaration: Declaration, args: Sequence[Tree], typed: dict[str, Value]
) -> Findings:
    """`typed` has the type of each variable that a head gives a value."""
    for position, (tree, argument) in enumerate(zip(args, declaration.arguments, strict=True), 1):
        if clash := _clash(tree, argument.type, program.types, typed):
            part, expected = clash
            advice = "change it, or the declaration"
            if expected in BUILT_IN_TYPES and _is_operation(part):
                advice = "arguments are not evaluated, so compute it first with `is`"
            yield (
                part,
                f"argument {position} of {declaration} needs the type {brief(expected)} here,"
                f" which `{quote(program, part)}` does not have; {advice}",
            )


def _is_operation(tree: Tree) -> bool:
    return isinstance(tree, Struct) and bool(tree.args) and tree.functor in FUNCTIONS


def _clash(
    tree: Tree, declared: Value, types: Types, typed: dict[str, Value]
) -> tuple[Tree, Value] | None:
    """The first part of `tree` that is not of the type which it should have, and that type."""
    pending = [(tree, declared)]
    while pending:
        tree, declared = pending.pop()
        if declared in _UNCHECKED:
            continue
        if isinstance(tree, Named):
            fits = _overlap(typed.get(tree.name, "any"), declared, types)
        elif declared in BUILT_IN_TYPES:
            fits = isinstance(tree, Constant) and BUILT_IN_TYPES[declared](tree.value)
        else:
            matching = [each for each in _constructors(declared, types) if _builds(each, tree)]
            fits = bool(matching)
            if len(matching) == 1 and isinstance(tree, Struct) and tree.args:
                pending += reversed(list(zip(tree.args, matching[0][1:], strict=True)))
        if not fits:
            return tree, declared
    return None


def _constructors(declared: Value, types: Types) -> list[Value]:
    """Those of a `chr_type`, with its parameters filled in."""
    name, *parameters = declared if type(declared) is tuple else (declared,)

    def filled(term: Value) -> Value:
        if type(term) is not tuple:
            return term
        return (term[0], *[parameters[f] if type(f) is int else filled(f) for f in term[1:]])

    return [filled(constructor) for constructor in types[name, len(parameters)]]


def _builds(constructor: Value, tree: Constant | Struct) -> bool:
    if isinstance(tree, Constant):
        return same_constant(constructor, tree.value)
    return _sort(constructor) == tree.functor


def _overlap(first: Value, second: Value, types: Types) -> bool:
    return first in _UNCHECKED or not _sorts(first, types).isdisjoint(_sorts(second, types))


def _sorts(declared: Value, types: Types) -> set[object]:
    if declared in BUILT_IN_TYPES:
        return {type(sample) for sample in (0, 0.0) if BUILT_IN_TYPES[declared](sample)}
    return {_sort(constructor) for constructor in _constructors(declared, types)}


def _sort(constructor: Value) -> object:
    """The name and arity of an atom or a compound, and the class of any other constant."""
    if type(constructor) is tuple:
        return constructor[0], len(constructor) - 1
    return (constructor, 0) if type(constructor) is str else type(constructor)
