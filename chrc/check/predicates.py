"""Helper predicates: a program's own, the library's, and those made of a goal that is passed on."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING

from chrc_runtime.writer import functor_text

from ..syntax.source import Source
from ..syntax.tree import Struct, Tree

if TYPE_CHECKING:
    from .goals import Goals


class Origin(Enum):
    PROGRAM = auto()
    LIBRARY = auto()
    CLOSURE = auto()


@dataclass(frozen=True, eq=False)
class Clause:
    args: tuple[Tree, ...]
    body: Goals
    source: Source
    written: Tree | None  # None if the compiler made it up


@dataclass(frozen=True, eq=False)
class Predicate:
    name: str
    arity: int
    origin: Origin
    clauses: list[Clause] = field(default_factory=list, repr=False)

    @property
    def functor(self) -> tuple[str, int]:
        return self.name, self.arity

    def __str__(self) -> str:
        return functor_text(self.name, self.arity)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Closure(Struct):
    """A goal in an argument, as of findall/3. It is compiled, and `args` are its variables."""

    predicate: Predicate
