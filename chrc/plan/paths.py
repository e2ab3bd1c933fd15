"""Unification at compile time, along one path through a function.

A variable without a value is bound here, and costs nothing when the code runs. So a term whose
parts are computed later is built later. What cannot be settled here becomes a step.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Final, TypeGuard

from ..check.goals import Unify
from ..syntax.tree import Named, Struct, Tree, generalises, subtrees
from .steps import Check, Local, Resolve, Split, Step

_LARGEST: Final = 100  # symbols in a term


class NotAFunction(Exception):
    """With these outputs the predicate needs logical variables or choices, or is too large."""


class Mismatch(Exception):
    """The path is sure to fail."""


def is_free(tree: Tree) -> TypeGuard[Named]:
    return isinstance(tree, Named) and not isinstance(tree, Local)


def is_constant(tree: Tree) -> bool:
    return not isinstance(tree, Named) and not (isinstance(tree, Struct) and tree.args)


@dataclass
class Path:
    steps: list[Step] = field(default_factory=list)
    bindings: dict[str, Tree] = field(default_factory=dict)
    forms: dict[Local, Tree] = field(default_factory=dict)  # what tests have shown locals to be
    resolved: dict[Local, bool] = field(default_factory=dict)  # and whether each is an integer
    primes: str = ""  # for the names of new locals, where one may be in use already

    def branch(self) -> Path:
        return Path([], dict(self.bindings), dict(self.forms), dict(self.resolved), self.primes)

    def resolve(self, local: Local, integer: bool = False) -> None:
        if local not in self.resolved or (integer and not self.resolved[local]):
            self.steps.append(Resolve(local, integer))
            self.resolved[local] = integer

    def follow(self, tree: Tree) -> Tree:
        while is_free(tree) and tree.name in self.bindings:
            tree = self.bindings[tree.name]
        return tree

    def local_for(self, tree: Tree, otherwise: str) -> Local:
        """A new local to unify with the tree. A variable gives it its name."""
        tree = self.follow(tree)
        if not is_free(tree):
            return Local(0, 0, otherwise)
        local = self.bindings[tree.name] = Local(0, 0, tree.name + self.primes)
        return local

    def is_complete(self, *trees: Tree) -> bool:
        return not any(is_free(leaf) for tree in trees for leaf in self._leaves(tree))

    def _leaves(self, tree: Tree) -> list[Tree]:
        pending = [tree]
        leaves: list[Tree] = []
        for _ in range(_LARGEST):
            part = self.follow(pending.pop())
            if isinstance(part, Struct):
                pending += part.args
            else:
                leaves.append(part)
            if not pending:
                return leaves
        raise NotAFunction

    def value(self, tree: Tree) -> Tree:
        """The term in locals. A compound that was taken apart is used again, and not rebuilt."""
        if not self.is_complete(tree):
            raise NotAFunction
        tree = self.follow(tree)
        if not isinstance(tree, Struct) or not tree.args:
            return tree
        built = replace(tree, args=tuple(map(self.value, tree.args)))
        same = (local for local, form in self.forms.items() if generalises(form, built, None))
        return next(same, built)

    def unify(self, pairs: Iterable[tuple[Tree, Tree]]) -> None:
        """Constants and outer symbols go first, for they reject the most at the least cost."""
        pending = deque(sorted(pairs, key=lambda pair: not any(map(is_constant, pair))))
        while pending:
            left, right = map(self.follow, pending.popleft())
            if is_free(right) or (isinstance(right, Local) and not is_free(left)):
                left, right = right, left
            if isinstance(left, Named) and generalises(left, right, None):
                continue
            if is_free(left):
                self._bind(left, right)
            elif isinstance(left, Local) and isinstance(right, Local):
                self.steps.append(Check(Unify(left, right)))
            else:
                form = self._form(left, right) if isinstance(left, Local) else left
                pending += _arguments(form, right)

    def _bind(self, variable: Named, term: Tree) -> None:
        if any(generalises(variable, leaf, None) for leaf in self._leaves(term)):
            raise NotAFunction  # a cyclic term
        self.bindings[variable.name] = term

    def _form(self, local: Local, pattern: Tree) -> Tree:
        """The outermost symbol of a local, after a test for the pattern's if it is not known."""
        if local not in self.forms:
            self.resolve(local)
            if isinstance(pattern, Struct) and pattern.args:
                numbered = enumerate(pattern.args, 1)
                parts = tuple([self.local_for(part, f"{local.name}.{n}") for n, part in numbered])
                self.steps.append(Split(local, pattern.name, parts))
                self.forms[local] = Struct(0, 0, pattern.name, parts)
            else:
                self.steps.append(Check(Unify(local, pattern)))
                self.forms[local] = pattern
        return self.forms[local]


def _arguments(left: Tree, right: Tree) -> Iterable[tuple[Tree, Tree]]:
    if isinstance(left, Struct) and isinstance(right, Struct) and left.functor == right.functor:
        return zip(left.args, right.args, strict=True)
    if is_constant(left) and generalises(left, right, None):
        return ()
    raise Mismatch


def is_small(tree: Tree) -> bool:
    return sum(1 for _ in subtrees(tree)) <= _LARGEST
