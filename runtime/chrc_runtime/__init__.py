"""What generated solvers run on. The names below are public; the submodules are not."""

from .errors import ChrError
from .terms import String, Term, Var

__all__ = ["ChrError", "String", "Term", "Var"]
