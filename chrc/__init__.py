"""A compiler from Constraint Handling Rules to Python solvers that retract and explain.

The names below are public, as are `chrc.handlers`, `chrc.search` and `chrc.fd`. No other
submodule is.
"""

from chrc_runtime import ChrError, String, Term, Var

from .builder import Program, Rule
from .diagnostics import ChrWarning
from .loader import load, loads
from .magic import load_ipython_extension
from .version import __version__

__all__ = [
    "ChrError",
    "ChrWarning",
    "Program",
    "Rule",
    "String",
    "Term",
    "Var",
    "__version__",
    "load",
    "load_ipython_extension",
    "loads",
]
