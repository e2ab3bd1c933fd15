"""Directives. They are obeyed as they are read, because `op/3` changes how the rest is read."""

from __future__ import annotations

from typing import Final, NamedTuple

from chrc_runtime.handler import suggestion
from chrc_runtime.operators import chr_operators
from chrc_runtime.terms import String
from chrc_runtime.values import NIL
from chrc_runtime.writer import functor_text

from ..syntax.tree import (
    Constant,
    Struct,
    Tree,
    is_nil,
    is_struct,
    list_parts,
    list_tree,
    operands,
    unqualified,
)
from .report import Report
from .types import TypeTable

LOADING: Final = ("include", "ensure_loaded", "use_module", "consult", "reexport")

# Older systems write these without `:-`.
_OLD_STYLE: Final = (("handler", 1), ("constraints", 1), ("option", 2), ("rules", 1))

# These steer SWI-Prolog's compiler or its top level, and change no answer.
_IGNORED: Final = (
    *("chr_option", "chr_declaration", "handler", "option", "rules", "style_check", "encoding"),
    *("set_prolog_flag", "set_prolog_stack", "discontiguous", "multifile", "meta_predicate"),
    *("module_transparent", "public", "initialization", "license", "autoload", "mode", "det"),
    *("chr_leash", "chr_notrace", "nodebug", "notrace", "true"),
)
_OBEYED: Final = (
    *(("chr_constraint", 1), ("chr_type", 1), ("chr_option", 2), ("chr_python", 1)),
    *(("op", 3), ("module", 2), ("use_module", 1), ("include", 1), ("dynamic", 1)),
)


class Module(NamedTuple):
    name: str
    exports: set[tuple[str, int]]


def directive_in(clause: Tree) -> Tree | None:
    if is_struct(clause, ":-", 1) or is_struct(clause, "?-", 1):
        return clause.args[0]
    return clause if isinstance(clause, Struct) and clause.functor in _OLD_STYLE else None


class Directives:
    def __init__(self, report: Report, strict: bool) -> None:
        self.report = report
        self._strict = strict
        self._double_quotes = "string"
        self.checks_singletons = True
        self.operators = chr_operators()
        self.defined_operators: list[tuple[int, str, str]] = []
        self.types = TypeTable(report)
        self.constraints: list[Tree] = []
        self.dynamic: set[tuple[str, int]] = set()
        self.hosted: list[tuple[str, int]] = []
        self.modules: dict[str, Module] = {}  # by file

    def obey(self, directive: Tree) -> None:
        for tree in operands(directive, ","):
            if not isinstance(tree, Struct):
                raise self.report.error(tree, "this is not a directive")
            if is_struct(tree, "module", 2):
                self._note_module(tree)
            if not self.obey_operators(tree):
                self._obey(tree)

    def _note_module(self, tree: Struct) -> None:
        exports = set()
        for export in list_parts(tree.args[1])[0]:
            match export:
                case Struct(name="/" | "//", args=(Struct(name=name), Constant(value=int(arity)))):
                    exports.add((name, arity + 2 * (export.name == "//")))
        file, _ = self.report.source.origin(tree.start)
        self.modules[file] = Module(self._atom(tree.args[0]), exports)

    def obey_operators(self, tree: Tree) -> bool:
        if is_struct(tree, "op", 3):
            self._define_operators(tree)
        elif is_struct(tree, "module", 2):
            for export in list_parts(tree.args[1])[0]:
                if is_struct(export, "op", 3):
                    self._define_operators(export)
        else:
            return False
        return True

    def with_quotes(self, tree: Tree) -> Tree:
        """The clause with its strings as the flag `double_quotes` has them."""
        if self._double_quotes == "string":
            return tree
        if isinstance(tree, Struct):
            parts = tuple([self.with_quotes(part) for part in tree.args])
            return Struct(tree.start, tree.end, tree.name, parts)
        if not (isinstance(tree, Constant) and isinstance(tree.value, String)):
            return tree
        span, text = (tree.start, tree.end), tree.value.text
        if self._double_quotes == "atom":
            return Struct(*span, text)
        chars = self._double_quotes == "chars"
        items = [Struct(*span, char) if chars else Constant(*span, ord(char)) for char in text]
        return list_tree(tree, items, Constant(*span, NIL))

    def _obey(self, tree: Struct) -> None:
        match tree.name, tree.args:
            case "chr_constraint" | "constraints", (_, *_):
                for argument in tree.args:
                    self.constraints += operands(argument, ",")
            case "chr_type", (definition,):
                self.types.define(definition)
            case "chr_python", (_, *_):
                self.hosted += self._indicators(tree)
            case "dynamic" | "thread_local", (_, *_):
                self.dynamic.update(self._indicators(tree))
            case "set_prolog_flag", (Struct(name="double_quotes"), Struct(name=flag)):
                self._double_quotes = flag
            case "style_check", (Struct(name=sign, args=(Struct(name="singleton"),)),):
                self.checks_singletons = sign != "-"
            case name, (Struct(name="library", args=(_,)), *_) if name in LOADING:
                pass
            case name, (file, *_) if name in LOADING:
                self._refuse(
                    file, "there is no such .pl or .chr file beside this one", self._strict
                )
            case name, _ if name not in _IGNORED:
                hint = suggestion(*tree.functor, list(_OBEYED))
                message = f"the directive {functor_text(*tree.functor)} is not run{hint}"
                self._refuse(tree, message, self._strict and bool(hint))

    def _refuse(self, tree: Tree, message: str, fatal: bool) -> None:
        if fatal:
            raise self.report.error(tree, message)
        self.report.warn(tree, message)

    def _indicators(self, directive: Struct) -> list[tuple[str, int]]:
        functors = []
        for argument in directive.args:
            for tree in list_parts(argument)[0] or operands(argument, ","):
                match unqualified(tree):
                    case Struct(name="/", args=(name, Constant(value=int(arity)))):
                        functors.append((self._atom(name), arity))
                    case _:
                        raise self.report.error(tree, "write a name and an arity, as in `foo/2`")
        return functors

    def _define_operators(self, tree: Struct) -> None:
        priority, kind, names = tree.args
        if not (isinstance(priority, Constant) and isinstance(priority.value, int)):
            raise self.report.error(priority, "the priority of an operator is an integer")
        items, tail = list_parts(names)
        for name in items if is_nil(tail) else [names]:
            definition = priority.value, self._atom(kind), self._atom(name)
            try:
                self.operators.define(*definition)
            except ValueError as problem:
                raise self.report.error(tree, str(problem)) from None
            self.defined_operators.append(definition)

    def _atom(self, tree: Tree) -> str:
        tree = unqualified(tree)
        if not isinstance(tree, Struct) or tree.args:
            raise self.report.error(tree, "an atom is needed here")
        return tree.name
