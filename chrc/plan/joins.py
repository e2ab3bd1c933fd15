"""The order in which an occurrence looks for partners, and the keys by which it finds them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final

from ..check.program import Head, Rule
from ..syntax.tree import Named, Struct, Tree, variables
from .plans import Join, Path

_KEY_DEPTH: Final = 4


def trial_order(rule: Rule) -> list[Head]:
    """Removed heads before kept ones, each left to right."""
    return [*rule.heads[rule.kept :], *rule.heads[: rule.kept]]


def order_joins(rule: Rule, active: Head) -> tuple[Join, ...]:
    """Greedy: next is the first head that shares the most variables with those before it."""
    joins = [Join(active)]
    known = set(variables(active.term))
    # Among equals, SWI-Prolog takes the heads on the active one's side of the backslash first.
    heads = trial_order(rule) if active.removed else rule.heads
    remaining = {head: set(variables(head.term)) for head in heads if head is not active}
    while remaining:
        head = max(remaining, key=lambda head: len(remaining[head] & known))
        joins.append(Join(head, _keys(head, known)))
        known |= remaining.pop(head)
    return tuple(joins)


def _keys(head: Head, known: set[str]) -> tuple[tuple[Path, Tree], ...]:
    """The known variables of a head or, failing those, its constants.

    Beside a variable a constant seldom narrows the search by enough to pay for another index.
    """
    leaves = [leaf for n, arg in enumerate(head.term.args, 1) for leaf in _leaves(Path(n), arg)]
    shared = [
        (path, tree) for path, tree in leaves if isinstance(tree, Named) and tree.name in known
    ]
    return tuple(shared or [(path, tree) for path, tree in leaves if not isinstance(tree, Named)])


def _leaves(path: Path, tree: Tree) -> Iterator[tuple[Path, Tree]]:
    if not (isinstance(tree, Struct) and tree.args):
        yield path, tree
    elif len(path.steps) < _KEY_DEPTH:
        for position, argument in enumerate(tree.args, 1):
            step = (*tree.functor, position)
            yield from _leaves(Path(path.argument, (*path.steps, step)), argument)
