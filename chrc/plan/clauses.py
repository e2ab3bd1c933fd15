"""Plans a predicate: which clauses a call can match, and where a cut makes a clause a branch."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import Final

from ..check.bodies import CLAUSE_BARRIER
from ..check.goals import Compare, Cut, Fail, Goal, Goals, If, Unify, subgoals
from ..check.predicates import Clause, Predicate
from ..syntax.tree import Named, Tree, variables
from .shapes import is_total

_SWITCHED: Final = 3  # arguments whose symbols select clauses
_TABLE: Final = 8  # ground facts, from which on they are kept as data and indexed


@dataclass(frozen=True, eq=False)
class HeadUnify(Unify):
    """An argument against its pattern. Constraints wake only after the last of these."""


@dataclass(frozen=True, eq=False)
class ClausePlan:
    clause: Clause
    aliases: dict[str, int]  # variables that are simply an argument
    symbols: dict[int, Tree]  # arguments that must be unbound or have this outermost symbol
    filters: tuple[Compare, ...]  # on aliases; they reject a call with integers in them
    condition: Goals | None  # what comes before a cut; if it holds, no other clause is tried
    body: Goals


@dataclass(frozen=True, eq=False)
class PredicatePlan:
    predicate: Predicate
    clauses: tuple[ClausePlan, ...]
    is_table: bool


def argument(position: int) -> Named:
    return Named(0, 0, f"#arg{position}")


def plan_predicate(predicate: Predicate) -> PredicatePlan:
    clauses = predicate.clauses
    if len(clauses) >= _TABLE and not any(c.body or variables(*c.args) for c in clauses):
        return PredicatePlan(predicate, (), is_table=True)
    patterned = [
        position
        for position in range(1, predicate.arity + 1)
        if any(not isinstance(clause.args[position - 1], Named) for clause in clauses)
    ]
    switched = patterned[:_SWITCHED] if len(clauses) > 1 else []
    return PredicatePlan(predicate, tuple([_plan(c, switched) for c in clauses]), is_table=False)


def _plan(clause: Clause, switched: list[int]) -> ClausePlan:
    aliases: dict[str, int] = {}
    goals: list[Goal] = []
    for position, pattern in enumerate(clause.args, 1):
        if not isinstance(pattern, Named) or aliases.setdefault(pattern.name, position) != position:
            goals.append(HeadUnify(argument(position), pattern))
    patterns = {position: clause.args[position - 1] for position in switched}
    symbols: dict[int, Tree] = {
        position: tree for position, tree in patterns.items() if not isinstance(tree, Named)
    }

    filters = []
    for goal in clause.body:
        if not (isinstance(goal, Compare) and is_total(goal.left, goal.right)):
            break
        if aliases.keys() >= set(variables(goal.left, goal.right)):
            filters.append(goal)
    return ClausePlan(clause, aliases, symbols, tuple(filters), *_at_cuts((*goals, *clause.body)))


def _at_cuts(goals: Goals) -> tuple[Goals | None, Goals]:
    """Cuts that stand in no branch end conditions. With any other, all stay as they are."""
    cuts = [position for position, goal in enumerate(goals) if _cuts_clause(goal)]
    if not cuts or len(cuts) != sum(map(_cuts_clause, subgoals(*goals))):
        return None, goals
    segments = [goals[start + 1 : end] for start, end in pairwise(cuts)]
    committed = [If(segment, (), (Fail(),)) for segment in segments if segment]
    return goals[: cuts[0]], (*committed, *goals[cuts[-1] + 1 :])


def _cuts_clause(goal: Goal) -> bool:
    return isinstance(goal, Cut) and goal.barrier.name == CLAUSE_BARRIER
