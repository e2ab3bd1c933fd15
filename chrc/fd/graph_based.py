"""Graph-based backjumping, as in Dechter and Frost's survey."""

from __future__ import annotations

from ..search.dead_ends import DeadEndPolicy
from ..search.spaces import Nogood
from ..search.trail import Assignment, Trail
from .branching import subject
from .network import Network


class GraphBased(DeadEndPolicy):
    """A failed value is blamed on all the assigned neighbours of its variable.

    The rest of the nogood brings those of the dead ends below: the induced ancestors. Under
    propagation it may name others too, and a jump over those would lose solutions.
    """

    remembers = False

    def __init__(self, network: Network) -> None:
        self._network = network

    def reason(self, rest: Nogood, culprit: Assignment, at_once: bool, trail: Trail) -> Nogood:
        neighbours = self._network.neighbours(subject(culprit.variable).key)
        return rest | {earlier for earlier in trail if subject(earlier.variable).key in neighbours}
