"""The goals of guards and bodies. A conjunction is a tuple, and `true` is the empty one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Final, TypeAlias

from ..syntax.tree import Tree, variables
from .program import Declaration

COMPARISONS: Final = ("=:=", "=\\=", "<", ">", "=<", ">=")
TYPE_TESTS: Final = (
    *("var", "nonvar", "atom", "number", "integer", "float", "string", "atomic", "compound"),
    *("callable", "is_list", "ground"),
)
TERM_TESTS: Final = ("==", "\\==", "@<", "@>", "@=<", "@>=")


@dataclass(frozen=True, eq=False)
class Unify:
    left: Tree
    right: Tree


@dataclass(frozen=True, eq=False)
class Evaluate:
    """`Target is Expression`."""

    target: Tree
    expression: Tree


@dataclass(frozen=True, eq=False)
class Order:
    """`compare(Target, Left, Right)`."""

    target: Tree
    left: Tree
    right: Tree


@dataclass(frozen=True, eq=False)
class Compare:
    """One of COMPARISONS."""

    operator: str
    left: Tree
    right: Tree


@dataclass(frozen=True, eq=False)
class Test:
    """One of TYPE_TESTS or TERM_TESTS. It binds nothing and answers at once."""

    name: str
    args: tuple[Tree, ...]


@dataclass(frozen=True, eq=False)
class Add:
    """A call of a CHR constraint."""

    declaration: Declaration
    args: tuple[Tree, ...]


@dataclass(frozen=True, eq=False)
class Fail:
    pass


@dataclass(frozen=True, eq=False)
class Not:
    goals: Goals


@dataclass(frozen=True, eq=False)
class Or:
    first: Goals
    second: Goals


@dataclass(frozen=True, eq=False)
class If:
    condition: Goals
    then: Goals
    otherwise: Goals


Goal: TypeAlias = Unify | Evaluate | Order | Compare | Test | Add | Fail | Not | Or | If
Goals: TypeAlias = tuple[Goal, ...]


def parts(goal: Goal) -> Goals:
    """The goals directly inside a control construct."""
    match goal:
        case Not():
            return goal.goals
        case Or():
            return goal.first + goal.second
        case If():
            return goal.condition + goal.then + goal.otherwise
    return ()


def terms(goal: Goal) -> tuple[Tree, ...]:
    """The arguments of a goal that is not a control construct."""
    match goal:
        case Unify() | Compare():
            return goal.left, goal.right
        case Evaluate():
            return goal.target, goal.expression
        case Order():
            return goal.target, goal.left, goal.right
        case Test() | Add():
            return goal.args
    return ()


def subgoals(*goals: Goal) -> Iterator[Goal]:
    """The goals and all those inside them, in textual order."""
    pending = list(reversed(goals))
    while pending:
        goal = pending.pop()
        yield goal
        pending += reversed(parts(goal))


def mentioned(*goals: Goal) -> list[str]:
    """The name at each occurrence of a variable, left to right."""
    return [name for goal in subgoals(*goals) for name in variables(*terms(goal))]
