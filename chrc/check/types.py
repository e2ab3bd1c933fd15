"""`chr_type` definitions, in the form that `chrc_runtime.modes` checks."""

from __future__ import annotations

from typing import Final

from chrc_runtime.handler import suggestion
from chrc_runtime.modes import BUILT_IN_TYPES, Types
from chrc_runtime.values import Value
from chrc_runtime.writer import functor_text

from ..syntax.tree import Constant, Named, Struct, Tree, is_struct, operands
from .report import Report

# SWI-Prolog's hints to its own compiler.
_UNCHECKED: Final = (("chr_enum", 1), ("chr_enum", 2), ("chr_constants", 1), ("chr_identifier", 1))


class TypeTable:
    def __init__(self, report: Report) -> None:
        self._report = report
        self._definitions: dict[tuple[str, int], Struct] = {}
        self._expanding: set[tuple[str, int]] = set()

    def define(self, definition: Tree) -> None:
        if not (is_struct(definition, "--->", 2) or is_struct(definition, "==", 2)):
            raise self._report.error(
                definition, "write a type as `name ---> a ; b`, or an alias as `name == type`"
            )
        head = definition.args[0]
        if not isinstance(head, Struct) or not all(isinstance(arg, Named) for arg in head.args):
            raise self._report.error(head, "a type is a name, with variables for its parameters")
        if head.functor in self._definitions or (not head.args and head.name in BUILT_IN_TYPES):
            raise self._report.error(head, f"the type {functor_text(*head.functor)} exists already")
        self._definitions[head.functor] = definition

    def resolve(self, tree: Tree, parameters: dict[str, Value]) -> Value:
        """The type that `tree` names, with aliases expanded."""
        if isinstance(tree, Named) and tree.name in parameters:
            return parameters[tree.name]
        if not isinstance(tree, Struct):
            raise self._report.error(tree, f"`{self._report.text(tree)}` is not a type")
        if tree.functor in _UNCHECKED:
            return "any"
        if not tree.args and tree.name in BUILT_IN_TYPES:
            return tree.name
        if tree.functor not in self._definitions:
            known = [*self._definitions, *[(name, 0) for name in BUILT_IN_TYPES]]
            hint = suggestion(*tree.functor, known) or "; define it with chr_type"
            raise self._report.undefined(tree, f"unknown type {functor_text(*tree.functor)}{hint}")
        arguments = [self.resolve(argument, parameters) for argument in tree.args]
        definition = self._definitions[tree.functor]
        if definition.name == "--->":
            return (tree.name, *arguments) if arguments else tree.name
        if tree.functor in self._expanding:
            raise self._report.error(tree, f"the alias {tree.name} stands for itself")
        self._expanding.add(tree.functor)
        try:
            return self.resolve(definition.args[1], _bind(definition, arguments))
        finally:
            self._expanding.remove(tree.functor)

    def constructors(self) -> Types:
        types = {}
        for functor, definition in self._definitions.items():
            parameters = _bind(definition, list(range(functor[1])))
            with self._report.recovering():
                if definition.name == "==":
                    self.resolve(definition.args[1], parameters)
                else:
                    choices = operands(definition.args[1], ";")
                    types[functor] = tuple([self._constructor(c, parameters) for c in choices])
        return types

    def _constructor(self, tree: Tree, parameters: dict[str, Value]) -> Value:
        if isinstance(tree, Named):
            raise self._report.error(tree, "a variable cannot be a constructor of a type")
        if isinstance(tree, Constant):
            return tree.value
        fields = [self.resolve(field, parameters) for field in tree.args]
        return (tree.name, *fields) if fields else tree.name


def _bind(definition: Struct, arguments: list[Value]) -> dict[str, Value]:
    head = definition.args[0]
    assert isinstance(head, Struct)
    names = [parameter.name for parameter in head.args if isinstance(parameter, Named)]
    return dict(zip(names, arguments, strict=True))
