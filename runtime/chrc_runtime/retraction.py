"""Taking goals back: what goes with them, and which steps repair the store."""

from __future__ import annotations

from typing import TypeAlias

from .causes import Cause, Equation, Firing, Goal, HostAction
from .constraint import Constraint
from .history import erase
from .store import BaseStore
from .twins import exchange_with_twins
from .values import Variable

Step: TypeAlias = Goal | Equation | Constraint


class Retraction:
    """Planned in full before anything changes, so that nothing is justified by what is going.

    `steps` are the repairs in order. A constraint maps to True if it comes back into the store,
    and to False if it is there and only has to be woken.
    """

    def __init__(self, goals: dict[Goal, None], for_real: bool = True) -> None:
        """Only if it is `for_real` may planning rearrange causes, to save work."""
        self.undone = _consequences(goals)
        if for_real and exchange_with_twins(self.undone):
            self.undone = _consequences(goals)
        self.dead: list[Constraint] = []
        self.outdone: list[Constraint] = []
        self._actions: list[HostAction] = []
        self._cut: list[Variable] = []
        self._touched: dict[int, Constraint] = {}
        self._propagations: list[Firing] = []
        self._equations: list[Equation] = []
        repairs: dict[Goal | Constraint, bool] = {}

        for cause in self.undone:
            self._collect_effects(cause)
            if type(cause) is Firing:
                removed = cause.heads[cause.rule.kept :]
                if not removed:
                    self._propagations.append(cause)
                for head in removed:
                    if head.cause not in self.undone:
                        repairs[head] = True
                        if _gave_way(head, cause):
                            self.outdone.append(head)
            elif type(cause) is Equation:
                if cause.owner not in self.undone:
                    self._equations.append(cause)
            elif type(cause) is Goal and cause not in goals:
                repairs[cause] = True
        self._touched = {key: c for key, c in self._touched.items() if self._stays(c)}
        for constraint in self._woken():
            repairs[constraint] = False

        # Equations go first, so that the rest finds the bindings that still hold.
        self._equations.sort(key=lambda equation: equation.age)
        self.steps: dict[Step, bool] = dict.fromkeys(self._equations, True)
        # The newest of those that gave way goes first, so that of equals the oldest stays.
        for step in [*sorted(self.outdone, key=_age, reverse=True), *sorted(repairs, key=_age)]:
            self.steps[step] = repairs[step]

    def _collect_effects(self, cause: Cause) -> None:
        for effect in cause.effects:
            if isinstance(effect, Constraint):
                if effect.cause is cause:
                    self.dead.append(effect)
            elif isinstance(effect, HostAction):
                self._actions.append(effect)
            elif effect.cause is cause:
                self._cut.append(effect)
                if effect.watchers:
                    self._touched.update(effect.watchers)

    def _stays(self, constraint: Constraint) -> bool:
        return constraint.stored and constraint.cause not in self.undone

    def _woken(self) -> list[Constraint]:
        """Stored constraints on which a rule may now fire."""
        woken = [constraint for constraint in self._touched.values() if constraint.wakes_on_cut]
        for firing in self._propagations:
            if all(map(self._stays, firing.heads)):
                # It may hold for another reason. One head will find out: if possible one that
                # lost a binding, since another could be a hub with the whole store for partners.
                passive = firing.rule.passive
                heads = [head for n, head in enumerate(firing.heads) if n not in passive]
                woken.append(max(heads, key=lambda head: (head.id in self._touched, head.id)))
        return woken

    def apply(self, s: BaseStore) -> None:
        """Undo the effects. If this is interrupted it can be run again."""
        for constraint in self.dead:
            if constraint.stored:
                constraint.remove(s)
        for variable in self._cut:
            variable.unbind()
        for constraint in self._touched.values():
            constraint.refresh(s)
        for firing in self._propagations:
            erase(firing.rule, firing.heads)
        for cause in self.undone:
            cause.unlink()
            cause.effects.clear()
        for equation in self._equations:
            # While it waits it hangs on its owner alone, and goes if the owner does.
            equation.premises = []
            if equation.owner is not None:
                equation.note(equation.owner)
        # These all return before any is activated, so that the best drives out the rest at once.
        # One by one, each would be the best for a while, and draw consequences in vain.
        for constraint in self.outdone:
            if not constraint.stored:
                constraint.insert(s)
        s.owed[:0] = sorted(self._actions, key=lambda action: action.age)
        s.commit()


def _consequences(goals: dict[Goal, None]) -> dict[Cause, None]:
    undone: dict[Cause, None] = dict.fromkeys(goals)
    pending: list[Cause] = list(goals)
    while pending:
        for dependent in pending.pop().dependents:
            if dependent not in undone:
                undone[dependent] = None
                pending.append(dependent)
    return undone


def _gave_way(head: Constraint, firing: Firing) -> bool:
    """Whether it was simply dropped for one of its own kind: a duplicate, or a weaker bound."""
    rule = firing.rule
    rivals = rule.kept == 1 and firing.heads[0].kind == head.kind
    return rivals and not rule.has_body and not head.has_passive


def _age(step: Goal | Constraint) -> int:
    return step.age if isinstance(step, Goal) else step.id
