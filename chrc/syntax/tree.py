"""Terms as they stand in a file. Each knows its span, as offsets into the source's text."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from chrc_runtime.terms import String
from chrc_runtime.values import Nil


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
