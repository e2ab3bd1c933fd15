"""A compiler from Constraint Handling Rules to Python solvers that retract and explain.

The names below are public, as is `chrc.handlers`. The other submodules are not.
"""

from chrc_runtime import ChrError, String, Term, Var

from .builder import Program, Rule
from .loader import load, loads
from .version import __version__

__all__ = ["ChrError", "Program", "Rule", "String", "Term", "Var", "__version__", "load", "loads"]
