"""A program that has passed the checks."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from chrc_runtime.modes import Types
from chrc_runtime.operators import Operators
from chrc_runtime.values import Value
from chrc_runtime.writer import functor_text

from ..diagnostics import Diagnostic
from ..syntax.source import Source
from ..syntax.tree import Struct, Tree

if TYPE_CHECKING:
    from .goals import Goals
    from .linker import Definitions
    from .predicates import Predicate


class Shape(IntEnum):
    """What is known of a value at compile time. Each shape implies those before it."""

    ANY = 0
    GROUND = 1
    NUMBER = 2
    INT = 3


class Argument(NamedTuple):
    mode: str = "?"
    type: Value = "any"

    @property
    def shape(self) -> Shape:
        if self.mode != "+":
            return Shape.ANY
        if self.type in ("int", "natural", "dense_int"):
            return Shape.INT
        return Shape.NUMBER if self.type in ("number", "float") else Shape.GROUND


@dataclass(frozen=True, eq=False)
class Declaration:
    kind: int  # its place among the declarations
    name: str
    arguments: tuple[Argument, ...]

    @property
    def functor(self) -> tuple[str, int]:
        return self.name, len(self.arguments)

    @property
    def ground(self) -> bool:
        return all(argument.mode == "+" for argument in self.arguments)

    def __str__(self) -> str:
        return functor_text(*self.functor)


@dataclass(frozen=True, eq=False)
class Head:
    declaration: Declaration
    term: Struct
    removed: bool
    passive: bool

    @property
    def patterns(self) -> list[tuple[Tree, Shape]]:
        shapes = [argument.shape for argument in self.declaration.arguments]
        return list(zip(self.term.args, shapes, strict=True))


@dataclass(frozen=True, eq=False)
class Rule:
    number: int
    name: str | None
    heads: tuple[Head, ...]  # as written, so kept ones first
    guard: Goals
    body: Goals
    clause: Tree

    @cached_property
    def kept(self) -> int:
        return sum(not head.removed for head in self.heads)

    @property
    def passive(self) -> tuple[int, ...]:
        return tuple(position for position, head in enumerate(self.heads) if head.passive)

    @property
    def propagates(self) -> bool:
        return self.kept == len(self.heads)


@dataclass(frozen=True, eq=False)
class Program:
    source: Source
    operators: Operators
    defined_operators: tuple[tuple[int, str, str], ...]
    definitions: Definitions
    types: Types
    rules: tuple[Rule, ...]
    predicates: tuple[Predicate, ...]  # its own, and all that it reaches
    styled: tuple[Tree, ...]  # the rules and clauses that `style_check(-singleton)` does not cover
    warnings: tuple[Diagnostic, ...]

    @property
    def declarations(self) -> Mapping[tuple[str, int], Declaration]:
        return self.definitions.constraints

    @property
    def file(self) -> str:
        """The name without its folder, so that what is generated is the same anywhere."""
        return os.path.basename(self.source.name)
