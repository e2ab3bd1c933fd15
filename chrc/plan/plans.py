"""What the planner decides. The generator only prints it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from ..check.goals import Compare, Goals
from ..check.program import Declaration, Head, Program, Rule
from ..syntax.tree import Named, Tree
from .choices import Choices
from .clauses import PredicatePlan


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
    between_rivals: bool = False  # its rule drops a constraint for another of the same kind
    gives_way: bool = False  # and is tried on its own, on an active one that comes back
    switch: tuple[tuple[int, Tree], ...] = ()  # arguments whose symbols are tested before the call
    needs: tuple[tuple[Declaration, Index], ...] = ()  # it is not called if one of these is empty
    on_arguments: bool = False  # it takes the arguments, and the constraint only if there is one
    newest_fires: bool = False  # in place of the history
    if_constant: tuple[Head, ...] = ()  # but only if these heads turn out to be constant

    @property
    def active(self) -> Head:
        return self.joins[0].head

    @property
    def removes_if_matched(self) -> bool:
        return self.active.removed and not self.active.passive and not self.rule.guard


@dataclass(frozen=True)
class ConstraintPlan:
    declaration: Declaration
    occurrences: tuple[Occurrence, ...]
    wakes_on_cut: bool
    wakes_on_merge: bool
    watched: tuple[int, ...]  # the arguments in which a binding wakes it
    has_rivals: bool
    timeless: bool
    maybe_constant: bool = False  # it notes whether its watched arguments are integers or atoms

    @property
    def allocated_late(self) -> bool:
        return bool(self.occurrences) and self.occurrences[0].on_arguments

    @property
    def never_stored(self) -> bool:
        """Whether a rule removes it for sure, before any body has run with it in the store."""
        for occurrence in self.occurrences:
            if not occurrence.active.removed and occurrence.rule.body:
                return False
            arguments = occurrence.active.term.args
            general = len({a.name for a in arguments if isinstance(a, Named)}) == len(arguments)
            if occurrence.removes_if_matched and len(occurrence.joins) == 1 and general:
                return True
        return False


@dataclass(frozen=True)
class ProgramPlan:
    program: Program
    constraints: tuple[ConstraintPlan, ...]
    predicates: tuple[PredicatePlan, ...]
    choices: Choices

    @cached_property
    def indexes(self) -> dict[Declaration, dict[Index, None]]:
        """The indexes that the occurrences use, in order of first use."""
        indexes: dict[Declaration, dict[Index, None]] = {
            c.declaration: {} for c in self.constraints
        }
        for constraint in self.constraints:
            for occurrence in constraint.occurrences:
                for join in occurrence.joins[1:]:
                    indexes[join.head.declaration][join.index] = None
        return indexes

    def with_occurrences(self, change: Callable[[Occurrence], Occurrence]) -> ProgramPlan:
        constraints = [
            replace(each, occurrences=tuple(map(change, each.occurrences)))
            for each in self.constraints
        ]
        return replace(self, constraints=tuple(constraints))
