"""Before a deletion: a fact that was stated or derived twice passes to the cause that stays.

If `X = 1` was added twice, or a rule dropped the second of two equal constraints, all that followed
rests on the first. When that goes, the two change places, and what followed is left alone.

The twin must not be marked as going, or two firings could keep each other alive. It must also be
one that could have come first, so that the rules could have reached the state that is left: a goal
with no premises, or a derivation of a constraint whose kind is `timeless`.
"""

from __future__ import annotations

from .causes import Cause, Equation, Evidence, Goal
from .rivals import Rival
from .values import Value, Variable
from .walk import identical


class Twins:
    """`doomed` are the deleted goals and all that rests on them. Those that are saved leave it."""

    def __init__(self, doomed: dict[Cause, None], goals: dict[Goal, None]) -> None:
        self._doomed = doomed
        self._goals = goals
        self._pending = [cause for cause in reversed(doomed) if _is_worth_saving(cause)]
        self._hoping: dict[Cause, list[Cause]] = {}  # on a twin that is doomed as well, so far
        self._in_doubt = False

    def exchange(self) -> bool:
        """Returns whether to mark afresh: causes that read each other's bindings may remain."""
        while self._pending:
            cause = self._pending.pop()
            if cause in self._doomed and _is_worth_saving(cause):
                fact = cause.effect
                if isinstance(fact, Rival):
                    self._spare(self._exchange_constraint(cause, fact))
                elif isinstance(fact, Variable):
                    self._spare(self._exchange_binding(cause, fact))
        return self._in_doubt

    def _spare(self, twin: Cause | None) -> None:
        """What is saved here may be the twin that saves something else."""
        doomed = self._doomed
        heirs = [] if twin is None else list(twin.dependents)
        while heirs:
            heir = heirs.pop()
            if heir not in doomed or heir in self._goals:
                continue
            if not any(premise in doomed for premise in heir.premises()):
                del doomed[heir]
                heirs += heir.dependents
                self._pending += self._hoping.pop(heir, ())
            elif heir.noted:
                self._in_doubt = True

    def _exchange_constraint(self, cause: Cause, fact: Rival) -> Cause | None:
        for duplicate in fact.losers():
            twin = duplicate.cause
            if twin is None or twin.dependents or twin.further_effects:
                continue
            if not (_is_free(twin) or (fact.timeless and not twin.noted)):
                continue
            if not all(map(_same, duplicate.arguments(), fact.arguments())):
                continue
            if twin in self._doomed:
                self._hoping.setdefault(twin, []).append(cause)
            elif not any(cause in heir.noted for heir in cause.dependents):
                # There is no call among these, at which Ctrl-C could strike.
                fact.cause, duplicate.cause = twin, cause
                twin.effect, cause.effect = fact, duplicate
                twin.dependents, cause.dependents = cause.dependents, twin.dependents
                return twin
        return None

    def _exchange_binding(self, cause: Cause, fact: Variable) -> Cause | None:
        equations = [each for each in cause.dependents if isinstance(each, Equation)]
        if len(cause.dependents) == 1 or any(each.owner is cause for each in equations):
            return None
        for witness in equations:  # it found the twin redundant, and rests on both
            twin = witness.owner
            if twin is None or twin in self._doomed or not _is_free(twin):
                continue
            if len(witness.noted) != 2 or witness.effect or witness.dependents:
                continue
            if _restates(witness, fact):
                heirs = [each for each in cause.dependents if each is not witness]
                # New links come before the exchange and old ones go after it, in case of Ctrl-C.
                for heir in heirs:
                    heir.note(twin)
                twin.add(fact)
                fact.cause, witness.owner, cause.effect = twin, cause, None
                for heir in heirs:
                    del cause.dependents[heir]
                    heir.noted.remove(cause)
                return twin
        return None


def _is_worth_saving(cause: Cause) -> bool:
    """Its one effect has consequences, and is not a rival that has since lost."""
    if not cause.dependents or cause.further_effects:
        return False
    fact = cause.effect
    if isinstance(fact, Rival):
        return fact.previous is None and fact.first_loser is not None and fact.cause is cause
    return isinstance(fact, Variable) and fact.cause is cause


def _is_free(twin: Cause) -> bool:
    return type(twin) is Goal and not twin.noted


def _restates(equation: Equation, variable: Variable) -> bool:
    other = equation.right if equation.left is variable else equation.left
    return (equation.left is variable or equation.right is variable) and _same(other, variable.ref)


def _same(left: Value, right: Value) -> bool:
    """Identical, whatever is deleted."""
    if type(left) is int and type(right) is int:
        return left == right
    seen = Evidence()
    return identical(left, right, seen) and not seen.noted
