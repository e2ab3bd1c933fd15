"""Rolling back: a step that fails or raises, or a condition that fails inside a step."""

from __future__ import annotations

from typing import NamedTuple

from .causes import Cause
from .constraint import Constraint, HistoryEntry
from .values import Clock, Variable


class Mark(NamedTuple):
    """The state of the enclosing scope, and the lengths of the trails, where a scope began."""

    boundary: int
    born: dict[int, Constraint]
    killed: int
    bound: int
    propagated: int
    recorded: int


class Trail(Clock):
    """What the current scope has changed.

    Only changes to what is older than the scope are kept, so a long run needs no more memory
    than its store. `kinds` is the store as the last step left it; a step changes it on commit.
    """

    def __init__(self, kinds: int) -> None:
        super().__init__()
        self.kinds: list[dict[int, Constraint]] = [{} for _ in range(kinds)]
        self._begin()
        self.create_indexes()

    def create_indexes(self) -> None:
        """Start with empty indexes. The generated store knows which there are."""

    def _begin(self) -> None:
        self.boundary = self.now  # what is numbered up to here is older than the scope
        self.born: dict[int, Constraint] = {}  # stored in this scope, and still there
        self.killed: list[Constraint] = []
        self.bound: list[Variable] = []
        self.propagated: list[tuple[Constraint, HistoryEntry]] = []
        self.recorded: list[Cause] = []
        self.marks: list[Mark] = []
        self._committing = False

    def mark(self) -> Mark:
        """Open a scope, which `release` or `backtrack` closes."""
        mark = Mark(
            self.boundary,
            self.born,
            len(self.killed),
            len(self.bound),
            len(self.propagated),
            len(self.recorded),
        )
        self.marks.append(mark)
        self.boundary, self.born = self.now, {}
        return mark

    def release(self, mark: Mark) -> None:
        """Close a scope and those inside it, keeping what they did."""
        while True:
            top = self.marks[-1]
            boundary, born = top.boundary, top.born
            born.update(self.born)
            self.killed[top.killed :] = [
                old for old in self.killed[top.killed :] if born.pop(old.id, None) is None
            ]
            self.bound[top.bound :] = [
                old for old in self.bound[top.bound :] if old.age <= boundary
            ]
            self.propagated[top.propagated :] = [
                old for old in self.propagated[top.propagated :] if old[0].id <= boundary
            ]
            self.boundary, self.born = boundary, born
            self.marks.pop()
            if top is mark:
                return

    def backtrack(self, mark: Mark) -> None:
        """Close a scope and those inside it, undoing what they did."""
        while self.marks[-1] is not mark:
            self.release(self.marks[-1])
        self._undo(mark)
        self.boundary, self.born = mark.boundary, mark.born
        self.marks.pop()

    def commit(self) -> None:
        """End the step, keeping what it did."""
        self._committing = True
        kinds = self.kinds
        for constraint in self.killed:
            del kinds[constraint.kind][constraint.id]
        for constraint in self.born.values():
            kinds[constraint.kind][constraint.id] = constraint
        for cause in self.recorded:
            if not cause.labelled:
                cause.dissolve()
        self._begin()

    def roll_back(self) -> None:
        """End the step, undoing what it did."""
        if self.marks:
            self.release(self.marks[0])
        self._undo(_START)
        self._begin()

    def recover(self) -> None:
        """Roll back a step that was stopped at an arbitrary point, as Ctrl-C does.

        An index may be half updated, so all of them are built again from `kinds`.
        """
        for born in [self.born, *[mark.born for mark in self.marks]]:
            for constraint in born.values():
                _abandon(constraint)
                if self._committing:
                    self.kinds[constraint.kind].pop(constraint.id, None)
        if self._committing:
            for constraint in self.killed:
                self.kinds[constraint.kind][constraint.id] = constraint
        self._committing = False
        self._undo_bindings_and_records(_START)
        self.create_indexes()
        for kind in self.kinds:
            for constraint in kind.values():
                _abandon(constraint)
                constraint.insert(self)
        self._begin()

    def _undo(self, mark: Mark) -> None:
        for constraint in list(self.born.values()):
            constraint.remove(self)
        for constraint in self._undo_bindings_and_records(mark).values():
            constraint.refresh(self)
        for constraint in self.killed[mark.killed :]:
            constraint.insert(self)
        del self.killed[mark.killed :]

    def _undo_bindings_and_records(self, mark: Mark) -> dict[int, Constraint]:
        """Returns the constraints that hang on the variables that lost their bindings."""
        touched: dict[int, Constraint] = {}
        for variable in reversed(self.bound[mark.bound :]):
            cause = variable.cause
            if cause is not None and cause.effects and cause.effects[-1] is variable:
                cause.effects.pop()
            variable.ref = variable.cause = None
            if variable.watchers:
                touched.update(variable.watchers)
        for holder, entry in self.propagated[mark.propagated :]:
            if holder.history:
                holder.history.discard(entry)
        for cause in self.recorded[mark.recorded :]:
            cause.unlink()
        del self.bound[mark.bound :]
        del self.propagated[mark.propagated :]
        del self.recorded[mark.recorded :]
        return touched


_START = Mark(0, {}, 0, 0, 0, 0)


def _abandon(constraint: Constraint) -> None:
    """Take a constraint off its variables, however far its `insert` or `remove` had come."""
    constraint.stored = False
    if hasattr(constraint, "watched"):
        constraint.detach()
