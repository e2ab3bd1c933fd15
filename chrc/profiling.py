"""Counts the tries and firings of each rule.

Python's profiling hook counts the calls of occurrences, so generated code needs no counters.
"""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from types import CodeType, FrameType, ModuleType

from chrc_runtime.causes import Rule
from chrc_runtime.constraint import Constraint
from chrc_runtime.observer import Observer
from chrc_runtime.printable import printable


class Profile(Observer):
    def __init__(self, package: ModuleType) -> None:
        rules = vars(sys.modules[f"{package.__name__}.rules"]).values()
        self._rules = [rule for rule in rules if isinstance(rule, Rule)]
        modules = [sys.modules[kind.__module__] for kind in package.Solver._handler.kinds]
        self._rule_of: dict[CodeType, Rule] = {
            getattr(module, function).__code__: rule
            for module in modules
            for function, rule in module.PLACES.items()
        }
        self._tries: Counter[Rule] = Counter()
        self._firings: Counter[Rule] = Counter()

    def fired(self, rule: Rule, heads: tuple[Constraint, ...]) -> None:
        self._firings[rule] += 1

    @contextmanager
    def counting_tries(self) -> Iterator[None]:
        previous = sys.getprofile()
        sys.setprofile(self._count)
        try:
            yield
        finally:
            sys.setprofile(previous)

    def __str__(self) -> str:
        lines = [f"{'tries':>10} {'firings':>10}  rule"]
        for rule in sorted(self._rules, key=lambda rule: (-self._tries[rule], rule.number)):
            counts = f"{self._tries[rule]:>10} {self._firings[rule]:>10}"
            lines.append(f"{counts}  {printable(rule.title)}")
        return "\n".join(lines)

    def _count(self, frame: FrameType, event: str, argument: object) -> None:
        if event == "call" and (rule := self._rule_of.get(frame.f_code)):
            self._tries[rule] += 1
