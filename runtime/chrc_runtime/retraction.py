"""Taking goals back: what goes with them, and which steps repair the store."""

from __future__ import annotations

from operator import attrgetter
from typing import Final, TypeAlias

from .causes import Cause, Effect, Equation, Firing, Goal, HostAction
from .constraint import Constraint
from .errors import ChrError
from .history import erase
from .rivals import Rival
from .store import BaseStore
from .trail import Change
from .twins import Twins
from .values import Variable

Step: TypeAlias = Goal | Equation | Constraint

_ID: Final = attrgetter("id")


class Retraction:
    """Planned in full before anything changes, so that nothing is justified by what is going."""

    def __init__(self, goals: dict[Goal, None], for_real: bool = True) -> None:
        """Only if it is `for_real` may planning rearrange causes, to save work."""
        undone = _consequences(goals)
        if for_real and Twins(undone, goals).exchange():
            undone = _consequences(goals)
        self.undone = undone
        self.dead: list[Constraint] = []
        self.outdone: list[Rival] = []  # by a rival that is dead
        self._actions: list[HostAction] = []
        self._cut: list[Variable] = []
        self._touched: dict[int, Constraint] = {}
        self._propagations: list[Firing] = []  # whose heads survive
        self._equations: list[Equation] = []
        self._repairs: dict[Goal | Constraint, bool] = {}
        self.changes: list[Change] = []  # once it is applied
        self._applied = False

        for cause in undone:
            if cause.effect is not None:
                self._undo_effect(cause.effect, cause)
                for effect in cause.further_effects:
                    self._undo_effect(effect, cause)
            if type(cause) is Firing:
                # A propagation that rests on its heads alone has lost one, and is past repair.
                if cause.noted or cause.rule.removes:
                    self._undo_firing(cause)
            elif type(cause) is Equation:
                if cause.owner not in undone:
                    self._equations.append(cause)
            elif type(cause) is Goal and cause not in goals:
                self._repairs[cause] = True
        self._touched = {key: c for key, c in self._touched.items() if self._stays(c)}
        for constraint in self._woken():
            self._repairs[constraint] = False
        self.outdone.sort(key=_ID)
        self._returning = self.outdone

    def steps(self) -> dict[Step, bool]:
        """The repairs in order.

        A constraint maps to True if it comes back into the store, and to False if it is there and
        only has to be woken.
        """
        # Equations go first, so that the rest finds the bindings that still hold.
        steps: dict[Step, bool] = {}
        for equation in sorted(self._equations, key=lambda equation: equation.age):
            steps[equation] = True
        # The newest of those that gave way goes first, so that of equals the oldest stays.
        for rival in reversed(self._returning):
            steps[rival] = True
        for step in sorted(self._repairs, key=_age):
            steps[step] = self._repairs[step]
        return steps

    def _undo_effect(self, effect: Effect, cause: Cause) -> None:
        if effect.cause is not cause:  # a binding that was rolled back, or passed to a twin
            return
        if isinstance(effect, Constraint):
            self.dead.append(effect)
            loser = effect.first_loser if isinstance(effect, Rival) else None
            while loser is not None:
                if loser.cause not in self.undone:
                    self.outdone.append(loser)
                loser = loser.next
        elif isinstance(effect, HostAction):
            self._actions.append(effect)
        else:
            self._cut.append(effect)
            if effect.watchers:
                self._touched.update(effect.watchers)

    def _undo_firing(self, firing: Firing) -> None:
        rule, heads = firing.rule, firing.heads
        if not rule.removes and not any(head.cause in self.undone for head in heads):
            self._propagations.append(firing)
        for head in heads[rule.kept :]:
            if head.cause not in self.undone:
                if isinstance(head, Rival) and _gave_way(head, firing):
                    self.outdone.append(head)
                else:
                    self._repairs[head] = True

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
        if self._applied:
            return
        for constraint in self.dead:
            if constraint.stored:
                constraint.remove(s)
            elif isinstance(constraint, Rival):
                constraint.leave_list()
        for variable in self._cut:
            variable.unbind()
        for constraint in self._touched.values():
            constraint.refresh(s)
        for firing in self._propagations:
            erase(firing.rule, firing.heads)
        for cause in self.undone:
            cause.unlink()
            cause.forget_effects()
        for equation in self._equations:
            # While it waits it hangs on its owner alone, and goes if the owner does.
            equation.noted = []
            if equation.owner is not None:
                equation.note(equation.owner)
        # These all return before any is activated, so that the best drives out the rest at once.
        # One by one, each would be the best for a while, and draw consequences in vain.
        undecided = {rival for rival in self.outdone if not _contest(rival, s)}
        self._returning = [rival for rival in self.outdone if rival.stored or rival in undecided]
        self.changes = s.changes
        s.owed[:0] = sorted(self._actions, key=lambda action: action.age)
        s.commit()
        self._applied = True


def _consequences(goals: dict[Goal, None]) -> dict[Cause, None]:
    undone: dict[Cause, None] = dict.fromkeys(goals)
    pending: list[Cause] = list(goals)
    while pending:
        for dependent in pending.pop().dependents:
            if dependent not in undone:
                undone[dependent] = None
                if dependent.dependents:
                    pending.append(dependent)
    return undone


def _gave_way(head: Rival, firing: Firing) -> bool:
    """Whether it was simply dropped for one of its own kind: a duplicate, or a weaker bound."""
    return firing.rule.kept == 1 and not firing.rule.has_body and firing.first.kind == head.kind


def _contest(rival: Rival, s: BaseStore) -> bool:
    """Store it, unless it loses again. Most do, and so need be tried on no other rule.

    Returns False after an error, which its own step will meet again and deal with.
    """
    rival.leave_list()
    try:
        if rival.compete(s) is None:
            rival.insert(s)
    except (ChrError, ZeroDivisionError):
        return False
    return True


def _age(step: Goal | Constraint) -> int:
    return step.age if isinstance(step, Goal) else step.id
