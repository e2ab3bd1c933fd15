"""A plain notation for trees, in which the tests state what they expect."""

import re

from chrc.syntax.parser import read_term
from chrc.syntax.source import Source
from chrc.syntax.tree import Named, Struct, Tree
from chrc_runtime.operators import chr_operators
from chrc_runtime.values import NIL

# The standard table has no postfix operator, and none that needs quotes.
OPERATORS = chr_operators()
OPERATORS.define(200, "xf", "pf")
OPERATORS.define(700, "yf", "qf")
OPERATORS.define(500, "xf", "both")
OPERATORS.define(500, "yfx", "both")
OPERATORS.define(700, "xfx", "my op")


def read(text: str) -> Tree:
    return read_term(Source("t", text), OPERATORS)


def canonical(tree: Tree) -> str:
    """Without operators or list notation, with numbered variables, and with Python's quoting."""
    numbers: dict[str, int] = {}

    def text(tree: Tree) -> str:
        if isinstance(tree, Named):
            return f"_{numbers.setdefault(tree.name, len(numbers))}"
        if isinstance(tree, Struct):
            name = tree.name if re.fullmatch("[a-z]+", tree.name) else repr(tree.name)
            return f"{name}({','.join(map(text, tree.args))})" if tree.args else name
        return "[]" if tree.value is NIL else repr(tree.value)

    return text(tree)
