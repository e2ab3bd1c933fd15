"""Wolf's programs write `J mod I == 0` in guards, and mean `=:=`."""

from __future__ import annotations

from chrc_runtime.arithmetic import FUNCTIONS

from ..syntax.tree import Constant, Named, Struct, Tree, subtrees


def means_equal_value(left: Tree, right: Tree) -> bool:
    """Whether these are arithmetic expressions that no binding could make identical."""
    return (
        any(isinstance(side, Struct) and side.args for side in (left, right))
        and all(map(_is_arithmetic, subtrees(left, right)))
        and _clash(left, right)
    )


def _is_arithmetic(tree: Tree) -> bool:
    if isinstance(tree, Struct):
        return tree.functor in FUNCTIONS
    return isinstance(tree, Named) or isinstance(tree.value, int | float)


def _clash(left: Tree, right: Tree) -> bool:
    pending = [(left, right)]
    while pending:
        match pending.pop():
            case (Named(), _) | (_, Named()):
                pass
            case Struct() as first, Struct() as second if first.functor == second.functor:
                pending += zip(first.args, second.args, strict=True)
            case Constant(value=one), Constant(value=two) if type(one) is type(two) and one == two:
                pass
            case _:
                return True
    return False
