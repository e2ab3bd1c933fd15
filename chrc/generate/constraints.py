"""What the template of a constraint's module prints."""

from __future__ import annotations

from typing import Final, NamedTuple

from ..check.program import Declaration, Shape
from ..plan.plans import ConstraintPlan, Index, Occurrence, Path, ProgramPlan
from ..syntax.tree import Constant
from .code import call, literal, tuple_text
from .names import Names
from .occurrences import OccurrenceWriter
from .site import Site

_ANNOTATIONS: Final = {Shape.INT: "int", Shape.NUMBER: "Number"}


class Field(NamedTuple):
    name: str
    annotation: str


class IndexView(NamedTuple):
    name: str
    key: str | None  # None for the single bucket
    slot: str | None  # where the key is remembered, unless it is as cheap to compute again
    moves: bool  # whether a binding can change the key


class ConstraintView:
    def __init__(self, plan: ConstraintPlan, whole: ProgramPlan, names: Names) -> None:
        self.plan = plan
        self.declaration = declaration = plan.declaration
        self.module = names.module[declaration]
        self.cls = names.cls[declaration]
        self.modes = literal(tuple(tuple(argument) for argument in declaration.arguments))
        shapes = {f"arg{n}": each.shape for n, each in enumerate(declaration.arguments, 1)}
        self.fields = [Field(name, _ANNOTATIONS.get(shapes[name], "Value")) for name in shapes]
        self.watched = [name for name in shapes if shapes[name] is Shape.ANY and plan.in_heads]
        self.indexes = [_index(declaration, index, names) for index in whole.indexes[declaration]]
        self.slots = [*shapes, *[index.slot for index in self.indexes if index.slot]]

        self.functions: list[str] = []
        self.rule_of: dict[str, str] = {}
        self.symbols: set[int] = set()  # the arguments that are switched on
        self.tried: list[str] = []
        self.retried: list[str] = []  # after a deletion, with the passive ones
        for number, occurrence in enumerate(plan.occurrences, 1):
            name = f"occurrence_{number}"
            self.retried.append(self._trial(name, occurrence))
            if not occurrence.active.passive:
                self.tried.append(self.retried[-1])
            site = Site(name, names, whole.choices, declaration)
            OccurrenceWriter(occurrence, site, whole.program.source).write()
            self.functions += site.code()
            self.rule_of[name] = names.rule[occurrence.rule]

    def _trial(self, function: str, occurrence: Occurrence) -> str:
        tests = []
        for position, pattern in occurrence.switch:
            symbol = pattern.value if isinstance(pattern, Constant) else pattern.name
            if type(symbol) is int and self.declaration.arguments[position - 1].shape is Shape.INT:
                tests.append(f"self.arg{position} == {literal(symbol)}")
            elif symbol == symbol:  # NaN is the same term as itself, but not equal to it
                self.symbols.add(position)
                tests.append(f"symbol{position} == {literal(symbol)}")
        trial = " and ".join([*tests, f"{function}(s, self)"])
        return f"({trial})" if tests else trial


def _index(declaration: Declaration, index: Index, names: Names) -> IndexView:
    name = names.index(declaration, index)
    if not index:
        return IndexView(name, None, None, False)
    shapes = [declaration.arguments[path.argument - 1].shape for path in index]
    keys = [_key(path, shape) for path, shape in zip(index, shapes, strict=True)]
    slot = "key" + name.removeprefix(f"{names.module[declaration]}_by")
    return IndexView(
        name,
        keys[0] if len(keys) == 1 else tuple_text(keys),
        None if min(shapes) is Shape.INT else slot,
        Shape.ANY in shapes,
    )


def _key(path: Path, shape: Shape) -> str:
    argument = f"self.arg{path.argument}"
    if path.steps:
        return call("key_inside", argument, *map(literal, path.steps)).text
    return argument if shape is Shape.INT else f"key({argument})"
