"""Plans a predicate: which clauses a call can match, and where a cut makes a clause a branch."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import Final

from ..check.bodies import CLAUSE_BARRIER
from ..check.goals import Compare, Cut, Fail, Goal, Goals, If, Unify, subgoals
from ..check.predicates import Clause, Predicate
from ..syntax.tree import Named, Struct, Tree, variables
from .shapes import is_total

_SWITCHED: Final = 3  # arguments whose symbols select clauses
_AGREEMENTS: Final = 1  # the first is most often an input, and later ones outputs
_TABLE: Final = 8  # ground facts, from which on they are kept as data and indexed


@dataclass(frozen=True, eq=False)
class HeadUnify(Unify):
    """An argument against its pattern. Constraints wake only after the last of these."""


Place = tuple[int, int]
"""An argument, and an argument of that one's pattern or else 0."""


@dataclass(frozen=True, eq=False)
class ClausePlan:
    clause: Clause
    aliases: dict[str, int]  # variables that are simply an argument
    symbols: dict[int, Tree]  # arguments that must be unbound or have this outermost symbol
    agreements: tuple[tuple[Place, Place | Tree], ...]  # a clash in any rejects a call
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
    switched = patterned[: 1 if _tell_apart(clauses, patterned) else _SWITCHED]
    return PredicatePlan(predicate, tuple([_plan(c, switched) for c in clauses]), is_table=False)


def _tell_apart(clauses: list[Clause], patterned: list[int]) -> bool:
    """Whether the first patterned argument alone has another name in every clause."""
    patterns = [clause.args[position - 1] for clause in clauses for position in patterned[:1]]
    names = {each.name if isinstance(each, Struct) else None for each in patterns}
    return len(names) == len(clauses) and not any(isinstance(each, Named) for each in patterns)


def _agreements(clause: Clause) -> tuple[tuple[Place, Place | Tree], ...]:
    """Repeated variables, and constants one level down: what the symbols do not show."""
    places: list[tuple[Place, Tree]] = []
    for position, pattern in enumerate(clause.args, 1):
        parts = enumerate(pattern.args, 1) if isinstance(pattern, Struct) else [(0, pattern)]
        places += [((position, inner), part) for inner, part in parts]
    first: dict[str, Place] = {}
    found: list[tuple[Place, Place | Tree]] = []
    for place, part in places:
        if isinstance(part, Named):
            if first.setdefault(part.name, place) != place:
                found.append((place, first[part.name]))
        elif place[1] and not (isinstance(part, Struct) and part.args):
            found.append((place, part))
    return tuple(found[:_AGREEMENTS])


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
    return ClausePlan(
        clause,
        aliases,
        symbols,
        _agreements(clause),
        tuple(filters),
        *split_at_cuts((*goals, *clause.body)),
    )


def split_at_cuts(goals: Goals) -> tuple[Goals | None, Goals]:
    """Cuts that stand in no branch end conditions. With any other, all stay as they are."""
    cuts = [position for position, goal in enumerate(goals) if _cuts_clause(goal)]
    if not cuts or len(cuts) != sum(map(_cuts_clause, subgoals(*goals))):
        return None, goals
    segments = [goals[start + 1 : end] for start, end in pairwise(cuts)]
    committed = [If(segment, (), (Fail(),)) for segment in segments if segment]
    return goals[: cuts[0]], (*committed, *goals[cuts[-1] + 1 :])


def _cuts_clause(goal: Goal) -> bool:
    return isinstance(goal, Cut) and goal.barrier.name == CLAUSE_BARRIER
