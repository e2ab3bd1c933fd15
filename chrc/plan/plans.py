"""What the planner decides. The generator only prints it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ..check.goals import Compare, Goals
from ..check.program import Declaration, Head, Program, Rule
from ..syntax.tree import Tree


class Path(NamedTuple):
    """A place in a constraint: an argument, then steps of (name, arity, position) into it."""

    argument: int
    steps: tuple[tuple[str, int, int], ...] = ()


Index: TypeAlias = tuple[Path, ...]
"""The places on which constraints are hashed. With none, they all share one bucket."""


@dataclass(frozen=True)
class Join:
    """One head of an occurrence: where its candidates come from, and what is tested on them."""

    head: Head
    keys: tuple[tuple[Path, Tree], ...] = ()
    guard: Goals = ()
    filters: tuple[Compare, ...] = ()  # tested here if on integers, and again with the last head

    @property
    def index(self) -> Index:
        return tuple(path for path, _ in self.keys)


@dataclass(frozen=True)
class Occurrence:
    rule: Rule
    joins: tuple[Join, ...]  # the active head, then the partners from the outermost loop inward

    @property
    def active(self) -> Head:
        return self.joins[0].head


@dataclass(frozen=True)
class ConstraintPlan:
    declaration: Declaration
    occurrences: tuple[Occurrence, ...]
    indexes: tuple[Index, ...]
    wakes_on_cut: bool
    wakes_on_merge: bool


@dataclass(frozen=True)
class ProgramPlan:
    program: Program
    constraints: tuple[ConstraintPlan, ...]
