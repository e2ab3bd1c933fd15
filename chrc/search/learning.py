"""Conflict-driven nogood learning, with the handler's rules in the place of unit propagation.

Nogoods are over the values of the search variables, whether decided or derived. They live here
and not in the solver, which is told of a value once they have eliminated all the others.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Hashable, Iterable, Iterator, Sequence

from .implications import Fact, ImplicationGraph, Reason
from .links import Links
from .nogoods import Nogood, NogoodStore
from .value_orders import ValueOrder, first_open
from .variable_orders import VariableOrder
from .variables import Solver, Variable


class Level:
    """A decision and all that followed from it. Level 0 has no decision."""

    def __init__(self) -> None:
        self.facts: list[Fact] = []
        self.posted: list[Fact] = []
        self.eliminated: list[tuple[Variable, int]] = []


class Learning:
    def __init__(
        self,
        solver: Solver,
        variables: Sequence[Variable],
        order: VariableOrder,
        choose: ValueOrder,
        nogoods: NogoodStore,
        restarts: Iterator[bool],
    ) -> None:
        self.nodes = 0
        self._solver = solver
        self._variables = variables
        self._order = order
        self._choose = choose
        self._nogoods = nogoods
        self._restarts = restarts
        self._links = Links(solver, variables)
        self._graph = ImplicationGraph()
        self._levels: list[Level] = []
        self._facts: dict[Variable, Fact] = {}
        self._time = 0
        self._news: deque[Fact] = deque()  # that the nogoods have not seen yet
        self._forced: deque[Variable] = deque()  # with at most one value left
        self._blocking: Reason | None = None

    def enter(self) -> Reason | None:
        self._levels.append(Level())
        for nogood in self._nogoods.units:
            self._eliminate(nogood)
        for variable in self._variables:
            bound, position = variable.binding(self._solver)
            if bound:
                reason = Reason([], set(self._solver.support(variable.handle)))
                if position is None:
                    return reason
                self._record(variable, position).reason = reason
            elif len(variable.domain) <= 1:
                self._forced.append(variable)
        return self._propagate()

    def extend(self, variable: Variable) -> Reason | None:
        # It may be bound through an alias. Deciding on that very value keeps the levels in order.
        _, position = variable.binding(self._solver)
        if position is None or position in variable.eliminated:
            position = self._choose(variable)
        assert position is not None, "propagation leaves an open variable two values"
        self.nodes += 1
        self._levels.append(Level())
        return self._post(variable, position, None) or self._propagate()

    def refutation(self, conflict: Reason) -> frozenset[Hashable] | None:
        if any(fact.level for fact in conflict.facts):
            return None
        return frozenset(self._graph.root_labels(conflict))

    def retreat(self, conflict: Reason) -> Reason | None:
        """Learn a nogood, and jump back to the first level at which it eliminates a value."""
        (facts, labels), involved = self._graph.analyse(conflict)
        self._order.blame([fact.variable for fact in involved])
        literals = [(fact.variable, fact.position) for fact in facts]
        nogood = Nogood(literals, frozenset(labels), len({fact.level for fact in facts}))
        self._nogoods.add(nogood, blocking=conflict is self._blocking)
        level = facts[1].level if len(facts) > 1 else 0
        if next(self._restarts) and level:
            self._keep_levels(1)
        else:
            self._keep_levels(level + 1)
            self._eliminate(nogood)
        return self._failure() or self._propagate()

    def accept(self) -> bool:
        """A blocking nogood is never forgotten, so no solution is reached twice."""
        return True

    def block(self) -> Reason:
        self._blocking = Reason([level.facts[0] for level in self._levels[1:]], set())
        return self._blocking

    def leave(self) -> None:
        if self._levels:
            self._keep_levels(0)

    def labels(self) -> set[Hashable]:
        return self._nogoods.labels()

    def forget(self, labels: set[Hashable]) -> None:
        self._nogoods.forget(labels)

    def _propagate(self) -> Reason | None:
        """Run the nogoods and the rules in turn, until neither has anything to add."""
        while self._news or self._forced:
            conflict = (
                self._wake(self._news.popleft())
                if self._news
                else self._force(self._forced.popleft())
            )
            if conflict is not None:
                return conflict
        return None

    def _wake(self, fact: Fact) -> Reason | None:
        if (violated := fact.variable.eliminated.get(fact.position)) is not None:
            return self._reason([violated])
        for nogood in self._nogoods.wake((fact.variable, fact.position)):
            variable, position = nogood.literals[0]
            if variable.value == position:
                return self._reason([nogood])
            self._eliminate(nogood)
        return None

    def _eliminate(self, nogood: Nogood) -> None:
        """Rule out the first literal of a nogood whose others hold."""
        variable, position = literal = nogood.literals[0]
        if position not in variable.eliminated:
            variable.eliminated[position] = nogood
            self._levels[-1].eliminated.append(literal)
            if len(variable.eliminated) >= len(variable.domain) - 1:
                self._forced.append(variable)

    def _force(self, variable: Variable) -> Reason | None:
        if variable.value is not None:
            return None
        reason = self._reason(variable.eliminated.values(), but=variable)
        position = first_open(variable)
        return reason if position is None else self._post(variable, position, reason)

    def _reason(self, nogoods: Iterable[Nogood], but: Variable | None = None) -> Reason:
        reason = Reason([], set())
        for nogood in nogoods:
            reason.facts.extend([self._facts[v] for v, _ in nogood.literals if v is not but])
            reason.labels.update(nogood.labels)
        return reason

    def _post(self, variable: Variable, position: int, reason: Reason | None) -> Reason | None:
        """Tell the solver of a value, and take note of the bindings that the rules derive."""
        self._time += 1
        fact = self._record(variable, position)
        fact.reason = reason
        if not fact.level:
            self._graph.settle(fact)
        self._levels[-1].posted.append(fact)
        self._solver.equal(variable.handle, variable.domain[position], why=fact)
        (goal,) = self._links.goals(fact)
        self._graph.stand_in(goal, fact)
        self._time += 1
        if (conflict := self._failure()) is not None:
            return conflict
        for variable, cause, alone in self._links.bindings(goal):
            if variable.value is None:
                _, found = variable.binding(self._solver)
                if found is None:
                    return self._graph.behind([cause], self._time)
                fact = self._record(variable, found)
                fact.cause = cause
                if alone and cause is not goal:
                    self._graph.stand_in(cause, fact)
                if not fact.level:
                    self._graph.settle(fact)
        return None

    def _failure(self) -> Reason | None:
        if self._solver.consistent:
            return None
        return self._graph.behind(self._links.conflict(), self._time + 1)

    def _record(self, variable: Variable, position: int) -> Fact:
        fact = self._facts[variable] = Fact(variable, position, len(self._levels) - 1, self._time)
        variable.value = position
        self._levels[-1].facts.append(fact)
        self._news.append(fact)
        return fact

    def _keep_levels(self, count: int) -> None:
        undone = self._levels[count:]
        self._solver.delete(*[fact for level in undone for fact in level.posted])
        del self._levels[count:]
        for level in undone:
            for fact in level.facts:
                variable = fact.variable
                variable.value, variable.saved = None, fact.position
                del self._facts[variable]
                self._graph.remove(fact)
                self._order.put(variable)
            for variable, position in level.eliminated:
                del variable.eliminated[position]
        self._news.clear()
        self._forced.clear()
