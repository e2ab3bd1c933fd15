"""Directives. They are obeyed as they are read, because `op/3` changes how the rest is read."""

from __future__ import annotations

from typing import Final

from chrc_runtime.handler import suggestion
from chrc_runtime.operators import chr_operators
from chrc_runtime.writer import functor_text

from ..syntax.tree import Constant, Struct, Tree, is_nil, is_struct, list_parts, operands
from .report import Report
from .types import TypeTable

OLD_STYLE: Final = (("handler", 1), ("constraints", 1), ("option", 2), ("rules", 1))
"""Declarations that older systems write without `:-`."""

# These steer SWI-Prolog's compiler, and change no answer.
_IGNORED: Final = (
    *(("chr_option", 2), ("chr_declaration", 1), ("style_check", 1)),
    *(("handler", 1), ("option", 2), ("rules", 1)),
)
_OBEYED: Final = (("chr_constraint", 1), ("chr_type", 1), ("op", 3), ("module", 2))


class Directives:
    def __init__(self, report: Report) -> None:
        self._report = report
        self.operators = chr_operators()
        self.types = TypeTable(report)
        self.constraints: list[Tree] = []

    def obey(self, directive: Tree) -> None:
        for tree in operands(directive, ","):
            if not isinstance(tree, Struct):
                raise self._report.error(tree, "this is not a directive")
            self._obey(tree)

    def _obey(self, tree: Struct) -> None:
        match tree.name, tree.args:
            case "chr_constraint" | "constraints", (_, *_):
                for argument in tree.args:
                    self.constraints += operands(argument, ",")
            case "chr_type", (definition,):
                self.types.define(definition)
            case "op", (_, _, _):
                self._define_operators(tree)
            case "module", (_, exports):
                for export in list_parts(exports)[0]:
                    if is_struct(export, "op", 3):
                        self._define_operators(export)
            case "use_module" | "ensure_loaded", (module, *_):
                if not is_struct(module, "library", 1):
                    raise self._report.error(module, "loading other files is not supported")
            case "encoding", (Struct(name="utf8"),):
                pass
            case _ if tree.functor not in _IGNORED:
                hint = suggestion(*tree.functor, [*_OBEYED, *_IGNORED, ("use_module", 1)])
                message = f"the directive {functor_text(*tree.functor)} is not supported{hint}"
                raise self._report.error(tree, message)

    def _define_operators(self, tree: Struct) -> None:
        priority, kind, names = tree.args
        if not (isinstance(priority, Constant) and isinstance(priority.value, int)):
            raise self._report.error(priority, "the priority of an operator is an integer")
        items, tail = list_parts(names)
        for name in items if is_nil(tail) else [names]:
            try:
                self.operators.define(priority.value, self._atom(kind), self._atom(name))
            except ValueError as problem:
                raise self._report.error(tree, str(problem)) from None

    def _atom(self, tree: Tree) -> str:
        if is_struct(tree, ":", 2):  # there is one table for all modules
            tree = tree.args[1]
        if not isinstance(tree, Struct) or tree.args:
            raise self._report.error(tree, "an atom is needed here, as in `op(700, xfx, leq)`")
        return tree.name
