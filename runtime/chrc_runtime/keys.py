"""Hash keys for terms: two terms have equal keys exactly when they are identical.

An unbound variable is its own key. So one index finds partners by a ground argument, by a shared
variable, or by any mixture, provided that constraints are moved when a binding changes.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, Final, TypeAlias

from .values import Value, Variable, deref

Key: TypeAlias = Any  # anything hashable

ATOMIC: Final = frozenset({int, str})
"""The commonest types of the terms that are their own keys for good."""

_FLAT_LIMIT: Final = 256


def key(term: Value) -> Key:
    kind = type(term)
    while kind is Variable:
        variable: Variable = term
        if variable.ref is None:
            return variable
        term = variable.ref
        kind = type(term)
    if kind is tuple:
        return _flat_key(term)
    return (float, term.hex()) if kind is float else term


def key_inside(term: Value, *path: tuple[str, int, int]) -> Key:
    """The key of the subterm that steps of (name, arity, position) reach; None if they fail."""
    for name, arity, position in path:
        term = deref(term)
        if type(term) is not tuple or term[0] != name or len(term) != arity + 1:
            return None
        term = term[position]
    return key(term)


def _flat_key(root: Value) -> Hashable:
    tokens: list[Hashable] = []
    pending = [root]
    while pending:
        term = pending.pop()
        if type(term) is Variable:
            term = deref(term)
        if type(term) is not tuple:
            tokens.append(key(term) if type(term) is float else term)
        elif len(tokens) > _FLAT_LIMIT:
            return _graph_key(root)
        else:
            tokens.append((term[0], len(term)))
            pending += term[1:]
    return tuple(tokens)


def _graph_key(root: Value) -> Hashable:
    """The minimal graph of a term that is cyclic or too large to unfold, breadth first."""
    nodes = _compounds(root)
    block = _blocks(nodes)
    order = [root]
    numbers = {block[id(root)]: 0}
    tokens: list[Hashable] = [None]  # no flat key starts so
    for node in order:
        tokens.append((node[0], len(node)))
        for argument in node[1:]:
            child = deref(argument)
            if type(child) is tuple:
                if block[id(child)] not in numbers:
                    numbers[block[id(child)]] = len(order)
                    order.append(child)
                tokens.append((numbers[block[id(child)]],))
            else:
                tokens.append(key(child))
    return tuple(tokens)


def _compounds(root: Value) -> list[Value]:
    """The compounds of a term, children first wherever there is no cycle."""
    nodes: list[Value] = []
    visited: set[int] = set()
    pending = [(root, False)]
    while pending:
        node, finished = pending.pop()
        if finished:
            nodes.append(node)
        elif type(node) is tuple and id(node) not in visited:
            visited.add(id(node))
            pending.append((node, True))
            pending += [(deref(argument), False) for argument in node[1:]]
    return nodes


def _blocks(nodes: list[Value]) -> dict[int, int]:
    """Number compounds so that the identical ones, and no others, share a number."""
    block: dict[int, int] = {}

    def signature(node: Value) -> Hashable:
        children = [deref(argument) for argument in node]
        return tuple([(block[id(c)],) if type(c) is tuple else key(c) for c in children])

    finite: dict[Hashable, int] = {}
    infinite: list[Value] = []
    for node in nodes:
        if all(type(child) is not tuple or id(child) in block for child in map(deref, node)):
            block[id(node)] = finite.setdefault(signature(node), len(finite))
        else:
            infinite.append(node)

    # Moore's algorithm splits the infinite trees, from one block, until no block splits.
    block.update({id(node): -1 for node in infinite})
    count = 0
    while True:
        blocks: dict[Hashable, int] = {}
        block.update({id(n): blocks.setdefault(signature(n), -1 - len(blocks)) for n in infinite})
        if len(blocks) == count:
            return block
        count = len(blocks)
