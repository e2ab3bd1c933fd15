"""The options of a search, and the combinations of them that make no sense."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Final, NoReturn, TypedDict

from chrc_runtime import ChrError

from ..search.limits import Limits
from ..search.methods import LEARNING, Method, check_name
from ..search.methods import STRATEGIES as GENERAL_STRATEGIES
from .branching import BRANCHINGS, ENUMERATE
from .network import CHECK, LEVELS, MAC
from .preprocessing import PREPROCESSORS
from .value_orders import LEAST_CONFLICTS, VALUE_ORDERS, Preference
from .variable_orders import ORDERS, WEIGHTED

GRAPH_BASED: Final = "gbj"
BACKMARKING: Final = "bm"
ACTIVITY: Final = "activity"
STRATEGIES: Final = (*GENERAL_STRATEGIES, GRAPH_BASED, BACKMARKING)


class Keywords(TypedDict, total=False):
    strategy: str
    propagation: str | None
    order: str | None
    values: str | Preference | None
    branching: str | None
    walk: str | None
    cutoff: int | None
    preprocess: str | None
    max_steps: int | None
    timeout: float | None


@dataclass(frozen=True)
class Options:
    """One that is None has the value that suits the others."""

    strategy: str = "cbj"
    propagation: str | None = None
    order: str | None = None
    values: str | Preference | None = None
    branching: str | None = None
    walk: str | None = None
    cutoff: int | None = None
    preprocess: str | None = None
    max_steps: int | None = None
    timeout: float | None = None

    @classmethod
    def of(cls, keywords: Keywords) -> Options:
        for name in keywords:
            check_name("option", name, Keywords.__annotations__)
        return cls(**keywords)

    def __post_init__(self) -> None:
        self._check_names()
        self._check_combination()
        self.limits()

    @property
    def level(self) -> str:
        return self.propagation or (CHECK if self.strategy == BACKMARKING else MAC)

    @property
    def method(self) -> Method:
        """The part that is not about domains. The two strategies of this package go in order."""
        strategy = self.strategy if self.strategy in GENERAL_STRATEGIES else "cbt"
        return Method(strategy, walk=self.walk, cutoff=self.cutoff)

    def limits(self) -> Limits:
        return Limits(self.max_steps, self.timeout)

    def _check_names(self) -> None:
        check_name("strategy", self.strategy, STRATEGIES)
        known: Mapping[str, tuple[str, ...]] = {
            "propagation": LEVELS,
            "order": (*ORDERS, ACTIVITY),
            "values": tuple(VALUE_ORDERS),
            "branching": BRANCHINGS,
            "preprocess": PREPROCESSORS,
        }
        for option, names in known.items():
            given = getattr(self, option)
            if given is not None and not (option == "values" and callable(given)):
                check_name(option, given, names)

    def _check_combination(self) -> None:
        method = self.method
        if self.order == WEIGHTED:
            method.require_one_tree(WEIGHTED)
        if self.strategy == BACKMARKING and self.level != CHECK:
            self._refuse("strategy", "propagation", f"it saves checks, so it needs {CHECK!r}")
        if self.values == LEAST_CONFLICTS and self.level == CHECK:
            self._refuse("values", "propagation", "without look-ahead every value leaves the same")
        if self.order == ACTIVITY and not method.learns:
            self._refuse("order", "strategy", f"it needs {LEARNING!r}")
        if method.learns and self.order == WEIGHTED:
            self._refuse("order", "strategy", f"{ACTIVITY!r} is its counterpart there")
        if method.learns and self.branching not in (None, ENUMERATE):
            self._refuse("branching", "strategy", "its nogoods are over values")

    def _refuse(self, option: str, other: str, why: str) -> NoReturn:
        raise ChrError(
            f"{option}={getattr(self, option)!r} does not go with"
            f" {other}={getattr(self, other)!r}: {why}"
        )
