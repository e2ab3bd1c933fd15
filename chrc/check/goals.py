"""The goals of guards and bodies. A conjunction is a tuple, and `true` is the empty one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Final, TypeAlias

from chrc_runtime.library.registry import BuiltIn

from ..syntax.tree import Named, Tree, variables
from .predicates import Predicate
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
class Call:
    """A call of a predicate, written in Prolog or in Python."""

    callee: Predicate | BuiltIn
    args: tuple[Tree, ...]


@dataclass(frozen=True, eq=False)
class CallTerm:
    """`call/N`, where the goal is not known before it runs."""

    args: tuple[Tree, ...]


@dataclass(frozen=True, eq=False)
class Host:
    """A call of a function that `chr_python` declares: for its `result`, or else as a goal."""

    name: str
    args: tuple[Tree, ...]
    result: Named | None


@dataclass(frozen=True, eq=False)
class Unknown:
    functor: tuple[str, int]


@dataclass(frozen=True, eq=False)
class Barrier:
    """Notes, in a variable of its own, how far the cuts after it reach."""

    barrier: Named


@dataclass(frozen=True, eq=False)
class Cut:
    barrier: Named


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


Logical: TypeAlias = Unify | Evaluate | Order | Compare | Test | Fail | Not | Or | If
"""The goals of which a guard can ask whether they are entailed. The others have to be run."""

Goal: TypeAlias = Logical | Add | Call | CallTerm | Host | Unknown | Barrier | Cut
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
        case Test() | Add() | Call() | CallTerm():
            return goal.args
        case Host():
            return goal.args if goal.result is None else (*goal.args, goal.result)
        case Barrier() | Cut():
            return (goal.barrier,)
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


def is_logical(*goals: Goal) -> bool:
    return all(isinstance(goal, Logical) for goal in subgoals(*goals))
