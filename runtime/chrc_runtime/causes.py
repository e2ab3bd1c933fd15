"""The graph of justifications.

Every constraint and binding names the cause that made it, or None if it is permanent. A cause
links back to its premises and forward to its dependents: deletion follows the links forward, and
a set of labels is gathered backward only when someone asks.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import TYPE_CHECKING, Any, Final, TypeAlias

if TYPE_CHECKING:
    from .constraint import Constraint
    from .values import Value, Variable

# Empty, and shared by all the causes that have none, to spare the cyclic collector.
_NOTHING: Final[list[Any]] = []
_NO_DEPENDENTS: Final[dict[Cause, None]] = {}

Effect: TypeAlias = "Constraint | Variable | HostAction"


class Rule:
    """What the runtime knows of a rule. Its heads are numbered as written, kept ones first."""

    __slots__ = ("file", "has_body", "kept", "line", "name", "number", "passive", "removes")

    def __init__(
        self,
        number: int,
        name: str | None,
        file: str,
        line: int,
        kept: int,
        removes: bool = True,
        passive: tuple[int, ...] = (),
        has_body: bool = True,
    ) -> None:
        self.number = number
        self.name = name
        self.file = file
        self.line = line
        self.kept = kept
        self.removes = removes
        self.passive = passive
        self.has_body = has_body

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}: in rule {self.name or self.number}"

    @property
    def tag(self) -> str:
        return self.name or f"rule {self.number}"

    @property
    def title(self) -> str:
        return f"{self.tag} ({self.file}:{self.line})"


class Evidence:
    """Collects the causes of the bindings that a test looks through."""

    __slots__ = ("noted",)

    def __init__(self) -> None:
        self.noted: list[Cause] = []

    def note(self, premise: Cause) -> None:
        self.noted.append(premise)


class Cause(Evidence):
    """Something that happened, with its effects. It stands as long as all its premises do.

    A cause that is not `labelled` is tentative: it was recorded in case its body would come to
    read a labelled binding, and is dissolved at the end of the step if that did not happen.
    One that `reads` may act on what it finds, so what its unifications look through is a premise.
    """

    __slots__ = ("dependents", "effect", "further_effects", "labelled", "reads")

    def __init__(self, reads: bool = False) -> None:
        self.noted = []
        self.dependents: dict[Cause, None] = {}
        self.effect: Effect | None = None  # most have just one, and are spared a list
        self.further_effects: list[Effect] = _NOTHING
        self.labelled = False
        self.reads = reads

    def effects(self) -> list[Effect]:
        return [] if self.effect is None else [self.effect, *self.further_effects]

    def add(self, effect: Effect) -> None:
        if self.effect is None:
            self.effect = effect
        elif self.further_effects:
            self.further_effects.append(effect)
        else:
            self.further_effects = [effect]

    def take_back(self, effect: Effect) -> None:
        """Forget an effect that was rolled back, if it is the latest."""
        if not self.further_effects:
            if self.effect is effect:
                self.effect = None
        elif self.further_effects[-1] is effect:
            self.further_effects.pop()

    def forget_effects(self) -> None:
        self.effect, self.further_effects = None, _NOTHING

    def premises(self) -> list[Cause]:
        return self.noted

    def note(self, premise: Cause) -> None:
        if premise is not self and self not in premise.dependents:
            if self.noted:
                self.noted.append(premise)
            else:
                self.noted = [premise]
            premise.dependents[self] = None
            if premise.labelled and not self.labelled:
                self.labelled = True
                if self.dependents:
                    self._label_dependents()

    def _label_dependents(self) -> None:
        pending = list(self.dependents)
        while pending:
            cause = pending.pop()
            if not cause.labelled:
                cause.labelled = True
                pending += cause.dependents

    def unlink(self) -> None:
        """Leave the graph. The links backward stay, to explain a failure that was rolled back."""
        for premise in self.premises():
            premise.dependents.pop(self, None)

    def dissolve(self) -> None:
        """Make the effects permanent."""
        for effect in self.effects():
            if effect.cause is self:
                effect.cause = None
        for dependent in self.dependents:
            if dependent.labelled:
                if self in dependent.noted:
                    dependent.noted.remove(self)
                if type(dependent) is Equation and dependent.owner is self:
                    dependent.owner = None
        self.dependents.clear()
        self.forget_effects()


class Firing(Cause):
    """A rule state: one application of a rule to its heads.

    There are millions of these, so it is one object where it can be. The causes of its heads are
    premises without being `noted`.
    """

    __slots__ = ("bound", "first", "others", "rule", "second")

    def __init__(
        self,
        rule: Rule,
        first: Constraint,
        second: Constraint | None,
        others: tuple[Constraint, ...],
        reads: bool,
    ) -> None:
        self.rule = rule
        self.first = first
        self.second = second
        self.others = others
        self.reads = reads
        self.noted = _NOTHING
        self.bound: list[Variable] | None = None  # in the heads as it fired, if that was noted
        self.labelled = False
        self.dependents = {} if rule.has_body else _NO_DEPENDENTS
        self.effect = None
        self.further_effects = _NOTHING

    @property
    def heads(self) -> tuple[Constraint, ...]:
        return (self.first,) if self.second is None else (self.first, self.second, *self.others)

    def premises(self) -> list[Cause]:
        """A cause that gave several heads is there for each."""
        found = []
        if self.first.cause is not None:
            found.append(self.first.cause)
        if self.second is not None and self.second.cause is not None:
            found.append(self.second.cause)
        for head in self.others:
            if head.cause is not None:
                found.append(head.cause)
        found += self.noted
        return found

    def unlink(self) -> None:
        if self.others or self.noted:
            super().unlink()
            return
        if self.first.cause is not None:
            self.first.cause.dependents.pop(self, None)
        if self.second is not None and self.second.cause is not None:
            self.second.cause.dependents.pop(self, None)


class Equation(Cause):
    """A part of a unification that looked through the bindings of others.

    When one of those goes and the `owner`, who asked for the equation, stays, it is solved anew.
    """

    __slots__ = ("age", "left", "owner", "right")

    def __init__(self, left: Value, right: Value, owner: Cause | None, age: int) -> None:
        super().__init__()
        self.left = left
        self.right = right
        self.owner = owner
        self.age = age


Action = Callable[..., "Constraint | None"]
"""Takes the store, the terms of a goal and the cause."""


class Goal(Cause):
    """A constraint, equation or text added from outside.

    `name` is that of the constraint, or `=`, or for a goal `in_text` the text.
    """

    __slots__ = ("action", "age", "in_text", "labels", "name", "number", "terms")

    def __init__(
        self,
        action: Action,
        terms: tuple[Value, ...],
        labels: tuple[Hashable, ...],
        reads: bool,
        name: str,
        in_text: bool = False,
    ) -> None:
        super().__init__(reads)
        self.action = action
        self.terms = terms
        self.labels = labels
        self.name = name
        self.in_text = in_text
        self.age = 0
        self.number = 0  # orders goals of the same age


class HostAction:
    """Something that a host's function did, with the callable that takes it back."""

    __slots__ = ("_undo", "age", "cause")

    def __init__(self, undo: Callable[[], object], cause: Cause | None, age: int) -> None:
        self._undo: Callable[[], object] | None = undo
        self.cause = cause
        self.age = age

    def undo(self) -> None:
        undo, self._undo = self._undo, None
        if undo is not None:
            undo()


class Failure(Exception):
    """A contradiction on its way out of the bodies that it struck in. Its argument is its cause."""


def hand_over(undone: list[Cause], reasons: Iterable[Cause | None], heir: Cause | None) -> None:
    """Causes are being rolled back inside a step: what rested on them now rests on their premises.

    So does the `heir`, as far as they are the `reasons` for the rollback.
    """
    gone = set(undone)
    if heir is not None:
        _note_survivors(heir, [reason for reason in reasons if reason is not None], gone)
    for cause in undone:
        for dependent in cause.dependents:
            if dependent not in gone:
                dependent.noted.remove(cause)
                _note_survivors(dependent, [cause], gone)


def _note_survivors(heir: Cause, pending: list[Cause], gone: set[Cause]) -> None:
    traced: set[Cause] = set()
    while pending:
        cause = pending.pop()
        if cause not in gone:
            heir.note(cause)
        elif cause not in traced:
            traced.add(cause)
            pending += cause.premises()


def labels_behind(causes: Iterable[Cause]) -> frozenset[Hashable]:
    labels: set[Hashable] = set()
    pending = list(causes)
    reached = set(pending)
    while pending:
        cause = pending.pop()
        if type(cause) is Goal:
            labels.update(cause.labels)
        for premise in cause.premises():
            if premise not in reached:
                reached.add(premise)
                pending.append(premise)
    return frozenset(labels)
