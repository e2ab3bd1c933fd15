"""The base of the generated stores: all the state of one solver."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from .causes import Cause, Evidence, Failure, Firing, Goal, Rule
from .choice import Chooser
from .constraint import DONE, Constraint
from .rivals import Rival
from .unify import unify
from .values import Value, Variable, deref
from .walk import identical, note_bindings, open_variables

if TYPE_CHECKING:
    from .handler import Handler


class BaseStore(Chooser):
    def __init__(self, handler: Handler) -> None:
        super().__init__(len(handler.kinds))
        self.handler = handler
        self.labelled = False  # whether generated code calls `fire`: to record, or for observers
        self.recording = False  # while no goal has a label, nothing is recorded
        self.records_permanent = False  # unless the user has asked for that
        self.first_label = -1  # the time at which a goal first had a label
        self.pinned = 0  # constraints up to this number may be held by a loop over partners
        self.wakes_on_merge = any(kind.wakes_on_merge for kind in handler.kinds)
        self.waking_chooses = handler.waking_chooses
        self.host: dict[str, Callable[..., Any]] = {}
        self.host_error: BaseException | None = None  # to be passed on as it is
        self.database: dict[object, Any] = {}  # dynamic facts and flags, which nothing undoes

    def each(self, pattern: Value, values: Iterable[Value], cause: Cause | None) -> Constraint:
        """Unify the pattern with each value in turn. The last one leaves no choice."""
        rest = iter(values)
        first = next(rest, None)
        if first is None:
            raise Failure(cause)
        return _offer(self, (pattern, first, rest, cause))

    def fire(
        self,
        rule: Rule,
        first: Constraint,
        second: Constraint | None = None,
        others: tuple[Constraint, ...] = (),
        tops: tuple[Value, ...] = (),
        pairs: tuple[tuple[Value, Value], ...] = (),
        wholes: tuple[Value, ...] = (),
        seen: Evidence | None = None,
        reads: bool = False,
    ) -> Cause | None:
        """Record a firing on these heads, unless it rests on no label.

        Matching keeps no notes, since most candidates fail. It is repeated here for the one that
        succeeded: on `tops`, whose outermost symbols were tested; on `pairs`, which were
        compared; and on `wholes`, which were read throughout. `seen` has what else the guard
        looked through. `reads` says that the body will read more, and may find a label yet.
        """
        firing = Firing(rule, first, second, others, reads)
        if self.observers:
            self._announce(rule, firing.heads)
            if not self.recording:
                return None
        self.recorded.append(firing)
        # This is `note` for each head's cause, written out for the first two.
        cause = first.cause
        if cause is not None:
            cause.dependents[firing] = None
            firing.labelled = cause.labelled
        if second is not None:
            cause = second.cause
            if cause is not None:
                cause.dependents[firing] = None
                if cause.labelled:
                    firing.labelled = True
            if others:
                _link_others(firing)
        if pairs:  # cheaper than an empty loop
            for left, right in pairs:
                if left is not right:
                    identical(left, right, firing)
        if tops or wholes or seen is not None:
            _read_again(firing, tops, wholes, seen)
        if self.records_permanent:
            _note_bound(firing)
        if firing.labelled or reads or firing.premises():
            return firing
        self.recorded.pop()
        return None

    def outdo(
        self,
        rule: Rule,
        winner: Rival,
        loser: Rival,
        tops: tuple[Value, ...] = (),
        pairs: tuple[tuple[Value, Value], ...] = (),
        wholes: tuple[Value, ...] = (),
        seen: Evidence | None = None,
    ) -> None:
        """As `fire`, for a rule that drops one rival for another. Most need no firing."""
        bindings: Evidence | None = None
        if pairs:
            for left, right in pairs:
                if left is not right:
                    identical(left, right, bindings := bindings or Evidence())
        if tops or wholes or seen is not None:
            _read_again(bindings := bindings or Evidence(), tops, wholes, seen)
        cause = winner.cause
        if (bindings is not None and bindings.noted) or (cause is not None and not cause.labelled):
            self.fire(rule, winner, loser, seen=bindings)
            return
        if self.observers:
            self._announce(rule, (winner, loser))
        if cause is not None:
            self.losers.append(loser)
            following = loser.next = winner.first_loser
            if following is not None:
                following.previous = loser
            loser.previous = winner
            winner.first_loser = loser

    def _announce(self, rule: Rule, heads: tuple[Constraint, ...]) -> None:
        for observer in self.observers:
            observer.fired(rule, heads)


def _link_others(firing: Firing) -> None:
    for head in firing.others:
        cause = head.cause
        if cause is not None:
            cause.dependents[firing] = None
            if cause.labelled:
                firing.labelled = True


def _read_again(
    evidence: Evidence,
    tops: tuple[Value, ...],
    wholes: tuple[Value, ...],
    seen: Evidence | None,
) -> None:
    for term in tops:
        if type(term) is Variable:
            deref(term, evidence)
    for term in wholes:
        if type(term) is Variable or type(term) is tuple:
            note_bindings(term, evidence)
    if seen is not None:
        for premise in seen.noted:
            evidence.note(premise)


def _note_bound(firing: Firing) -> None:
    """A link to a goal in text does not tell which of its bindings had been made by now."""
    if any(isinstance(premise, Goal) and premise.in_text for premise in firing.premises()):
        terms = tuple([head.arguments() for head in firing.heads])
        firing.bound = [each for each in open_variables(terms) if each.ref is not None]


def _offer(s: BaseStore, frame: Any) -> Constraint:
    pattern, value, rest, cause = frame
    following = next(rest, None)
    if following is not None:
        s.choice(_offer, (pattern, following, rest, cause), cause)
    unify(s, pattern, value, cause)
    return DONE
