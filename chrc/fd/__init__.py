"""Finite domains, with retraction and explanations.

The names below are public; the submodules are not.
"""

from .constraints import Constraint
from .domain import Domain
from .expressions import Expression, Variable, all_different, table
from .model import Model
from .searching import Result, Search, Solutions

__all__ = [
    "Constraint",
    "Domain",
    "Expression",
    "Model",
    "Result",
    "Search",
    "Solutions",
    "Variable",
    "all_different",
    "table",
]
