"""The second step of reading: apply the operator table to a flat sequence of items.

This is operator-precedence parsing with explicit stacks, so a chain of any length needs no
recursion. Where Prolog is ambiguous, as with an operator used as an atom, it follows SWI-Prolog.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from chrc_runtime.operators import MAX_PRIORITY, Operator, Operators

from . import literals, mistakes
from .characters import needs_quotes
from .source import Source
from .tokens import SEPARATORS, Item, Token, has_arguments, is_sign
from .tree import Struct, Tree


class Operand(NamedTuple):
    """A term with its span as an operand, which includes any parentheses around it."""

    tree: Tree
    start: int
    end: int
    priority: int = 0
    root: Item | None = None  # the operator that gave it its priority


class _Pending(NamedTuple):
    """An operator that waits for its right operand. A prefix one has no `left`."""

    item: Item
    name: str
    operator: Operator
    left: Operand | None


Primary: TypeAlias = Callable[[list[Item], int], tuple[Operand, int]]
"""Reads the term without operators that starts at an index; gives it and the next index."""


class Expression:
    """One pass over a sequence of items that is not empty."""

    def __init__(
        self, source: Source, operators: Operators, items: list[Item], primary: Primary
    ) -> None:
        self._source = source
        self._operators = operators
        self._items = items
        self._primary = primary
        self._index = 0
        self._pending: list[_Pending] = []

    def parse(self) -> Tree:
        while True:
            self._shift_prefixes()
            operand, self._index = self._primary(self._items, self._index)
            operand = self._apply_postfixes(operand)
            if self._index == len(self._items):
                return self._reduce(operand, MAX_PRIORITY).tree
            self._shift_infix(operand)

    def _shift_prefixes(self) -> None:
        """Pass the prefix operators, and stop where a primary term starts."""
        while True:
            name = self._name_as_operand(self._index)
            operator = None if name is None else self._operators.prefix.get(name)
            if name is None or operator is None or self._lacks_operand(operator):
                break
            self._shift(name, operator, None)
        if self._index == len(self._items) or self._items[self._index].kind in SEPARATORS:
            raise mistakes.term_expected(self._source, self._items, self._index)

    def _apply_postfixes(self, operand: Operand) -> Operand:
        while (name := self._name(self._index)) is not None and name in self._operators.postfix:
            infix = self._operators.infix.get(name)
            if infix is not None and not self._lacks_operand(infix):
                break
            item, operator = self._items[self._index], self._operators.postfix[name]
            left = self._left_operand(operand, operator)
            tree = Struct(left.start, item.end, name, (left.tree,))
            operand = Operand(tree, tree.start, tree.end, operator.priority, item)
            self._index += 1
        return operand

    def _shift_infix(self, operand: Operand) -> None:
        name = self._name(self._index)
        if name is None or name not in self._operators.infix:
            raise mistakes.operator_expected(
                self._source, self._operators, self._items, self._index
            )
        operator = self._operators.infix[name]
        self._shift(name, operator, self._left_operand(operand, operator))

    def _shift(self, name: str, operator: Operator, left: Operand | None) -> None:
        self._pending.append(_Pending(self._items[self._index], name, operator, left))
        self._index += 1

    def _left_operand(self, operand: Operand, operator: Operator) -> Operand:
        left = self._reduce(operand, operator.left)
        self._check(left, operator.left, self._items[self._index])
        return left

    def _reduce(self, right: Operand, limit: int) -> Operand:
        """Apply the waiting operators, as long as their priority is at most `limit`."""
        while self._pending and self._pending[-1].operator.priority <= limit:
            item, name, operator, left = self._pending.pop()
            self._check(right, operator.right, item)
            if left is None:
                tree = Struct(item.start, right.end, name, (right.tree,))
            else:
                tree = Struct(left.start, right.end, name, (left.tree, right.tree))
            right = Operand(tree, tree.start, tree.end, operator.priority, item)
        return right

    def _check(self, operand: Operand, limit: int, outer: Item) -> None:
        if operand.root is not None and operand.priority > limit:
            raise mistakes.priority_clash(self._source, outer, operand.root)

    def _lacks_operand(self, operator: Operator) -> bool:
        """Whether what follows the current operator cannot be its right operand, as in `- = X`."""
        after = self._index + 1
        if after == len(self._items) or self._items[after].kind in SEPARATORS:
            return True
        name = self._name_as_operand(after)
        if name is None or name in self._operators.prefix:
            return False
        infix, postfix = self._operators.infix.get(name), self._operators.postfix.get(name)
        if postfix is not None and operator.priority <= postfix.left:
            return True
        if infix is None or after + 1 == len(self._items):
            return False
        # SWI-Prolog asks only the first question, and so refuses `rules/1` and `table = X`.
        return operator.priority <= infix.left or not self._follows_operand(after + 1)

    def _follows_operand(self, index: int) -> bool:
        name = self._name(index)
        return name in self._operators.infix or name in self._operators.postfix

    def _name(self, index: int) -> str | None:
        """The name under which the item at `index`, if any, could be an operator."""
        if index == len(self._items) or not isinstance(item := self._items[index], Token):
            return None
        if item.kind == "QUOTED":
            # Quotes make a plain atom of an operator, unless it cannot be written without them.
            name = literals.quoted(self._source, item)
            return name if needs_quotes(name) else None
        return item.text if item.kind in ("NAME", "SYMBOL", *SEPARATORS) else None

    def _name_as_operand(self, index: int) -> str | None:
        """As `_name`, where a term may start: there the `-` of `-(X)` or `-1` is no operator."""
        if has_arguments(self._items, index) or is_sign(self._items, index):
            return None
        return self._name(index)
