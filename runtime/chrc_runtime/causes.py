"""The graph of justifications.

Every constraint and binding names the cause that made it, or None if it is permanent. A cause
links back to its premises and forward to its dependents: deletion follows the links forward, and
a set of labels is gathered backward only when someone asks.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from .constraint import Constraint
    from .values import Value, Variable


class Rule(NamedTuple):
    """What the runtime knows of a rule. Its heads are numbered as written, kept ones first."""

    number: int
    name: str | None
    file: str
    line: int
    kept: int
    passive: tuple[int, ...] = ()

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}: in rule {self.name or self.number}"


class Evidence:
    """Collects the causes of the bindings that a test looks through."""

    __slots__ = ("premises",)

    def __init__(self) -> None:
        self.premises: list[Cause] = []

    def note(self, premise: Cause) -> None:
        self.premises.append(premise)


class Cause(Evidence):
    """Something that happened, with its effects. It stands as long as all its premises do.

    A cause that is not `labelled` is tentative: it was recorded in case its body would come to
    read a labelled binding, and is dissolved at the end of the step if that did not happen.
    """

    __slots__ = ("dependents", "effects", "labelled")

    def __init__(self) -> None:
        self.premises = []
        self.dependents: dict[Cause, None] = {}
        self.effects: list[Constraint | Variable] = []
        self.labelled = False

    def note(self, premise: Cause) -> None:
        if premise is not self and self not in premise.dependents:
            self.premises.append(premise)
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
        for premise in self.premises:
            premise.dependents.pop(self, None)

    def dissolve(self) -> None:
        """Make the effects permanent."""
        for effect in self.effects:
            if effect.cause is self:
                effect.cause = None
        for dependent in self.dependents:
            if dependent.labelled:
                dependent.premises.remove(self)
                if type(dependent) is Equation and dependent.owner is self:
                    dependent.owner = None
        self.dependents.clear()
        self.effects.clear()


class Firing(Cause):
    """A rule state: one application of a rule to its heads."""

    __slots__ = ("heads", "rule")

    def __init__(self, rule: Rule, heads: tuple[Constraint, ...]) -> None:
        self.premises = []
        self.dependents = {}
        self.effects = []
        self.labelled = False
        self.rule = rule
        self.heads = heads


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


Action = Callable[[Any, Cause | None], None]


class Goal(Cause):
    """A constraint, equation or text added from outside. `reads` if it may read a binding."""

    __slots__ = ("action", "age", "labels", "reads")

    def __init__(self, action: Action, labels: tuple[Hashable, ...], reads: bool, age: int) -> None:
        super().__init__()
        self.action = action
        self.labels = labels
        self.reads = reads
        self.age = age


class Failure(Exception):
    """A contradiction, on its way out of the bodies that it struck in."""

    def __init__(self, cause: Cause | None) -> None:
        self.premises = [] if cause is None else [cause]


def labels_behind(causes: Iterable[Cause]) -> frozenset[Hashable]:
    labels: set[Hashable] = set()
    pending = list(causes)
    reached = set(pending)
    while pending:
        cause = pending.pop()
        if type(cause) is Goal:
            labels.update(cause.labels)
        for premise in cause.premises:
            if premise not in reached:
                reached.add(premise)
                pending.append(premise)
    return frozenset(labels)
