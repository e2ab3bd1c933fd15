"""Rolling back: a step that fails or raises, or a condition or an alternative inside a step."""

from __future__ import annotations

from collections.abc import Iterable
from types import TracebackType
from typing import TypeAlias

from .causes import Cause, Failure, HostAction, hand_over
from .constraint import Constraint, HistoryEntry
from .rivals import Rival
from .values import Clock, Variable

Change: TypeAlias = Variable | Constraint | tuple[Constraint, HistoryEntry] | HostAction
"""A binding, a removal, an entry in the history, or something that the host did."""

Journal: TypeAlias = tuple[dict[int, Constraint], list[Change], list[Cause], list[Rival]]
"""What a step did: enough to undo it, once all later steps have been undone."""


class Mark:
    """Opens a scope, on behalf of `cause`. It keeps the state of the enclosing one.

    As a context manager it is a condition: a block whose failure is rolled back, and leaves
    `held` false.
    """

    __slots__ = (
        "born",
        "boundary",
        "cause",
        "changes",
        "held",
        "losers",
        "recorded",
        "resume",
        "store",
    )

    def __init__(self, s: Trail, cause: Cause | None) -> None:
        self.store = s
        self.cause = cause
        self.boundary = s.boundary
        self.born = s.born
        self.changes = len(s.changes)
        self.recorded = len(s.recorded)
        self.losers = len(s.losers)
        self.held = False
        self.resume: object = None  # for a choice, what is to be run after backtracking to it
        s.marks.append(self)
        s.boundary = s.now
        s.born = {}

    def __enter__(self) -> Mark:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> bool:
        if error is None:
            self.held = True
            self.store.release(self)
        elif isinstance(error, Failure):
            self.store.backtrack(self, error.args)
            return True
        return False


class Trail(Clock):
    """What the current scope has changed.

    Only changes to what is older than the scope are kept, so a long run needs no more memory
    than its store. `kinds` is the store as the last step left it; a step changes it on commit.
    """

    def __init__(self, kinds: int) -> None:
        super().__init__()
        self.kinds: list[dict[int, Constraint]] = [{} for _ in range(kinds)]
        self.owed: list[HostAction] = []  # undone here, but not yet by the host; the last is next
        self._begin()
        self.create_indexes()

    def create_indexes(self) -> None:
        """Start with empty indexes. The generated store knows which there are."""

    def _begin(self) -> None:
        self.boundary = self.now  # what is numbered up to here is older than the scope
        self.born: dict[int, Constraint] = {}  # stored in this scope, and still there
        self.changes: list[Change] = []
        self.recorded: list[Cause] = []
        self.losers: list[Rival] = []
        self.marks: list[Mark] = []
        self.woken: list[Constraint] = []  # only in programs where waking can leave a choice
        self.protected = 0  # a guard that is running may not bind variables up to this age
        self._published = False

    def stored(self, kind: type[Constraint]) -> list[Constraint]:
        """The constraints of one kind, oldest first, also in the middle of a step."""
        found = dict(self.kinds[kind.kind])
        for born in self._births():
            found.update({key: c for key, c in born.items() if c.kind == kind.kind})
        return [found[key] for key in sorted(found) if found[key].stored]

    def _births(self) -> list[dict[int, Constraint]]:
        return [self.born, *[mark.born for mark in self.marks]]

    def release(self, mark: Mark) -> None:
        """Close a scope and those inside it, keeping what they did."""
        born, boundary, marks = mark.born, mark.boundary, self.marks
        while marks[-1] is not mark:
            born.update(marks[-1].born)
            marks.pop()
        if self.born:
            born.update(self.born)
        changes = self.changes
        if len(changes) > mark.changes:
            kept = mark.changes
            for change in changes[kept:]:
                if isinstance(change, Variable):
                    needed = change.age <= boundary
                elif isinstance(change, Constraint):
                    needed = born.pop(change.id, None) is None
                else:
                    needed = not isinstance(change, tuple) or change[0].id <= boundary
                if needed:
                    changes[kept] = change
                    kept += 1
            del changes[kept:]
        self.boundary, self.born = boundary, born
        marks.pop()

    def backtrack(self, mark: Mark, reasons: Iterable[Cause | None]) -> None:
        """Close a scope and those inside it, undoing what they did.

        Whoever opened it goes another way for these `reasons`, and so depends on them.
        """
        marks = self.marks
        if marks[-1] is not mark:
            self.release(marks[marks.index(mark) + 1])
        if mark.cause is not None or len(self.recorded) > mark.recorded:
            hand_over(self.recorded[mark.recorded :], reasons, mark.cause)
        if self.losers:
            self._release_losers(mark.losers)
        self._undo(mark.changes, mark.recorded)
        self.boundary, self.born = mark.boundary, mark.born
        marks.pop()
        while self.owed:
            self.owed.pop().undo()

    def journal(self) -> Journal:
        return self.born, self.changes, self.recorded, self.losers

    def commit(self) -> None:
        """End the step, keeping what it did."""
        self._published = True
        kinds = self.kinds
        for change in self.changes:
            if isinstance(change, Constraint):
                del kinds[change.kind][change.id]
        for constraint in self.born.values():
            kinds[constraint.kind][constraint.id] = constraint
        for cause in self.recorded:
            if not cause.labelled:
                cause.dissolve()
        self._begin()

    def reopen(self, journal: Journal) -> None:
        """Go back into the latest step that stands, in order to roll it back."""
        self._published = True
        self.born, self.changes, self.recorded, self.losers = journal

    def roll_back(self) -> None:
        """End the step, undoing what it did."""
        self._unpublish()
        if self.marks:
            self.release(self.marks[0])
        self._release_losers(0)
        self._undo(0, 0)
        self._begin()

    def recover(self) -> None:
        """Roll back a step that was stopped at an arbitrary point, as Ctrl-C does.

        An index may be half updated, so all of them are built again from `kinds`.
        """
        self._unpublish()
        for born in self._births():
            for constraint in born.values():
                _abandon(constraint)
        self._release_losers(0)
        self._undo_records(0, 0, repairing=False)
        self.create_indexes()
        for kind in self.kinds:
            for constraint in kind.values():
                _abandon(constraint)
                constraint.reinsert(self)
        self._begin()

    def _unpublish(self) -> None:
        if self._published:
            for constraint in self.born.values():
                self.kinds[constraint.kind].pop(constraint.id, None)
            for change in self.changes:
                if isinstance(change, Constraint):
                    self.kinds[change.kind][change.id] = change
            self._published = False

    def _release_losers(self, count: int) -> None:
        for loser in self.losers[count:]:
            loser.leave_list()
        del self.losers[count:]

    def _undo(self, changes: int, recorded: int) -> None:
        if self.woken:
            self.woken.clear()
        if self.born:
            for constraint in list(self.born.values()):
                constraint.remove(self)
        if len(self.changes) > changes or len(self.recorded) > recorded:
            for constraint in self._undo_records(changes, recorded, repairing=True):
                constraint.reinsert(self)

    def _undo_records(self, changes: int, recorded: int, repairing: bool) -> list[Constraint]:
        """Returns the constraints to put back. Those on unbound variables it is `repairing`."""
        touched: dict[int, Constraint] = {}
        handed_on = False
        removed: list[Constraint] = []
        actions: list[HostAction] = []
        for change in reversed(self.changes[changes:]):
            if isinstance(change, Variable):
                if change.cause is not None:
                    change.cause.take_back(change)
                if change.watchers and repairing:
                    touched.update(change.watchers)
                    handed_on = handed_on or type(change.ref) in (tuple, Variable)
                change.unbind()
            elif isinstance(change, Constraint):
                removed.append(change)
            elif isinstance(change, HostAction):
                actions.append(change)
            elif change[0].history:
                change[0].history.pop(change[1], None)
        if actions:
            self.owed[:0] = reversed(actions)
        del self.changes[changes:]
        if len(self.recorded) > recorded:
            for undone in self.recorded[recorded:]:
                undone.unlink()
            del self.recorded[recorded:]
        for constraint in touched.values():
            if handed_on:
                constraint.refresh(self)
            else:
                constraint.rekey(self)
        return removed


def _abandon(constraint: Constraint) -> None:
    """Take a constraint off its variables, however far its `insert` or `remove` had come."""
    constraint.stored = False
    if hasattr(constraint, "watched"):
        constraint.detach()
