"""Finds the rules that drop a constraint for another of its kind, and where derivations can swap.

The runtime records such a rule cheaply, and a deletion lets a duplicate stand in for what it takes.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..check.goals import Add, CallTerm, Evaluate, mentioned, subgoals
from ..check.program import Declaration, Program, Rule
from ..syntax.tree import variables
from .computations import computations
from .monotony import is_monotone
from .plans import Occurrence


def rivalries(rules: Sequence[Rule]) -> set[Rule]:
    """A kind with a passive head is left out: it has to come back by way of `reactivate`."""
    passive = {head.declaration for rule in rules for head in rule.heads if head.passive}
    return {
        rule
        for rule in rules
        if len(rule.heads) == 2
        and rule.kept == 1
        and not rule.body
        and rule.heads[0].declaration is rule.heads[1].declaration
        and rule.heads[0].declaration not in passive
    }


def with_contests(occurrences: Sequence[Occurrence]) -> tuple[Occurrence, ...]:
    """Marks the occurrences that set a loser against its rivals when a deletion brings it back.

    It has passed the rules with one head before, and no others may be left out. It drives rivals
    out only if an index finds them, since the step that activates it will look again.
    """
    marked = list(occurrences)
    for position, each in enumerate(occurrences):
        if each.between_rivals and all(map(is_monotone, each.rule.guard)):
            marked[position] = replace(
                each, contest=each.active.removed or bool(each.joins[1].keys)
            )
        elif len(each.joins) > 1:
            break
    return tuple(marked)


def timeless_kinds(program: Program) -> set[Declaration]:
    """Those that follow from the goals as in Datalog, by firings that could all have come first."""
    rules = program.rules
    in_helpers = [goal for each in program.predicates for c in each.clauses for goal in c.body]
    in_rules = [goal for rule in rules for goal in (*rule.guard, *rule.body)]
    if any(isinstance(goal, CallTerm) for goal in subgoals(*in_helpers, *in_rules)):
        return set()
    nothing_binds = all(map(_only_derives, rules))
    shared = {h.declaration for r in rules if len(r.heads) > 1 or r.kept for h in r.heads}

    late = [goal.declaration for goal in subgoals(*in_helpers) if isinstance(goal, Add)]
    derived_from: dict[Declaration, list[Declaration]] = {}
    for rule in rules:
        added = [g.declaration for g in subgoals(*rule.guard, *rule.body) if isinstance(g, Add)]
        kinds = [head.declaration for head in rule.heads]
        deprives = not shared.isdisjoint(kinds[rule.kept :])
        waits = not nothing_binds and not all(kind.ground for kind in kinds)
        if deprives or waits or not _only_derives(rule):
            late += added
        for kind in kinds:
            derived_from.setdefault(kind, []).extend(added)

    timeless = set(program.declarations.values())
    while late:
        kind = late.pop()
        timeless.discard(kind)
        late += derived_from.pop(kind, ())
    return timeless


def _only_derives(rule: Rule) -> bool:
    """Whether it just computes constraints from its heads, and would do the same at any time."""
    known = {*variables(*[head.term for head in rule.heads]), *mentioned(*rule.guard)}
    for goal, computes in zip(rule.body, computations(rule), strict=True):
        if computes and isinstance(goal, Evaluate):
            known.update(variables(goal.target))
        if not (computes or isinstance(goal, Add)) or not known.issuperset(mentioned(goal)):
            return False
    return all(map(is_monotone, rule.guard))
