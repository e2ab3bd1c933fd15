"""The variables of one rule as Python locals, and the terms built from them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Final

from ..check.predicates import Closure
from ..check.program import Declaration, Shape
from ..syntax.tree import Constant, Named, Struct, Tree, is_nil, list_parts, subtrees, variables
from .code import Expr, Lines, call, literal, tuple_text
from .names import Names, Namespace, snake_case

_NESTING: Final = 12  # a term that goes deeper is built in parts: Python's parser has its limits
_CONSTANT: Final = range(2, 100)  # compounds in a ground term that is given a name


class Locals:
    """What all the branches of a function share: one Python name for each variable."""

    def __init__(self, names: Names, home: Declaration | None) -> None:
        self.package = names
        self.home = home
        self.names = Namespace(names)
        self.uses: Counter[str] = Counter()  # in the rule or clause that is being written
        self.shared_by_clauses = False  # so no local has a type of its own
        self._of: dict[str, str] = {}

    def of(self, variable: str) -> str:
        if variable not in self._of:
            stem = snake_case(variable, "v")
            stem = "an_occurrence" if stem.startswith("occurrence") else stem
            self._of[variable] = self.names.fresh(stem)
        return self._of[variable]


class Scope:
    """The variables that have a value at one point of the code.

    Without `lines` the point is inside an expression, and assignments are made with `:=`.
    """

    def __init__(self, shared: Locals, lines: Lines | None) -> None:
        self.locals = shared
        self.lines = lines
        self.values: dict[str, Expr] = {}

    def branch(self, lines: Lines | None) -> Scope:
        scope = Scope(self.locals, lines)
        scope.values = dict(self.values)
        return scope

    @property
    def block(self) -> Lines:
        assert self.lines is not None
        return self.lines

    def without_value(self, names: Iterable[str]) -> list[str]:
        return [name for name in dict.fromkeys(names) if name not in self.values]

    def fresh(self, *trees: Tree) -> list[str]:
        return self.without_value(variables(*trees))

    def is_fresh(self, tree: Tree) -> bool:
        return isinstance(tree, Named) and tree.name not in self.values

    def declare(self, names: Iterable[str]) -> None:
        """Let each of these take values of different types in different branches."""
        for name in names:
            if self.locals.uses[name] > 1 and self.block.first_mention(self.locals.of(name)):
                self.block.add(f"{self.locals.of(name)}: Value")

    def define(self, variable: str, value: Expr) -> Expr:
        """Give a variable its value, and return the expression to use for it here."""
        if self.locals.uses[variable] == 1:
            return value
        local = self.locals.of(variable)
        if self.lines is None:
            self.values[variable] = Expr(local, value.shape, untyped=True)
            return Expr(f"({local} := {value})", value.shape)
        first = self.lines.first_mention(local)
        typed = first and value.shape >= Shape.NUMBER and not self.locals.shared_by_clauses
        annotation = ": Value" if first and not typed and not value.untyped else ""
        self.lines.add(f"{local}{annotation} = {value}")
        self.values[variable] = Expr(local, value.shape, untyped=not typed)
        return self.values[variable]

    def local_for(self, variable: str, shape: Shape = Shape.ANY) -> str:
        """The target of an assignment, which the caller writes, that gives a variable its value."""
        if self.locals.uses[variable] == 1:
            return "_"
        local = self.locals.of(variable)
        self.block.first_mention(local)
        self.values[variable] = Expr(local, shape, untyped=True)
        return local

    def temporary(self, stem: str, value: Expr, annotated: bool = False) -> Expr:
        local = self.locals.names.fresh(stem)
        self.block.add(f"{local}: Value = {value}" if annotated else f"{local} = {value}")
        return Expr(local, value.shape, untyped=annotated or value.untyped)

    def term(self, tree: Tree, depth: int = 0) -> Expr:
        """The value of a term. Its variables that have none become new logical variables."""
        if isinstance(tree, Named):
            return self.values.get(tree.name) or self.define(tree.name, call("Variable", "s"))
        if isinstance(tree, Constant):
            shapes: dict[type, Shape] = {int: Shape.INT, float: Shape.NUMBER}
            return Expr(literal(tree.value), shapes.get(type(tree.value), Shape.GROUND))
        if isinstance(tree, Closure):
            function = call(
                "Opaque", self.locals.package.function(tree.predicate, self.locals.home)
            )
            return Expr(tuple_text([literal(tree.name), function, *map(self.term, tree.args)]))
        if not tree.args:
            return Expr(literal(tree.name), Shape.GROUND)
        if self.lines is not None and _is_constant(tree):
            text = Scope(self.locals, None).term(tree).text
            return Expr(self.lines.constants.name(text), Shape.GROUND)
        if depth >= _NESTING and self.lines is not None:
            # Unannotated, a part has a type as deep as its term, which stalls mypyc.
            return self.temporary("part", self._compound(tree, 1), annotated=True)
        return self._compound(tree, depth + 1)

    def _compound(self, tree: Struct, depth: int) -> Expr:
        items, tail = list_parts(tree)
        is_list = len(items) > 1
        parts = [self.term(part, depth) for part in ([*items, tail] if is_list else tree.args)]
        shape = min(Shape.GROUND, *[part.shape for part in parts])
        if is_list:
            listed = ", ".join([part.text for part in parts[:-1]])
            return call(
                "make_list", f"[{listed}]", None if is_nil(tail) else parts[-1], shape=shape
            )
        return Expr(tuple_text([literal(tree.name), *parts]), shape)


def _is_constant(tree: Struct) -> bool:
    """Whether it is worth building only once, and can be written as one expression."""
    compounds = 0
    for part in subtrees(tree):
        if isinstance(part, Named | Closure) or compounds == _CONSTANT.stop:
            return False
        compounds += isinstance(part, Struct) and bool(part.args)
    return compounds in _CONSTANT
