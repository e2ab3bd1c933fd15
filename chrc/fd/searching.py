"""One solution, all of them, or the best."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from .. import search
from ..search.optimisation import BRANCH_AND_BOUND, DICHOTOMIC, optimise
from ..search.results import attempt
from .assembly import Assembly
from .constraints import Comparison
from .domain import WIDE
from .expressions import Variable, encoded
from .linear import Linear
from .options import Options
from .posted import Posted, user_labels
from .problem import Problem
from .value_orders import descending_for


@dataclass(frozen=True, kw_only=True)
class Result(search.Result):
    """`checks` counts the constraints that were evaluated, under `propagation="check"`."""

    checks: int = field(default=0, compare=False)


class Solutions(search.Solutions):
    """From its first solution until it ends or is closed, the model cannot be changed."""

    def __init__(self, problem: Problem, options: Options) -> None:
        self._closed = True  # for __del__, should the options be refused
        self._problem = problem
        self._options = options
        self._assembly = Assembly(problem, options)
        self._running: ExitStack | None = None
        super().__init__(self._assembly.engine, options.limits())

    @property
    def checks(self) -> int:
        return self._assembly.labelling.checks

    def __next__(self) -> dict[Variable, Any]:
        if self._running is None and not self._closed:
            if not self._assembly.is_current:
                self._assembly = Assembly(self._problem, self._options)
                self._engine = self._assembly.engine
            running = ExitStack()
            running.enter_context(self._assembly.running(self._limits))
            self._running = running
        return super().__next__()

    def close(self) -> None:
        if not self._closed:
            with self._running or ExitStack():
                super().close()


class Search:
    """A search that is kept alive while its model changes. Made by `Model.search`.

    It starts from its last solution, and forgets only the nogoods that name a deleted constraint.
    """

    def __init__(self, problem: Problem, options: Options) -> None:
        self._problem = problem
        self._options = options
        self._assembly: Assembly | None = Assembly(problem, options)
        self._last: dict[Variable, Any] = {}

    def solve(self) -> Result:
        """Solve the model as it is now. Limits and counts are for this call."""
        self._problem.require_idle()
        limits = self._options.limits()
        # After an exception, nothing that it has learned can be trusted.
        assembly, self._assembly = self._assembly, None
        if assembly is None or not assembly.is_current:
            assembly = self._start_again()
        engine, labelling = assembly.engine, assembly.labelling
        named = {label for label in engine.strategy.labels() if isinstance(label, Posted)}
        engine.strategy.forget({*(named - self._problem.posted.keys())})
        engine.reset_counts()
        labelling.checks, labelling.resumes = 0, True
        with assembly.running(limits):
            result = _explained(attempt(engine, limits), assembly)
        self._assembly, self._last = assembly, result.values or self._last
        return result

    def _start_again(self) -> Assembly:
        assembly = Assembly(self._problem, self._options)
        for choice in assembly.labelling.variables:
            if choice.variable in self._last:
                choice.saved = encoded(choice.variable, self._last[choice.variable]) - choice.low
        return assembly


def best(problem: Problem, options: Options, cost: Linear, sign: int, method: str | None) -> Result:
    """Minimise `sign * cost`."""
    cost, limits = cost.scaled(sign), options.limits()
    gainful = {atom for atom, coefficient in cost.terms.items() if coefficient < 0}
    assembly = Assembly(problem, options, descending_for(gainful))
    lower, upper = cost.bounds
    if method is None:
        # Branch and bound may improve by one at a time, which over a wide range would never end.
        method = DICHOTOMIC if upper - lower >= WIDE else BRANCH_AND_BOUND

    def evaluate(values: dict[Variable, Any]) -> int:
        return cost.evaluate({u.number: values[problem.variables[u]] for u in cost.scope})

    @contextmanager
    def bound(limit: int) -> Iterator[Hashable]:
        with problem.assuming(Comparison(cost.shifted(-limit), "<="), assembly.network) as posted:
            assembly.prepare()
            yield posted

    with assembly.running(limits):
        result = optimise(assembly.engine, limits, evaluate, bound, method, lower)
    if result.objective is not None:
        result = replace(result, objective=sign * result.objective)
    return _explained(result, assembly)


def _explained(result: search.Result, assembly: Assembly) -> Result:
    """With the user's labels in the place of the constraints that carry them."""
    if result.explanation is not None:
        result = replace(result, explanation=user_labels(result.explanation))
    return Result(**vars(result), checks=assembly.labelling.checks)
