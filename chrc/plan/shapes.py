"""What the modes of a rule's heads say of its variables and expressions."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Final

from ..check.program import Head, Shape
from ..syntax.tree import Constant, Named, Struct, Tree, subtrees, variables

_TOTAL: Final = (
    *[(name, 2) for name in ("+", "-", "*", "min", "max", "/\\", "\\/", "xor")],
    *(("-", 1), ("abs", 1)),
)
_DIVISIONS: Final = (("mod", 2), ("div", 2), ("//", 2), ("rem", 2))


def head_shapes(heads: Iterable[Head]) -> dict[str, Shape]:
    shapes: dict[str, Shape] = {}
    for head in heads:
        for pattern, shape in head.patterns:
            inner = shape if isinstance(pattern, Named) else min(shape, Shape.GROUND)
            for name in variables(pattern):
                shapes[name] = max(inner, shapes.get(name, Shape.ANY))
    return shapes


def all_are(shape: Shape, names: Iterable[str], shapes: Mapping[str, Shape]) -> bool:
    return all(shapes.get(name, Shape.ANY) >= shape for name in names)


def is_total(*expressions: Tree) -> bool:
    """Whether the expressions give an integer, and no error, whenever their variables are ones."""
    return all(map(_is_total_step, subtrees(*expressions)))


def _is_total_step(tree: Tree) -> bool:
    if isinstance(tree, Struct):
        if tree.functor in _DIVISIONS:
            return isinstance(tree.args[1], Constant) and tree.args[1].value != 0
        return tree.functor in _TOTAL
    return isinstance(tree, Named) or isinstance(tree.value, int)
