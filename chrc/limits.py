"""How large an input may be. Past these it is refused at once; docs/tools.md states them."""

from typing import Final

MAX_SIZE: Final = 16_000_000  # bytes of a file, and characters of a program with all that it loads
MAX_LOADS: Final = 1_000  # files that a program loads, counted each time
MAX_NESTING: Final = 10_000  # brackets within brackets
MAX_BRANCH_NESTING: Final = 64  # Python allows 100 levels of indentation
MAX_CONDITION_NESTING: Final = 10  # a guard's code doubles with each, for it may answer either way
MAX_ALTERNATIVES: Final = 1_000  # in one disjunction
MAX_SYNTAX_ERRORS: Final = 100  # a file with more is not CHR, and is read no further
MAX_FORMULA_SIZE: Final = 256_000_000  # bytes of DIMACS text, once unpacked
