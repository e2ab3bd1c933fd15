"""The base of the generated stores: calling constraints and recording firings."""

from __future__ import annotations

from collections.abc import Sequence

from .causes import Cause, Evidence, Firing, Rule
from .constraint import DONE, Constraint
from .trail import Trail
from .values import Value, Variable, deref
from .walk import identical, note_bindings


class BaseStore(Trail):
    def __init__(self, kinds: Sequence[type[Constraint]]) -> None:
        super().__init__(len(kinds))
        self.wakes_on_merge = any(kind.wakes_on_merge for kind in kinds)
        self.labelled = False  # while no goal has a label, nothing is recorded

    def call(self, constraint: Constraint) -> None:
        """Activate a constraint, and then each tail call in turn."""
        while constraint is not DONE:
            constraint = constraint.activate(self)

    def fire(
        self,
        rule: Rule,
        heads: tuple[Constraint, ...],
        tops: tuple[Value, ...] = (),
        pairs: tuple[tuple[Value, Value], ...] = (),
        wholes: tuple[Value, ...] = (),
        seen: Evidence | None = None,
        reads: bool = False,
    ) -> Cause | None:
        """Record a firing, unless it rests on no label.

        Matching keeps no notes, since most candidates fail. It is repeated here for the one that
        succeeded: on `tops`, whose outermost symbols were tested; on `pairs`, which were
        compared; and on `wholes`, which were read throughout. `seen` has what else the guard
        looked through. `reads` says that the body will read more, and may find a label yet.
        """
        firing = Firing(rule, heads)
        self.recorded.append(firing)
        for head in heads:
            if head.cause is not None:
                firing.note(head.cause)
        for term in tops:
            deref(term, firing)
        for left, right in pairs:
            identical(left, right, firing)
        for term in wholes:
            if type(term) is Variable or type(term) is tuple:
                note_bindings(term, firing)
        if seen is not None:
            for premise in seen.premises:
                firing.note(premise)
        if firing.premises or reads:
            return firing
        self.recorded.pop()
        return None
