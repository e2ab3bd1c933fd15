"""Reads a derivation off the graph of causes.

Terms are written as they were made, for a binding that a step looked through is a step of its own.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Final, NamedTuple, TypeAlias

from ..causes import Cause, Equation, Firing, Goal
from ..constraint import Constraint
from ..engine import Engine
from ..store import BaseStore
from ..values import Value, Variable
from ..wording import Wording
from .derivation import Derivation
from .inference import Inference

_MOST_FACTS: Final = 4  # named in one conclusion


class _Demand(NamedTuple):
    """An equation as its owner asked for it, before it was solved."""

    equation: Equation
    cause: Cause | None


@dataclass(frozen=True)
class _Binding:
    variable: Variable
    value: Value = field(compare=False)
    cause: Cause | None


Fact: TypeAlias = Constraint | _Binding | _Demand
Node: TypeAlias = Cause | Fact
"""A fact stands for itself if its cause is missing, or is a goal in text, which has many."""


class Reader:
    def __init__(self, store: BaseStore) -> None:
        self._recorded = store.records_permanent
        self._complete = True
        self._as_made = Wording(store.handler.operators, self._follows)
        self._as_now = Wording(store.handler.operators, lambda variable: True)
        self._failed: list[Cause] = []
        self._used: dict[Cause, dict[Fact, None]] = {}
        self._rolled_back: dict[Variable, _Binding] = {}
        self._lost_effects: dict[Cause | None, list[Variable]] = {}

    def contradiction(self, engine: Engine) -> Derivation:
        for variable, (value, cause) in engine.rolled_back.items():
            self._rolled_back[variable] = _Binding(variable, value, cause)
            self._lost_effects.setdefault(cause, []).append(variable)
        if engine.conflict:
            self._failed = engine.conflict
            return self._derivation("false", engine.conflict)
        self._complete = self._recorded
        culprit = Inference("unrecorded", self._as_made.step(next(iter(engine.agenda))))
        return Derivation([Inference("question", "false", (1,)), culprit], self._complete)

    def state(self, values: Sequence[Value], constraints: Sequence[Constraint]) -> Derivation:
        """Why these values and stored constraints read as they do."""
        texts = [self._value(value) for value in values]
        texts += [self._as_now.step(constraint) for constraint in constraints]
        terms = [*values, *[term for each in constraints for term in each.arguments()]]
        facts: list[Fact] = [*constraints, *self._bindings(terms)]
        return self._derivation(_listed(texts) or "true", [self._source(fact) for fact in facts])

    def _value(self, value: Value) -> str:
        if type(value) is not Variable:
            return self._as_now.term(value)
        if value.ref is None:
            return f"{self._as_now.term(value)} is unbound"
        return self._as_now.binding(value, value.ref)

    def _derivation(self, question: str, roots: Sequence[Node]) -> Derivation:
        roots = list(dict.fromkeys(roots))
        premises = self._explore(roots)
        positions = {node: n for n, node in enumerate(reversed(premises), 1)}
        steps = [Inference("question", question, tuple(positions[root] for root in roots))]
        for node, position in positions.items():
            # A cause may rest on an equation that it asked for. That link back is left out.
            later = [positions[each] for each in premises[node] if positions[each] > position]
            steps.append(self._inference(node, tuple(later)))
        if len(roots) == 1 and steps[1].conclusion == question:
            steps = [replace(s, premises=tuple(n - 1 for n in s.premises)) for s in steps[1:]]
        return Derivation(steps, self._complete or self._recorded)

    def _explore(self, roots: Sequence[Node]) -> dict[Node, list[Node]]:
        """The premises of all that the roots rest on, in depth-first postorder."""
        found: dict[Node, list[Node]] = {}
        finished: dict[Node, list[Node]] = {}
        pending = [(root, False) for root in roots]
        while pending:
            node, leaving = pending.pop()
            if leaving:
                finished[node] = found[node]
            elif node not in found:
                found[node] = list(dict.fromkeys(self._premises(node)))
                pending += [(node, True), *[(premise, False) for premise in found[node]]]
        return finished

    def _premises(self, node: Node) -> list[Node]:
        if not isinstance(node, Cause):
            return [] if node.cause is None else [*node.cause.premises()]
        facts: list[Fact] = [*node.heads] if isinstance(node, Firing) else []
        if isinstance(node, Equation):
            facts.append(_Demand(node, node.owner))
        premises = node.premises()
        if any(map(_is_text, premises)):
            facts += [b for b in self._read(node) if _is_text(b.cause) and b.cause in premises]
        if node in self._failed:
            bindings = self._bindings(_terms(node))
            facts += [b for b in bindings if b.cause is None and b.variable.handle is not None]
        covered = {fact.cause for fact in facts}
        return [*map(self._source, facts), *[p for p in premises if p not in covered]]

    def _read(self, cause: Cause) -> list[_Binding]:
        """The bindings that a cause may have looked through. Its links name only their causes."""
        if isinstance(cause, Firing) and cause.bound is not None:
            return [binding for each in cause.bound if (binding := self._binding(each))]
        # A goal that gave a head is linked anyway, and may have made its bindings only later.
        givers = [head.cause for head in cause.heads] if isinstance(cause, Firing) else []
        return [each for each in self._bindings(_terms(cause)) if each.cause not in givers]

    def _bindings(self, terms: Iterable[Value]) -> list[_Binding]:
        found: list[_Binding] = []
        visited: set[int] = set()
        pending = list(terms)[::-1]
        while pending:
            term = pending.pop()
            if id(term) not in visited:
                visited.add(id(term))
                if type(term) is tuple:
                    pending += term[:0:-1]
                elif binding := self._binding(term):
                    found.append(binding)
                    pending.append(binding.value)
        return found

    def _binding(self, term: Value) -> _Binding | None:
        if type(term) is not Variable:
            return None
        if term.ref is None:
            return self._rolled_back.get(term)
        return _Binding(term, term.ref, term.cause)

    def _source(self, fact: Fact) -> Node:
        if fact.cause is None or _is_text(fact.cause):
            return fact
        self._used.setdefault(fact.cause, {})[fact] = None
        return fact.cause

    def _inference(self, node: Node, premises: tuple[int, ...]) -> Inference:
        if isinstance(node, Firing):
            rule = node.rule
            conclusion = self._effects(node) or self._heads(node)
            return Inference("rule", conclusion, premises, (), rule.tag, rule.file, rule.line)
        if isinstance(node, Equation):
            return Inference(
                "unification", self._effects(node) or self._as_made.step(node), premises
            )
        if isinstance(node, Goal):
            return Inference("goal", self._as_made.step(node), premises, _sorted_labels(node))
        if isinstance(node, Cause):
            return Inference("guard", self._effects(node) or "true", premises)
        if isinstance(node.cause, Goal):
            return Inference("goal", self._fact(node), premises, _sorted_labels(node.cause))
        self._complete = False
        return Inference("unrecorded", self._fact(node))

    def _effects(self, cause: Cause) -> str:
        """The facts that are used, and all the bindings that are still known."""
        if cause in self._failed:
            return "false"
        facts = self._used.get(cause, {})
        for effect in [*cause.effects(), *self._lost_effects.get(cause, ())]:
            if (binding := self._binding(effect)) and binding.cause is cause:
                facts[binding] = None
        return _listed([self._fact(fact) for fact in facts])

    def _heads(self, firing: Firing) -> str:
        return "the body for " + _listed([self._fact(head) for head in firing.heads])

    def _fact(self, fact: Fact) -> str:
        if isinstance(fact, _Binding):
            return self._as_made.binding(fact.variable, fact.value)
        return self._as_made.step(fact.equation if isinstance(fact, _Demand) else fact)

    def _follows(self, variable: Variable) -> bool:
        """Only through a permanent binding, of a variable that the user does not know by name."""
        if variable.cause is None:
            self._complete = False
        return variable.cause is None and variable.handle is None


def _is_text(cause: Cause | None) -> bool:
    return isinstance(cause, Goal) and cause.in_text


def _sorted_labels(goal: Goal) -> tuple[Value, ...]:
    return tuple(sorted(goal.labels, key=repr))


def _terms(cause: Cause) -> list[Value]:
    if isinstance(cause, Firing):
        return [term for head in cause.heads for term in head.arguments()]
    if isinstance(cause, Equation):
        return [cause.left, cause.right]
    return list(cause.terms) if isinstance(cause, Goal) else []


def _listed(texts: list[str]) -> str:
    more = [f"and {len(texts) - _MOST_FACTS} more"] if len(texts) > _MOST_FACTS else []
    return ", ".join(texts[:_MOST_FACTS] + more)
