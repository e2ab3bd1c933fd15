"""Translates grammar rules into clauses."""

from __future__ import annotations

from itertools import count

from chrc_runtime.terms import String

from ..syntax.tree import (
    Constant,
    Named,
    Struct,
    Tree,
    is_nil,
    is_struct,
    list_parts,
    list_tree,
    unqualified,
)
from .report import Report


class GrammarRule:
    def __init__(self, rule: Struct, report: Report) -> None:
        self._rule = rule
        self._report = report
        self._numbers = count()

    def translate(self) -> tuple[Tree, Tree]:
        """The head and the body of the clause."""
        head, body = self._rule.args
        before, after = self._state(), self._state()
        if is_struct(head, ",", 2):
            head, pushback = head.args
            between = self._state()
            goals = self._body(body, before, between), self._body(pushback, after, between)
            return self._extended(head, before, after), _at(body, ",", *goals)
        return self._extended(head, before, after), self._body(body, before, after)

    def _state(self) -> Named:
        return Named(self._rule.start, self._rule.end, f"#S{next(self._numbers)}")

    def _extended(self, tree: Tree, before: Tree, after: Tree) -> Struct:
        tree = unqualified(tree)
        if not isinstance(tree, Struct):
            raise self._report.error(tree, "this cannot be a nonterminal")
        return _at(tree, tree.name, *tree.args, before, after)

    def _body(self, tree: Tree, before: Tree, after: Tree) -> Tree:
        unchanged = _at(tree, "=", before, after)
        items, tail = list_parts(tree)
        match tree:
            case Named():
                return _at(tree, "phrase", tree, before, after)
            case Constant(value=String(text)):
                codes = [Constant(tree.start, tree.end, ord(char)) for char in text]
                return _at(tree, "=", before, list_tree(tree, codes, after))
            case _ if is_nil(tail):
                return _at(tree, "=", before, list_tree(tree, items, after))
            case Struct(name="," | "->" | "*->" as name, args=(first, second)):
                between = self._state()
                halves = self._body(first, before, between), self._body(second, between, after)
                return _at(tree, name, *halves)
            case Struct(name=";" | "|", args=(_, _) as branches):
                return _at(tree, ";", *[self._body(each, before, after) for each in branches])
            case Struct(name="\\+", args=(negated,)):
                negation = _at(tree, "\\+", self._body(negated, before, self._state()))
                return _at(tree, ",", negation, unchanged)
            case Struct(name="{}", args=(goal,)):
                return _at(tree, ",", goal, unchanged)
            case Struct(name="!", args=()):
                return _at(tree, ",", tree, unchanged)
        return self._extended(tree, before, after)


def _at(place: Tree, name: str, *args: Tree) -> Struct:
    return Struct(place.start, place.end, name, args)
