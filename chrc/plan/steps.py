"""The steps of a predicate that runs as a function. Every variable in them is a `Local`.

A sequence of steps is a condition, which may fall through, or else ends in an `Exit`. There a test
that does not hold fails the whole call.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Final, NamedTuple, TypeAlias

from chrc_runtime.library import lists
from chrc_runtime.library.registry import BuiltIn

from ..check.goals import Evaluate, Fail, Goal, Order
from ..check.predicates import Predicate
from ..syntax.tree import Named, Tree


@dataclass(frozen=True, slots=True, eq=False)
class Local(Named):
    """A variable that holds a term by the time the code gets there."""


@dataclass(frozen=True)
class Resolve:
    """Follow the bindings of a local. Give up if it is unbound, or should be an integer."""

    local: Local
    integer: bool


@dataclass(frozen=True)
class Compute:
    goal: Evaluate | Order  # its target is a new local


@dataclass(frozen=True)
class Check:
    goal: Goal  # it binds nothing, even if it is a unification or a call


@dataclass(frozen=True)
class Split:
    """Test that a local is a compound of this name, and take its arguments."""

    local: Local
    name: str
    parts: tuple[Local, ...]


@dataclass(frozen=True)
class Invoke:
    callee: Predicate | BuiltIn
    inputs: tuple[Tree, ...]
    outputs: tuple[Local, ...]


@dataclass(frozen=True)
class Attempt:
    condition: Steps
    then: Steps


@dataclass(frozen=True)
class Answer:
    values: tuple[Tree, ...]


@dataclass(frozen=True)
class Repeat:
    """Start again. Each output is what the next round gives, behind the elements of its prefix."""

    inputs: tuple[Tree, ...]
    prefixes: tuple[tuple[Tree, ...], ...]


@dataclass(frozen=True)
class GiveUp:
    pass


Exit: TypeAlias = Answer | Repeat | GiveUp | Fail
Step: TypeAlias = Resolve | Compute | Check | Split | Invoke | Attempt | Exit
Steps: TypeAlias = tuple[Step, ...]


@dataclass(frozen=True, eq=False)
class Function:
    predicate: Predicate
    outputs: tuple[int, ...]  # positions of arguments; the others are inputs
    parameters: tuple[Local, ...]
    steps: Steps
    callees: frozenset[Predicate]  # whose functions it calls


class BuiltInFunction(NamedTuple):
    name: str  # in the runtime
    outputs: tuple[int, ...]


BUILT_IN_FUNCTIONS: Final[dict[object, BuiltInFunction]] = {
    lists.length_2: BuiltInFunction("length_value", (2,)),
    lists.memberchk_2: BuiltInFunction("memberchk_value", ()),
}


def substeps(steps: Steps) -> Iterator[Step]:
    for step in steps:
        yield step
        if isinstance(step, Attempt):
            yield from substeps(step.condition + step.then)
