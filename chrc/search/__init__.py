"""Search on any confluent handler. The names below are public; the submodules are not."""

from .annealing import Annealed, anneal
from .enumeration import Solutions, solutions
from .resumable import Result, Search, solve

__all__ = ["Annealed", "Result", "Search", "Solutions", "anneal", "solutions", "solve"]
