"""Search on any confluent handler. The names below are public; the submodules are not."""

from .annealing import Annealed, anneal
from .enumeration import Solutions, solutions
from .optimisation import minimize
from .results import Result
from .resumable import Search, solve

__all__ = ["Annealed", "Result", "Search", "Solutions", "anneal", "minimize", "solutions", "solve"]
