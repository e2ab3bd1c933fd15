"""`chr_constraint` declarations: `name/arity`, or a name with a mode and type for each argument."""

from __future__ import annotations

from typing import Final

from ..syntax.tree import Constant, Struct, Tree, is_struct
from .bodies import CONTROL
from .program import Argument, Declaration
from .report import Report
from .types import TypeTable

_MAX_ARITY: Final = 1024


def declare(
    specifications: list[Tree], types: TypeTable, report: Report
) -> dict[tuple[str, int], Declaration]:
    declarations: dict[tuple[str, int], Declaration] = {}
    for specification in specifications:
        with report.recovering(specification):
            declaration = Declaration(len(declarations), *_read(specification, types, report))
            if declaration.functor in declarations:
                raise report.error(specification, f"{declaration} is declared twice")
            if declaration.functor in CONTROL:
                raise report.error(specification, f"{declaration} is built in; choose another name")
            declarations[declaration.functor] = declaration
    return declarations


def _read(tree: Tree, types: TypeTable, report: Report) -> tuple[str, tuple[Argument, ...]]:
    if is_struct(tree, "#", 2):  # an annotation for SWI-Prolog's optimiser
        tree = tree.args[0]
    match tree:
        case Struct(name="/", args=(Struct(name=name, args=()), Constant(value=int(arity)))):
            if not 0 <= arity <= _MAX_ARITY:
                raise report.error(tree, f"a constraint has from 0 to {_MAX_ARITY} arguments")
            return name, (Argument(),) * arity
        case Struct() if tree.functor != ("/", 2) or _has_mode(tree.args[0]):
            return tree.name, tuple([_argument(arg, types, report) for arg in tree.args])
    raise report.error(tree, "declare a constraint as `name/2`, or with modes as `name(+int, ?)`")


def _has_mode(tree: Tree) -> bool:
    return isinstance(tree, Struct) and tree.name in ("+", "-", "?") and len(tree.args) < 2


def _argument(tree: Tree, types: TypeTable, report: Report) -> Argument:
    if not isinstance(tree, Struct) or not _has_mode(tree):
        raise report.error(
            tree, "an argument is declared by a mode (+, - or ?) and perhaps a type, as in `+int`"
        )
    return Argument(tree.name, types.resolve(tree.args[0], {}) if tree.args else "any")
