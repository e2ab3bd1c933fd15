"""Terms as they stand in a file. Each knows its span, as offsets into the source's text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeGuard

from chrc_runtime.terms import String
from chrc_runtime.values import CONS, NIL, Nil, same_constant


@dataclass(frozen=True, slots=True, eq=False)
class Node:
    start: int
    end: int


@dataclass(frozen=True, slots=True, eq=False)
class Named(Node):
    """A variable. Each `_` has a name of its own that no program can write, such as `_#3`."""

    name: str

    @property
    def anonymous(self) -> bool:
        return self.name.startswith("_#")


@dataclass(frozen=True, slots=True, eq=False)
class Constant(Node):
    value: int | float | String | Nil


@dataclass(frozen=True, slots=True, eq=False)
class Struct(Node):
    """A compound term, or with no arguments an atom. Lists are chains of `'[|]'/2`."""

    name: str
    args: tuple[Tree, ...] = ()

    @property
    def functor(self) -> tuple[str, int]:
        return self.name, len(self.args)


Tree: TypeAlias = Named | Constant | Struct


def is_struct(tree: Tree, name: str, arity: int) -> TypeGuard[Struct]:
    return isinstance(tree, Struct) and tree.name == name and len(tree.args) == arity


def operands(tree: Tree, operator: str) -> list[Tree]:
    """The leaves of a nest of one binary operator, such as the goals of a conjunction."""
    found, pending = [], [tree]
    while pending:
        tree = pending.pop()
        if is_struct(tree, operator, 2):
            pending += reversed(tree.args)
        else:
            found.append(tree)
    return found


def list_parts(tree: Tree) -> tuple[list[Tree], Tree]:
    """The elements of a list, and its tail."""
    items = []
    while is_struct(tree, CONS, 2):
        item, tree = tree.args
        items.append(item)
    return items, tree


def list_tree(place: Node, items: Sequence[Tree], tail: Tree) -> Tree:
    for item in reversed(items):
        tail = Struct(place.start, place.end, CONS, (item, tail))
    return tail


def unqualified(tree: Tree) -> Tree:
    """`Module:Term` without its module, for all modules are one."""
    while is_struct(tree, ":", 2):
        tree = tree.args[1]
    return tree


def is_nil(tree: Tree) -> bool:
    return isinstance(tree, Constant) and tree.value is NIL


def subtrees(*trees: Tree) -> Iterator[Tree]:
    """Every part of the trees, in prefix order."""
    pending = list(reversed(trees))
    while pending:
        tree = pending.pop()
        yield tree
        if isinstance(tree, Struct):
            pending += reversed(tree.args)


def variables(*trees: Tree) -> list[str]:
    """The name at each occurrence of a variable, left to right."""
    return [tree.name for tree in subtrees(*trees) if isinstance(tree, Named)]


def generalises(pattern: Tree, tree: Tree, mapping: dict[str, Tree] | None) -> bool:
    """Whether `tree` is an instance of `pattern`, under a `mapping` that this extends.

    Without a mapping, whether the two are the same term.
    """
    pending = [(pattern, tree)]
    while pending:
        match pending.pop():
            case Named(name=name), other if mapping is not None:
                if not generalises(mapping.setdefault(name, other), other, None):
                    return False
            case Named(name=name), Named(name=same) if name == same:
                pass
            case Constant(value=left), Constant(value=right) if same_constant(left, right):
                pass
            case Struct() as first, Struct() as second if first.functor == second.functor:
                pending += zip(first.args, second.args, strict=True)
            case _:
                return False
    return True
