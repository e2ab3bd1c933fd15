"""What the planner decides. The generator only prints it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from ..check.goals import Add, Compare, Goals
from ..check.program import Declaration, Head, Program, Rule
from ..syntax.tree import Named, Tree
from .choices import Choices
from .clauses import PredicatePlan
from .functions import Functions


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


class Update(NamedTuple):
    """A removed partner, and the goal of the body that takes its place."""

    head: Head
    goal: Add


@dataclass(frozen=True)
class Occurrence:
    rule: Rule
    joins: tuple[Join, ...]  # the active head, then the partners from the outermost loop inward
    between_rivals: bool = False  # its rule drops a constraint for another of the same kind
    contest: bool = False  # and is tried before any other on a rival that comes back
    switch: tuple[tuple[int, Tree], ...] = ()  # arguments whose symbols are tested before the call
    needs: tuple[tuple[Declaration, Index], ...] = ()  # it is not called if one of these is empty
    on_arguments: bool = False  # it takes the arguments, and the constraint only if there is one
    newest_fires: bool = False  # in place of the history
    if_constant: tuple[Head, ...] = ()  # but only if these heads turn out to be constant
    update: Update | None = None
    pins: bool = False  # it holds constraints, across its body, that others would update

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
    unique_keys: tuple[frozenset[int], ...] = ()  # no two in the store agree on such arguments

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
    functions: Functions | None = None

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

    @cached_property
    def unique_indexes(self) -> set[tuple[Declaration, Index]]:
        """Those that hold at most one constraint under each key."""
        return {
            (each.declaration, index)
            for each in self.constraints
            for index in self.indexes[each.declaration]
            for key in each.unique_keys
            if key <= {path.argument for path in index if not path.steps}
        }

    @cached_property
    def updated(self) -> set[Declaration]:
        updates = [each.update for plan in self.constraints for each in plan.occurrences]
        return {update.goal.declaration for update in updates if update}

    def keyed_arguments(self, declaration: Declaration) -> set[int]:
        return {path.argument for index in self.indexes[declaration] for path in index}

    def with_occurrences(self, change: Callable[[Occurrence], Occurrence]) -> ProgramPlan:
        constraints = [
            replace(each, occurrences=tuple(map(change, each.occurrences)))
            for each in self.constraints
        ]
        return replace(self, constraints=tuple(constraints))
