"""Puts an engine of `chrc.search` together for a model, from the names of its policies."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from chrc_runtime import ChrError

from ..search.dead_ends import POLICIES
from ..search.engine import Engine, Strategy
from ..search.limits import Limits
from ..search.value_orders import first_open
from ..search.variable_orders import ActivityOrder, VariableOrder
from ..search.variables import Variable as Choice
from .checking import Backmarking, Checking
from .domain import WIDE
from .graph_based import GraphBased
from .labelling import Labelling
from .network import CHECK
from .options import ACTIVITY, BACKMARKING, GRAPH_BASED, Options
from .preprocessing import Preprocessor
from .problem import Problem
from .value_orders import VALUE_ORDERS, ValueOrder, ascending, preferring
from .variable_orders import ORDERS


class Assembly:
    """`values` is the order of values for when the options name none."""

    def __init__(self, problem: Problem, options: Options, values: ValueOrder = ascending) -> None:
        self._problem = problem
        self._options = options
        self._method = options.method
        self.network = problem.network(options.level, linked=self._method.learns)
        self.labelling = self._labelling(values)
        name = options.order or (ACTIVITY if self._method.learns else "dom")
        order: VariableOrder
        if name == ACTIVITY:
            order, ranking = ActivityOrder(self.labelling.variables), self.labelling.variables
        else:
            order = ORDERS[name](self.labelling)
            ranking = order.ranking
        self._ranking = [choice.variable._unknown for choice in ranking]
        self.engine = Engine(self.labelling, order, self._strategy(order))

    @contextmanager
    def running(self, limits: Limits) -> Iterator[None]:
        """The time in which the search has the model to itself."""
        preprocessor = Preprocessor(self._problem, self.network, self._ranking)
        with self._problem.searching(), preprocessor.enforcing(self._options.preprocess, limits):
            self.prepare()
            yield

    def prepare(self) -> None:
        """Before each run of the engine, when the constraints may have changed."""
        self.labelling.restart()
        retractable = self.network.retractable
        # Stepping back needs no reasons, so without a label of the user's nobody would read them.
        unread = self._options.strategy == "cbt" and not any(p.labels for p in retractable)
        self.labelling.blanket = frozenset(retractable) if unread else None

    @property
    def is_current(self) -> bool:
        """Whether the model still has the network, and no other variables, than it was built on."""
        network = self._problem.network(self._options.level, linked=self._method.learns)
        return network is self.network and len(self._ranking) == len(self._problem.variables)

    def _labelling(self, values: ValueOrder) -> Labelling:
        options = self._options
        if isinstance(options.values, str):
            values = VALUE_ORDERS[options.values]
        elif options.values is not None:
            values = preferring(options.values)
        kind = Labelling
        if options.level == CHECK and not self._method.learns:
            kind = Backmarking if options.strategy == BACKMARKING else Checking
        return kind(self.network, self._problem.variables.values(), options.branching, values)

    def _strategy(self, order: VariableOrder) -> Strategy[Any]:
        method, labelling = self._method, self.labelling
        if not method.learns:
            graph_based = self._options.strategy == GRAPH_BASED
            policy = GraphBased(self.network) if graph_based else POLICIES[method.strategy]
            return method.backtracking(labelling, order, policy, persistent=True)
        if labelling.wide:
            raise ChrError(
                f"the strategy {method.strategy!r} rules out one value at a time, so it does not"
                f" go with {labelling.wide[0].variable}, which spans over {WIDE} values"
            )
        return method.learning(self.network.solver, labelling, order, self._choose)

    def _choose(self, variable: Choice) -> int | None:
        """Learning hears that propagation has removed a value only by failing on it."""
        alternatives = self.labelling.alternatives(variable)
        possible = (position for position in alternatives if position not in variable.eliminated)
        return next(possible, first_open(variable))
