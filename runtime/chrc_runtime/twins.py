"""Before a deletion: lets a goal that stays take over a fact that it states as well.

If `X = 1` was added twice, or a constraint was and a rule dropped the second, all that followed
rests on the first. When that goes, the two change places, and what followed is left alone.

The twin must be a goal with no premises. That cannot itself rest on what is going, and it could
have been added at any time, so the exchange leaves a state that the rules could have reached.
"""

from __future__ import annotations

from .causes import Cause, Equation, Evidence, Firing, Goal
from .constraint import Constraint
from .values import Value, Variable
from .walk import identical


def exchange_with_twins(doomed: dict[Cause, None]) -> bool:
    """Returns whether anything was saved."""
    saved = False
    for cause in doomed:
        if len(cause.effects) == 1 and len(cause.dependents) > 1:
            for witness in cause.dependents:
                if _exchange(cause, witness, doomed):
                    saved = True
                    break
    return saved


def _exchange(cause: Cause, witness: Cause, doomed: dict[Cause, None]) -> bool:
    """The `witness` may be what found the twin redundant. It rests on both, before and after."""
    if len(witness.premises) != 2 or witness.effects or witness.dependents:
        return False
    twin = witness.premises[witness.premises[0] is cause]
    if type(twin) is not Goal or twin.premises or twin in doomed:
        return False
    fact = cause.effects[0]
    if isinstance(fact, Variable) and isinstance(witness, Equation):
        if not (witness.owner is twin and fact.cause is cause and _restates(witness, fact)):
            return False
    elif isinstance(fact, Constraint) and isinstance(witness, Firing):
        if not _drops_duplicate(witness, fact, twin):
            return False
    else:
        return False
    heirs = [dependent for dependent in cause.dependents if dependent is not witness]
    if cause in [heir.owner for heir in heirs if isinstance(heir, Equation)]:
        return False

    # New links come before the exchange and old ones go after it, in case of Ctrl-C.
    for heir in heirs:
        heir.note(twin)
    twin.effects.append(fact)
    fact.cause = twin
    if isinstance(witness, Equation):
        witness.owner, cause.effects = cause, []
    elif isinstance(witness, Firing):
        witness.heads[1].cause, cause.effects = cause, [witness.heads[1]]
    for heir in heirs:
        del cause.dependents[heir]
        heir.premises.remove(cause)
    return True


def _restates(equation: Equation, variable: Variable) -> bool:
    other = equation.right if equation.left is variable else equation.left
    return (equation.left is variable or equation.right is variable) and _same(other, variable.ref)


def _drops_duplicate(firing: Firing, kept: Constraint, twin: Goal) -> bool:
    heads = firing.heads
    if len(heads) != 2 or firing.rule.kept != 1 or firing.rule.has_body or heads[0] is not kept:
        return False
    duplicate = heads[1]
    unused = duplicate.cause is twin and len(twin.dependents) == 1
    return (
        unused
        and duplicate.kind == kept.kind
        and _same(("f", *duplicate.arguments()), ("f", *kept.arguments()))
    )


def _same(left: Value, right: Value) -> bool:
    """Identical, whatever is deleted."""
    seen = Evidence()
    return identical(left, right, seen) and not seen.premises
