"""The state of a model: its variables and constraints, and the networks that hold them."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator
from contextlib import contextmanager
from itertools import count

from chrc_runtime import ChrError

from .. import handlers
from .constraints import Constraint
from .expressions import Variable
from .linear import Unknown
from .network import MAC, Network
from .posted import Posted
from .symbols import Symbols


class Problem:
    """A network at a weaker level is built when a search first asks for it, then kept in step."""

    def __init__(self, native: bool) -> None:
        self.symbols = Symbols()
        self.variables: dict[Unknown, Variable] = {}
        self.posted: dict[Posted, None] = {}
        self._handler = handlers.load("fd", native=native)
        self._supply = count()
        self._listed: dict[Unknown, list[int]] = {}  # the values, where they are not a range
        self._labelled: dict[Hashable, dict[Posted, None]] = {}
        self._networks: dict[tuple[str, bool], Network] = {}
        self._searching = False

    def network(self, level: str = MAC, linked: bool = False) -> Network:
        if (level, linked) not in self._networks:
            network = Network(self._handler.Solver(), level, linked, self._supply)
            for unknown in self.variables:
                network.declare(unknown, self._listed.get(unknown))
            for posted in self.posted:
                network.add(posted)
            self._networks[level, linked] = network
        return self._networks[level, linked]

    def declare(
        self, name: str | None, values: range | list[int], symbols: Symbols | None = None
    ) -> Variable:
        """The values ascend."""
        name = f"_{len(self.variables)}" if name is None else name
        unknown = Unknown(next(self._supply), name, (values[0], values[-1]))
        self.variables[unknown] = Variable(unknown, symbols)
        if isinstance(values, list):
            self._listed[unknown] = values
        with self._updating() as networks:
            for network in networks:
                network.declare(unknown, self._listed.get(unknown))
        return self.variables[unknown]

    def add(self, posted: Posted) -> None:
        self.require_own(posted.constraint.scope)
        try:
            self.posted[posted] = None
            for label in posted.labels:
                self._labelled.setdefault(label, {})[posted] = None
            with self._updating() as networks:
                for network in networks:
                    network.add(posted)
        except BaseException:
            self.remove([posted])
            raise

    def carrying(self, labels: Collection[Hashable]) -> list[Posted]:
        return list({posted: None for label in labels for posted in self._labelled.get(label, ())})

    def remove(self, gone: Collection[Posted]) -> None:
        for posted in gone:
            self.posted.pop(posted, None)
            for label in posted.labels & self._labelled.keys():
                self._labelled[label].pop(posted, None)
                if not self._labelled[label]:
                    del self._labelled[label]
        with self._updating() as networks:
            for network in networks:
                network.remove(gone)

    @contextmanager
    def _updating(self) -> Iterator[list[Network]]:
        """If Ctrl-C leaves the networks out of step, they are dropped, to be built anew."""
        try:
            yield list(self._networks.values())
        except BaseException:
            self._networks.clear()
            raise

    @contextmanager
    def assuming(self, constraint: Constraint, network: Network) -> Iterator[Posted]:
        """Holds a constraint in one network, for as long as the block runs."""
        posted = Posted(constraint, frozenset())
        try:
            network.add(posted)
            yield posted
        finally:
            network.remove([posted])

    @contextmanager
    def searching(self) -> Iterator[None]:
        self.require_idle()
        try:
            self._searching = True
            with self._updating():
                yield
        finally:
            self._searching = False

    def require_idle(self) -> None:
        if self._searching:
            raise ChrError("the model is being searched: close its open solutions() first")

    def require_own(self, unknowns: Collection[Unknown]) -> None:
        for unknown in unknowns:
            if unknown not in self.variables:
                raise ChrError(f"the variable {unknown} belongs to another model")
