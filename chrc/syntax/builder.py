"""The last step of reading: make trees of atoms, numbers, compounds, lists and braces."""

from __future__ import annotations

from itertools import count, pairwise

from chrc_runtime.operators import Operators
from chrc_runtime.terms import String
from chrc_runtime.values import CONS, NIL

from ..diagnostics import error
from . import literals, mistakes
from .precedence import Expression, Operand
from .source import Source
from .tokens import SEPARATORS, Group, Item, Token, has_arguments, is_sign
from .tree import Constant, Named, Struct, Tree


class Builder:
    """Builds the terms of one source. It recurses once for each level of brackets."""

    def __init__(self, source: Source, operators: Operators) -> None:
        self._source = source
        self._operators = operators
        self._anonymous = count(1)

    def term(self, items: list[Item]) -> Tree:
        return Expression(self._source, self._operators, items, self._primary).parse()

    def _primary(self, items: list[Item], index: int) -> tuple[Operand, int]:
        first = items[index]
        tree = self._group(first) if isinstance(first, Group) else self._token(first)
        match items[index + 1 : index + 2]:
            case [Token() as digits] if is_sign(items, index):
                tree = Constant(first.start, digits.end, -literals.number(self._source, digits))
            case [Group() as group] if has_arguments(items, index) and _is_atom(first):
                name = tree.name if isinstance(tree, Struct) else "[]"
                tree = Struct(first.start, group.end, name, self._arguments(group))
            case _:
                return Operand(tree, first.start, first.end), index + 1
        return Operand(tree, tree.start, tree.end), index + 2

    def _token(self, token: Token) -> Tree:
        kind, text, start, end = token
        match kind:
            case "VARIABLE":
                return Named(start, end, f"_#{next(self._anonymous)}" if text == "_" else text)
            case "NUMBER":
                return Constant(start, end, literals.number(self._source, token))
            case "QUOTED":
                return Struct(start, end, literals.quoted(self._source, token))
            case "STRING":
                return Constant(start, end, String(literals.quoted(self._source, token)))
            case "CODES":
                codes = map(ord, literals.quoted(self._source, token))
                return _chain(token, [(start, Constant(start, end, code)) for code in codes])
        return Struct(start, end, text)

    def _group(self, group: Group) -> Tree:
        if group.kind == "OPEN_SQUARE":
            return self._list(group)
        if group.kind == "OPEN_CURLY":
            args = (self.term(group.items),) if group.items else ()
            return Struct(group.start, group.end, "{}", args)
        if not group.items:
            raise error(self._source, group.start, "a term is missing between `(` and `)`")
        return self.term(group.items)

    def _arguments(self, group: Group) -> tuple[Tree, ...]:
        if not group.items:
            message = "empty parentheses are not supported; write the name alone, without `()`"
            raise error(self._source, group.start, message)
        parts, _ = self._split(group.items, ("COMMA",))
        return tuple([self.term(part) for part in parts])  # a generator would use the C stack

    def _list(self, group: Group) -> Tree:
        if not group.items:
            return _chain(group, [])
        parts, separators = self._split(group.items, SEPARATORS)
        for separator, following in pairwise(separators):
            if separator.kind == "BAR":
                message = "only one term, the tail, may follow `|` in a list, as in `[A, B | Tail]`"
                raise error(self._source, following.start, message)
        elements = [(part[0].start, self.term(part)) for part in parts]
        tail = elements.pop()[1] if separators and separators[-1].kind == "BAR" else None
        return _chain(group, elements, tail)

    def _split(
        self, items: list[Item], kinds: tuple[str, ...]
    ) -> tuple[list[list[Item]], list[Item]]:
        """The stretches between separators of the given kinds, and those separators."""
        cuts = [index for index, item in enumerate(items) if item.kind in kinds]
        parts = []
        for before, after in pairwise([-1, *cuts, len(items)]):
            if after == before + 1:
                raise mistakes.term_expected(self._source, items, after)
            parts.append(items[before + 1 : after])
        return parts, [items[cut] for cut in cuts]


def _is_atom(item: Item) -> bool:
    if isinstance(item, Group):
        return item.kind != "OPEN_ROUND" and not item.items
    return item.kind in ("NAME", "SYMBOL", "QUOTED")


def _chain(whole: Item, elements: list[tuple[int, Tree]], tail: Tree | None = None) -> Tree:
    """A list, from each element and its start. The first cell spans `whole`; others, its rest."""
    if tail is None:
        tail = Constant(whole.end - 1 if elements else whole.start, whole.end, NIL)
    for index, (start, element) in reversed(list(enumerate(elements))):
        tail = Struct(start if index else whole.start, whole.end, CONS, (element, tail))
    return tail
