"""The base of the generated constraint classes, and how constraints hang on their variables."""

from __future__ import annotations

from typing import Any, ClassVar, Final

from .causes import Cause
from .values import Value, Variable
from .walk import open_variables

HistoryEntry = int | tuple[int, ...]


class Constraint:
    """A constraint is created active, and enters the store only when something could see it."""

    __slots__ = ("cause", "history", "id", "stored", "watched")

    kind: ClassVar[int]  # its place among the declarations
    name: ClassVar[str]
    modes: ClassVar[tuple[tuple[str, Value], ...]]  # the mode and type of each argument
    wakes_on_cut: ClassVar[bool] = False  # whether losing a binding can enable one of its guards
    wakes_on_merge: ClassVar[bool] = False  # even when it is another variable that gets bound

    id: int
    stored: bool
    cause: Cause | None
    history: dict[HistoryEntry, None] | None  # not a set, which the collector would track
    watched: list[Variable]

    def arguments(self) -> tuple[Value, ...]:
        raise NotImplementedError

    def activate(self, s: Any) -> Constraint:
        """Try the occurrences in order. Returns the constraint of a tail call, or DONE."""
        raise NotImplementedError

    def reactivate(self, s: Any) -> Constraint:
        """Activate after a deletion has brought it back. That tries passive occurrences too."""
        return self.activate(s)

    def insert(self, s: Any) -> None:
        raise NotImplementedError

    def remove(self, s: Any) -> None:
        raise NotImplementedError

    def rekey(self, s: Any) -> None:
        """Move between buckets, after one of its variables was bound or cut."""

    def watch(self) -> None:
        """Hang on the variables of the arguments that a head or a guard looks at."""

    def attach(self, term: Value) -> None:
        while type(term) is Variable:
            if term.ref is None or term.cause is not None:
                self.attach_to(term)
            term = term.ref
        if type(term) is tuple:
            for variable in open_variables(term):
                self.attach_to(variable)

    def attach_to(self, variable: Variable) -> None:
        watchers = variable.watchers
        if watchers is None:
            watchers = variable.watchers = {}
        if self.id not in watchers:
            self.watched.append(variable)
            watchers[self.id] = self

    def detach(self) -> None:
        for variable in self.watched:
            if variable.watchers:
                variable.watchers.pop(self.id, None)

    def refresh(self, s: Any) -> None:
        """Put right the attachments and keys after a binding was undone."""
        before = self.watched
        self.detach()
        self.watch()
        self._keep_bound(before, s.boundary)
        self.rekey(s)

    def reinsert(self, s: Any) -> None:
        """Undo a removal."""
        before = getattr(self, "watched", None)
        self.insert(s)
        if before:
            self._keep_bound(before, s.boundary)

    def _keep_bound(self, variables: list[Variable], boundary: int) -> None:
        """A binding that rests on no label is passed over, yet a rollback may undo it later."""
        for variable in variables:
            if variable.ref is not None and variable.cause is None and variable.age <= boundary:
                self.attach_to(variable)


DONE: Final = Constraint()
"""What an occurrence returns when the active constraint is gone and there is no tail call."""

DIRECT_CALLS: Final = 16
"""How many tail calls in a row are plain calls, before one unwinds the stack by returning."""
